"""Maximum likelihood for short rates observed at equal steps."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.optimize import minimize_scalar

from ratelab.core.arrays import Array
from ratelab.core.errors import UnsupportedData
from ratelab.short_rate.ckls import CKLS
from ratelab.short_rate.decay import mean_decay
from ratelab.short_rate.likelihood_fit import LikelihoodFit, warn_unless_reverting
from ratelab.short_rate.model import normal_outlook
from ratelab.short_rate.samples import rate_sample, require_movement, require_positive_rates
from ratelab.short_rate.vasicek import Vasicek

VASICEK_PARAMETERS = ["kappa", "theta", "sigma"]


@dataclass(frozen=True, repr=False)
class VasicekFit(LikelihoodFit):
    name: ClassVar[str] = "Vasicek"
    gamma: ClassVar[float] = 0.0

    @property
    def model(self) -> Vasicek:
        return Vasicek(*self.params)

    @property
    def bias_corrected_kappa(self) -> float:
        """The speed after Kendall's correction, (1 + 3 phi) / n, to the autoregressive coefficient phi."""
        persistence = np.exp(-self.params["kappa"] * self.dt)
        return float(-np.log(persistence + (1 + 3 * persistence) / (self.observations - 1)) / self.dt)

    def _outlook(self, r0: float, times: Array) -> tuple[Array, Array]:
        return normal_outlook(self.model.mean(r0, times), self.model.variance(times))


def fit_vasicek(rates: ArrayLike, dt: float, *, warn: bool = True) -> VasicekFit:
    """The exact estimates, in closed form, for rates observed every `dt` years.

    Rates that look like percent, and an estimate that does not revert, give a warning unless `warn` is false.
    """
    series = rate_sample(rates, dt, "The Vasicek estimate", at_least=5, check_units=warn)
    if np.ptp(series) > 0 and np.ptp(np.diff(series)) < 1e-12 * np.ptp(series):
        raise UnsupportedData("The rate is a straight line in this window, as filled gaps are, so no model fits it.")
    kappa, theta, sigma = estimates = sound_vasicek_estimates(series, dt)
    count, before, persistence = len(series) - 1, series[:-1], np.exp(-kappa * dt)
    noise = sigma**2 * dt * mean_decay(2 * kappa * dt)
    slope_variance = noise / (count * before.var())
    errors = [
        np.sqrt(slope_variance) / (persistence * dt),
        np.sqrt(noise / count + (theta - before.mean()) ** 2 * slope_variance) / abs(1 - persistence),
        sigma / np.sqrt(2 * count),
    ]
    fit = VasicekFit(
        pd.Series(estimates, VASICEK_PARAMETERS), pd.Series(errors, VASICEK_PARAMETERS), len(series), dt, series
    )
    if warn:
        warn_unless_reverting(fit)
    return fit


def sound_vasicek_estimates(series: Array, dt: float) -> Array:
    require_movement(series[:-1])
    estimates = vasicek_estimates(series, dt)
    if not np.isfinite(estimates).all():
        raise UnsupportedData("No Vasicek model fits: the rate's autocorrelation is not positive, or is exactly 1.")
    return estimates


def vasicek_estimates(paths: Array, dt: float) -> Array:
    """kappa, theta and sigma along the first axis, for each path along the last. NaN where none exist."""
    return estimates_from_steps(paths[..., :-1], np.diff(paths), dt)


def estimates_from_steps(before: Array, changes: Array, dt: float) -> Array:
    """The same, from each step's first rate and its change."""
    level, drift = before.mean(axis=-1), changes.mean(axis=-1)
    centred = before - level[..., None]
    with np.errstate(all="ignore"):
        slope = np.sum(centred * changes, axis=-1) / np.sum(centred**2, axis=-1)
        noise = np.var(changes - slope[..., None] * centred, axis=-1)
        kappa = -np.log1p(slope) / dt
        return np.array([kappa, level - drift / slope, np.sqrt(noise / (dt * mean_decay(2 * kappa * dt)))])


def fit_ckls(rates: ArrayLike, dt: float, *, gamma: float | None = None) -> CKLS:
    """Gaussian quasi-likelihood on Euler steps. gamma is estimated, between 0 and 2, unless given."""
    series = rate_sample(rates, dt, "The CKLS estimate", at_least=10)
    require_movement(series[:-1])
    if gamma != 0:
        require_positive_rates(series, "A volatility that depends on the level")
    before, changes = series[:-1], np.diff(series)
    log_levels = np.zeros_like(before) if gamma == 0 else np.log(before)

    def weighted_fit(power: float) -> tuple[float, float, float]:
        weights = np.exp(-2 * power * log_levels)
        level, drift = weights @ before / weights.sum(), weights @ changes / weights.sum()
        centred = before - level
        slope = (weights * centred) @ changes / ((weights * centred) @ centred)
        return drift - slope * level, slope, weights @ (changes - drift - slope * centred) ** 2 / len(before)

    def deviance(power: float) -> float:
        return float(np.log(weighted_fit(power)[2] + 1e-300) + 2 * power * log_levels.mean())

    if gamma is None:
        gamma = float(minimize_scalar(deviance, bounds=(0, 2), method="bounded").x)
    intercept, slope, variance = weighted_fit(gamma)
    return CKLS(alpha=intercept / dt, beta=slope / dt, sigma=np.sqrt(variance / dt), gamma=gamma)
