"""The procedure that we infer the paper followed: its bounds, its clock, its forecasts and its test."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ratelab.calibration.families import Family, curve_family
from ratelab.calibration.fitted_curves import CurveFits
from ratelab.core.arrays import Array
from ratelab.data.history import YieldHistory
from ratelab.exhibits.types import Settings
from ratelab.forecast.curve_forecasts import expanding_ar1_forecasts
from ratelab.forecast.vector_autoregression import var_of_changes_forecasts
from ratelab.stats.forecast_tests import diebold_mariano
from ratelab.studies.moreno2018.bounded_fit import (
    DailyBounds,
    bounded_paths,
    fit_within_bounds,
    fitting_errors,
    with_phase,
)

MODELS = ("fourier", "nelson-siegel", "vasicek")


@dataclass(frozen=True)
class Run:
    """One model under one set of bounds. Errors are in percentage points, with a column for each maturity."""

    parameters: pd.DataFrame  # Amplitudes are those of time 0.
    fit_errors: pd.DataFrame
    forecast_errors: dict[int, pd.DataFrame]  # For each horizon: outcome less forecast, by the outcome's date.


def inferred_bounds(model: str, settings: Settings, looseness: float = 1.0) -> DailyBounds:
    family = curve_family(model)
    names = {*family.parameters, *(["sigma"] if family.anchored else [])}
    return DailyBounds(
        {name: looseness * step for name, step in settings["bounds"][model].items()},
        looseness * settings["level_band"],
        {"kappa": settings["kappa_range"]} if family.anchored else {},
        {name: value for name, value in settings["start_coefficients"].items() if name in names}
        | settings["start_shapes"][model],
        settings["first_day_looseness"],
    )


def clock(days: int, settings: Settings) -> Array:
    """Each row's time in years, as the cycle's phase sees it."""
    return np.arange(days) / settings["days_per_year"] * settings["calendar_phase"]


def daily_fits(history: YieldHistory, model: str, settings: Settings) -> CurveFits:
    return fit_within_bounds(history, model, inferred_bounds(model, settings), clock=clock(len(history), settings))


def runs_under(
    history: YieldHistory, model: str, sets: Sequence[DailyBounds], outcomes: pd.DatetimeIndex, settings: Settings
) -> list[Run]:
    """Fits only as many days as the paper's sample and the `outcomes` need."""
    history = history.window(end=max(outcomes.max(), pd.Timestamp(settings["end"])))
    paths = bounded_paths(history, model, sets, clock=clock(len(history), settings))
    return [run_of(history, model, path, outcomes, settings) for path in paths]


def run_of(history: YieldHistory, model: str, path: Array, outcomes: pd.DatetimeIndex, settings: Settings) -> Run:
    """The errors of a path of parameters."""
    family, times, quotes = curve_family(model), clock(len(history), settings), history.rates.to_numpy()
    outcomes = outcomes.unique().sort_values()
    rows = history.dates.get_indexer(outcomes)
    forecast_errors = {}
    for horizon, parameters in _parameter_forecasts(family, path, rows, settings).items():
        origins, years = rows - horizon, horizon / settings["days_per_year"]
        phases = times[origins], times[rows]
        curves = _forecast_curves(family, parameters, quotes[origins, 0], phases, years, history.maturities)
        forecast_errors[horizon] = pd.DataFrame(100 * (quotes[rows] - curves), outcomes, history.maturities)
    errors = fitting_errors(history, family, with_phase(family, path, times))
    return Run(
        pd.DataFrame(path, history.dates, list(family.parameters)),
        pd.DataFrame(100 * errors, history.dates, history.maturities),
        forecast_errors,
    )


def _parameter_forecasts(family: Family, path: Array, rows: NDArray[np.intp], settings: Settings) -> dict[int, Array]:
    """For each horizon, the parameters on `rows` as forecast that many days before. sigma is forecast, then squared."""
    horizons, is_variance = settings["horizons"], np.array(family.parameters) == "variance"
    series = np.where(is_variance, np.sqrt(np.abs(path)), path)
    if settings["parameter_forecast"] == "var-of-changes":
        origins = np.unique(rows[:, None] - horizons)
        ahead = var_of_changes_forecasts(series, origins, horizons)
        forecasts = {horizon: ahead[horizon][np.searchsorted(origins, rows - horizon)] for horizon in horizons}
    else:
        forecasts = {horizon: expanding_ar1_forecasts(series, horizon)[rows - horizon] for horizon in horizons}
    limits = family.parameter_limits(np.inf)
    return {horizon: np.clip(np.where(is_variance, ahead**2, ahead), *limits) for horizon, ahead in forecasts.items()}


def _forecast_curves(
    family: Family, parameters: Array, short_rates: Array, times: tuple[Array, Array], years: float, maturities: Array
) -> Array:
    """`times` are the origin's and the outcome's. The short rate's Euler step is itself the 1-month forecast."""
    if family.anchored:
        at_origin = dict(zip(family.parameters, with_phase(family, parameters, times[0]).T, strict=True))
        mean = at_origin["alpha"] + at_origin.get("a1_x", 0)
        short_rates = short_rates + at_origin["kappa"] * (mean - short_rates) * years
    curves = family.curve(with_phase(family, parameters, times[1]).T, short_rates, maturities[:, None]).T
    if family.anchored:
        curves[:, 0] = short_rates
    return curves


def dm_statistics(first: Array, second: Array, horizon: int, variance: str) -> Array:
    """Diebold-Mariano statistics from two forecasts' errors, for each column.

    The "short" variance stops one lag early, at h - 2, and does not centre the autocovariances.
    Where it is not positive there is no statistic.
    """
    if variance == "standard":
        return np.array([diebold_mariano(*pair, horizon).statistic for pair in zip(first.T, second.T, strict=True)])
    gaps = first**2 - second**2
    lagged = sum(np.einsum("dm,dm->m", gaps[lag:], gaps[:-lag]) for lag in range(1, horizon - 1))
    long_run = gaps.var(axis=0) + 2 * lagged / len(gaps)
    return gaps.mean(axis=0) / np.sqrt(np.where(long_run > 0, long_run, np.nan) / len(gaps))
