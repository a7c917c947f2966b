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
    """Vasicek's model as `ratelab.fit_vasicek` estimated it.

    `plot` draws the sample, and then the expected rate with a 90% band. The band takes the estimates as exact.

    Attributes
    ----------
    params
        The estimates of kappa (per year), theta (in decimals a year) and sigma, as a Series.
    std_errors
        Their asymptotic standard errors. On a persistent rate these make intervals that are too narrow, so use
        `conf_int`.
    observations
        The number of rates in the sample.
    dt
        The step between them, in years.
    rates
        The sample, oldest first.

    Examples
    --------
    >>> import ratelab
    >>> bills = ratelab.load_bundled().bills.series("3M")
    >>> fit = ratelab.fit_vasicek(bills, dt=1 / 12)
    >>> fit.to_frame().round(4)
           estimate  std_error
    kappa    0.0827     0.0423
    theta    0.0370     0.0161
    sigma    0.0125     0.0003
    >>> print(f"{fit.bias_corrected_kappa:.3f} {fit.model.zero_yield(0.03, '10Y'):.4f}")
    0.038 0.0308
    """

    name: ClassVar[str] = "Vasicek"
    gamma: ClassVar[float] = 0.0

    @property
    def model(self) -> Vasicek:
        """The `ratelab.Vasicek` with these estimates."""
        return Vasicek(*self.params)

    @property
    def bias_corrected_kappa(self) -> float:
        """The speed per year, after Kendall's correction for the bias of a short sample.

        The correction adds (1 + 3 phi) / n to the autoregressive coefficient phi, where n is the number of steps.
        """
        persistence = np.exp(-self.params["kappa"] * self.dt)
        return float(-np.log(persistence + (1 + 3 * persistence) / (self.observations - 1)) / self.dt)

    def _outlook(self, r0: float, times: Array) -> tuple[Array, Array]:
        return normal_outlook(self.model.mean(r0, times), self.model.variance(times))


def fit_vasicek(rates: ArrayLike, dt: float, *, warn: bool = True) -> VasicekFit:
    """Estimate Vasicek's model from a history of the short rate, by exact maximum likelihood in closed form.

    Parameters
    ----------
    rates
        The short rate at equal steps, in decimals a year. A Series with dates is put oldest first, and any other
        sequence must be in that order already.
    dt
        The step in years, as a number: 1/12 for months, 1/52 for weeks and 1/252 for trading days.
    warn
        Whether to warn of an estimate that does not revert, and of rates that look like percent.

    Returns
    -------
    A `ratelab.VasicekFit`, with the estimates as `params` and a `ratelab.Vasicek` as `model`.

    Notes
    -----
    The sample needs at least five rates. The estimates come in its units, and prices need decimals. If the sample has
    dates, a gap in them gets a warning, and so does a `dt` that they contradict.

    A short rate is close to a random walk. The estimated speed is therefore biased upward in short samples, and the
    standard errors claim too much. `ratelab.VasicekFit.bias_corrected_kappa` and `ratelab.jackknife` reduce the bias,
    and `ratelab.VasicekFit.conf_int` gives intervals that can be trusted.

    Examples
    --------
    >>> import ratelab
    >>> bills = ratelab.load_bundled().bills.series("3M")
    >>> ratelab.fit_vasicek(bills, dt=1 / 12)
    Vasicek by maximum likelihood, 1065 observations
    kappa = 0.08273, theta = 0.03703, sigma = 0.01246
    See summary() for intervals.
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
