"""League entries that forecast the whole curve. Each carries the day's fitting error forward."""

from contextlib import suppress

import numpy as np

from ratelab.calibration.curve_fits import fit_curves, fits_with
from ratelab.calibration.families import curve_family
from ratelab.calibration.fitted_curves import CurveFits
from ratelab.core.arrays import Array, rows_by_pattern
from ratelab.core.errors import UnsupportedData
from ratelab.curves.conventions import QUARTER, quoted_rates, segment_weights
from ratelab.curves.max_smooth import max_smooth_curves
from ratelab.data.history import YieldHistory
from ratelab.forecast.curve_forecasts import forecast_curves
from ratelab.forecast.schedule import Forecasts, Schedule
from ratelab.hjm.dynamics import continued_flat
from ratelab.hjm.estimation import fit_hjm
from ratelab.hjm.model import HJMModel

HJM_FACTORS = 3
HJM_REFITS_APART = 5
# The hump peaks at 2.5 years, as in Diebold and Li (2006).
FIXED_DECAY = 0.7308


def dynamic_nelson_siegel(history: YieldHistory, schedule: Schedule) -> Forecasts:
    return _from_parameters(history, schedule, _fixed_decay_fits(history))


def _fixed_decay_fits(history: YieldHistory) -> CurveFits:
    """With the decay fixed, each day is a linear regression."""
    family, quotes = curve_family("nelson-siegel"), history.rates.to_numpy()
    loadings = np.array(family.loadings([FIXED_DECAY], history.maturities, np)).T
    betas = np.full((len(quotes), len(family.coefficients)), np.nan)
    for rows, present in rows_by_pattern(np.isfinite(quotes)):
        if present.sum() >= family.quotes_needed:
            betas[rows] = quotes[rows][:, present] @ np.linalg.pinv(loadings[present]).T
    if (np.abs(betas) > 1).any():  # Maturities too close together to tell the factors apart need the bounded fit.
        bounds = {"beta1": 1.0, "beta2": 1.0, "beta3": 1.0, "decay": 0.0}
        return fit_curves(history, family.name, mode="smooth", bounds=bounds, start={"decay": FIXED_DECAY})
    return fits_with(history, family.name, np.column_stack([betas, np.full(len(betas), FIXED_DECAY)]))


def fourier(history: YieldHistory, schedule: Schedule) -> Forecasts:
    return _from_parameters(history, schedule, fit_curves(history, "fourier", mode="smooth"))


def _from_parameters(history: YieldHistory, schedule: Schedule, fits: CurveFits) -> Forecasts:
    means = np.array([forecast_curves(history, fits, steps, carry_errors=True) for steps in schedule.horizons])
    return Forecasts(means, np.full(means.shape, np.nan))


def hjm_mean(history: YieldHistory, schedule: Schedule) -> Forecasts:
    """The curve's path under the empirical drift, which is its exact mean one quarter ahead."""
    forecasts = Forecasts.blank(schedule, len(history.maturities))
    if len(history.maturities) < HJM_FACTORS:
        return forecasts
    curves = max_smooth_curves(history, years=30)
    quarters = np.array(schedule.horizons) / schedule.periods_per_year / QUARTER
    for origins in schedule.stretches(HJM_REFITS_APART):
        with suppress(UnsupportedData):
            model = fit_hjm(curves.known_on(history.dates[origins.start]), factors=HJM_FACTORS).model
            start = curves.forwards.iloc[origins, : model.quarters].ffill(axis=1).to_numpy()
            changes, variances = _drift_path(model, start, history, int(np.ceil(quarters.max())))
            share = np.array([np.interp(quarters, np.arange(len(changes)), unit) for unit in np.eye(len(changes))])
            forecasts.means[:, origins] = history.rates.to_numpy()[origins] + np.tensordot(share.T, changes, 1)
            forecasts.deviations[:, origins] = np.sqrt(np.tensordot(share.T, variances, 1))
    return forecasts


def _drift_path(model: HJMModel, forwards: Array, history: YieldHistory, steps: int) -> tuple[Array, Array]:
    """After 0 to `steps` quarters: the change in the quotes, and the variance of the zero yields."""

    def quotes(curves: Array) -> Array:
        def discount(times: Array) -> Array:
            return np.exp(-curves @ segment_weights(times, model.quarters))

        return quoted_rates(discount, history.maturities, history.kind, history.coupons_per_year)

    # Each quarter a shock rolls one place down the curve. These turn it into zero yields, at each age.
    averages = [segment_weights(history.maturities, model.quarters) / history.maturities]
    for _ in range(steps - 1):
        averages.append(continued_flat(np.eye(model.quarters)[:, 1:]) @ averages[-1])
    today = quotes(forwards)
    changes, variances = np.zeros((2, steps + 1, *today.shape))
    for step in range(1, steps + 1):
        shocks = np.tensordot(continued_flat(model.volatilities(forwards)), averages[: steps + 1 - step], (2, 1))
        variances[step:] += np.einsum("ofam,ofam->aom", shocks, shocks)
        forwards = continued_flat(forwards[:, 1:] + model.empirical_drift(forwards))
        changes[step] = quotes(forwards) - today
    return changes, variances
