import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import integrate, stats

import ratelab
from ratelab import InputError, UnsupportedData, past_forecasts
from ratelab.analyses.validation import analysis, figures, tables
from ratelab.exhibits.prose import Prose
from ratelab.scenarios.past_forecasts import normal_crps, sample_crps
from ratelab.scenarios.validation import pooled_scores, scores
from tests.scenarios import processes

BANDS = ["measure", "origin", "horizon_months", "maturity", "p1", "p5", "p50", "p95", "p99"]


def test_later_data_changes_no_earlier_forecast(bundled):
    """The other future has other levels, a negative rate, and a maturity that the past lacks."""
    past = bundled.curves.window("2012", "2016-03-31").rates.iloc[:, 1:-1]
    future = bundled.curves.window("2016-04-01", "2016-12-31").rates
    design = {"first_origin": "2015-09", "horizons": [3, 6], "paths": 200}
    real, other = (
        past_forecasts(replace(bundled.curves, rates=pd.concat([past, later])), **design)
        for later in (future[past.columns], 3 * future - 0.02)
    )
    early = [each[each["origin"] <= "2016-03-31"].reset_index(drop=True) for each in (real, other)]
    assert early[0].groupby("measure")["origin"].nunique().tolist() == [3, 3]
    pd.testing.assert_frame_equal(early[0][BANDS], early[1][BANDS], rtol=1e-9, atol=1e-12)
    known = early[0]["due"] <= "2016-03-31"
    assert known.any()
    pd.testing.assert_frame_equal(early[0][known], early[1][known], rtol=1e-9, atol=1e-12)
    assert (real["p50"] - other["p50"]).abs().max() > 0.005


def test_a_forecast_does_not_depend_on_the_first_origin():
    history = processes.reverting(0, 120)
    early, late = (past_forecasts(history, measure="real-world", first_origin=year) for year in ("1957", "1959"))
    pd.testing.assert_frame_equal(early.tail(len(late)).reset_index(drop=True), late)


def test_outcomes_are_the_yields_at_the_horizon():
    history = processes.reverting(0, 120)
    rows = past_forecasts(history, measure="real-world", paths=100)
    due = rows["origin"].dt.to_period("M") + rows["horizon_months"]
    expected = history.rates.to_period("M").stack().reindex(list(zip(due, rows["maturity"], strict=True)))
    np.testing.assert_allclose(rows["outcome"], expected, atol=1e-9)
    assert 0 < rows["outcome"].isna().sum() < len(rows)


@pytest.mark.parametrize(("day", "counts"), [("1958-06-14", True), ("1958-06-13", False), (None, False)])
def test_an_outcome_counts_within_16_days_of_its_date(day, counts):
    history, due = processes.reverting(0, 108), pd.Timestamp("1958-06-30")
    rates = history.rates.rename({due: pd.Timestamp(day)}) if day else history.rates.drop(due)
    rows = past_forecasts(replace(history, rates=rates), measure="real-world", first_origin="1958", horizons=[3])
    outcomes = rows.loc[rows["due"] == due, "outcome"]
    np.testing.assert_allclose(outcomes, history.rates.loc[due] if counts else np.full(5, np.nan), atol=1e-9)


def test_a_gaussian_walk_gets_its_nominal_coverage():
    """About 700 outcomes that do not overlap, so a coverage of 90% has a standard error near 1%."""
    design = {"horizons": [3], "paths": 1000}
    forecasts = pd.concat(
        past_forecasts(processes.random_walk(seed), measure="real-world", **design) for seed in range(6)
    )
    pooled = pooled_scores(forecasts).iloc[0]
    assert pooled["coverage_90"] == pytest.approx(0.9, abs=0.03)
    assert pooled["coverage_98"] == pytest.approx(0.98, abs=0.02)
    assert 0.98 < pooled["crps_ratio"] < 1.04  # The walk is the true model.


def test_the_true_law_scores_its_nominal_coverage_and_the_walks_crps(monkeypatch):
    """With the true law in the model's place, any miss is the scoring's own."""
    deviation, random = 0.001, np.random.default_rng(0)
    history = processes.history(0.05 + deviation * random.standard_normal((3000, 1)).cumsum(axis=0), [10.0])

    def true_law(today, measure, steps, quarters, paths, *_):
        return today + deviation * np.sqrt(3 * steps)[:, None, None] * np.sort(random.standard_normal(paths))

    monkeypatch.setattr(ratelab.RealWorldModel, "past_fits", lambda *_: lambda day, _: history.rates.at[day, 10.0])
    monkeypatch.setattr("ratelab.scenarios.past_forecasts._sample", true_law)
    table = ratelab.validate(history, measure="real-world", horizons=[3, 12])
    assert (table["coverage_90_low"] < 0.9).all() and (table["coverage_90_high"] > 0.9).all()
    assert table["coverage_90"].tolist() == pytest.approx([0.9, 0.9], abs=0.03)
    assert table["coverage_98"].tolist() == pytest.approx([0.98, 0.98], abs=0.015)
    assert table["crps_ratio"].tolist() == pytest.approx([1, 1], abs=0.01)


@pytest.mark.parametrize("process", processes.PROCESSES[1:])
def test_the_bands_hold_on_other_processes(process):
    design = {"measure": "real-world", "horizons": [3, 12], "paths": 500}
    pooled = pooled_scores(pd.concat(past_forecasts(process(seed, 360), **design) for seed in range(2)))
    assert pooled["coverage_90"].between(0.85, 0.98).all() and (pooled["crps_ratio"] < 1.06).all()


def test_the_scores_equal_the_integral_that_defines_them():
    exact = sum(
        integrate.quad(lambda x: (stats.norm.cdf(x / 2) - (x >= 1)) ** 2, *ends)[0] for ends in [(-30, 1), (1, 30)]
    )
    sample = 2 * stats.norm.ppf((np.arange(20_000) + 0.5) / 20_000)
    assert normal_crps(np.array(1.0), np.array(2.0)) == pytest.approx(exact)
    assert sample_crps(sample, np.array(1.0)) == pytest.approx(exact, rel=2e-4)


def test_overlapping_origins_count_for_less():
    table = scores(past_forecasts(processes.reverting(0, 360), measure="real-world", maturities=[2], paths=100))
    assert table["origins"].tolist() == [79, 76, 68, 60]
    assert table["effective_origins"].tolist() == pytest.approx([79, 1 + 75 / 4, 1 + 67 / 12, 1 + 59 / 20])
    first = table.iloc[0]
    wilson = stats.binomtest(round(79 * first["coverage_90"]), 79).proportion_ci(method="wilson")
    assert (first["coverage_90_low"], first["coverage_90_high"]) == pytest.approx(wilson)


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"measure": "risk-neutral"}, InputError, "real-world"),
        ({"first_origin": "spring"}, InputError, "2006-03-31"),
        ({"horizons": [4]}, InputError, "whole quarters"),
        ({"paths": 1e12}, InputError, "memory"),
        ({"maturities": [30]}, UnsupportedData, "within the quoted"),
        ({"first_origin": "2000"}, UnsupportedData, "earlier first origin"),
    ],
)
def test_a_bad_design_is_refused(options, error, words):
    with pytest.raises(error, match=words):
        ratelab.validate(processes.reverting(0, 60), **{"measure": "real-world", **options})


def test_the_reports_part_has_both_measures():
    result = analysis.analyse(processes.reverting(0, 72), {"paths": 100}, seed=0)
    section = tables.tables(result)
    assert "real-world 90% bands held" in section.summary and "empirical 90% bands held" in section.summary
    assert [chart.title for chart in figures.figures(result).values()] == [
        f"Past {measure} bands, and what happened" for measure in ("real-world", "empirical")
    ]


@pytest.fixture(scope="module", params=["US", "Japan"])
def country(request, fred, shared):
    """Its history, its first origin, and its place among the coverages that the prose quotes."""
    if request.param == "US":
        return fred.curves, "2006", slice(0, 4)
    return ratelab.read(shared / "files/jgbcme_all.csv", kind="par", quiet=True), "1995", slice(4, 8)


def quoted(package):
    return [int(share) / 100 for share in re.findall(r"(\d+)%(?! bands)", Prose(f"ratelab.{package}")("track_record"))]


def test_real_world_bands_hold_on_real_histories(country):
    history, first, place = country
    pooled = pooled_scores(past_forecasts(history, measure="real-world", first_origin=first))
    assert pooled["coverage_90"].between([0.87, 0.78, 0.72, 0.72], 0.98).all()
    assert pooled["coverage_98"].min() >= 0.9
    assert pooled["crps_ratio"].max() <= 1.02 and pooled["crps_ratio"].mean() <= 0.95
    assert pooled["coverage_90"].tolist() == pytest.approx(quoted("real_world")[place], abs=0.01)


def test_the_warning_about_empirical_bands_quotes_their_backtest(country):
    history, first, place = country
    pooled = pooled_scores(past_forecasts(history, measure="empirical", first_origin=first))
    assert pooled["coverage_90"].tolist() == pytest.approx(quoted("hjm")[place], abs=0.01)
