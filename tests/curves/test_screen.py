"""The screen finds planted slips, names them, and leaves real histories alone."""

import hashlib
from argparse import Namespace
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import ratelab as rl
from ratelab.commands.main import main
from ratelab.commands.streams import origin_of
from ratelab.curves.screen import outside_quotes
from ratelab.data.history import period_ends
from ratelab.data.reader.reading import read_sources
from tests.support import history_of


@pytest.fixture(scope="module")
def months(bundled):
    return replace(bundled.curves, rates=period_ends(bundled.curves.rates, "M"))


def changed(history, rows, columns, change):
    rates = history.rates.copy()
    rates.iloc[rows, columns] = change(rates.iloc[rows, columns])
    return replace(history, rates=rates)


def places(findings):
    return [(each.check, each.date, each.maturity) for each in findings]


def test_the_bundled_histories_have_no_findings(bundled, months):
    assert not rl.screen(bundled.curves).slips and not rl.screen(bundled.bills) and not rl.screen(months).slips


def test_real_histories_have_no_slip_and_few_notes(shared, fred):
    files = [*shared.glob("histories/*.csv"), shared / "files/jgbcme_all.csv"]
    for history in [fred.curves, *(read_sources([file], rl.ReadOptions()).history for file in files)]:
        findings = rl.screen(history)
        assert not findings.slips and len(findings) <= 3, findings


@pytest.mark.parametrize("change", [lambda x: 0 * x, lambda x: x / 10, lambda x: -x, lambda x: x + 0.02])
@pytest.mark.parametrize(
    ("rows", "column"), [([20], 7), ([60], 9), ([20, 21], 4), (range(10, 22), 8), ([0], 6), ([-1], 10)]
)
def test_a_mistyped_quote_is_named(months, rows, column, change):
    history = changed(months, list(rows), column, change)
    wanted = ("outlier", f"{months.dates[rows[0]]:%Y-%m-%d}", months.maturities[column])
    assert [place for place in places(rl.screen(history).slips) if place[0] != "no curve"] == [wanted]


@pytest.mark.parametrize("rows", [[30], [-1], range(20, 30)])
@pytest.mark.parametrize("factor", [0, 0.01])
def test_rows_of_zeros_or_in_other_units_are_named(months, rows, factor):
    history = changed(months, list(rows), slice(None), lambda x: factor * x)
    assert places(rl.screen(history).slips) == [("whole curve", f"{months.dates[rows[0]]:%Y-%m-%d}", None)]


def test_a_policy_shock_is_no_slip(months):
    assert not rl.screen(changed(months, slice(40, None), slice(None), lambda x: x + 0.03)).slips


@pytest.mark.parametrize(("quotes", "maturity"), [([4, 4.1, 0.42, 4.3, 4.4], 5), ([4, 4.1, 4.2, 4.3, 14.4], 10)])
def test_a_lone_curve_is_judged_by_its_shape(quotes, maturity):
    history = history_of(np.array(quotes) / 100, [1, 2, 5, 7, 10])
    assert places(rl.screen(history)) == [("outlier", "2001-01-01", maturity)]


def test_a_date_that_no_curve_reprices_is_named(months):
    findings = rl.screen(changed(months, -1, -1, lambda x: x + 0.1))
    assert ("no curve", f"{months.dates[-1]:%Y-%m-%d}", 30) in places(findings.slips)


@pytest.mark.parametrize("points", [12, 20, 40])
def test_high_rates_keep_every_date_and_say_where_curves_end(months, points):
    history = replace(months, rates=months.rates + points / 100)
    curves, findings = rl.max_smooth_curves(history), rl.screen(history)
    assert curves.repricing_error.max(skipna=False) < 1e-10 and not findings.slips
    cut = history.dates[(curves.zero_rates.isna() & history.rates.notna()).any(axis=1)]
    assert [each.check for each in findings] == ["short curve"] and findings[0].date >= f"{cut[-1]:%Y-%m-%d}"
    with pytest.warns(rl.RatelabWarning, match="estimated without those quotes"):
        assert rl.fit_real_world(history).floor == -0.0001
    quotes = history.rates.loc[cut[0], :10].dropna()
    np.testing.assert_allclose(curves.zero_curve(cut[0]).par_yield(quotes.index), quotes, atol=1e-9)


def test_gaps_and_missing_ends_are_notes(bundled):
    rates = bundled.curves.rates.drop(bundled.curves.dates[100:300])
    rates.iloc[-9:, :4] = np.nan
    findings = rl.screen(rl.YieldHistory(rates))
    assert [(each.kind, each.check) for each in findings] == [("note", "gap"), ("note", "missing quotes")]
    assert "1M, 3M, 6M, 1Y" in findings[1].message and f"--end {rates.index[-10]:%Y-%m-%d}" in findings[1].message


def test_a_result_outside_the_quotes_gets_a_note():
    quotes = pd.Series([np.nan, 0.04, 0.04], [0.25, 2, 10], name=pd.Timestamp("2024-06-28"))
    assert [each.maturity for each in outside_quotes(quotes, [0.25, 1, 5, 20, 30], "It")] == [0.25, 30]
    assert not outside_quotes(quotes, [2, 10.01], "It")


@pytest.mark.parametrize("command", [["read"], ["fit", "--model", "max-smooth"]])
def test_strict_fails_on_a_slip_and_not_on_a_note(months, tmp_path, capsys, command):
    file = tmp_path / "yields.csv"
    file.write_text(changed(months, -1, slice(0, 3), lambda x: x * np.nan).to_csv())
    assert main([*command, str(file), "--strict"]) == 0 and "lacks 1M, 3M, 6M" in capsys.readouterr().err
    file.write_text(changed(months, 20, 7, lambda x: 0 * x).to_csv())
    assert main([*command, str(file), "--quiet"]) == 0 and "The 7Y quote is 0% on" in capsys.readouterr().err
    assert main([*command, str(file), "--strict"]) == 1 and "a slip is suspected" in capsys.readouterr().err
    with pytest.warns(rl.SlipWarning, match="The 7Y quote is 0%"):
        rl.read(file, quiet=True)


def test_read_lists_every_finding(months, tmp_path, capsys):
    (file := tmp_path / "yields.csv").write_text(changed(months, slice(4, 36, 4), 8, lambda x: 0 * x).to_csv())
    assert main(["read", str(file), "--findings"]) == 0
    printed = capsys.readouterr()
    assert printed.out.count("\nslip,outlier,") == 8 and "earlier slips are suspected" in printed.err


def test_the_origin_names_the_file_and_the_users_settings(tmp_path):
    (file := tmp_path / "yields.csv").write_text("date,3M,10 Yr,note\n2024-06-28,5.48,4.36,x\n")
    (entry,) = read_sources([file], rl.ReadOptions()).origin.to_document()["inputs"]
    assert (entry["name"], entry["columns"]) == ("yields.csv", {"3M": 0.25, "10 Yr": 10})
    assert entry["sha256"] == hashlib.sha256(file.read_bytes()).hexdigest()
    origin = origin_of(Namespace(words=["fit", "a b.csv", "--harm=2"], harmonics=2, mode="free"))
    assert (origin.command, origin.user_settings) == ("ratelab fit 'a b.csv' --harm=2", {"harmonics": 2})


@pytest.mark.filterwarnings("error")
def test_a_time_zone_changes_no_finding(months):
    rates = months.rates.loc["2010":].copy()
    rates.iloc[40, 6] += 0.05
    plain, zoned = (rl.screen(replace(months, rates=each)).slips for each in (rates, rates.tz_localize("Asia/Tokyo")))
    assert plain and [slip.message for slip in zoned] == [slip.message for slip in plain]
