import numpy as np
import pandas as pd
import pytest
from scipy import stats

import ratelab
from ratelab.risk.breaches import Breaches
from ratelab.risk.exposure import Exposure
from ratelab.risk.historical import historical_losses
from ratelab.risk.simulated import AgeingBook, simulated_breaches, simulated_losses
from ratelab.risk.tails import Losses
from ratelab.risk.valuation import value_book
from ratelab.simulation.design import Design
from tests.memory import peak_memory
from tests.risk.books import DAY, SLOPED, par_book, random_bonds
from tests.support import history_of

FIVE_YEARS = Exposure(np.array([5.0]), np.array([100.0]))


@pytest.fixture(scope="module")
def model(bundled):
    return ratelab.fit_real_world(bundled.curves)


def walk(deviations, seed=0, freq="B"):
    """Flat zero curves."""
    levels = 0.05 + np.cumsum(deviations * np.random.default_rng(seed).standard_normal(len(deviations)))
    return history_of(np.outer(levels, [1, 1, 1]), [0.25, 2, 10], "zero", freq)


def test_a_normal_tail_and_its_standard_errors():
    tails = np.array([Losses.of(sample).tail(0.99) for sample in np.random.default_rng(0).normal(size=(400, 5000))])
    assert tails[:, :2].mean(axis=0) == pytest.approx([z := stats.norm.ppf(0.99), stats.norm.pdf(z) / 0.01], abs=0.01)
    assert tails[:, 2:].mean(axis=0) == pytest.approx(tails[:, :2].std(axis=0), rel=0.1)


def test_bins_keep_the_tail_of_a_sample():
    sample = 1e6 * np.random.default_rng(1).standard_t(3, 50_000)
    assert Losses.binned(np.split(sample, 50)).tail(0.995) == pytest.approx(Losses.of(sample).tail(0.995), rel=5e-3)
    assert Losses.binned(np.split(sample, 50)).quantile(0.995) == pytest.approx(
        np.quantile(sample, 0.995, method="weibull"), rel=5e-4
    )


@pytest.mark.parametrize(
    ("breaches", "periods", "overlap", "verdict"),
    [
        (10, 1000, 1, "passed"),
        (20, 1000, 1, "too many breaches"),
        (0, 1000, 1, "too few breaches"),
        (0, 401, 4, "too few periods"),
        (40, 401, 4, "too many breaches"),
    ],
)
def test_kupiecs_test(breaches, periods, overlap, verdict):
    test = Breaches(pd.DataFrame({"var": 0.5, "loss": 1.0 * (np.arange(periods) < breaches)}), 0.99, overlap)
    count = 1000 if overlap == 1 else 101
    observed, expected = (count * np.array([share, 1 - share]) for share in (breaches / periods, 0.01))
    assert test.p_value == pytest.approx(stats.power_divergence(observed, expected, lambda_="log-likelihood").pvalue)
    assert test.verdict == verdict


@pytest.mark.parametrize("days", [1, 10])
def test_historical_var_follows_todays_volatility(days):
    """The last 100 days are three times as volatile. An unscaled VaR would be about half the right one."""
    deviations = np.where(np.arange(1200) < 1100, 3e-4, 9e-4)
    found = [
        historical_losses(FIVE_YEARS, walk(deviations, seed).rates, days, 0.99)[0].quantile(0.99) for seed in range(8)
    ]
    assert np.mean(found) == pytest.approx(-100 * np.expm1(-5 * 9e-4 * days**0.5 * stats.norm.ppf(0.99)), rel=0.2)


@pytest.mark.parametrize("days", [1, 10])
def test_the_historical_backtest_is_the_var_that_was_known_then(days):
    rates = walk(np.full(500, 5e-4)).rates
    record = historical_losses(FIVE_YEARS, rates, days, 0.99)[1].record
    then = historical_losses(FIVE_YEARS, rates.iloc[:401], days, 0.99)[0].quantile(0.99)
    loss = -100 * np.expm1(-5 * (rates.iloc[400 + days, 0] - rates.iloc[400, 0]))
    assert record.loc[rates.index[400]].tolist() == pytest.approx([then, loss])


def test_a_standstill_and_a_gap_do_not_upset_the_historical_var():
    deviations = np.where((np.arange(900) > 300) & (np.arange(900) < 600), 0, 5e-4)
    rates = walk(deviations).rates
    rates.iloc[800:] += 0.03
    rates = rates.drop(rates.index[740:800])
    assert historical_losses(FIVE_YEARS, rates, 1, 0.99)[0].tail(0.99).expected_shortfall < 3
    with pytest.raises(ratelab.UnsupportedData, match="Today's volatility"):
        historical_losses(FIVE_YEARS, rates.iloc[:742], 1, 0.99)


@pytest.mark.filterwarnings("ignore::ratelab.RatelabWarning")
def test_one_day_var_holds_in_the_us_and_japan(fred, shared):
    for history in (fred.curves, ratelab.read(shared / "files/jgbcme_all.csv", quiet=True)):
        test = ratelab.book_risk(history.window("1990"), par_book(), currency="USD", horizon="1D").backtest.iloc[0]
        assert 0.007 <= test["breaches"] / test["periods"] <= 0.014


def test_the_grid_revalues_like_every_cash_flow_by_itself(model):
    exposure = value_book(ratelab.read_book(random_bonds(25, 2)), SLOPED, DAY).exposure
    book, times = AgeingBook(exposure, 1.0), exposure.times
    found = next(book.losses(model.curve, book.simulator(model).blocks(200, 3)))
    block = next(model.simulator(Design(1.0)).blocks(200, 3))
    early = np.array([np.exp(np.interp(times[times <= 1], block.times, np.log(path))) for path in block.discounts.T]).T
    prices = np.concatenate([early, block.discounts[-1] * block.bond_prices(times[times > 1] - 1)[-1]])
    exact = exposure.values.sum() - exposure.values / model.curve.discount(times) @ prices
    assert np.abs(found - exact).max() < 5e-5 * np.abs(exposure.values).sum()
    assert exact.std() > 5e-3 * np.abs(exposure.values).sum()


def test_the_book_ages_and_cash_has_no_risk(model):
    paths = ratelab.simulate_scenarios(model, paths=2000, years=1, measure="real-world", maturities=[4], seed=0)
    losses = 100 - 100 * paths.discounts[-1] * np.exp(-4 * paths.yields[-1, 0]) / model.curve.discount(5)
    assert simulated_losses(FIVE_YEARS, model, 1.0, 2000, 0).quantile(0.99) == pytest.approx(
        np.quantile(losses, 0.99, method="weibull"), rel=5e-4
    )
    cash = Exposure(np.array([0.0, 0.25]), np.array([30.0, 70.0]))
    assert simulated_losses(cash, model, 1.0, 2000, 0).tail(0.995) == (0, 0, 0, 0)


def test_memory_does_not_grow_with_the_paths(model):
    def peak(paths):
        return peak_memory(lambda: simulated_losses(FIVE_YEARS, model, 0.25, paths, 0))

    peak(2000)
    assert peak(100_000) < peak(2000) + 400_000  # Half of what the losses themselves would take.


def test_the_real_world_backtest_uses_only_the_past():
    history = walk(np.full(150, 1e-3), freq="ME")
    jumped = ratelab.YieldHistory(history.rates + np.where(np.arange(150) > 140, 0.03, 0)[:, None], "zero")
    calm, shaken = (
        simulated_breaches(FIVE_YEARS, each, ratelab.RealWorldModel, 0.5, 0.995, 0) for each in (history, jumped)
    )
    last = history.dates[140]
    pd.testing.assert_series_equal(calm.record["var"][:last], shaken.record["var"][:last])
    assert shaken.dates.difference(calm.dates).tolist() == history.dates[[137, 140]].tolist()
    start, middle, end = jumped.rates.iloc[[140, 143, 146], 0]
    assert shaken.record["loss"][last] == pytest.approx(
        100 - 100 * np.exp(5 * start - (start + middle) / 4 - 4.5 * end)
    )


@pytest.mark.parametrize(
    ("history", "reasons"),
    [
        (walk(np.full(1, 1e-3)), ["One curve", "One curve"]),
        (walk(np.full(100, 1e-3)), ["needs 8 quarters", "needs 271 daily curves"]),
        (walk(np.full(12, 1e-3), freq="ME"), ["needs 8 quarters", "these are monthly"]),
    ],
)
def test_a_missing_var_has_its_reason(history, reasons):
    with pytest.warns(ratelab.RatelabWarning, match="There is no .* VaR"):
        risk = ratelab.book_risk(history, par_book(), currency="USD")
    assert risk.var.empty and len(risk.changes) == 6
    assert all(words in reason for words, reason in zip(reasons, risk.missing.values(), strict=True))
