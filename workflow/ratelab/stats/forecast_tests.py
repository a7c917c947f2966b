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
    """A negative statistic favours the first forecast.

    Beyond one step ahead, `pvalue` is too small in short samples. `cosine_pvalue` holds its size: it
    is Student's t of `cosine_statistic`, whose variance is the mean square of a few slow cosine waves.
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
    """Test whether two forecasts `horizon` observations ahead have the same mean of |error|^power.

    The alternative "less" is that the first is more accurate. `small_sample` applies the correction
    of Harvey, Leybourne and Newbold, with Student's t. Two Series are paired by their labels.

    The variance sums the autocovariances below lag `horizon`. Where that sum is not positive they
    get Bartlett weights instead, and `kernel` says so. Identical losses give a statistic of 0 and a
    p-value of 1. Losses that differ by a constant give an infinite statistic.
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
