import numpy as np
import pytest

from ratelab import (
    CIR,
    CKLS,
    FourierMean,
    InputError,
    MovingAverageVasicek,
    SinusoidalHullWhite,
    StochasticMean,
    Vasicek,
    simulate_bond_prices,
    simulate_paths,
)
from tests.memory import peak_memory

YEARS = [30, 0.3, 5]
VASICEK = Vasicek(0.3, 0.03, 0.02)


@pytest.mark.parametrize(
    "model",
    [
        VASICEK,
        Vasicek(1e-12, 0.03, 0.005),
        FourierMean(0.4, 0.03, 0.02, 0.8, [0.02 + 0.03j, -0.02j]),
        SinusoidalHullWhite(0.3, 0.4, 0.5, 0.03, 0.02),
    ],
)
@pytest.mark.parametrize("dt", [None, 0.7])
def test_exact_steps_have_no_bias_at_any_step_size(model, dt):
    result = simulate_bond_prices(model, -0.01, YEARS, dt=dt)
    assert (np.abs(result.prices - model.bond_price(-0.01, YEARS)) < 4 * result.std_errors).all()


def test_euler_steps_match_their_own_closed_form():
    """The left-hand sum of an AR(1) is normal, so even the coarse scheme has an exact price."""
    dt, powers = 0.5, (1 - 0.3 * 0.5) ** np.arange(20)
    mean = dt * np.sum(0.03 + (0.08 - 0.03) * powers)
    variance = 0.02**2 * dt**3 * np.sum(np.cumsum(powers)[:-1] ** 2)
    result = simulate_bond_prices(VASICEK, 0.08, 10, dt=dt, scheme="euler")
    assert result.prices[0] == pytest.approx(np.exp(variance / 2 - mean), abs=4 * result.std_errors[0])


@pytest.mark.parametrize("antithetic", [True, False])
def test_standard_errors_match_the_spread_over_seeds(antithetic):
    runs = [
        simulate_bond_prices(VASICEK, 0.02, 10, paths=1000, antithetic=antithetic, seed=seed) for seed in range(300)
    ]
    assert np.std([run.prices for run in runs]) == pytest.approx(np.mean([run.std_errors for run in runs]), rel=0.12)


def test_common_random_numbers_give_a_smooth_derivative():
    models = Vasicek(0.3, 0.03, 0.02), Vasicek(0.3, 0.030001, 0.02)
    simulated = np.diff([simulate_bond_prices(model, 0.02, 10, paths=2000).prices[0] for model in models])
    assert simulated == pytest.approx(np.diff([model.bond_price(0.02, 10) for model in models]), rel=0.01)


def test_results_do_not_depend_on_threads(monkeypatch):
    prices = []
    for threads in "12":
        monkeypatch.setenv("RATELAB_THREADS", threads)
        prices.append(simulate_bond_prices(VASICEK, 0.02, YEARS).prices.tolist())
    assert prices[0] == prices[1]


def test_memory_does_not_grow_with_the_paths():
    simulate_bond_prices(VASICEK, 0.02, YEARS)
    assert peak_memory(lambda: simulate_bond_prices(VASICEK, 0.02, YEARS, paths=4_000_000)) < 4_000_000 * 8


def test_cir_converges_to_its_closed_form():
    model = CIR(0.5, 0.04, 0.1)
    result = simulate_bond_prices(model, 0.04, 5, dt=0.01, paths=20_000, antithetic=False)
    assert result.prices[0] == pytest.approx(model.bond_price(0.04, 5), abs=4 * result.std_errors[0])


def test_the_stochastic_means_price_equals_its_simulation():
    model, state = StochasticMean(0.4, 0.01, 0.003), {"trend": 0.03, "slope": 0.002}
    result = simulate_bond_prices(model, 0.02, [1, 3, 10], **state)
    assert (np.abs(result.prices - model.bond_price(0.02, [1, 3, 10], **state)) < 4 * result.std_errors).all()


def test_paths_have_the_models_moments():
    rates = simulate_paths(VASICEK, 0.08, 2, paths=20_000, dt=0.5).rates
    assert rates.shape == (20_000, 5) and (rates[:, 0] == 0.08).all()
    assert (rates[:, -1].mean(), rates[:, -1].var()) == pytest.approx(
        (VASICEK.mean(0.08, 2), VASICEK.variance(2)), rel=0.03
    )


def test_a_moving_average_model_follows_its_recursion():
    rates = simulate_paths(MovingAverageVasicek(0.5, 0, window=2), 0.04, 2, paths=1, dt=1, trend=0.0).rates[0]
    assert rates.tolist() == pytest.approx([0.04, 0.03, 0.0325])


def test_nonlinear_models_stay_finite_and_positive():
    rates = simulate_paths(CKLS(0.001, -0.1, 0.3, 0.5, -1, 1e-6), 0.001, 10, paths=500, dt=1 / 12).rates
    assert np.isfinite(rates).all() and rates.min() == 0


@pytest.mark.parametrize(
    ("model", "options", "words"),
    [(VASICEK, {"paths": 101}, "even"), (VASICEK, {"scheme": "euler"}, "dt"), (CIR(1, 0.03, 0.1), {"dt": 0.1}, "r0")],
)
def test_bad_designs_are_refused(model, options, words):
    with pytest.raises(InputError, match=words):
        simulate_bond_prices(model, -0.01, 1, **options)
