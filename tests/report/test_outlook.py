"""The answers that a user's report opens with."""

from dataclasses import asdict

import numpy as np
import pandas as pd
import pytest

import ratelab
from ratelab.analyses.forecast.analysis import analyse as analyse_forecast
from ratelab.analyses.league.tables import answer as league_answer
from ratelab.analyses.today.tables import tables as today_tables
from ratelab.analyses.validation.tables import answer as bands_answer
from ratelab.data.findings import DataFinding
from ratelab.exhibits.tables import csv_text, display_rows
from ratelab.exhibits.types import Answer, LeftOut, Section, Table
from ratelab.report.page import ReportPart, render_report
from ratelab.report.readable import readable


def test_todays_curve_is_compared_with_a_month_and_a_year_ago(bundled):
    section, rates = today_tables(bundled.curves), 100 * bundled.curves.rates[10]
    row = section.tables["curve"].frame.loc[10]
    assert row[:3].tolist() == rates[["2017-03-29", "2017-02-28", "2016-03-29"]].tolist()
    assert str(section.answer) == (
        "On 2017-03-29 the 10Y yield is 2.39%. It is up 3 bp in a month and up 58 bp in a year. "
        "It lies 163 bp above the 1M yield."
    )
    assert "so the curve is inverted" in today_tables(bundled.curves.window(end="2006-12-01")).answer.evidence


def test_one_quote_has_no_past_and_no_slope(bundled):
    section = today_tables(bundled.curves.select([5]).window("2017-03-29"))
    assert section.answer == Answer("On 2017-03-29 the 5Y yield is 1.93%.", "")
    assert display_rows(readable(section.tables["curve"])) == [["Maturity", "Today (%)"], ["5Y", "1.93"]]


def test_the_forecasts_warnings_are_kept_for_the_page(bundled):
    result = analyse_forecast(bundled.curves.window("2013"), {"paths": 1000}, 0, LeftOut("Too short."))
    assert "only 4.2 years" in result.warnings[0] and "not been tested" in result.forecast.record()


@pytest.mark.parametrize(
    ("ratios", "pvalue", "verdict"),
    [
        ([0.9, 0.95], 1e-4, "Yes."),
        ([0.9, 1.3], 1e-4, "Only in places."),
        ([0.9, 0.95], 0.04, "No."),  # Significant alone, but not as one of two tests.
        ([0.999, 0.999], 1e-9, "No."),
    ],
)
def test_a_forecast_wins_only_clearly(ratios, pvalue, verdict):
    index = pd.MultiIndex.from_product([["no-change", "cir"], [10], [1, 21]], names=["model", "maturity", "horizon"])
    answer = league_answer(pd.DataFrame({"relative_rmse": [1, 1, *ratios], "dm_pvalue": pvalue}, index), 252)
    assert answer.short == verdict and "Cox-Ingersoll-Ross" in answer.evidence


@pytest.fixture(scope="module")
def past(bundled):
    return ratelab.past_forecasts(bundled.curves, measure="real-world", horizons=[3], first_origin="2011-12", paths=100)


@pytest.mark.parametrize(("missed", "verdict"), [(0, "Yes, but"), (2, "Yes."), (5, "Only in part."), (10, "No,")])
def test_the_bands_verdict_follows_their_coverage(past, missed, verdict):
    origins = past["origin"].unique()[:20]
    rows = past[past["origin"].isin(origins)]
    answer = bands_answer(rows.assign(outcome=rows["p50"] + rows["origin"].isin(origins[:missed])))
    assert answer.short.startswith(verdict) and f"held {100 - 5 * missed}% of outcomes" in answer.evidence


def test_a_few_origins_give_no_verdict(past):
    assert "too short to tell" in bands_answer(past[past["origin"] > "2015-06"]).short


def test_blank_rows_and_columns_leave_the_page_but_not_the_file():
    frame = pd.DataFrame(
        {"beta": [np.nan, np.nan, 1.5], "gamma": np.nan, "left_out": ["A needs more.", "B needs more.", ""]},
        pd.Index(["A", "B", "C"], name="model"),
    )
    table = Table("T", frame, "A note.", labels={"A": "First"})
    assert display_rows(readable(table)) == [["Model", "Beta"], ["C", "1.500"]]
    assert readable(table).note == "First, B: needs more. A note." and csv_text(table).count("\n") == 4


def test_slips_come_first_and_an_assumption_reads_as_one():
    findings = [DataFinding("note", "reader", "Par is assumed."), DataFinding("slip", "outlier", "<i>7Y</i> is odd.")]
    record = {"dataset": "mine", "seed": 0, "inputs": [], "understood": [], "versions": {"ratelab": "1"}}
    league = Section("League", "Statistics.", answer=Answer("No.", "None wins."), warnings=("First.", "Second."))
    parts = [ReportPart("premium", Section("Premium", left_out="Too short."), {}), ReportPart("league", league, {})]
    page = render_report(parts, {**record, "findings": list(map(asdict, findings))}, None)
    first = page[page.index('id="summary"') : page.index('<section id="premium"')]
    words = [
        'role="alert"',
        "&lt;i&gt;7Y",
        "<b>Assumed:</b> Par",
        "Too short.",
        "<b>No.</b> None wins.",
        "1 more warning",
    ]
    assert [first.index(each) for each in words] == sorted(first.index(each) for each in words)
    assert "Statistics." not in first and "Second." not in first and "Second." in page
    assert 'role="alert"' not in render_report(parts, record, None)
