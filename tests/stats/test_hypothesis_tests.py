import warnings

import numpy as np
import pytest
import statsmodels.api as sm
from scipy import signal, stats
from statsmodels.stats.sandwich_covariance import S_hac_simple
from statsmodels.tsa.stattools import adfuller

from ratelab import InputError, adf, diebold_mariano, weighted_symmetric
from ratelab.stats.long_run import newey_west_covariance, parzen_covariance
from ratelab.stats.normality import shapiro_francia
from ratelab.stats.shapes import count_humps, count_shifts, principal_components, volatility_by_level
from ratelab.stats.spectra import cycle_test, magnitude_spectrum


@pytest.fixture
def random():
    return np.random.default_rng(1)


@pytest.mark.parametrize("trend", [False, True])
def test_adf_chooses_the_same_lags_as_statsmodels(random, trend):
    for _ in range(5):
        series = signal.lfilter([1, 0.6, 0.4], [1, -0.98], random.standard_normal(400))
        with warnings.catch_warnings(action="ignore"):
            theirs = adfuller(series, regression="ct" if trend else "c")
        ours = adf(series, trend=trend)
        assert (ours.statistic, ours.pvalue, ours.lags) == pytest.approx(tuple(theirs[:3]))


def test_weighted_symmetric_statistic_has_the_closed_form_without_lags(random):
    series = random.standard_normal(100).cumsum()
    y, weights = series - series.mean(), np.arange(1, 100) / 100
    denominator = y[1:-1] @ y[1:-1] + y @ y / 100
    rho = y[1:] @ y[:-1] / denominator
    variance = (weights @ (y[1:] - rho * y[:-1]) ** 2 + (1 - weights) @ (y[:-1] - rho * y[1:]) ** 2) / 98
    assert weighted_symmetric(series, walks=1).statistic == pytest.approx((rho - 1) * np.sqrt(denominator / variance))


def test_weighted_symmetric_has_size_and_power(random):
    def pvalue(persistence, seed):
        series = signal.lfilter([1], np.convolve([1, -persistence], [1, -0.4]), random.standard_normal(200))
        return weighted_symmetric(series, lags=1, trend=True, walks=39, seed=seed).pvalue

    assert np.mean([pvalue(1, seed) for seed in range(100)]) == pytest.approx(0.5, abs=0.1)
    assert np.mean([pvalue(0.7, seed) <= 0.05 for seed in range(20)]) > 0.9


def test_diebold_mariano_is_a_regression_on_a_constant(random):
    first, second = random.standard_normal((2, 150))
    hac = {"maxlags": 3, "kernel": "uniform", "use_correction": False}
    theirs = sm.OLS(first**2 - second**2, np.ones(150)).fit(cov_type="HAC", cov_kwds=hac)
    ours = diebold_mariano(first, second, horizon=4)
    assert (ours.statistic, ours.pvalue) == pytest.approx((theirs.tvalues[0], theirs.pvalues[0]))
    for scale in (1e-200, 1e200):
        assert diebold_mariano(scale * first, scale * second, 4).statistic == pytest.approx(ours.statistic)


@pytest.mark.parametrize("alternative", ["two-sided", "less", "greater"])
def test_the_corrected_one_step_test_is_a_paired_t_test(random, alternative):
    first, second = random.standard_normal((2, 20))
    ours = diebold_mariano(first, second, small_sample=True, alternative=alternative)
    assert (ours.statistic, ours.pvalue) == pytest.approx(
        tuple(stats.ttest_rel(first**2, second**2, alternative=alternative))
    )


def test_diebold_mariano_in_degenerate_cases():
    same = diebold_mariano([1, -2, 3], [1, 2, -3])
    assert (same.statistic, same.pvalue) == (0, 1)
    alternating = diebold_mariano([2, 0] * 20, [1, 1] * 20, horizon=2)
    assert alternating.kernel == "bartlett" and 0 < alternating.statistic < np.inf
    assert diebold_mariano([1, 1, 1], [2, 2, 2]).statistic == -np.inf
    with pytest.raises(InputError, match="pair up"):
        diebold_mariano([1, 2, 3], [1, 2])


def test_long_run_covariances_equal_statsmodels(random):
    scores = random.standard_normal((200, 3)).cumsum(axis=0)
    np.testing.assert_allclose(newey_west_covariance(scores, 12), S_hac_simple(scores, 12) / 200)
    np.testing.assert_allclose(
        parzen_covariance(scores, 2),
        S_hac_simple(scores, 2, lambda _: signal.windows.parzen(6001)[3000:6000:1000]) / 200,
        rtol=3e-4,
    )


def test_shapiro_francia_has_size_and_power(random):
    assert np.mean([shapiro_francia(random.standard_normal(100))[1] < 0.1 for _ in range(1000)]) == pytest.approx(
        0.1, abs=0.03
    )
    assert shapiro_francia(random.exponential(size=100))[1] < 1e-4


def test_spectra_find_a_cycle_and_not_a_trend(random):
    time = np.arange(600)
    periods, magnitudes = magnitude_spectrum(np.sin(2 * np.pi * time / 50))
    assert periods[magnitudes.argmax()] == 50
    found = cycle_test(5 * np.sin(2 * np.pi * time / 60) + random.standard_normal(600).cumsum(), years=50)
    assert found.peak_period == 5 and found.pvalue < 0.01
    walks = ((0.2 + random.standard_normal(600)).cumsum() for _ in range(100))
    assert np.mean(
        [cycle_test(walk, 50, walks=99, seed=seed).pvalue for seed, walk in enumerate(walks)]
    ) == pytest.approx(0.5, abs=0.1)


def test_shapes():
    curves = np.array([[1, 2, 3, 4], [2, 3, 4, np.nan], [2, 3, 4, np.nan], [1, 2, 2, 1], [2, 1, 2, 1]])
    assert count_shifts(curves).tolist() == [1, 1, 1, 1]
    assert count_humps(curves).tolist() == [0, 0, 0, 1, 2]


def test_components_and_volatility_groups(random):
    common = random.standard_normal((20_000, 1))
    assert principal_components(common + random.standard_normal((20_000, 4)))["eigenvalue"].tolist() == pytest.approx(
        [2.5, 0.5, 0.5, 0.5], abs=0.03
    )
    levels = random.uniform(1, 2, 20_000)
    means, deviations = volatility_by_level(levels, levels * common[:, 0], 5000)
    np.testing.assert_allclose(deviations, means, rtol=0.04)
