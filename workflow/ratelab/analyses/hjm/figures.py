"""Charts of fitted HJM models."""

import numpy as np
from matplotlib.figure import Figure

from ratelab.analyses.hjm.analysis import ForwardModel
from ratelab.exhibits.labels import maturity_label
from ratelab.exhibits.plots import panels
from ratelab.exhibits.prose import Prose
from ratelab.exhibits.types import Chart
from ratelab.hjm.estimation import HJMFit

CLASS_COLOURS = {"constant": "C4", "cubic through zero": "C2", "cubic": "C0"}


def figures(result: ForwardModel) -> dict[str, Chart]:
    def draw(figure: Figure) -> None:
        result.fit.plot(panels(figure)[0])

    charts = {
        "volatility": volatility_chart(result.fit, 0),
        "loadings": Chart(f"The first factors' loadings on {result.fit.model.curve_date}", draw),
        "classes": classification_chart(result.fit),
    }
    return Prose("ratelab.analyses.hjm").captioned(charts)


def volatility_chart(fit: HJMFit, factor: int, substitute: str = "") -> Chart:
    curve, years = fit.volatility_curves[factor], fit.model.factor_quarters[factor] / 4

    def draw(figure: Figure) -> None:
        (axes,) = panels(figure)
        seen = curve.group_levels if len(curve.group_levels) else fit.model.drift_ranges
        rates = np.linspace(min(0, seen.min()), seen.max() + 0.1 * np.ptp(seen), 300)
        if len(curve.group_levels):
            axes.plot(100 * seen, 100 * curve.group_volatilities, ".", color="0.55", label="groups of 25 dates")
        axes.plot(100 * rates, 100 * curve(rates), lw=2, label="fitted, with floor and cap")
        axes.set(
            xlabel="Forward rate at the start (%)", ylabel="Standard deviation of 91-day changes (%)", ylim=(0, None)
        )
        axes.legend()

    return Chart(
        f"Volatility against level: factor {factor + 1}, the {maturity_label(years)} forward",
        draw,
        substitute=substitute,
    )


def classification_chart(fit: HJMFit, substitute: str = "") -> Chart:
    def draw(figure: Figure) -> None:
        assert fit.classes is not None
        (axes,), classes = panels(figure), fit.classes.sort_index(axis=1)
        for name, colour in CLASS_COLOURS.items():
            quarters, factors = np.nonzero(classes.to_numpy() == name)
            axes.plot(classes.index[quarters], factors, "s", color=colour, ms=3.2, label=name)
        axes.set_yticks(range(classes.shape[1]), [maturity_label(quarter / 4) for quarter in classes.columns])
        axes.set(xlabel="Forward rate (quarter)", ylabel="Factor's maturity (M: months, Y: years)")
        figure.legend(loc="outside right center", markerscale=2)

    return Chart("Significant factors, by kind of volatility", draw, (9.5, 4), substitute)
