"""What a series of short rates must be, before a model is estimated from it."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, evenly_spaced, require_positive
from ratelab.core.errors import UnsupportedData, warn
from ratelab.core.labels import dates_of, steps_in_days
from ratelab.core.units import check_decimals


def rate_sample(rates: ArrayLike, dt: float, purpose: str, at_least: int, *, check_units: bool = False) -> Array:
    """The rates, oldest first."""
    series = evenly_spaced(rates, purpose, at_least)
    require_positive(dt=dt)
    if check_units:
        remedy = "Divide percent by 100, or the fitted model's prices will be wrong."
        check_decimals(np.median(series), f"{purpose}: the typical rate", refuse=False, remedy=remedy)
    if (dates := dates_of(rates)) is not None:
        _warn_of_other_step(dates.sort_values(), dt, purpose)
    return series


def _warn_of_other_step(dates: pd.DatetimeIndex, dt: float, purpose: str) -> None:
    usual = np.median(steps_in_days(dates))
    # A dt of 1 asks for parameters per step. Within a day, a year of trading hours is far shorter than the calendar's.
    if dt != 1 and usual >= 1 and not 0.5 < 365.25 * dt / usual < 2:
        warn(
            f"{purpose} takes steps of dt = {dt:.3g} years, but the dates are about {usual / 365.25:.3g} years apart. "
            "Pass dt=1/252 for trading days, 1/52 for weeks or 1/12 for months."
        )


def kept_rates(rates: Array | None, purpose: str) -> Array:
    """A fit's sample, which the first release did not store."""
    if rates is None:
        raise UnsupportedData(f"This fit was saved without its rates, which {purpose} needs. Fit it again.")
    return rates


def require_positive_rates(series: Array, model: str) -> None:
    if series.min() <= 0:
        raise UnsupportedData(
            f"{model} needs positive rates, but {np.sum(series <= 0)} of {len(series)} are zero or negative. "
            "Use Vasicek or HZ, or a window without them."
        )


def require_movement(states: Array) -> None:
    if np.ptp(states) < 1e-12:
        raise UnsupportedData("The rate never moves in this window, so its dynamics cannot be estimated.")
