"""Tests of the null hypothesis that a series has a unit root."""

import warnings
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, evenly_spaced, whole_number
from ratelab.core.errors import UnfitSample
from ratelab.stats.draws import share_std_error

FEWEST_MOVES = 5  # With fewer, the statistic says only where in the sample they fell.
CELLS_AT_ONCE = 60_000  # So few stay in the processor's cache.


@dataclass(frozen=True)
class UnitRootResult:
    """The outcome of `ratelab.adf` or `ratelab.weighted_symmetric`.

    Attributes
    ----------
    statistic
        The t statistic of the lagged level. The more negative it is, the more the series reverts.
    pvalue
        A small one rejects the hypothesis of a unit root, which is that the series does not revert.
    lags
        The number of lagged changes in the regression.
    pvalue_std_error
        The Monte Carlo standard error of a simulated p-value, and otherwise 0.

    Examples
    --------
    >>> import ratelab
    >>> bills = ratelab.load_bundled().bills.series("3M")
    >>> ratelab.adf(bills, lags=12).to_frame().round(3)
       statistic  pvalue  lags  pvalue_std_error
    0     -2.232   0.195    12               0.0
    """

    statistic: float
    pvalue: float
    lags: int
    pvalue_std_error: float = 0.0

    def to_frame(self) -> pd.DataFrame:
        """One row, with a column for each attribute. `pandas.concat` makes a table of several tests."""
        return pd.DataFrame([vars(self)])


def adf(
    values: ArrayLike, *, trend: bool = False, lags: int | None = None, max_lags: int | None = None
) -> UnitRootResult:
    """The augmented Dickey-Fuller (ADF) test of the hypothesis that a series has a unit root, and so does not revert.

    Each change is regressed on a constant, the level before it, and earlier changes. The statistic and its p-value come
    from statsmodels. The series needs at least 20 values, and must move at least five times, which a pegged rate may
    not. A singular regression is refused.

    Parameters
    ----------
    values
        A series at equal steps, in any unit, with no value missing. A Series with dates is put oldest first, and a gap
        in its dates gets a warning.
    trend
        Whether the regression also has a linear trend in time.
    lags
        The number of earlier changes. By default Akaike's information criterion chooses it.
    max_lags
        The most that the criterion may choose. By default it is 12 (n / 100)^(1/4) for n values, rounded up.

    Returns
    -------
    A `ratelab.UnitRootResult`. A small `pvalue` is evidence that the series reverts.

    Examples
    --------
    >>> import ratelab
    >>> bills = ratelab.load_bundled().bills.series("3M")
    >>> test = ratelab.adf(bills)
    >>> print(f"{test.statistic:.2f} {test.pvalue:.2f} {test.lags}")
    -2.18 0.21 21
    """
    from statsmodels.tsa.stattools import adfuller

    series = _moving_series(values, "The ADF test")
    most = len(series) // 2 - trend - 2
    if lags is None:
        usual = min(int(np.ceil(12 * (len(series) / 100) ** 0.25)), most)
        lags = _aic_lags(series, trend, usual if max_lags is None else _lags(max_lags, "max_lags", most, len(series)))
    lags = _lags(lags, "lags", most, len(series))
    _require_regression(series, trend, lags, "The ADF test")
    with warnings.catch_warnings():
        # statsmodels announces a new return type; its first two items stay as they are.
        warnings.simplefilter("ignore", FutureWarning)
        result = adfuller(series, maxlag=lags, regression="ct" if trend else "c", autolag=None)
    return UnitRootResult(float(result[0]), float(result[1]), lags)


def _lags(lags: int, name: str, most: int, count: int) -> int:
    lags = whole_number(lags, name)
    if lags > most:
        raise UnfitSample(f"With {count} values, {name} can be at most {most}, not {lags}. Use fewer, or more data.")
    return lags


def _triangle(series: Array, trend: bool, lags: int) -> Array:
    """R of the QR factors of the regression's columns: the fixed terms, the level, the lags, and the change."""
    changes: Array = sliding_window_view(np.diff(series), lags + 1)[:, ::-1]
    fixed = np.column_stack([np.vander(np.linspace(0, 1, len(changes)), 1 + trend), series[lags:-1] - series.mean()])
    return np.asarray(np.linalg.qr(np.column_stack([fixed, changes[:, 1:], changes[:, 0]]), mode="r"))


def _aic_lags(series: Array, trend: bool, max_lags: int) -> int:
    """statsmodels' choice, from one QR factorisation instead of a regression for every lag."""
    unexplained = np.cumsum(_triangle(series, trend, max_lags)[::-1, -1] ** 2)[::-1][2 + trend :]
    count = len(series) - 1 - max_lags
    return int(np.argmin(count * np.log(np.maximum(unexplained, 1e-300)) + 2 * np.arange(max_lags + 1)))


def _require_regression(series: Array, trend: bool, lags: int, purpose: str) -> None:
    """Refuse a regression whose columns repeat each other, or that leaves no error."""
    if (np.abs(np.diag(_triangle(series, trend, lags)))[1 + trend :] <= 1e-9 * np.ptp(series)).any():
        raise UnfitSample(
            f"{purpose} has a singular regression with {lags} lags: the series is flat for too long, or follows an "
            "exact pattern. Use fewer lags, or a window in which it moves."
        )


def weighted_symmetric(
    values: ArrayLike, *, lags: int = 0, trend: bool = False, walks: int = 2000, seed: int = 0
) -> UnitRootResult:
    """The weighted symmetric test for a unit root, of Pantula, Gonzalez-Farias and Fuller (1994).

    The series first loses its mean, or its linear trend. One regression then explains it by its past, with weights that
    rise through the sample, and by its future, with weights that fall. The p-value is simulated: it is the share of
    Gaussian random walks of the same length that have a lower statistic.

    The series needs at least 20 values, and must move at least five times. A singular regression is refused.

    Parameters
    ----------
    values
        A series at equal steps, in any unit, with no value missing. A Series with dates is put oldest first, and a gap
        in its dates gets a warning.
    lags
        The number of lagged changes in the regression.
    trend
        Whether a linear trend in time is removed, and not only the mean.
    walks
        The number of random walks behind the p-value.
    seed
        The seed of those walks.

    Returns
    -------
    A `ratelab.UnitRootResult`. A small `pvalue` is evidence that the series reverts.

    Examples
    --------
    >>> import ratelab
    >>> bills = ratelab.load_bundled().bills.series("3M")
    >>> test = ratelab.weighted_symmetric(bills, lags=1, walks=200)
    >>> print(f"{test.statistic:.2f} {test.pvalue:.2f} {test.pvalue_std_error:.2f}")
    -2.79 0.04 0.01
    """
    series, walks = _moving_series(values, "The weighted symmetric test"), whole_number(walks, "walks", at_least=1)
    lags = _lags(lags, "lags", (len(series) - 10) // 3, len(series))
    _require_regression(series, trend, lags, "The weighted symmetric test")
    statistic = _weighted_symmetric_statistics(series[None], lags, trend).item()
    random, below = np.random.default_rng(whole_number(seed, "seed")), 0
    at_once = max(1, CELLS_AT_ONCE // (len(series) * (lags + 2)))
    for done in range(0, walks, at_once):
        drawn = random.standard_normal((min(at_once, walks - done), len(series))).cumsum(axis=1)
        below += int(np.sum(_weighted_symmetric_statistics(drawn, lags, trend) <= statistic))
    pvalue = (1 + below) / (1 + walks)
    return UnitRootResult(statistic, pvalue, lags, float(share_std_error(pvalue, walks)))


def _weighted_symmetric_statistics(series: Array, lags: int, trend: bool) -> Array:
    """One for each row."""
    count, order = series.shape[1], lags + 1
    centred = series - series.mean(axis=1, keepdims=True)
    if trend:
        time = np.linspace(-1, 1, count)
        centred -= np.outer(centred @ time / (time @ time), time)
    weights = np.clip((np.arange(order + 1, count + 1) - order) / (count - 2 * order + 2), 0, 1)
    products = np.zeros((len(series), order + 1, order + 1))
    for direction in (centred, centred[:, ::-1]):
        changes = sliding_window_view(np.diff(direction), count - order, axis=1)[:, ::-1]  # Row, lag, time.
        terms = np.concatenate([changes[:, :1], direction[:, None, lags:-1], changes[:, 1:]], axis=1)
        products += (weights * terms) @ terms.mT
    inverses = np.linalg.inv(products[:, 1:, 1:])
    coefficients = (inverses @ products[:, 1:, :1])[..., 0]
    variances = (products[:, 0, 0] - np.vecdot(coefficients, products[:, 1:, 0])) / (count - order - 1 - trend)
    return coefficients[:, 0] / np.sqrt(variances * inverses[:, 0, 0])


def _moving_series(values: ArrayLike, purpose: str) -> Array:
    series = evenly_spaced(values, purpose, at_least=20)
    rounding = 1e-12 * np.abs(series).max()
    if np.ptp(np.diff(series)) <= rounding:
        raise UnfitSample(f"{purpose} needs a series that is not a straight line.")
    if (moves := np.sum(np.abs(np.diff(series)) > rounding)) < FEWEST_MOVES:
        raise UnfitSample(
            f"{purpose} needs a series that moves at least {FEWEST_MOVES} times, and this one has {moves}, as a "
            "pegged rate does. Use a longer window, or a maturity that is not pegged."
        )
    return series
