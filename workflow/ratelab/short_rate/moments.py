"""Estimating the seven short-rate models by GMM."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, finite_series
from ratelab.core.errors import InputError, UnsupportedData
from ratelab.core.errors import warn as give_warning
from ratelab.core.labels import paired_with
from ratelab.short_rate.conditions import (
    AVERAGE_YEARS,
    DRIFT_POWERS,
    SHORT_RATE_MODELS,
    Conditions,
    expected_change,
    real_time_trend,
    stochastic_mean_model,
)
from ratelab.short_rate.moment_fit import ShortRateFit
from ratelab.short_rate.samples import rate_sample, require_movement, require_positive_rates
from ratelab.stats.gmm import GMMResult, gmm

__all__ = [
    "AVERAGE_YEARS",
    "DRIFT_POWERS",
    "SHORT_RATE_MODELS",
    "Conditions",
    "ShortRateFit",
    "expected_change",
    "fit_short_rate",
    "real_time_trend",
    "stochastic_mean_model",
]


def fit_short_rate(
    rates: ArrayLike,
    model: str,
    dt: float,
    *,
    trend: ArrayLike | None = None,
    iterate: bool = False,
    warn: bool = True,
) -> ShortRateFit:
    """Estimate one of seven short-rate models by the generalised method of moments (GMM).

    Each model is a case of this equation for one step, in which x is the rate r or its distance from a trend::

        r[t+1] - r[t] = alpha + beta x + theta1 r^2 + theta2 / r + e
        variance of e = sigma2 r^(2 gamma)

    - "CP" (Chapman and Pearson) has every term.
    - "AG" (Ahn and Gao) has no theta2, and gamma is 1.5.
    - "CKLS" (Chan, Karolyi, Longstaff and Sanders) has neither theta.
    - "CIR" (Cox, Ingersoll and Ross) has neither theta, and gamma is 0.5.
    - "Vasicek" has neither theta, and gamma is 0.
    - "HZ" (`ratelab.StochasticMean`) has only beta in its drift, and gamma is 0. Its x is the distance from the
      one-sided Hodrick-Prescott trend.
    - "MAVAS" (`ratelab.MovingAverageVasicek`) is the same, with the mean of the last five years as its trend.

    The first four refuse rates that are not positive. All need at least 30 rates.

    Parameters
    ----------
    rates
        The short rate at equal steps, in decimals a year. A Series with dates is put oldest first, and any other
        sequence must be in that order already.
    model
        One of the seven names.
    dt
        The step in years, as a number: 1/12 for months, 1/52 for weeks and 1/252 for trading days.
    trend
        Your own trend for HZ or MAVAS, in decimals a year. Two Series are paired by their labels. The default trends
        use no rate later than their own date.
    iterate
        Whether to update the weights until the estimates settle. By default `ratelab.gmm` takes two steps.
    warn
        Whether to warn of a fit that does not revert or that its J test rejects, and of rates that look like percent.

    Returns
    -------
    A `ratelab.ShortRateFit`. Its `params` are for one step, and its `model` is in yearly units.

    Notes
    -----
    For Vasicek and CIR, prefer `ratelab.fit_vasicek` and `ratelab.fit_cir`. GMM has four conditions for these models,
    and the fourth says that the variance depends on the rate as the model claims. On US Treasury bills it does not:
    CKLS estimates gamma at 1.5, where Vasicek has 0 and CIR has 0.5. GMM's weights reduce that misfit by moving the
    drift, so far that the speed turns negative, as the example shows. Without the fourth condition, GMM would find the
    same Vasicek drift as the likelihood.

    HZ and MAVAS also have negative speeds on those bills, for another reason. Against a trend that uses only the past,
    rates show momentum. Such a fit can forecast a few months, but cannot price a long bond.

    The estimates come in the units of the sample, and prices need decimals. If the sample has dates, a gap in them gets
    a warning, and so does a `dt` that they contradict.

    Examples
    --------
    >>> import ratelab
    >>> bills = ratelab.load_bundled().bills.series("3M")
    >>> print(f"{ratelab.fit_short_rate(bills, 'CKLS', dt=1 / 12).params['gamma']:.2f}")
    1.52

    Vasicek's speed per year on the same monthly bills, by GMM and by the likelihood:

    >>> fit = ratelab.fit_short_rate(bills, "Vasicek", dt=1 / 12, warn=False)
    >>> by_likelihood = ratelab.fit_vasicek(bills, dt=1 / 12)
    >>> print(f"{-fit.model.beta:.3f} {by_likelihood.model.kappa:.3f}")
    -0.048 0.083
    >>> fit.reverts, fit.rejected
    (False, True)
    """
    name = {known.lower(): known for known in SHORT_RATE_MODELS}.get(str(model).lower())
    if name is None:
        raise InputError(f"There is no short-rate model {model!r}. Choose from {', '.join(SHORT_RATE_MODELS)}.")
    conditions = SHORT_RATE_MODELS[name]
    if trend is not None and not conditions.around_trend:
        raise InputError(f"{name} has no trend. Leave trend out, or fit HZ or MAVAS, which revert to one.")
    series = rate_sample(rates, dt, f"The {name} estimate", at_least=30, check_units=warn)
    if conditions.gamma != 0:
        require_positive_rates(series, name)
    state, given = series, None
    if conditions.around_trend:
        given = None if trend is None else _paired_trend(trend, rates, len(series))
        state = series - (real_time_trend(series, name, dt) if given is None else given)
    result = _estimate(conditions, state[:-1], np.diff(series), iterate)
    if not result.params["sigma2"] > 0:
        raise UnsupportedData(f"GMM gives {name} a variance that is not positive on this sample. Use fit_vasicek.")
    fit = ShortRateFit(**vars(result), name=name, dt=dt, rates=series, given_trend=given)
    if warn and fit.caution:
        give_warning(fit.caution)
    return fit


def _paired_trend(trend: ArrayLike, rates: ArrayLike, count: int) -> Array:
    if isinstance(trend, pd.Series) and isinstance(rates, pd.Series) and rates.index.isin(trend.index).all():
        trend = trend[trend.index.isin(rates.index)]
    mean = finite_series(paired_with(trend, rates, "The rates and their trend"), "The trend", 1)
    if len(mean) != count:
        raise InputError(f"The trend has {len(mean)} values, and the rates {count}.")
    return mean


def _estimate(conditions: Conditions, state: Array, changes: Array, iterate: bool) -> GMMResult:
    require_movement(state)
    regressors = conditions.regressors(state)
    # The columns differ by many orders of magnitude when 1 / r meets rates near zero.
    norms = np.linalg.norm(regressors, axis=0)
    drift = np.linalg.lstsq(regressors / norms, changes)[0] / norms
    squares = (changes - regressors @ drift) ** 2
    gamma = _matching_gamma(state, squares) if conditions.gamma is None else conditions.gamma
    start = dict(zip(conditions.drift, drift, strict=True))
    start["sigma2"] = squares.mean() / np.mean(np.abs(state) ** (2 * gamma))
    if conditions.gamma is None:
        start["gamma"] = gamma
    return gmm(conditions.moments(state, changes), start, iterate=iterate)


def _matching_gamma(rates: Array, squares: Array) -> float:
    """Where the mean rate weighted by r^(2 gamma) meets the mean rate weighted by the squared errors."""
    candidates = np.linspace(-3, 8, 111)
    weighted = [np.average(rates, weights=(rates / rates.max()) ** (2 * gamma)) for gamma in candidates]
    return float(np.interp(np.average(rates, weights=squares + 1e-300), weighted, candidates))
