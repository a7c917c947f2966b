"""Scenario models and their paths print, tabulate and draw alike, and take maturities as labels."""

from functools import cache

import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import ratelab as rl
from tests.public_calls import HISTORY
from tests.scenarios.toy_model import ToyModel

CURVE = rl.ZeroCurve([1, 30], [-0.005, 0.02])
HULL_WHITE = rl.HullWhite(CURVE, kappa=0.05, sigma=0.01)
FACTORS = rl.GaussianFactors(0.1, [1e-4, 4e-4], starts=[0, 5])
GAUSSIAN = rl.GaussianModel(CURVE, FACTORS)


@cache
def hjm_fit():
    return rl.fit_hjm(HISTORY, factors=2)


@cache
def real_world():
    with pytest.warns(rl.RatelabWarning, match="only 7.5 years"):
        return rl.fit_real_world(HISTORY, long_run_level=0.03)


def simulated(**options):
    return rl.simulate_scenarios(HULL_WHITE, **{"paths": 50, "years": 2, "maturities": [10, 0.25]} | options)


MODELS = {
    "hjm": lambda: hjm_fit().model,
    "real-world": real_world,
    "gaussian": lambda: GAUSSIAN,
    "hull-white": lambda: rl.HullWhiteModel(HULL_WHITE),
    "a new model": lambda: ToyModel(CURVE, 0.007),
}
RESULTS = MODELS | {
    "fit": hjm_fit,
    "factors": lambda: FACTORS,
    "paths": lambda: simulated(maturities=np.arange(1, 201) / 4),
}


def drawn(result, **options):
    """Each line's points, by its label."""
    ax = Figure().subplots()
    assert result.plot(ax, **options) is ax and ax.get_xlabel() and ax.get_ylabel() and ax.get_legend()
    return {line.get_label(): line.get_xydata().T for line in ax.lines}


@pytest.mark.parametrize("name", RESULTS)
def test_it_prints_in_a_few_lines(name):
    result = RESULTS[name]()
    for text in (repr(result), str(result)):
        assert len(text) < 600 and text.count("\n") < 8 and "array" not in text and " object at " not in text


@pytest.mark.parametrize("name", MODELS)
def test_a_model_draws_the_fan_of_its_own_paths(name):
    model, before = MODELS[name](), dict(matplotlib.rcParams)
    paths = rl.simulate_scenarios(model, paths=2000, years=1, maturities=[2])
    times, median = drawn(model, maturity="2Y", years="1Y")["median"]
    assert times == pytest.approx(paths.times) and median == pytest.approx(100 * np.median(paths.yields[:, 0], axis=1))
    assert dict(matplotlib.rcParams) == before


@pytest.mark.parametrize(
    ("name", "label", "expected"),
    [
        ("hjm", ("factor_2", 0, 7), lambda model: model.loadings[1, 0, 5]),
        ("fit", ("drift", 0, 3), lambda fit: fit.model.drift[0, 1]),
        ("real-world", "long_run_level", lambda _: 0.03),
        ("real-world", "recent_mean_1Y", lambda model: model.recent_mean[model.knots == 1][0]),
        ("gaussian", "volatility_10Y_from_5", lambda _: 0.02 * (1 - np.exp(-1))),
        ("hull-white", "kappa", lambda _: 0.05),
        ("a new model", "sigma", lambda _: 0.007),
    ],
)
def test_it_has_labelled_parameters_and_a_summary(name, label, expected):
    result = RESULTS[name]()
    assert result.params[label] == pytest.approx(expected(result)) and result.params.index.is_unique
    assert result.summary() in " ".join(repr(result).split())


def test_both_engines_give_the_same_view():
    paths = simulated()
    frame, short = paths.to_frame(), rl.simulate_paths(HULL_WHITE, None, years=2, paths=50, dt=0.25).to_frame()
    assert list(frame) == ["discount", 10, 0.25] and frame.index.equals(short.index)
    assert frame.index.names == short.index.names
    np.testing.assert_array_equal(frame["discount"].unstack("path"), paths.discounts)
    np.testing.assert_array_equal(frame[0.25].unstack("path"), paths.yields[:, 1])


def test_a_stored_set_numbers_its_paths_as_its_file_does(tmp_path, monkeypatch):
    monkeypatch.setattr("ratelab.scenarios.evidence.save_chart", lambda chart, path: path.write_text(chart.title))
    rl.write_scenarios(HULL_WHITE, tmp_path, paths=200, years="1Y", maturities=["1Y", "6M"], shock={"2Y": 0.01})
    stored, rows = rl.load_scenarios(tmp_path), pd.read_parquet(tmp_path / "scenarios.parquet")
    rows = rows.set_index(["scenario", "time"])
    assert stored.to_frame().index.equals(rows.index) and stored.manifest["years"] == 1
    np.testing.assert_allclose(100 * stored.to_frame()[0.5], rows["zero_0.5"])


def test_paths_draw_their_shortest_yield_or_any_other():
    paths = simulated()
    assert drawn(paths)["mean"][1] == pytest.approx(100 * paths.yields[:, 1].mean(axis=1))
    other = simulated(maturities=[7]).yields[:, 0]
    assert drawn(paths, maturity="7Y")["high, low"][1] == pytest.approx(100 * other.max(axis=1))
    with pytest.raises(rl.InputError, match="maturity must be positive"):
        paths.plot(maturity=0)


def test_factors_draw_and_tabulate_their_volatilities():
    years, volatilities = drawn(FACTORS)["from year 5"]
    assert volatilities[1:] == pytest.approx(200 * -np.expm1(-0.1 * years[1:]) / (0.1 * years[1:]))
    assert FACTORS.to_frame().loc[0, 10] == pytest.approx(0.01 * (1 - np.exp(-1)))


def test_a_fit_draws_its_loadings_and_tabulates_its_regressions():
    fit = hjm_fit()
    years, moves = drawn(fit)["6M factor"]
    assert years[[0, -1]].tolist() == [0.5, 10] and moves == pytest.approx(100 * fit.model.loadings[0, 0])
    pd.testing.assert_frame_equal(fit.to_frame(), fit.statistics)


@pytest.mark.parametrize(
    "call",
    [
        lambda a, b: simulated(years=b, maturities=[a, 3, b]).yields,
        lambda a, b: simulated(maturities={b, 3, a}).yields,
        lambda a, b: simulated().bond_prices(np.array([a, b])),
        lambda a, b: rl.simulate_hjm(hjm_fit().model, paths=2, years=b, maturities=a).yields,
        lambda a, b: hjm_fit().model.extrapolated(ufr=0.03, last_liquid=b, decay_from=a).to_json(),
        lambda a, b: real_world().assuming(half_life=b).to_json(),
        lambda a, b: GAUSSIAN.zero_yield([[a], [b]], time=b, state=[0.01]),
        lambda a, b: [GAUSSIAN.bond_option(a, b, 0.98), GAUSSIAN.cap(b), GAUSSIAN.floor(b), GAUSSIAN.swaption(a, b)],
        lambda a, b: rl.GaussianFactors(0.1, [1e-4, 4e-4], [0, b]).starts,
        lambda a, b: [FACTORS.loadings([a, b]), FACTORS.yield_volatilities(pd.Index([a, b]))],
        lambda a, b: rl.Export().series([a, b]),
    ],
)
def test_labels_give_what_years_give(call):
    np.testing.assert_equal(call("6M", "2Y"), call(0.5, 2))


def test_a_backtest_takes_labels_for_its_months_too():
    design = {
        "dynamics": "hull-white",
        "options": {"kappa": 0.1, "sigma": 0.01},
        "first_origin": "2006-12",
        "paths": 100,
    }
    labelled = rl.validate(HISTORY, maturities=["2Y"], horizons=["3M", "1Y"], **design)
    pd.testing.assert_frame_equal(labelled, rl.validate(HISTORY, maturities=[2], horizons=[3, 12], **design))


def test_the_hjm_fit_warns_of_a_kink_that_swings_the_smooth_curve(recwarn):
    level = 0.07 + np.random.default_rng(0).normal(0, 0.001, (40, 1)).cumsum(axis=0)
    rates = pd.DataFrame(level + np.zeros(6), pd.date_range("2001-01", periods=40, freq="ME"), [1, 5, 8, 9, 10, 20])
    rl.fit_hjm(rl.YieldHistory(rates))
    assert not recwarn
    rates.loc["2002-03":"2002-12", [10, 20]] += 0.01
    with pytest.warns(rl.RatelabWarning, match=r"20Y zero rate is \d+ bp from .* starts after 2002-12"):
        rl.fit_hjm(rl.YieldHistory(rates))


def test_only_risk_neutral_paths_give_a_value_without_a_warning(recwarn):
    rl.simulate_scenarios(HULL_WHITE, paths=100, years=1).value(np.ones(5))
    assert not recwarn
    paths = rl.simulate_scenarios(real_world(), paths=100, years=1)
    with pytest.warns(rl.RatelabWarning, match="no market value"):
        paths.value(np.ones(5))
    assert "100 real-world paths" in repr(paths)


def test_a_fit_stands_for_its_model():
    of_fit, of_model = (rl.simulate_scenarios(each, paths=100, years=1) for each in (hjm_fit(), hjm_fit().model))
    np.testing.assert_array_equal(of_fit.yields, of_model.yields)


def test_a_calibration_prints_its_error_and_warns_of_a_short_curve():
    short = rl.ZeroCurve([1, 5], [0.03, 0.035])
    quotes = rl.read_swaptions(pd.DataFrame({"2Y": [92, 85], "10Y": [88, 80]}, ["1Y", "5Y"]), short)
    with pytest.warns(rl.RatelabWarning, match="swaps run to 15 years, and the curve ends at 5"):
        model = rl.calibrate_gaussian(short, quotes, factors=1)
    misses = model.swaption_fit()["model_bp"] - [92, 88, 85, 80]
    assert f"misses the quotes by {np.sqrt(np.mean(misses**2)):.2f} bp" in " ".join(repr(model).split())
