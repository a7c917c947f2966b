"""Exhibits III to XXIX, and the audit's figures."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from ratelab.analyses.hjm.figures import classification_chart, volatility_chart
from ratelab.core.arrays import Array
from ratelab.curves.conventions import smoothness
from ratelab.curves.forward_curves import ForwardCurves
from ratelab.exhibits.labels import maturity_label
from ratelab.exhibits.plots import lines, maturity_lines, panels
from ratelab.exhibits.types import Chart
from ratelab.hjm.estimation import HJMFit, Volatility
from ratelab.scenarios import exhibits as scenario_exhibits
from ratelab.scenarios.summary import ScenarioSummary
from ratelab.studies.vandeventer2019.audit import SAMPLE_YEARS, Audit
from ratelab.studies.vandeventer2019.estimation import VOLATILITIES
from ratelab.studies.vandeventer2019.replication import Replication
from ratelab.studies.vandeventer2019.zero_slope import with_zero_slope

Fits = Mapping[tuple[int, Volatility], HJMFit]
DISTRIBUTIONS = [(0.25, years) for years in SAMPLE_YEARS] + [(10.0, years) for years in SAMPLE_YEARS[:4]]


def figures(
    replication: Replication, audit: Audit, risk_neutral: ScenarioSummary, empirical: ScenarioSummary
) -> dict[str, Chart]:
    note, measures = replication.substitute, {"empirical": empirical, "risk-neutral": risk_neutral}
    exhibits = [
        *fit_figures(replication.curves, replication.fits, note),
        *(
            Chart(f"Ten simulated curves in year {years}, under each measure", partial(_curves, curves), (10, 4), note)
            for years, curves in audit.sample_curves.items()
        ),
        *(
            Chart(
                f"The {maturity_label(maturity)} yield in year {years}",
                partial(_distribution, measures, maturity, years),
                substitute=note,
            )
            for maturity, years in DISTRIBUTIONS
        ),
        *(
            scenario_exhibits.fan_chart(empirical, [maturity], "empirical", note)
            for maturity in empirical.maturities.tolist()
        ),
        scenario_exhibits.term_premium_chart(empirical, note),
        classification_chart(replication.best, note),
    ]
    return {f"figure_{number}": chart for number, chart in enumerate(exhibits, start=3)} | {
        "martingale": scenario_exhibits.martingale_chart(risk_neutral, note),
        "audit_coverage": Chart(
            f"Yields inside the 90% bands after {audit.split}", partial(draw_coverage, audit.coverage), (10, 4), note
        ),
    }


def fit_figures(curves: ForwardCurves, fits: Fits, note: str = "") -> list[Chart]:
    """Exhibits III to VIII."""
    best = fits[max(count for count, _ in fits), "cubic"]
    return [
        _volatility(best, 0, note),
        _volatility(best, 1, note),
        Chart("Zero-coupon yields", partial(_zero_yields, curves), substitute=note),
        Chart("The first quarterly forward rate, days 91 to 182", partial(_first_forward, curves), substitute=note),
        Chart("Adjusted R-squared", partial(_accuracy, fits, "adjusted_r2", "Adjusted R² (%)"), (10, 4.2), note),
        Chart("Root mean squared error", partial(_accuracy, fits, "rmse", "RMSE (% in one quarter)"), (10, 4.2), note),
    ]


def _volatility(fit: HJMFit, factor: int, note: str) -> Chart:
    """The library's chart, with the paper's constraint beside its own."""
    chart, curve = volatility_chart(fit, factor, note), fit.volatility_curves[factor]

    def draw(figure: Figure) -> None:
        chart.draw(figure)
        (axes,), flat = figure.axes, with_zero_slope(curve)
        rates = np.linspace(min(0, curve.group_levels.min()), curve.group_levels.max(), 300)
        axes.plot(100 * rates, 100 * flat(rates), "--", lw=2, label="with zero slope at the cap, as in the paper")
        axes.legend()

    return replace(chart, draw=draw) if len(curve.group_levels) else chart


def _zero_yields(curves: ForwardCurves, figure: Figure) -> None:
    yields = curves.zero_yields.filter([1, 4, 12, 20, 40, 80, 120])
    maturity_lines(panels(figure)[0], yields.rename(columns=lambda quarter: quarter / 4))


def _first_forward(curves: ForwardCurves, figure: Figure) -> None:
    lines(panels(figure)[0], 100 * curves.forwards[[2]], "Forward rate (%)", lw=0.8)


def _accuracy(fits: Fits, column: str, unit: str, figure: Figure) -> None:
    for axes, kind in zip(panels(figure, 1, 2, sharey=True), VOLATILITIES, strict=True):
        values = {
            f"{count} factor{'s' if count > 1 else ''}": fits[count, kind].statistics[column]
            for count in sorted({count for count, _ in fits}, reverse=True)
        }
        lines(axes, 100 * pd.DataFrame(values), unit, "Forward rate (quarter)", f"{kind.capitalize()} volatility")
        axes.legend().remove()  # One for both panels stands outside them.
    figure.legend(*axes.get_legend_handles_labels(), loc="outside right center")


def _curves(by_measure: dict[str, Array], figure: Figure) -> None:
    for axes, (measure, yields) in zip(panels(figure, 1, len(by_measure)), by_measure.items(), strict=True):
        axes.plot(np.arange(1, len(yields) + 1) / 4, 100 * yields)
        roughness = 1e4 * np.median(smoothness(np.diff(yields.T * np.arange(1, len(yields) + 1), prepend=0)))
        title = f"{measure.capitalize()}: median roughness {roughness:.3g} (%²)"
        axes.set(xlabel="Maturity (years)", ylabel="Zero yield (%)", title=title)


def _distribution(measures: dict[str, ScenarioSummary], maturity: float, years: int, figure: Figure) -> None:
    (axes,) = panels(figure)
    fans = pd.DataFrame([summary.fan(maturity).loc[years] for summary in measures.values()])
    low, high = fans["p1"].min(), fans["p99"].max()
    edges = np.linspace(low - 0.15 * (high - low), high + 0.15 * (high - low), 101)
    for name, summary in measures.items():
        negative = summary.share_below(maturity, [0.0]).loc[years, 0.0]
        below = summary.share_below(maturity, edges).loc[years].to_numpy()
        label = (
            f"{name}: {negative:.1%} negative\nnot shown: {below[0]:.2%} to the left, {1 - below[-1]:.2%} to the right"
        )
        axes.stairs(np.diff(below) / np.diff(edges), 100 * edges, fill=True, alpha=0.55, label=label)
    axes.set(xlabel="Zero yield (%)", ylabel="Density (% of paths per percentage point)")
    axes.margins(y=0.35)
    axes.legend(loc="upper right")


def draw_coverage(scores: pd.DataFrame, figure: Figure) -> None:
    horizons = scores["coverage"].groupby("years_ahead")
    grid = panels(figure, 1, len(horizons), sharey=True)
    for axes, (years, coverage) in zip(grid, horizons, strict=True):
        axes.axhline(90, color="0.3", lw=0.8)
        for number, ((count, kind), values) in enumerate(coverage.groupby(["factors", "volatility"], sort=False)):
            labels = [maturity_label(maturity) for maturity in values.index.get_level_values("maturity")]
            axes.plot(
                labels,
                100 * values.to_numpy(),
                "o-" if kind == "cubic" else "s--",
                color=f"C{number // 2}",
                label=f"{count}, {kind}",
            )
        axes.set(title=f"{maturity_label(years)} ahead", xlabel="Maturity (M: months, Y: years)")
    grid[0].set_ylabel("Yields inside the band (%)")
    figure.legend(*grid[0].get_legend_handles_labels(), loc="outside right center", title="Factors, volatility")
