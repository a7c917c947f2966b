"""The recovered procedure against the printed digits, the causes, and the audit. `bundled` has the same bills."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import yaml
from scipy.integrate import quad
from scipy.linalg import expm

from ratelab import StochasticMean
from ratelab.core.errors import UnsupportedData
from ratelab.report.scorecard import claim_answers, score_study
from ratelab.short_rate.conditions import SHORT_RATE_MODELS
from ratelab.stages.filters import trend_table
from ratelab.stats.filters import hp_filter, one_sided_trends, two_sided_trends
from ratelab.stats.jackknife import jackknife
from ratelab.studies.alzoubi2019 import replication as replicating
from ratelab.studies.alzoubi2019.audit import audit
from ratelab.studies.alzoubi2019.averaging import AVERAGES, MONTH_ENDS, WORKING, averaging_errors
from ratelab.studies.alzoubi2019.causes import evidence
from ratelab.studies.alzoubi2019.estimation import standard_estimate
from ratelab.studies.alzoubi2019.extensions import ckls_around_trend, printed_moments, trailing_moments
from ratelab.studies.alzoubi2019.placebo import STANDARD, hz_estimates
from ratelab.studies.alzoubi2019.prices import printed_hz_price
from ratelab.studies.alzoubi2019.procedure import estimate, jackknifed
from ratelab.studies.alzoubi2019.sample import coming_average
from ratelab.studies.alzoubi2019.tables import tables
from ratelab.studies.published import read_published
from tests.support import ROOT

SETTINGS = yaml.safe_load((ROOT / "config.yaml").read_text())["alzoubi2019"]
PUBLISHED = read_published(ROOT / "workflow/ratelab/studies/alzoubi2019/published.csv")


def changed(**changes):
    own = {key: value for key, value in changes.items() if key in SETTINGS["procedure"]}
    return SETTINGS | {key: changes[key] for key in changes.keys() - own} | {"procedure": SETTINGS["procedure"] | own}


@pytest.fixture(scope="module")
def filters(bundled):
    bills = bundled.bills.window(SETTINGS["start"], SETTINGS["end"])
    whole = {"HZ1": trend_table(bills), "HZ2": trend_table(bills, power=3)}
    return whole, {"HZ1": trend_table(bills.window(*SETTINGS["middle_period"]))}


@pytest.fixture(scope="module")
def replication(bundled, filters):
    return replicating.replicate(bundled, *filters, SETTINGS, seed=0)


@pytest.fixture(scope="module")
def audited(bundled, replication, filters):
    return audit(bundled, replication, filters[0], SETTINGS["audit"] | {"placebo_walks": 30}, seed=0)


@pytest.fixture
def quickly(bundled, filters, monkeypatch):
    monkeypatch.setattr(replicating, "PAPER_WALKS", 2)
    return lambda settings, data=bundled: replicating.replicate(data, *filters, settings, seed=0)


def scored(replication, audited):
    rows = score_study("s", tables(replication, audited), PUBLISHED, evidence(PUBLISHED, replication, audited))
    return rows.set_index(["exhibit", "item"], drop=False).rename_axis([None, None])


def test_the_procedure_gives_the_papers_digits(replication):
    assert replication.whole.loc["HZ", "beta"] == pytest.approx(-0.038553, abs=5e-7)
    assert replication.whole.loc["HZ", "j"] == pytest.approx(5.9988, abs=1e-4)
    assert replication.middle.loc["CP", "gamma"] == pytest.approx(1.66439, abs=1e-5)
    assert replication.middle.loc["HZ", "j"] == pytest.approx(6.09671, abs=1e-5)
    assert replication.jackknife.loc["CKLS", "gamma"] == pytest.approx(1.31889, abs=1e-5)


def test_most_differences_have_a_cause(replication, audited):
    rows = scored(replication, audited)
    counts = rows.loc[rows["verdict"] == "differs", "cause"].value_counts()
    assert counts.to_dict() == {"misprint": 11, "inconsistent": 4, "method": 26, "setting": 7, "unknown": 14}
    assert rows.loc[[("table_3", "Vasicek | alpha"), ("table_3", "Vasicek | beta_p")], "cause"].eq("misprint").all()
    assert "4.12295" in rows.loc[("table_7", "Vasicek, GMM | call_mean"), "note"]
    assert rows[rows["item"].str.contains("call price above|rise")]["cause"].tolist() == [
        "unknown",
        "unknown",
        "misprint",
    ]
    assert rows.loc[("table_3", "AG | beta_p"), "cause"] == "method"
    assert rows.loc[rows["exhibit"] == "table_7_differences", "verdict"].eq("differs").all()
    assert claim_answers(tables(replication, audited).claim, rows) == ("partly", "partly")


def test_a_cause_lapses_under_another_procedure(quickly, audited):
    rows = scored(quickly(changed(times_state=False)), audited)
    assert rows.loc[("table_3", "Vasicek | beta_p"), ["verdict", "cause"]].tolist() == ["differs", "unknown"]
    assert rows.loc[[("table_4", "Vasicek | beta_p"), ("table_4", "Vasicek | sigma2_p")], "cause"].eq("unknown").all()


def differs(changed_table, table):
    return (changed_table / table - 1).abs().max(axis=None) > 1e-3


@pytest.mark.parametrize(
    "change", [{"iterate": True}, {"rate_scale": 1}, {"weights": []}, {"kernel": "parzen", "kernel_lags": 2}], ids=str
)
def test_each_setting_of_the_estimator_has_its_effect(replication, change):
    fits = {model: estimate(replication.sample, model, changed(**change)) for model in SHORT_RATE_MODELS}
    assert differs(replicating.gmm_table(replication.sample, fits), replication.whole)


@pytest.mark.parametrize(
    ("change", "tables"),
    [
        ({"two_sided": False}, ["whole"]),
        ({"jackknife_blocks": 12}, ["jackknife"]),
        # Each of these four reaches one table and no other, so one replication shows them all.
        (
            {"month_after_middle": False, "in_sample": False, "block_means": [], "stale_vasicek_price": False},
            ["middle", "forecasts", "jackknife", "prices"],
        ),
    ],
    ids=str,
)
def test_each_setting_has_its_effect(quickly, replication, change, tables):
    other = quickly(changed(**change))
    assert [name for name in tables if not differs(getattr(other, name), getattr(replication, name))] == []


def test_rounding_in_the_data_moves_nothing(bundled, quickly, replication):
    nudged = replace(bundled.bills, rates=bundled.bills.rates * (1 + 1e-15))
    other = quickly(SETTINGS, replace(bundled, bills=nudged))
    for table in ("middle", "whole", "forecasts", "jackknife", "prices"):
        pd.testing.assert_frame_equal(getattr(other, table), getattr(replication, table), rtol=2e-5, atol=1e-12)


@pytest.mark.parametrize("model", ["CP", "CKLS", "HZ"])
def test_without_its_departures_the_procedure_is_the_librarys(replication, model):
    plain = changed(iterate=True, times_state=False, kernel="parzen", kernel_lags=2)
    ours, expected = estimate(replication.sample, model, plain), standard_estimate(replication.sample, model)
    np.testing.assert_allclose(ours.params, expected.params, rtol=1e-4)
    np.testing.assert_allclose(ours.pvalues["beta"], expected.pvalues["beta"], rtol=1e-3)


def test_without_shifts_the_jackknife_is_the_librarys(replication):
    plain = changed(jackknife_blocks=3, block_shifts={"CIR": [0, 0]})
    expected = jackknife(lambda block: estimate(block, "CIR", plain).params, replication.sample, 3)
    np.testing.assert_allclose(jackknifed(replication.sample, "CIR", plain), expected, rtol=1e-9)


def test_a_short_block_is_refused(replication):
    with pytest.raises(UnsupportedData, match="jackknife_blocks"):
        jackknifed(replication.sample.iloc[:200], "CIR", changed(jackknife_blocks=12))


def test_the_coming_average_shortens_at_the_end():
    np.testing.assert_allclose(coming_average(pd.Series(np.arange(100.0)))[[0, 40, 98, 99]], [29.5, 69.5, 98.5, 99])


@pytest.mark.parametrize("two_sided", [True, False])
def test_the_placebos_shortcut_is_the_same_estimator(two_sided):
    paths = 0.04 + 0.003 * np.random.default_rng(1).standard_t(5, (4, 500)).cumsum(axis=1)
    trends = np.array([hp_filter(path, 129600, two_sided=two_sided) for path in paths])
    np.testing.assert_allclose((two_sided_trends if two_sided else one_sided_trends)(paths, 129600), trends, rtol=1e-12)
    samples = [pd.DataFrame({"rate": path, "HZ": trend}) for path, trend in zip(paths, trends, strict=True)]
    for settings, fits in (
        (SETTINGS, [estimate(sample, "HZ", SETTINGS) for sample in samples]),
        (STANDARD, [standard_estimate(sample, "HZ") for sample in samples]),
    ):
        expected = [[fit.params["beta"], fit.pvalues["beta"]] for fit in fits]
        np.testing.assert_allclose(hz_estimates(paths, trends, settings), expected, rtol=1e-3, atol=1e-7)


def test_the_sign_depends_on_looking_ahead(audited):
    betas = audited.estimates.sort_index().loc["Table 4", "beta"].round(3)
    assert [betas["two-sided", "HZ"], betas["real time", "HZ"], betas["real time", "MAVAS"]] == [-0.042, 0.037, 0.012]
    assert audited.averages.loc["coming", "beta"] < 0 < audited.averages.loc["latest", "beta"]


def test_table_5s_lead_is_in_sample(audited):
    tests = audited.held_out
    wins = (tests.filter(regex="^dm_").to_numpy() > 0) & (tests.filter(regex="^p_") < 0.05)
    assert [wins.loc[design].to_numpy().sum() for design in ("in sample", "held out")] == [11, 2]


def test_like_for_like_vasicek_prices_as_well_as_hz(audited):
    errors = audited.same_month.xs("GMM", level="estimator").round(5)
    assert errors.loc["Vasicek"].tolist() == [0.00165, 0.00863] and errors.loc["HZ1", "same_month"] == 0.00145
    assert audited.stated_prices.loc["Vasicek", "price_rmse"] == pytest.approx(0.00165, abs=2e-5)


def test_the_moments_of_equation_2_solve_its_differential_equations():
    kappa, sigma, trend_sigma, start, years = 0.5, 0.01, 0.002, np.array([0.02, 0.04, 0.003]), 7.0
    drift = np.array([[-kappa, kappa, 0], [0, 0, 1], [0, 0, 0]])  # Of the rate, the trend and its slope.
    noise = np.diag([sigma, 0, trend_sigma]) ** 2
    variance = quad(lambda time: (expm(drift * time) @ noise @ expm(drift * time).T)[0, 0], 0, years)[0]
    model, expected = StochasticMean(kappa, sigma, trend_sigma), ((expm(drift * years) @ start)[0], variance)
    assert trailing_moments(model, *start, years) == pytest.approx(expected, rel=1e-9)
    assert printed_moments(model, *start, years)[1] < variance / 2
    still = StochasticMean(kappa, sigma, 0), 0.02, 0.04, 0, years
    assert printed_moments(*still) == pytest.approx(trailing_moments(*still))


def test_ckls_around_a_trend_recovers_known_parameters():
    trend, shocks = 0.05 + 0.03 * np.sin(np.arange(20_000) / 100), np.random.default_rng(0).standard_normal(20_000)
    rates = trend.copy()
    for row in range(1, len(rates)):
        rates[row] = (
            rates[row - 1] - 0.1 * (rates[row - 1] - trend[row - 1]) + 0.05 * rates[row - 1] ** 1.2 * shocks[row]
        )
    fit = ckls_around_trend(rates, trend)
    assert (np.abs(fit.params - [-0.1, 0.05**2, 1.2]) < 3 * fit.std_errors).all() and fit.std_errors["gamma"] < 0.03


def test_the_averages_of_a_random_walk_can_be_forecast_as_working_showed():
    averages = pd.Series(np.random.default_rng(0).standard_normal(21 * 20_000).cumsum().reshape(-1, 21).mean(axis=1))
    assert averages.diff().autocorr() == pytest.approx(0.25, abs=0.02)
    assert averaging_errors(averages).std() / averages.diff().std() == pytest.approx(
        (1 + WORKING**2) ** -0.5, abs=0.005
    )


def test_averaging_gives_part_of_the_lead(audited):
    averages, ends = (audited.averaging.loc[name] for name in (AVERAGES, MONTH_ENDS))
    assert (
        averages["autocorrelation"] > ends["autocorrelation"]
        and averages["hz_relative_rmse"] < ends["hz_relative_rmse"]
    )


def test_every_column_has_a_heading(replication, audited):
    for table in tables(replication, audited).tables.values():
        assert {*table.frame.index.names, *table.frame.columns} <= set(table.headings)


def test_the_printed_price_is_right_only_without_trend_noise():
    for q, agrees in ((0.0, True), (0.5, False)):
        sigma = 0.02 / np.sqrt(1 + q)
        correct = StochasticMean(0.3, sigma, np.sqrt(q) * sigma).bond_price(0.02, 5, trend=0.03)
        assert np.isclose(printed_hz_price(0.02, 0.03, 5, -0.3, 0.02**2, q), correct, rtol=1e-10) == agrees
