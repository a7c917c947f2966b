import numpy as np
import pytest
from nelson_siegel_svensson import NelsonSiegelSvenssonCurve

from ratelab import NelsonSiegel, Svensson, max_smooth_curves
from ratelab.curves.max_smooth import integrated_forward_basis
from tests.support import history_of


def test_svensson_equals_another_library():
    years = np.array([0, 0.1, 1, 7, 30])
    ours, theirs = (
        Svensson(0.04, -0.02, 0.03, -0.01, 0.5, 0.1),
        NelsonSiegelSvenssonCurve(0.04, -0.02, 0.03, -0.01, 2, 10),
    )
    np.testing.assert_allclose(ours.zero_yield(years), theirs(years.copy()))
    np.testing.assert_allclose(ours.forward_rate(years), theirs.forward(years))
    assert NelsonSiegel(0.04, -0.02, 0.03, 0.5).zero_yield(0) == pytest.approx(0.02)


def test_the_quarterly_forwards_reprice_every_par_bond(bundled):
    history = bundled.curves
    curves = max_smooth_curves(history)
    prices = np.exp(-curves.forwards.cumsum(axis=1) / 4)
    for years in history.maturities[2:]:
        coupons = prices.loc[:, 2 : int(4 * years) : 2]
        value = history.rates[years] / 2 * coupons.sum(axis=1) + coupons.iloc[:, -1]
        assert (value[history.rates[years].notna()] - 1).abs().max(skipna=False) < 1e-10
    assert (prices[1] * (1 + history.rates[0.25] / 4) - 1).abs().max() < 1e-10
    assert set(curves.forwards.count(axis=1)) == {80, 120}


def test_no_forward_curve_through_the_same_prices_is_smoother():
    """A fine grid of forwards, with the least squared second differences, by Lagrange multipliers."""
    knots, integrals, steps = np.array([1.0, 2, 5, 10]), np.array([0.01, 0.05, 0.1, 0.3]), 500
    middles = (np.arange(steps) + 0.5) * 10 / steps
    bends = np.diff(np.eye(steps)[[*range(steps), -1]], 2, axis=0)  # Repeating the last forward makes the end flat.
    rules = (middles < knots[:, None]) * 10 / steps
    system = np.block([[1e4 * bends.T @ bends, rules.T], [rules, np.zeros((4, 4))]])
    smoothest = np.linalg.solve(system, np.concatenate([np.zeros(steps), integrals]))[:steps]
    np.testing.assert_allclose(integrated_forward_basis(knots)(middles, 1) @ integrals, smoothest, atol=1e-5)


@pytest.mark.parametrize(
    ("kind", "maturities", "forward"),
    [
        ("par", [1, 7.5, 40], 2 * np.log(0.995)),
        ("zero", [0.3, 2, 11], -0.01),
        ("discount", [0.25], -4 * np.log(1 + 0.01 * 365 / 1440)),
    ],
)
def test_flat_negative_quotes_give_flat_forwards(kind, maturities, forward):
    curves = max_smooth_curves(history_of([-0.01] * len(maturities), maturities, kind))
    np.testing.assert_allclose(curves.forwards, forward, atol=1e-12)
    assert curves.smoothness.iloc[0] < 1e-24


def test_quotes_that_no_curve_reprices_leave_only_that_day_empty():
    curves = max_smooth_curves(history_of([[0.01, 0.01, 0.9], [0.01, 0.02, 0.0201]], [1, 29, 30]))
    assert curves.repricing_error.isna().tolist() == [True, False]
