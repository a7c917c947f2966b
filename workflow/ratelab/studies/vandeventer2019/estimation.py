"""The paper's ten models."""

from dataclasses import dataclass

import pandas as pd

from ratelab.curves.forward_curves import ForwardCurves
from ratelab.exhibits.types import Settings
from ratelab.hjm.estimation import HJMFit, Volatility, fit_to_changes
from ratelab.hjm.model import HJMModel
from ratelab.hjm.sample import forward_changes

FACTOR_COUNTS = (1, 2, 3, 6, 10)
VOLATILITIES: tuple[Volatility, ...] = ("cubic", "constant")


@dataclass(frozen=True)
class Estimates:
    fits: dict[tuple[int, Volatility], HJMFit]
    model: HJMModel  # The largest cubic model, on the curve to simulate from.


def estimate(all_curves: ForwardCurves, settings: Settings) -> Estimates:
    curves = all_curves.window(settings["start"], settings["end"])
    sample, largest = forward_changes(curves.forwards), (FACTOR_COUNTS[-1], "cubic")
    fits = {
        (count, kind): fit_to_changes(
            curves,
            sample,
            settings["factor_quarters"][:count],
            kind,
            lags=settings["newey_west_lags"] if (count, kind) == largest else None,
        )
        for count in FACTOR_COUNTS
        for kind in VOLATILITIES
    }
    first = starting_curve(all_curves, settings)
    return Estimates(
        fits, fits[FACTOR_COUNTS[-1], "cubic"].model.starting_from(first.to_numpy(), f"{first.name:%Y-%m-%d}")
    )


def starting_curve(curves: ForwardCurves, settings: Settings) -> pd.Series:
    return curves.forwards.loc[: settings["curve_date"]].iloc[-1]
