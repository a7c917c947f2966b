"""The other quick tests run on one thread, so the work that threads share out is compared with that here."""

import threading

import numpy as np
import pandas as pd
import pytest

import ratelab
from ratelab.core.parallel import ordered_map, usable_cores
from ratelab.risk.exposure import Exposure
from ratelab.risk.simulated import simulated_breaches


@pytest.fixture
def two_threads(monkeypatch):
    monkeypatch.setenv("RATELAB_THREADS", "2")
    if usable_cores() < 2:
        pytest.skip("needs two cores")


def read(history):
    return ratelab.read(history.rates, units="decimal", kind="par", quiet=True).rates


def fit(history):
    return ratelab.fit_curves(history, "nelson-siegel").to_frame()


def backtest_scenarios(history):
    return ratelab.past_forecasts(history.window("2013", "2016"), first_origin="2016", paths=200, horizons=[3])


def backtest_value_at_risk(history):
    bond = Exposure(np.array([5.0]), np.array([100.0]))
    return simulated_breaches(bond, history.window("2012", "2016"), ratelab.RealWorldModel, 0.25, 0.9, 0).record


def match_the_curve(history):
    model = ratelab.fit_hjm(history.window("2013", "2016"), factors=2).model
    return pd.DataFrame(ratelab.simulate_scenarios(model, paths=2500, years=1, match_curve=True).discounts)


@pytest.mark.parametrize("job", [read, fit, backtest_scenarios, backtest_value_at_risk, match_the_curve])
def test_threads_change_no_bit(job, bundled, two_threads, monkeypatch):
    shared_out = job(bundled.curves)
    monkeypatch.setenv("RATELAB_THREADS", "1")
    assert len(shared_out) > 1
    pd.testing.assert_frame_equal(shared_out, job(bundled.curves), check_exact=True)


def test_results_keep_their_order_when_a_later_piece_ends_first(two_threads):
    second_is_done = threading.Event()

    def work(piece):
        if piece == 1:
            second_is_done.set()
        assert second_is_done.wait(60)
        return piece

    assert list(ordered_map(work, range(9))) == list(range(9))
