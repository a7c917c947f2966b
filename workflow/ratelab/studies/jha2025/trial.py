"""The paper's claim on any history: cycles against random walks, and exact global fits to zero yields.

It needs 6 maturities, 12 month-ends and 61 dates, and 22 years to test the cycle.
"""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from ratelab.analyses.trends.cycles import calendar_cycle_test
from ratelab.analyses.trends.figures import spectrum_chart
from ratelab.analyses.trends.tables import cycle_table
from ratelab.calibration.to_prices import Bounds, calibrate_to_prices
from ratelab.core.errors import UnsupportedData
from ratelab.curves.max_smooth import max_smooth_curves
from ratelab.data.history import YieldHistory, period_ends
from ratelab.exhibits.labels import date_span, maturity_labels
from ratelab.exhibits.plots import lines, panels
from ratelab.exhibits.types import Chart, Claim, Finding, LeftOut, Section, Settings
from ratelab.short_rate.sinusoidal import SinusoidalHullWhite
from ratelab.stats.unit_roots import adf
from ratelab.studies.jha2025.figures import MATURITY, draw_month_ends, draw_series
from ratelab.studies.jha2025.findings import (
    CYCLE_YEARS,
    PROSE,
    cycle_finding,
    frequencies,
    month_end_summary,
    period_finding,
)
from ratelab.studies.jha2025.replication import LAGS
from ratelab.studies.jha2025.sample import MATURITIES
from ratelab.studies.trials import STEP_NAMES, Trial, after_split, complete_curves

PERIODS = [CYCLE_YEARS, CYCLE_YEARS / 2, CYCLE_YEARS * 2]  # The paper's, then the controls.
FEWEST_MATURITIES = 6  # The short rate, four parameters, and one to spare.
FEWEST_MONTHS, YEARS_FOR_CYCLES, WALKS = 12, 5, 999


def trial(history: YieldHistory, settings: Settings, seed: int) -> Trial:
    from statsmodels.stats.diagnostic import acorr_ljungbox
    from statsmodels.tsa.stattools import acf

    history = complete_curves(history, settings, fewest=FEWEST_MATURITIES).thinned(
        len(settings["maturities"] or MATURITIES)
    )
    history = replace(history, rates=after_split(history.rates, settings))  # Nothing is estimated before a split.
    rates, step = history.rates, STEP_NAMES[history.frequency]
    zeros = max_smooth_curves(replace(history, rates=period_ends(rates, "M"))).zero_rates.dropna()
    if len(zeros) < FEWEST_MONTHS or len(rates) <= 2 * LAGS:
        raise UnsupportedData(PROSE("own_too_short", months=len(zeros), dates=len(rates)))
    years = (history.dates[-1] - history.dates[0]).days / 365.25
    tested = rates if years >= YEARS_FOR_CYCLES else {}
    cycles = {maturity: calendar_cycle_test(series, WALKS, seed) for maturity, series in tested.items()}
    no_cycles = LeftOut(PROSE("finding_too_short", years=years))
    correlations = pd.DataFrame({maturity: acf(series, nlags=LAGS) for maturity, series in rates.items()})
    tests = pd.DataFrame(
        {
            "adf_pvalue": rates.apply(lambda series: adf(series).pvalue),
            "ljung_box_pvalue": rates.apply(lambda series: acorr_ljungbox(series, [LAGS])["lb_pvalue"].iloc[0]),
            f"lag_{LAGS}": correlations.loc[LAGS],
        }
    )
    omegas, short_rates = frequencies(PERIODS), zeros.iloc[:, 0].to_numpy()
    fits = {name: calibrate_to_prices(zeros, short_rates, _bounds(zeros), omega) for name, omega in omegas.items()}
    curve = zeros.iloc[-1]
    yields = pd.DataFrame({"observed": curve})
    for column, (name, omega) in zip(("constant", "sinusoidal"), omegas.items(), strict=False):
        yields[column] = _model(fits[name].iloc[-1], omega).zero_yield(curve.iloc[0], curve.index.to_numpy())
    prices, day = np.exp(-yields.mul(yields.index, axis=0)), f"{curve.name:%Y-%m-%d}"
    frames = {"table_2": tests, "table_3": prices}
    for name, column in (("table_4", "constant"), ("table_5", "sinusoidal")):
        frames[name] = 100 * pd.DataFrame(
            {"observed": curve, "fitted": yields[column], "error": curve - yields[column]}
        )
    tables = {
        "table_1": cycle_table(cycles) if cycles else no_cycles.table(),
        **{
            name: PROSE.table(f"own_{name}", frame.rename_axis("maturity"), day=day, step=step)
            for name, frame in frames.items()
        },
        "month_ends": PROSE.table("own_month_ends", month_end_summary(fits), digits=3, span=date_span(zeros.index)),
    }
    claim = Claim(PROSE("own_claim"), None, Finding.of(cycle_finding(cycles, years), period_finding(fits)))
    summary = PROSE("own_summary", span=history.span, maturities=maturity_labels(history.maturities))
    charts = {
        "figure_1": Chart(PROSE("own_figure_1"), partial(draw_series, rates, correlations, step), (9, 11)),
        "figure_2": spectrum_chart(cycles) if cycles else no_cycles.chart(),
        "figure_3": Chart(PROSE("own_figure_3", day=day), partial(_fits, 100 * yields, "Zero yield (%)"), (9, 4)),
        "figure_4": Chart(PROSE("own_figure_4", day=day), partial(_fits, prices, "Price of 1"), (9, 4)),
        "month_ends": Chart(PROSE("own_month_ends"), partial(draw_month_ends, fits)),
    }
    return Trial(Section(PROSE("title"), summary, tables, claim), charts)


def _bounds(zeros: pd.DataFrame) -> Bounds:
    """The paper's, with the level's range widened to hold negative or very high rates."""
    lowest, highest = zeros.min(axis=None), zeros.max(axis=None)
    return Bounds((0.01, 5), (0, 1), (min(0.001, 2 * lowest), max(0.2, 2 * highest)), (0.001, 0.05))


def _model(fit: pd.Series, omega: float | None) -> SinusoidalHullWhite:
    return SinusoidalHullWhite(fit["kappa"], fit["amplitude"], omega or 1.0, fit["theta"], fit["sigma"])


def _fits(values: pd.DataFrame, unit: str, figure: Figure) -> None:
    levels, errors = panels(figure, 1, 2)
    fitted = values.drop(columns="observed").add_suffix(" speed")
    levels.plot(values["observed"], "ko", label="observed")
    lines(levels, fitted, unit, MATURITY, ls="--")
    lines(errors, fitted.rsub(values["observed"], axis=0), "Observed less fitted", MATURITY, marker="o")
