from decimal import Decimal, localcontext

import numpy as np
import pytest
from statsmodels.tsa.filters.hp_filter import hpfilter

from ratelab import InputError, hp_filter, ravn_uhlig_smoothing
from ratelab.stats.filters import hp_kernel, hp_slope, moving_average

WALK = np.random.default_rng(0).standard_normal(16_000).cumsum()


def test_ravn_uhlig_rule():
    assert [ravn_uhlig_smoothing(12), ravn_uhlig_smoothing(12, 3), ravn_uhlig_smoothing(1)] == [129_600, 43_200, 6.25]


@pytest.mark.parametrize("length", [3, 4, 959])
def test_two_sided_equals_statsmodels(length):
    np.testing.assert_allclose(
        hp_filter(WALK[:length], 1600, two_sided=True), hpfilter(WALK[:length], 1600)[1], atol=1e-9
    )


def test_one_sided_equals_refiltering_each_prefix():
    ends = np.array([hpfilter(WALK[:end], 1600)[1][-2:] for end in range(3, 121)])
    np.testing.assert_allclose(hp_filter(WALK[:120], 1600)[2:], ends[:, 1], atol=1e-9)
    np.testing.assert_allclose(hp_slope(WALK[:120], 1600)[2:], ends[:, 1] - ends[:, 0], atol=1e-9)


def precise_trend(series, smoothing):
    """The normal equations, eliminated with sixty digits."""
    with localcontext(prec=60):
        size, right = len(series), [Decimal(value) for value in series]
        band = [[Decimal(1), Decimal(0), Decimal(0)] for _ in series]
        for start in range(size - 2):
            for row, offset, weight in ((0, 0, 1), (0, 1, -2), (0, 2, 1), (1, 0, 4), (1, 1, -2), (2, 0, 1)):
                band[start + row][offset] += weight * Decimal(smoothing)
        for row in range(size):
            for step in range(1, min(3, size - row)):
                factor = band[row][step] / band[row][0]
                right[row + step] -= factor * right[row]
                for offset in range(3 - step):
                    band[row + step][offset] -= factor * band[row][step + offset]
        for row in reversed(range(size)):
            right[row] = (right[row] - sum(band[row][k] * right[row + k] for k in range(1, min(3, size - row)))) / band[
                row
            ][0]
        return np.array(right, dtype=float)


def test_daily_data_keeps_its_digits():
    smoothing = ravn_uhlig_smoothing(252)
    exact = precise_trend(WALK, smoothing)
    assert smoothing > 1e10
    np.testing.assert_allclose(hp_filter(WALK, smoothing, two_sided=True), exact, atol=1e-9, rtol=0)
    assert hp_filter(WALK, smoothing)[-1] == pytest.approx(exact[-1], abs=1e-9)


def test_the_continuous_kernel_is_the_limit_of_the_filters_weights():
    lags = np.arange(-1000, 1001)
    np.testing.assert_allclose(hp_filter(lags == 0, 129_600, two_sided=True), hp_kernel(lags, 1 / 129_600), atol=1e-5)


def test_moving_averages():
    assert moving_average([1, 2, 6, 7], 3).tolist() == pytest.approx([1, 1.5, 3, 5])
    assert moving_average([1, 2, 6, 7], 3, centred=True).tolist() == pytest.approx([1.5, 3, 5, 6.5])


def test_gaps_are_refused():
    with pytest.raises(InputError, match="value 1 is missing"):
        hp_filter([1, np.nan, 2], 10)
