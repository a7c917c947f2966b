import numpy as np
import pandas as pd
import pytest

import ratelab
from ratelab.hjm.engine import RepeatingSimulator
from ratelab.hull_white.model import HullWhiteModel
from ratelab.scenarios.checks import implausible_tails, martingale_verdict
from ratelab.scenarios.exhibits import martingale_sentence
from ratelab.scenarios.runs import summarise
from ratelab.simulation.design import Design

FLAT = ratelab.ZeroCurve([1, 30], [0.03, 0.03])


def one_price(simulated, std_error, paths=1000):
    test = pd.DataFrame({"market": 1, "simulated": simulated, "std_error": std_error}, pd.Index([30.0]))
    test.attrs = {"paths": paths, "antithetic": False}
    return test


def hull_white(paths, kappa=0.05, sigma=0.01, years=30, **options):
    model = HullWhiteModel(ratelab.HullWhite(FLAT, kappa=kappa, sigma=sigma))
    simulator = model.simulator(Design(years, maturities=[0.25, 20], **options))
    return summarise(simulator, simulator.blocks(paths, 0))


def verdict_of(summary):
    return martingale_verdict(summary.martingale_test(), summary.bond_test())


@pytest.mark.parametrize(
    ("simulated", "std_error", "paths", "verdict"),
    [
        (1.01, 0.005, 1000, "passed"),
        (1.03, 0.005, 1000, "failed"),
        (0.97, 0.005, 1000, "failed"),
        (1.58, 0.5, 1000, "inconclusive"),
        (0.42, 0.1, 1000, "inconclusive"),
        (1.58, 0.1, 1000, "failed"),
        (1.0, 0.005, 20, "inconclusive"),
        (np.inf, np.nan, 1000, "inconclusive"),
    ],
)
def test_a_verdict_needs_precision(simulated, std_error, paths, verdict):
    result = martingale_verdict(one_price(simulated, std_error, paths))
    assert result.verdict == verdict and (result.paths_needed is None) == (verdict != "inconclusive")


def test_the_paths_that_it_asks_for_conclude():
    first = verdict_of(hull_white(1000))
    assert first.verdict == "inconclusive" and first.paths_needed > 1000
    assert verdict_of(hull_white(first.paths_needed)).verdict == "passed"


def test_an_inconclusive_test_names_only_what_is_lacking():
    few, rough, wild = (martingale_sentence(one_price(1, *each)) for each in ((0.005, 20), (0.1, 1000), (500, 1000)))
    assert "Use 100 paths or more" in few and "within 2%" not in few and "limit" not in few
    assert "within 2%" in rough and "about 38,000 paths" in rough and " 100 paths" not in rough
    assert "No run has enough paths" in wild


def test_the_horizon_that_it_names_concludes():
    years = verdict_of(hull_white(1000)).precise_years
    assert [verdict_of(hull_white(1000, years=each)).verdict for each in (years, years + 0.25)] == [
        "passed",
        "inconclusive",
    ]


def test_it_sees_mispriced_bonds_behind_a_fair_cash_account(hjm_model):
    simulator = RepeatingSimulator(hjm_model, Design(30, "risk-neutral", [20], antithetic=True))
    summary = summarise(simulator, simulator.blocks(10_000, 0))
    assert martingale_verdict(summary.martingale_test()).verdict == "passed"
    assert verdict_of(summary).verdict == "failed"


def test_antithetic_pairs_mirror_and_their_error_is_that_of_the_pairs():
    model = ratelab.HullWhite(FLAT, kappa=0.05, sigma=0.01)
    paths = ratelab.simulate_scenarios(model, paths=2000, maturities=[0.25, 20], antithetic=True)
    sums = paths.yields[..., ::2] + paths.yields[..., 1::2]
    assert np.ptp(sums, axis=-1).max() < 1e-12 < paths.yields[-1].std()
    plain, paired = (hull_white(2000, antithetic=each).martingale_test()["std_error"] for each in (False, True))
    pairs = paths.discounts[-1].reshape(-1, 2).mean(axis=1)
    assert (
        paired.iloc[-1] == pytest.approx(pairs.std(ddof=1) / np.sqrt(1000)) and paired.iloc[-1] < 0.7 * plain.iloc[-1]
    )
    with pytest.raises(ratelab.InputError, match="even"):
        ratelab.simulate_scenarios(model, paths=11, antithetic=True)


def test_wild_tails_are_found():
    assert implausible_tails(hull_white(2000)) == []
    assert [excess.percentile for excess in implausible_tails(hull_white(2000, kappa=0.01, sigma=0.025))] == [1, 50, 99]
