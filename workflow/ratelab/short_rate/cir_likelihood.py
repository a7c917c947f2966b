"""Exact maximum likelihood for the CIR model."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.optimize import minimize
from scipy.special import ive

from ratelab.core.arrays import Array
from ratelab.core.errors import UnsupportedData
from ratelab.short_rate.ckls import CIR, CKLS
from ratelab.short_rate.decay import mean_decay
from ratelab.short_rate.likelihood import VASICEK_PARAMETERS, fit_ckls
from ratelab.short_rate.likelihood_fit import LikelihoodFit, warn_unless_reverting
from ratelab.short_rate.samples import rate_sample, require_positive_rates
from ratelab.short_rate.square_root import SquareRoot

LARGE_ORDER = 100  # From here the Bessel function may underflow, and its uniform expansion is good to 1e-7.


@dataclass(frozen=True, repr=False)
class CIRFit(LikelihoodFit):
    """The model of Cox, Ingersoll and Ross as `ratelab.fit_cir` estimated it.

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
    >>> fit = ratelab.fit_cir(bills, dt=1 / 12)
    >>> print(f"{fit.reverts} {fit.model.bond_price(0.03, '10Y'):.3f}")
    True 0.735
    """

    name: ClassVar[str] = "CIR"
    gamma: ClassVar[float] = 0.5

    @property
    def model(self) -> CIR | CKLS:
        """The `ratelab.CIR` with these estimates. If they do not revert, it is a `ratelab.CKLS` with gamma = 0.5."""
        kappa, theta, sigma = self.params
        return CIR(kappa, theta, sigma) if self.reverts else CKLS(kappa * theta, -kappa, sigma, 0.5)

    def _outlook(self, r0: float, times: Array) -> tuple[Array, Array]:
        kappa, theta, sigma = self.params
        return SquareRoot(kappa * theta, kappa, sigma).outlook(r0, times)


def fit_cir(rates: ArrayLike, dt: float, *, warn: bool = True) -> CIRFit:
    """Estimate the model of Cox, Ingersoll and Ross (CIR) from a history, by exact maximum likelihood.

    The likelihood is that of the rate's noncentral chi-squared law, and is maximised numerically. The sample needs at
    least ten rates, all of them positive. The notes of `ratelab.fit_vasicek` on dates, units and bias apply here too.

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
    A `ratelab.CIRFit`, with the estimates as `params` and a `ratelab.CIR` as `model`.

    Examples
    --------
    >>> import ratelab
    >>> bills = ratelab.load_bundled().bills.series("3M")
    >>> model = ratelab.fit_cir(bills, dt=1 / 12).model
    >>> print(f"{model.kappa:.2f} {model.theta:.2f} {model.sigma:.3f}")
    0.04 0.04 0.055
    """
    series = rate_sample(rates, dt, "The CIR estimate", at_least=10, check_units=warn)
    require_positive_rates(series, "CIR")
    rough = fit_ckls(series, dt, gamma=0.5)
    if rough.sigma * np.sqrt(dt) < 1e-7 or rough.beta * dt <= -1:
        raise UnsupportedData("No CIR model fits: the rate has no noise, or its autocorrelation is not positive.")
    # The search runs over kappa theta, kappa and the log of sigma, each in units of about its standard error.
    years = dt * len(series)
    units = rough.sigma / np.sqrt(years * np.array([np.mean(1 / series), np.mean(series)]))
    units = np.append(units, 1 / np.sqrt(2 * len(series)))

    def deviance(point: Array) -> float:
        pull, kappa, log_sigma = point * units
        return -_log_likelihood(series, dt, pull, kappa, np.exp(log_sigma))

    start = np.array([max(rough.alpha, units[0]), -rough.beta, np.log(rough.sigma)]) / units
    bounds = [
        (1e-6, None),
        (-1 / dt / units[1], 20 / dt / units[1]),
        (start[2] - 3 / units[2], start[2] + 3 / units[2]),
    ]
    best = minimize(deviance, start, method="L-BFGS-B", jac="3-point", bounds=bounds, options={"ftol": 1e-14})
    if not np.isfinite(best.fun):
        raise UnsupportedData("The CIR likelihood has no maximum on this sample. Use fit_vasicek.")
    pull, kappa, log_sigma = best.x * units
    estimates = np.array([kappa, pull / kappa, np.exp(log_sigma)])
    slopes = np.array([[0, 1, 0], [1 / kappa, -pull / kappa**2, 0], [0, 0, estimates[2]]]) * units
    variances = np.diag(slopes @ np.linalg.pinv(_curvature(deviance, best.x)) @ slopes.T)
    errors = np.sqrt(np.where(variances > 0, variances, np.nan))
    fit = CIRFit(
        pd.Series(estimates, VASICEK_PARAMETERS), pd.Series(errors, VASICEK_PARAMETERS), len(series), dt, series
    )
    if warn:
        warn_unless_reverting(fit)
    return fit


def _log_likelihood(series: Array, dt: float, pull: float, kappa: float, sigma: float) -> float:
    scale = 2 / (sigma**2 * dt * mean_decay(np.asarray(kappa * dt)))
    before, after = np.sqrt(scale * series[:-1] * np.exp(-kappa * dt)), np.sqrt(scale * series[1:])
    order = 2 * pull / sigma**2 - 1
    terms = order * np.log(after / before) - (after - before) ** 2 + _log_scaled_bessel(order, 2 * before * after)
    return float(np.sum(np.log(scale) + terms))


def _log_scaled_bessel(order: float, x: Array) -> Array:
    """ln I(order, x) - x."""
    root = np.hypot(order, x)
    if root.min() < LARGE_ORDER and order < LARGE_ORDER:
        return np.log(np.maximum(ive(order, x), 1e-300))
    share = (order / root) ** 2
    series = (3 - 5 * share) / (24 * root) + (81 - 462 * share + 385 * share**2) / (1152 * root**2)
    return order**2 / (root + x) - order * np.arcsinh(order / x) - np.log(2 * np.pi * root) / 2 + np.log1p(series)


def _curvature(function: Callable[[Array], float], point: Array) -> Array:
    steps = 0.01 * np.eye(len(point))

    def mixed(a: Array, b: Array) -> float:
        return function(point + a + b) - function(point + a - b) - function(point - a + b) + function(point - a - b)

    return np.array([[mixed(a, b) for a in steps] for b in steps]) / (4 * 0.01**2)
