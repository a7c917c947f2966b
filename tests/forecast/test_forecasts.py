from dataclasses import replace

import numpy as np
import pytest

from ratelab import InputError, UnsupportedData, Vasicek, backtest, fit_curves
from ratelab.forecast.curve_forecasts import expanding_ar1_forecasts, forecast_curves
from ratelab.forecast.league import PRIOR_OUTCOMES, _weights, make_forecasts
from ratelab.forecast.schedule import horizon_words, plan_backtest
from ratelab.short_rate.bootstrap import vasicek_samples
from tests.support import history_of


def with_other_future(history, origin):
    rates = history.rates.copy()
    rates.iloc[origin + 1 :] = rates.iloc[:origin:-1].to_numpy() - 0.02
    return replace(history, rates=rates)


def test_a_horizon_is_named_in_its_largest_whole_unit():
    daily = ["1 trading day", "1 week", "12 trading days", "1 month", "3 months", "1 year"]
    assert [horizon_words(rows, 252) for rows in (1, 5, 12, 21, 63, 252)] == daily
    assert [horizon_words(rows, 52) for rows in (4, 13, 104)] == ["4 weeks", "3 months", "2 years"]
    assert [horizon_words(1, yearly) for yearly in (26, 4, 1, 0)] == ["2 weeks", "3 months", "1 year", "1 date"]


def test_the_expanding_ar1_equals_a_regression_at_each_origin():
    series = np.random.default_rng(0).standard_normal((60, 1))
    slope, intercept = np.polyfit(series[:40, 0], series[1:41, 0], 1)
    assert expanding_ar1_forecasts(series, 2)[40, 0] == pytest.approx(
        intercept + slope * (intercept + slope * series[40, 0])
    )


@pytest.mark.parametrize("model", ["fourier", "nelson-siegel", "vasicek"])
def test_curve_forecasts_do_not_look_ahead(bundled, model):
    history = bundled.curves.window("2007", "2008")
    first, second = (
        forecast_curves(h, fit_curves(h, model, mode="smooth"), 5) for h in (history, with_other_future(history, 300))
    )
    assert first.iloc[:301].equals(second.iloc[:301]) and not first.iloc[301].equals(second.iloc[301])


@pytest.mark.parametrize("origin", [260, 470])
def test_no_league_entry_looks_ahead(bundled, origin):
    history = replace(bundled.curves, rates=bundled.curves.rates.loc["1995":"2008"].iloc[::5])
    schedule = plan_backtest(history)
    # The change starts just after a refit, where a slip of one row would show.
    origin = next(stretch.start for stretch in schedule.stretches() if stretch.start >= origin)
    first, second = (make_forecasts(h, schedule) for h in (history, with_other_future(history, origin)))
    assert len(first) == 9
    for name, forecasts in first.items():
        assert np.isfinite(forecasts.means[:, origin, 4]).all(), name
        for field in ("means", "deviations"):
            np.testing.assert_allclose(
                *(getattr(run[name], field)[:, : origin + 1] for run in (first, second)), atol=1e-11, err_msg=name
            )


def league_of(model):
    rates = vasicek_samples(model, 0.05, observations=3000, dt=1 / 52, paths=1, seed=0).T
    return backtest(history_of(rates, [1.0], freq="W"), horizons=[13])


def test_the_true_model_wins_by_the_right_margin():
    table = league_of(Vasicek(4, 0.05, 0.02)).table.droplevel(["maturity", "horizon"])
    assert table.loc["vasicek", "relative_rmse"] == pytest.approx(np.sqrt((1 + np.exp(-1)) / 2), abs=0.03)
    assert table.loc["vasicek", "coverage_90"] == pytest.approx(0.9, abs=0.04)
    assert table.loc["combination", "relative_rmse"] < 0.95 and table.loc["combination", "dm_pvalue"] < 0.01


def test_on_a_random_walk_the_combination_stays_with_no_change():
    league = league_of(Vasicek(0, 0, 0.01))
    table = league.table.droplevel(["maturity", "horizon"])
    assert table.loc["combination", "relative_rmse"] == pytest.approx(1, abs=0.01)
    assert table.loc["no-change", "coverage_90"] == pytest.approx(0.9, abs=0.04)
    assert "7 maturities" in league.left_out["fourier"]


def test_the_combinations_weights_are_the_best_where_some_models_forecast_no_move():
    """At the minimum no weight and no slope is negative, and one of each pair is zero."""
    generator = np.random.default_rng(6892)  # SciPy's `nnls` misses this minimum in some orders of the rows.
    known = generator.normal(size=(60, 8)) * [1, 0, 0, 1, 1, 1, 1, 1]
    moves, changes = known[:, :-1], known[:, -1]
    for _ in range(100):
        weights = _weights(generator.permutation(known), 1)
        slopes = moves.T @ (moves @ weights - changes) / (changes @ changes) + PRIOR_OUTCOMES / len(known) * weights
        assert np.abs(np.minimum(weights, slopes)).max() < 1e-9


def test_too_little_data_is_refused(bundled):
    with pytest.raises(UnsupportedData, match="33 dates"):
        backtest(bundled.curves.window("2017-03"))
    with pytest.raises(InputError, match="horizons"):
        backtest(bundled.curves.window("2016"), horizons=[252])
