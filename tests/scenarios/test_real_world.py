import json
from dataclasses import replace

import numpy as np
import pytest

import ratelab
from ratelab import InputError, RatelabWarning, UnsupportedData, fit_real_world, simulate_scenarios
from ratelab.real_world.dynamics import Constants
from ratelab.scenarios.runs import summarise_chunk
from ratelab.scenarios.summary import merge_summaries
from tests.memory import peak_memory
from tests.scenarios import processes

RATES = processes.reverting(1, 240).rates
HIGH = processes.high_and_lognormal(1, 240).rates


@pytest.fixture(scope="module")
def model():
    return fit_real_world(processes.reverting(1, 240))


def test_the_first_step_has_the_moments_of_the_models_equation(model):
    calm = replace(model, last_move=0 * model.last_move, constants=Constants(shape_speed=0, level_speed=0))
    yields = simulate_scenarios(calm, paths=100_000, years=0.25, maturities=[0.25]).yields[:, 0]
    constants, today = calm.constants, model.forwards[0]
    recent = constants.scale**2 * (1 + constants.recent_weight * (model.recent_variance[0] - 1))
    variance = np.sqrt(today - model.floor) * (recent + constants.trend**2) * np.sum(model.loadings[0] ** 2)
    assert yields[0] == pytest.approx(today) and yields[1].mean() == pytest.approx(today, abs=1e-4)
    assert yields[1].std() == pytest.approx(np.sqrt(variance), rel=0.02)


def test_distant_us_short_rates_are_plausible(fred):
    summary = summarise_chunk(fit_real_world(fred.curves), paths=50_000, years=30, measure="real-world", seed=0)
    negative, below_20 = summary.share_below(0.25, [0.0, 0.2]).iloc[-1]
    assert 0.01 < negative < 0.15 and 1 - below_20 < 0.002


def test_a_users_floor_bounds_every_yield_and_the_models_own_may_sink(model):
    own, firm = (simulate_scenarios(each, paths=1000).yields.min() for each in (model, model.assuming(floor=0.01)))
    assert own < model.floor and firm == pytest.approx(0.01, abs=1e-12)


def test_rates_go_to_a_users_level_at_the_users_pace(model):
    level = model.forwards[0] + 0.04
    viewed = model.assuming(long_run_level=level, half_life=3)
    means = simulate_scenarios(viewed, paths=2000, maturities=[0.25], antithetic=True).yields[:, 0].mean(axis=-1)
    assert viewed.half_life == 3 and means[-1] == pytest.approx(level, abs=0.003)
    assert means[12] == pytest.approx(level - 0.02, abs=0.005)


@pytest.mark.parametrize(
    ("views", "words"),
    [
        ({"long_run_level": 4}, "a decimal"),
        ({"floor": 0.2}, "above today's lowest"),
        ({"floor": 0.01, "long_run_level": 0.005}, "above the floor"),
        ({"half_life": 0}, "at least"),
    ],
)
def test_views_that_cannot_hold_are_refused(model, views, words):
    with pytest.raises(InputError, match=words):
        model.assuming(**views)


def test_a_saved_model_gives_the_same_paths(model, tmp_path):
    own = replace(model.assuming(floor=-0.01, half_life=5), constants=Constants(scale=2))
    own.save(tmp_path / "model.json")
    paths = [simulate_scenarios(each, paths=10).yields for each in (own, ratelab.load_model(tmp_path / "model.json"))]
    np.testing.assert_array_equal(*paths)


def test_a_saved_curve_in_percent_is_refused(model, tmp_path):
    document = json.loads(model.to_json())
    document["curve"]["rates"] = [100 * rate for rate in document["curve"]["rates"]]
    (tmp_path / "model.json").write_text(json.dumps(document))
    with pytest.raises(InputError, match=r"model\.json.*percent"):
        ratelab.load_model(tmp_path / "model.json")


def test_it_runs_from_a_curve_below_its_floor(model):
    curve = ratelab.ZeroCurve([0.25, 4, 30], [-0.01, -0.004, 0.005])
    yields = simulate_scenarios(model.starting_from(curve, "2030-01-31"), paths=1000, maturities=[0.25, 4, 30]).yields
    np.testing.assert_allclose(yields[0, :, 0], curve.rates)
    assert np.median(yields[1], axis=-1) == pytest.approx(curve.rates, abs=0.002) and yields[1].std(axis=-1).min() > 0


def test_the_split_into_jobs_changes_no_bit(model):
    design = {"paths": 3500, "years": 5, "measure": "real-world", "seed": 3}
    merged = merge_summaries(summarise_chunk(model, **design, chunk=chunk, chunks=3) for chunk in range(3))
    assert merged.fan(10).equals(summarise_chunk(model, **design).fan(10))


@pytest.mark.slow
def test_memory_does_not_grow_with_the_paths(model):
    def peak(paths):
        return peak_memory(lambda: summarise_chunk(model, paths=paths, years=5, measure="real-world", seed=0))

    peak(1000)
    assert peak(50_000) < peak(5000) + 180_000  # Half of what one number for each further path would take.


HISTORIES = {
    "high, on a short curve": 1.5 * HIGH[[0.25, 1, 2]],
    "very high": 5 * HIGH,
    "negative": 0.2 * RATES - 0.018,
    "one maturity": RATES[[10]],
    "odd maturities": RATES.set_axis([0.1, 0.7, 1.3, 12.6, 50], axis=1),
    "quarterly": RATES.iloc[::3],
    "with a gap": RATES.drop(RATES.index[100:130]),
    "with a pegged end": RATES.mask(np.broadcast_to(RATES.columns == 0.25, RATES.shape), 0.001),
    "with a new short end": RATES.mask(np.outer(np.arange(240) < 200, RATES.columns == 0.25)),
}


@pytest.mark.parametrize("name", HISTORIES)
def test_next_years_band_fits_the_history(name):
    rates = HISTORIES[name]
    maturity = rates.columns[rates.columns <= 30][-1]
    model = fit_real_world(ratelab.YieldHistory(rates, "zero"))
    yields = simulate_scenarios(model, paths=1000, years=1, maturities=[maturity]).yields[:, 0]
    usual = rates[maturity].asfreq("ME").diff(12).std()
    assert yields[0] == pytest.approx(rates[maturity].iloc[-1])
    assert abs(yields[-1].mean() - yields[0, 0]) < usual and 0.6 * usual < yields[-1].std() < 2 * usual


def test_a_short_history_warns_and_a_shorter_or_still_one_is_refused():
    with pytest.warns(RatelabWarning, match="only 3.0 years"):
        fit_real_world(processes.reverting(0, 36))
    with pytest.raises(UnsupportedData, match="8 quarters"):
        fit_real_world(processes.reverting(0, 18))
    with pytest.raises(UnsupportedData, match="never move"):
        fit_real_world(processes.history(np.full((200, 5), 0.03)))
