from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import ratelab
from ratelab import InputError, RatelabWarning, UnsupportedData, Vasicek, YieldHistory, term_premium
from ratelab.data.history import period_ends
from ratelab.short_rate.bootstrap import vasicek_samples
from ratelab.stats.autoregression_bias import largest_root, least_squares_bias, without_bias

pytestmark = pytest.mark.filterwarnings("ignore::ratelab.RatelabWarning")
EVERY_MONTH, FEW = np.arange(1, 121) / 12, np.array([1 / 12, 0.25, 0.5, 1, 2, 3, 5, 7, 10])
# The short rate is the sum of two Vasicek factors. Prices take them to revert more slowly, and to higher levels.
REAL = (Vasicek(0.5, 0.03, 0.01), Vasicek(2.0, 0.0, 0.01))
PRICED = (Vasicek(0.25, 0.045, 0.01), Vasicek(1.5, 0.002, 0.01))


def two_factor_history(maturities, rows, months=1):
    """With the true 10-year premium."""
    factors = [
        vasicek_samples(model, model.theta, observations=rows, dt=months / 12, paths=1, seed=seed).reshape(-1, 1)
        for seed, model in enumerate(REAL)
    ]

    def yields(models, years):
        return -sum(np.log(m.bond_price(x, years)) for m, x in zip(models, factors, strict=True)) / years

    dates = pd.date_range("1800-03-31", periods=len(factors[0]), freq=f"{months}ME")
    history = YieldHistory(pd.DataFrame(yields(PRICED, maturities), dates, maturities), "zero")
    return history, (yields(PRICED, 10.0) - yields(REAL, 10.0)).ravel()


@pytest.fixture(scope="module")
def monthly(bundled):
    return replace(bundled.curves, rates=period_ends(bundled.curves.rates, "M"))


@pytest.fixture(scope="module")
def new_york_fed(shared):
    return pd.read_csv(shared / "premium/new_york_fed.csv", index_col="month")


def gaps_in_bp(premium, published, column, prefix):
    ours = 100 * premium.table[column].unstack()
    theirs = published.filter(regex=rf"^{prefix}\d").loc[ours.index.strftime("%Y-%m")]
    return 100 * np.abs(ours.to_numpy() - theirs.to_numpy())


def test_it_gives_the_new_york_feds_series(shared, new_york_fed):
    premium = term_premium(ratelab.read(shared / "premium/us_zero_yields.csv", quiet=True))
    assert gaps_in_bp(premium, new_york_fed, "premium", "ACMTP")[:, -1].mean() < 0.05
    for column, prefix in {"yield": "ACMY", "premium": "ACMTP", "expected": "ACMRNY"}.items():
        gaps = gaps_in_bp(premium, new_york_fed, column, prefix)
        assert gaps.shape == (769, 10) and gaps.max() < 2.5
    assert not premium.warnings and premium.later_start == pd.Timestamp("1990-01-01")
    assert (1e4 * premium.gaps()).tolist() == pytest.approx([62, 76, 70], abs=3)


def test_eleven_par_yields_come_close_to_it(fred, new_york_fed):
    premium = term_premium(fred.curves)
    assert gaps_in_bp(premium, new_york_fed, "premium", "ACMTP")[:, -1].mean() < 23
    assert premium.model.factors == 5 and "474 of 750 month-ends" in premium.warnings[0]


@pytest.mark.parametrize(("maturities", "rows", "months"), [(EVERY_MONTH, 2400, 1), (FEW, 2400, 1), (FEW[1:], 800, 3)])
def test_a_known_premium_is_found(maturities, rows, months):
    history, truth = two_factor_history(maturities, rows, months)
    premium = term_premium(history, later_start=history.dates[-8])
    found = premium.longest["premium"].to_numpy()
    # Over 200 years the mean short rate has a standard error of 15 bp. The premium itself is about 100 bp.
    assert truth.mean() > 0.009 and abs(found.mean() - truth.mean()) < 0.003
    assert np.std(found - truth) < 0.3 * np.std(truth)
    assert premium.misses.quotes < 0.0002 and not premium.warnings


def test_the_bootstrap_finds_kendalls_bias_and_stays_stationary():
    shocks = np.random.default_rng(0).standard_normal((200, 1))
    bias = least_squares_bias(np.array([[0.8]]), shocks / 0.6, shocks, seed=0)
    assert bias.item() == pytest.approx(-(1 + 3 * 0.8) / 200, abs=0.004)
    assert 0.995 < largest_root(without_bias(np.array([[0.995]]), 10 * shocks, shocks, seed=0)) < 1


def test_the_parts_add_up_and_the_range_holds_every_variant(monthly):
    premium = term_premium(monthly)
    table, estimates = premium.table, premium.table[["premium", "later_start", "bias_corrected", "real_time"]]
    assert list(premium.to_frame()) == ["date", "maturity", "yield", "expected", "premium"]
    np.testing.assert_allclose(table["yield"], table["expected"] + table["premium"], atol=1e-15)
    assert table["low"].equals(estimates.min(axis=1)) and table["high"].equals(estimates.max(axis=1))
    assert f"{premium.longest['low'].iloc[-1]:.2%} to {premium.longest['high'].iloc[-1]:.2%}" in premium.summary()
    later = term_premium(monthly.window(premium.later_start)).longest["premium"]
    np.testing.assert_allclose(premium.longest["later_start"].dropna(), later, atol=1e-9)


def test_real_time_estimates_do_not_look_ahead(monthly):
    whole, early = (term_premium(h, later_start="2005-01-01") for h in (monthly, monthly.window(end="2009-06")))
    known = early.longest["real_time"].dropna()
    assert len(known) == 54
    np.testing.assert_allclose(whole.longest["real_time"][known.index], known, atol=1e-9)


def test_daily_values_pass_through_the_monthly_ones(bundled):
    history = bundled.curves.window("2012")
    daily, monthly = term_premium(history, daily=True), term_premium(history)
    assert daily.longest.index.equals(history.dates)
    np.testing.assert_allclose(daily.table.loc[monthly.table.index], monthly.table, atol=1e-7)


def test_no_change_spans_a_gap(monthly):
    holed = replace(monthly, rates=monthly.rates.drop(monthly.rates.loc["2000":"2002"].index))
    assert len(term_premium(holed).model.shocks) == len(holed) - 2


def test_a_shorter_curve_gives_shorter_premia(monthly):
    assert term_premium(monthly.select([0.25, 1, 2, 3, 5])).table.index.unique("maturity").tolist() == [1, 2, 3, 4, 5]


@pytest.mark.slow
def test_what_is_doubtful_is_warned_of(monthly):
    with pytest.warns(RatelabWarning, match="only 15.2 years"):
        assert len(term_premium(monthly.window("2002")).warnings) == 1
    with pytest.warns(RatelabWarning, match="1M yield, which is extrapolated on 327 of 327 .* from the 1Y"):
        term_premium(monthly.select([1, 2, 5, 10]))
    with pytest.warns(RatelabWarning, match="ends on 2017-02-28"):
        term_premium(
            monthly.window("2012")
            .masked(1 / 12, "2017-03", None)
            .masked(0.25, "2017-03", None)
            .masked(0.5, "2017-03", None)
        )
    rising = replace(monthly, rates=monthly.rates.add(0.002 * 1.015 ** np.arange(len(monthly)), axis=0))
    with pytest.warns(RatelabWarning, match="explosive root of 1.0"):
        assert term_premium(rising).table["bias_corrected"].isna().all()


@pytest.mark.slow
def test_what_cannot_be_estimated_is_refused(monthly):
    dense = two_factor_history(EVERY_MONTH, 120)[0]
    for history in (monthly, dense):
        noise = np.random.default_rng(0).normal(0, 0.003, history.rates.shape)
        with pytest.raises(UnsupportedData, match="the limit is 10 bp"):
            term_premium(replace(history, rates=history.rates + noise))
    for history, words in [
        (monthly.window("2016"), "24 changes"),
        (monthly.select([2, 10]), "3 maturities"),
        (monthly.select([5, 7, 10, 30]), "2 years or shorter"),
        (monthly.select([0.25, 0.5, 1]), "2 years or longer"),
        (replace(monthly, rates=0 * monthly.rates.fillna(0) + 0.03), "never move"),
    ]:
        with pytest.raises(UnsupportedData, match=words):
            term_premium(history)
    with pytest.raises(InputError, match="within 1990-01-31 to 2017-03-29"):
        term_premium(monthly, later_start="1980-01-01")
