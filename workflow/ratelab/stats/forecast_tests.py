"""Tests that compare two forecasts."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.fft import dct
from scipy.special import ndtr, stdtr

from ratelab.core.arrays import Array, finite_series, require_choice, require_positive, whole_number
from ratelab.core.errors import InputError
from ratelab.core.labels import paired_with


@dataclass(frozen=True)
class DieboldMarianoResult:
    """The outcome of `ratelab.diebold_mariano`. A negative statistic favours the first forecast.

    Attributes
    ----------
    statistic
        The mean of the first loss less the second, divided by its standard error.
    pvalue
        The usual p-value. Beyond one step ahead, it is too small in short samples.
    kernel
        "truncated" if the autocovariances were simply summed, or "bartlett" if they needed Bartlett weights.
    cosine_statistic
        The same mean, divided by a standard error that comes from a few slow cosine waves.
    cosine_pvalue
        Its p-value, which can be trusted in short samples too.

    Examples
    --------
    >>> import ratelab
    >>> test = ratelab.diebold_mariano([1, -2, 1, 0, 2, -1, 1, 0], [2, -2, 3, 1, -3, 2, 1, -2])
    >>> test.to_frame().round(3)
       statistic  pvalue     kernel  cosine_statistic  cosine_pvalue
    0     -3.328   0.001  truncated           -16.692          0.038
    """

    statistic: float
    pvalue: float
    kernel: Literal["truncated", "bartlett"] = "truncated"
    cosine_statistic: float = np.nan
    cosine_pvalue: float = np.nan

    def to_frame(self) -> pd.DataFrame:
        """One row, with a column for each attribute. `pandas.concat` makes a table of several tests."""
        return pd.DataFrame([vars(self)])


def diebold_mariano(
    errors_a: ArrayLike,
    errors_b: ArrayLike,
    horizon: int = 1,
    *,
    alternative: Literal["two-sided", "less", "greater"] = "two-sided",
    small_sample: bool = False,
    power: float = 2,
) -> DieboldMarianoResult:
    """Test whether two forecasts are equally accurate, by the test of Diebold and Mariano.

    Parameters
    ----------
    errors_a, errors_b
        The errors of the two forecasts, oldest first and in the same unit. Two Series are paired by their labels, and
        put oldest first if those are dates.
    horizon
        How many observations ahead the forecasts look. It is a count of rows, not a time in years.
    alternative
        "two-sided", "less" for the alternative that the first forecast is more accurate, or "greater" for the reverse.
    small_sample
        Whether `statistic` and `pvalue` get the correction of Harvey, Leybourne and Newbold, with Student's t.
    power
        The loss is the absolute error to this power.

    Returns
    -------
    A `ratelab.DieboldMarianoResult`. Prefer its `cosine_pvalue` when the forecasts overlap.

    Notes
    -----
    For `pvalue`, the variance sums the autocovariances of the difference in loss, up to the lag `horizon - 1`. Where
    that sum is not positive, they get Bartlett weights instead. With or without the correction, this test rejects too
    often when forecasts overlap.

    For `cosine_pvalue`, the variance is the mean square of the k slowest cosine waves in the difference in loss. The
    statistic follows Student's t on k degrees of freedom. For n forecasts, k is this number rounded down, and at least
    1::

        min(0.4 n^(2/3), n / (2 horizon))

    Identical losses give a statistic of 0 and a p-value of 1. Losses that differ by a constant give an infinite
    statistic.

    The list shows how often 5% tests told apart two equally good forecasts: first the plain test, then the corrected
    one, and then the cosine test.

    - 30 forecasts, 1 step ahead: 6.2%, 4.8% and 4.4%.
    - 40 forecasts, 4 steps ahead: 11.3%, 7.4% and 4.2%.
    - 60 forecasts, 12 steps ahead: 21.4%, 12.5% and 3.8%.
    - 120 forecasts, 12 steps ahead: 12.7%, 9.3% and 4.3%.
    - 500 forecasts, 21 steps ahead: 7.9%, 6.7% and 4.6%.
    - 2,500 forecasts, 252 steps ahead: 13.5%, 9.6% and 4.0%.

    Each line comes from 4,000 simulated samples, in which each error is a moving sum of `horizon` independent normal
    shocks. To measure them again, run `python -m tests.short_rate.coverage` in a checkout.

    Examples
    --------
    Is next month's bill rate forecast better by repeating 30% of the last change than by no change?

    >>> import ratelab
    >>> bills = ratelab.load_bundled().bills.series("3M")
    >>> changes = bills.diff().dropna().to_numpy()
    >>> test = ratelab.diebold_mariano(changes[1:] - 0.3 * changes[:-1], changes[1:])
    >>> print(f"{test.statistic:.2f} {test.cosine_pvalue:.3f}")
    -1.80 0.049
    """
    require_choice(("two-sided", "less", "greater"), alternative=alternative)
    require_positive(power=power)
    horizon = whole_number(horizon, "horizon", at_least=1)
    if isinstance(errors_a, pd.Series):
        errors_b = paired_with(errors_b, errors_a, "The two series of errors")
    else:
        errors_a = paired_with(errors_a, errors_b, "The two series of errors")
    first, second = (
        np.abs(finite_series(errors, "The Diebold-Mariano test", horizon + 1)) for errors in (errors_a, errors_b)
    )
    if len(first) != len(second):
        raise InputError(f"The errors must pair up, but there are {len(first)} and {len(second)}.")
    scale = max(first.max(), second.max()) or 1.0
    gaps = (first / scale) ** power - (second / scale) ** power
    if np.abs(gaps).max() < 1e-14:
        return DieboldMarianoResult(0.0, 1.0, "truncated", 0.0, 1.0)

    count, centred = len(gaps), gaps - gaps.mean()
    covariances = np.array([centred[lag:] @ centred[: count - lag] for lag in range(horizon)]) / count
    variance = 2 * covariances.sum() - covariances[0]
    kernel: Literal["truncated", "bartlett"] = "truncated"
    if variance <= 1e-12 * covariances[0]:
        kernel = "bartlett"
        variance = 2 * covariances @ (1 - np.arange(horizon) / horizon) - covariances[0]
    constant = np.ptp(gaps) < 1e-14
    statistic = np.copysign(np.inf, gaps.mean()) if constant else gaps.mean() / np.sqrt(variance / count)
    if small_sample:
        statistic *= np.sqrt((count + 1 - 2 * horizon + horizon * (horizon - 1) / count) / count)
    cosine, waves = (statistic, 1) if constant else _cosine_statistic(gaps, horizon)
    pvalue = _pvalue(statistic, count - 1 if small_sample else np.inf, alternative)
    return DieboldMarianoResult(float(statistic), pvalue, kernel, float(cosine), _pvalue(cosine, waves, alternative))


def _cosine_statistic(gaps: Array, horizon: int) -> tuple[float, int]:
    """The equal-weighted cosine test, with no wave so short that overlapping forecasts would damp it."""
    count = len(gaps)
    waves = max(1, int(min(0.4 * count ** (2 / 3), count / (2 * horizon))))
    weights = dct(gaps, norm="ortho")
    return float(weights[0] / np.sqrt(np.mean(weights[1 : waves + 1] ** 2) + 1e-300)), waves


def _pvalue(statistic: float, degrees: float, alternative: str) -> float:
    tail = {"less": statistic, "greater": -statistic, "two-sided": -abs(statistic)}[alternative]
    return float(ndtr(tail) if np.isinf(degrees) else stdtr(degrees, tail)) * (1 + (alternative == "two-sided"))
