"""Trend filters.

The Hodrick-Prescott trend is the mean of mu in the model y = mu + noise, with mu an integrated random walk. A Kalman
filter on that model takes linear time and, unlike the banded normal equations, keeps its digits when the smoothing
constant passes 1e10.
"""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, evenly_spaced, require_finite, require_positive, whole_number
from ratelab.core.labels import in_given_order


def ravn_uhlig_smoothing(periods_per_year: float, power: float = 4) -> float:
    """The smoothing constant of `ratelab.hp_filter` for data of any frequency, by the rule of Ravn and Uhlig.

    The rule scales the usual constant for quarterly data::

        1600 (periods_per_year / 4)^power

    Parameters
    ----------
    periods_per_year
        The number of observations in a year, such as 12 for months or 252 for trading days.
    power
        The exponent of the rule.

    Returns
    -------
    The smoothing constant, which has no unit.

    Examples
    --------
    >>> import ratelab
    >>> ratelab.ravn_uhlig_smoothing(12), ratelab.ravn_uhlig_smoothing(12, power=3)
    (129600.0, 43200.0)
    """
    require_positive(periods_per_year=periods_per_year)
    require_finite(power=power)
    return float(1600 * (periods_per_year / 4) ** power)


def hp_filter(values: ArrayLike, smoothing: float, *, two_sided: bool = False) -> Array:
    """The Hodrick-Prescott (HP) trend of a series. By default each point uses no data later than its own date.

    The two-sided trend mu of a series y minimises::

        sum of (y - mu)^2 + smoothing * sum of (second difference of mu)^2

    The one-sided trend at each date is the last point of the two-sided trend of the data up to that date.

    Parameters
    ----------
    values
        A series at equal steps, in any unit, with no value missing. A Series with dates is put oldest first, and a gap
        in its dates gets a warning.
    smoothing
        The penalty on the trend's curvature. `ratelab.ravn_uhlig_smoothing` gives the usual one for each frequency.
    two_sided
        Whether each point also uses later data. Such a trend was not known at the time, so do not test forecasts with
        it.

    Returns
    -------
    The trend as an array, in the units and the order of `values`.

    Notes
    -----
    The trend is computed by a Kalman filter and smoother. Their work grows only in proportion to the length of the
    series, and they stay accurate at the very large smoothing constants of daily data.

    Examples
    --------
    >>> import ratelab
    >>> bills = ratelab.load_bundled().bills.series("3M")
    >>> trend = ratelab.hp_filter(bills, ratelab.ravn_uhlig_smoothing(12))
    >>> print(f"{bills.iloc[-1]:.4f} {trend[-1]:.4f}")
    0.0313 0.0079
    """
    series = evenly_spaced(values, "The HP filter", at_least=1)
    require_positive(smoothing=smoothing)
    if two_sided and len(series) > 2:
        return in_given_order(series - _smoothed_noise(_kalman_steps(series.tolist(), 1 / smoothing)), values)
    return in_given_order(one_sided_trends(series, smoothing), values)


def one_sided_trends(series: Array, smoothing: float) -> Array:
    """The one-sided HP trend of each series along the last axis."""
    trends = series.copy()
    if series.shape[-1] > 2:
        steps = _kalman_steps(series.tolist() if series.ndim == 1 else list(series.T.copy()), 1 / smoothing)
        trends[..., 2:] -= np.array([surprise for surprise, _, _ in steps]).T
    return trends


def two_sided_trends(series: Array, smoothing: float) -> Array:
    """The two-sided HP trend of each row, which needs three points."""
    return np.asarray(series - _smoothed_noise(_kalman_steps(list(series.T.copy()), 1 / smoothing)).T)


def hp_slope(values: ArrayLike, smoothing: float) -> Array:
    """The trend's change a step at each point, as estimated with data up to that point."""
    series = evenly_spaced(values, "The HP filter", at_least=3)
    require_positive(smoothing=smoothing)
    surprise, level_gain, slope_gain = np.array(_kalman_steps(series.tolist(), 1 / smoothing)).T
    slopes = np.cumsum([0.0, series[1] - series[0], *(slope_gain * surprise / (1 - level_gain))])
    return in_given_order(slopes, values)


def _kalman_steps(series: list[float], signal_to_noise: float) -> list[tuple[float, float, float]]:
    """From the third point on: the innovation over its variance, and the gains of level and slope."""
    # With a flat prior, two points fix the level and the slope up to the noise.
    level, slope = series[1], series[1] - series[0]
    level_var, cross, slope_var = 1.0, 1.0, 2.0
    steps = []
    for value in series[2:]:
        slope_var += signal_to_noise
        level_var, cross = level_var + 2 * cross + slope_var, cross + slope_var
        variance = level_var + 1
        innovation = value - level - slope
        level_gain, slope_gain = level_var / variance, cross / variance
        level, slope = level + (slope + level_gain * innovation), slope + slope_gain * innovation
        level_var, cross, slope_var = level_gain, slope_gain, slope_var - slope_gain * cross
        steps.append((innovation / variance, level_gain, slope_gain))
    return steps


def _smoothed_noise(steps: list[tuple[float, float, float]]) -> Array:
    """The noise given all the data, by one backward pass of the disturbance smoother."""
    noise = []
    on_level = on_slope = 0.0
    for surprise, level_gain, slope_gain in reversed(steps):
        noise.append(surprise - level_gain * on_level - slope_gain * on_slope)
        on_level += noise[-1]
        on_slope += on_level
    return np.array([on_slope, -on_level - on_slope, *reversed(noise)])


def hp_kernel(lag: ArrayLike, signal_to_noise: float) -> Array:
    """Weights of the continuous-time trend filter, whose gain is q / (q + frequency^4).

    psi(x) = (a / 2) exp(-a |x|) (cos a|x| + sin a|x|), with a = q^(1/4) / sqrt 2 and q = 1 / smoothing.
    Lags are in the periods that q refers to.
    """
    require_positive(signal_to_noise=signal_to_noise)
    decay = signal_to_noise**0.25 / np.sqrt(2)
    phase = decay * np.abs(np.asarray(lag, dtype=float))
    return decay / 2 * np.exp(-phase) * (np.cos(phase) + np.sin(phase))


def moving_average(values: ArrayLike, window: int, *, centred: bool = False) -> Array:
    """The mean of the latest `window` values, or of those around each. Windows shorten at the ends."""
    series = pd.Series(evenly_spaced(values, "A moving average", at_least=1))
    rolling = series.rolling(whole_number(window, "window", at_least=1), center=centred, min_periods=1)
    return in_given_order(rolling.mean().to_numpy(), values)


def trailing_means(series: Array, window: int) -> Array:
    """`moving_average` of each series along the last axis."""
    sums = np.cumsum(series - series[..., :1], axis=-1)
    sums[..., window:] -= sums[..., :-window].copy()
    return series[..., :1] + sums / np.minimum(np.arange(1, series.shape[-1] + 1), window)
