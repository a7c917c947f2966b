"""Forecast a curve by forecasting its daily parameters."""

import numpy as np
import pandas as pd

from ratelab.calibration.fitted_curves import CurveFits
from ratelab.core.arrays import Array
from ratelab.data.history import YieldHistory


def expanding_ar1_forecasts(series: Array, horizon: int) -> Array:
    """Row t: each column `horizon` steps after t, by an AR(1) fitted to rows 0 to t and iterated.

    The slope is kept within -1 and 1. A column that has not moved yet is forecast not to move.
    """
    centred = series - series[0]
    before, after = centred[:-1], centred[1:]
    count = np.arange(1, len(series))[:, None]
    x, y, xx, xy = (np.cumsum(terms, axis=0) / count for terms in (before, after, before**2, before * after))
    moved = xx - x**2 > 1e-20
    slope = np.clip(np.divide(xy - x * y, xx - x**2, out=np.ones_like(x), where=moved), -1, 1)
    intercept, forecast = np.where(moved, y - slope * x, 0), after
    for _ in range(horizon):
        forecast = intercept + slope * forecast
    return series[0] + np.vstack([centred[:1], forecast])


def forecast_curves(
    history: YieldHistory, fits: CurveFits, horizon: int, *, carry_errors: bool = False
) -> pd.DataFrame:
    """Each date's forecast of the quotes `horizon` rows later.

    sigma is forecast, not its square. The short rate takes one Euler step toward the day's mean, and
    stands for the shortest quote. `carry_errors` adds each quote's fitting error of the day.
    """
    family, fitted = fits.family, fits.parameters.dropna()
    if fitted.empty:
        return history.rates * np.nan
    powers = np.array([2 if name == "variance" else 1 for name in family.parameters])
    roots = expanding_ar1_forecasts(fitted.to_numpy() ** (1 / powers), horizon)
    parameters = np.clip(roots**powers, *family.parameter_limits(np.inf))
    short_rates = fits.short_rates[fitted.index]
    if family.anchored:
        mean = fitted[[name for name in family.coefficients if name == "alpha" or name.endswith("_x")]].sum(axis=1)
        share = np.minimum(fitted["kappa"] * horizon / history.periods_per_year, 1)
        short_rates = short_rates + share * (mean - short_rates)
    curves = family.curve(parameters.T, short_rates.to_numpy(), history.maturities[:, None]).T
    errors = fits.errors.loc[fitted.index]
    forecasts = pd.DataFrame(curves, fitted.index, history.maturities) + (errors.fillna(0) if carry_errors else 0)
    is_anchor = errors.isna() & history.rates.loc[fitted.index].notna()
    return forecasts.mask(is_anchor, short_rates, axis=0).reindex(history.dates)
