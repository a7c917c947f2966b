"""What the numbers are: their kind, which curve they belong to, and what the user is told."""

import re
import shlex
import warnings

import numpy as np
import pandas as pd
import pytest

import ratelab
from ratelab.core.errors import RatelabWarning
from ratelab.data.reader.facts import stated_facts

ROWS = "2023-01-13,4.67,3.49\n2023-01-17,4.71,3.53\n"
PLAIN = "Date,1Y,10Y\n" + ROWS
CLEAN = "date,1,10\n" + ROWS


def stacked(header, *curves):
    """A long table. The first curve holds CLEAN's numbers, and each other one more."""
    cells = [(13, "1Y", 4.67), (13, "10Y", 3.49), (17, "1Y", 4.71), (17, "10Y", 3.53)]
    rows = (f"2023-01-{d},{term},{c},{value + n:.2f}\n" for n, c in enumerate(curves) for d, term, value in cells)
    return f"date,tenor,{header},value\n" + "".join(rows)


@pytest.mark.parametrize(
    ("name", "content", "kind"),
    [
        ("ZeroRates2023.csv", PLAIN, "zero"),
        ("eur-spot.csv", PLAIN, "zero"),
        ("zerocoupon.csv", PLAIN, "zero"),
        ("par_yields.csv", PLAIN, "par"),
        ("zero_curve_input.csv", "Par yields\n" + PLAIN, "par"),
        ("a.csv", ",Taux zéro-coupon publiés par la banque\n" + PLAIN, "zero"),
        ("a.csv", "Type,Nullkuponrenditen\n" + PLAIN, "zero"),
        ("a.csv", PLAIN + "These are spot rates. Forward rates are in another file.\n", "zero"),
        ("a.csv", stacked("type", "spot", "forward"), "zero"),
        ("zero_lower_bound.csv", PLAIN, None),
        ("walk_forward.csv", PLAIN, None),
        ("forward_filled.csv", PLAIN, None),
        ("a.csv", "Yields below zero are shown in brackets\n" + PLAIN, None),
        ("a.csv", "Date,1Y,10Y,EURUSD spot\n" + ROWS.replace("\n", ",1.08\n"), None),
    ],
)
def test_the_kind_comes_from_the_nearest_evidence(reading, name, content, kind):
    found = reading(content, name)
    assert (found.history.kind, found.history.to_csv()) == (kind or "par", CLEAN)
    assert any(re.search("par is assumed.*--kind", note) for note in found.notes) == (kind is None)


FACTORS = "Date,1Y,5Y,10Y\n2023-01-13,0.9612,0.8249,0.6703\n2023-01-17,0.9609,0.8241,0.669\n"


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.csv", "Date,YC.B.U2.IF_1Y,YC.B.U2.IF_10Y\n" + ROWS, "forward rates"),
        ("a.csv", "Date,1Y forward,10Y forward\n" + ROWS, "forward rates"),
        ("a.csv", "Date,1y1y,5y5y\n" + ROWS, "forward rates"),
        ("a.csv", "Zero-coupon curves\nInstantaneous forward rates\n" + PLAIN, "forward rates"),
        ("a.csv", "Forward rates from the Svensson model\n" + PLAIN, "forward rates"),
        ("a.csv", stacked("type", "Zero-coupon forward rate"), "forward rates"),
        ("a.csv", "maturity,forward rate\n1,4.1\n2,4.2\n", "forward rates"),
        ("a.csv", "maturity,price (%)\n1,96.1\n2,92.2\n", "not a title of yields"),
        ("f17-forward-rates.csv", PLAIN, "forward rates"),
        ("a.csv", ",UK implied inflation spot curve\n" + PLAIN, "inflation rates"),
        ("DiscountFactors.csv", FACTORS, "discount factors"),
        ("a.csv", FACTORS, "discount factors"),
        ("US 10 Year T-Note Futures Historical Data.csv", "Date,Price,Open\n2023-01-13,98.5,98.1\n", "prices"),
        ("bund 10y.csv", "Date,Close,Open,Unit %\n2023-01-13,98.5,98.1,\n", "prices"),
        ("a.csv", "Date,DTB3,10Y\n" + ROWS, "mixes"),
    ],
)
def test_other_numbers_are_not_taken_for_yields(read, name, content, words):
    with pytest.raises(ratelab.InputError, match=words):
        read(content, name)


def test_low_yields_are_not_taken_for_discount_factors(read):
    for curve in ("0.61,0.78,1.05", "0.95,0.99,1.25", "1.02,1.01,1.03", "0.99,0.97,0.94"):
        assert read(f"Date,1Y,5Y,10Y\n2020-03-13,{curve}\n").rates.shape == (1, 3)


def test_the_user_has_the_last_word(reading):
    found = reading(PLAIN, "forwards.csv", kind="zero")
    assert found.history.to_csv() == CLEAN and "holds forward rates" in " ".join(found.doubts)
    assert reading("Date,IF_1Y,IF_10Y\n" + ROWS, maturity={"IF_1Y": "1Y"}).history.maturities.tolist() == [1]


@pytest.mark.parametrize(
    ("title", "options", "rate"),
    [
        ("Spot rates with annual compounding", {}, np.log(1.0467)),
        ("Spot rates (semi-annually compounded)", {}, 2 * np.log(1 + 0.0467 / 2)),
        ("Spot rates with annual compounding", {"compounding": "continuous"}, 0.0467),
        ("Par yields with annual compounding", {}, 0.0467),
    ],
)
def test_a_stated_compounding_is_applied(read, title, options, rate):
    assert read(f"{title}\n{PLAIN}", **options).rates.iloc[0, 0] == pytest.approx(rate, rel=1e-12)


@pytest.mark.parametrize(("title", "stated"), [("continuous_zero_rate", "continuous"), ("Annual zero rate", "")])
def test_a_short_title_may_state_continuous_compounding(title, stated):
    assert stated_facts([title], "the title").compounding == stated


def test_each_file_keeps_its_own_compounding(saved):
    annual = saved("Zero rates (compounded annually)\nDate,1Y\n2023-01-13,5\n", "a.csv")
    continuous = saved("Zero rates\nDate,1Y\n2023-01-17,5\n", "b.csv")
    assert ratelab.read(annual, continuous, quiet=True).series(1).tolist() == pytest.approx([np.log(1.05), 0.05])


@pytest.mark.parametrize(
    "options",
    [
        {"compounding": "annual"},
        {"compounding": "continuous"},
        {"coupons_per_year": 1, "kind": "zero"},
        {"date_order": "dmy"},
        {"maturity_unit": "months"},
        {"value_column": "10Y"},
        {"sheet": "Daily"},
        {"curve_date": "2020-01-31"},
        {"columns": ["*Y", "30 years"]},
        {"maturity": {"Long bond": "30Y"}},
    ],
)
def test_an_option_without_effect_gets_a_warning(read, reading, options):
    flag = "--" + next(iter(options)).replace("_", "-")
    with pytest.warns(RatelabWarning, match=f"{flag} .*has no effect") as caught:
        assert read(PLAIN, **options).to_csv() == CLEAN
    assert len(caught) == 1 and f"Warning: {caught[0].message}" in reading(PLAIN, **options).notes


def test_a_needless_precaution_is_only_noted(reading):
    found = reading(PLAIN, kind="par", missing=["-999"], on_conflict="last", allow_extreme=True)
    assert not found.mistakes and sum("has no effect" in doubt for doubt in found.doubts) == 3


def test_options_with_an_effect_get_none(reading):
    content = "Day;12;Long;x\n01/02/2023;4,67;-999;1\n02/02/2023;4,71;3,53;1\n"
    given = {"date_order": "dmy", "maturity_unit": "months", "maturity": {"long": "10Y"}, "columns": ["12", "L*"]}
    found = reading(
        content, **given, kind="zero", compounding="annual", missing=["-999"], delimiter=";", encoding="cp1252"
    )
    assert not found.mistakes and not found.doubts


TWICE = "2023-01-13,4.67,3.49,5.67,4.49\n2023-01-17,4.71,3.53,5.71,4.53\n"
SEVERAL = {
    "in the titles": ("Date,US 1Y,US 10Y,DE 1Y,DE 10Y\n" + TWICE, ["US *", "DE *"]),
    "in merged cells": (",Spain,,Italy,\nDate,1Y,10Y,1Y,10Y\n" + TWICE, ["Spain", "Italy"]),
    "in a column": (stacked("issuer", "Spain", "Italy"), ["Spain", "Italy"]),
    "in two columns": (stacked("area,rating", "EU,AAA", "EU,all", "UK,AAA"), ["EU / AAA", "EU / all", "UK / AAA"]),
    "in the series' names": (stacked("", "US", "DE").replace(",,", ",").replace("Y,", "Y "), ["* US", "* DE"]),
    "in stacked rows": (
        "Date,Issuer,1Y,10Y\n" + ROWS.replace(",4.", ",Spain,4.") + ROWS.replace(",4.", ",Italy,5."),
        ["Spain", "Italy"],
    ),
    "on other dates": (stacked("country", "Spain") + "2023-01-18,5Y,Italy,4.4\n", ["Spain", "Italy"]),
}


@pytest.mark.parametrize("name", SEVERAL)
def test_several_curves_are_listed_with_the_flag_that_picks_one(read, name):
    content, names = SEVERAL[name]
    with pytest.raises(ratelab.InputError, match=re.escape(", ".join(map(shlex.quote, names)))) as caught:
        read(content)
    (pattern,) = shlex.split(str(caught.value).rpartition("--columns")[2].removesuffix("."))
    with warnings.catch_warnings(action="error"):
        assert read(content, columns=[pattern]).to_csv() == CLEAN


MONTHS = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec"
NUMBERS = ",".join(map(str, range(1, 13)))
VALUES = (4 + np.arange(24) / 100).round(2).reshape(2, 12)


def by_year(header, extra=""):
    return f"Year,{header}\n" + "".join(
        f"{2003 + n},{','.join(map(str, row))}{extra}\n" for n, row in enumerate(VALUES)
    )


@pytest.mark.parametrize(
    ("content", "name", "options"),
    [
        (by_year(NUMBERS), "bond_7y.csv", {}),
        (by_year(NUMBERS), "a.csv", {"maturity": {"value": "7Y"}}),
        (by_year(",".join(f"M{n:02}" for n in range(1, 13))), "bond_7y.csv", {}),
        ("Yield of the 7-year bond\n" + by_year(MONTHS + ",Average", ",9.9"), "a.csv", {}),
        (pd.DataFrame(VALUES.T, MONTHS.split(","), [2003, 2004]).to_csv(), "7 years.csv", {}),
    ],
)
def test_years_by_months_are_one_series(read, content, name, options):
    series = 100 * read(content, name, **options).series(7)
    assert series.to_dict() == pytest.approx(
        dict(zip(pd.date_range("2003", periods=24, freq="MS"), VALUES.flat, strict=True))
    )


def test_years_by_twelve_numbers_need_evidence(read):
    with pytest.raises(ratelab.InputError, match=r"months of one series.*--maturity-unit"):
        read(by_year(NUMBERS))
    assert read(by_year(NUMBERS), maturity_unit="years").rates.shape == (2, 12)
    assert read(by_year(NUMBERS + ",15", ",4.5")).rates.shape == (2, 13)
    assert read(by_year(NUMBERS.replace(",", "Y,") + "Y")).rates.shape == (2, 12)
    with pytest.raises(ratelab.InputError, match=r"row 3, column 4.*'4\.l4'"):
        read(by_year(MONTHS).replace("4.14", "4.l4"), "7y.csv")


ONE_CURVE = {
    "any order": "yield,maturity\n4.12,10\n3.61,0.5\n3.87,5\n",
    "tenors": "Tenor;Rate (%)\n6M;3,61\n5Y;3,87\n10Y;4,12\n",
    "decimal commas": "Laufzeit;Rendite\n0,5;3,61\n5,0;3,87\n10,0;4,12\n",
    "months": "Months,Yield\n6,3.61\n60,3.87\n120,4.12\n",
    "days": "Days,Yield\n182.5,3.61\n1825,3.87\n3650,4.12\n",
    "decimals": "T,r\n0.5,0.0361\n5,0.0387\n10,0.0412\n",
    "no header": "0.5,3.61\n5,3.87\n10,4.12\n",
    "as NumPy saves it": "5.0e-01 3.61e+00\n5.0e+00 3.87e+00\n1.0e+01 4.12e+00\n",
    "spaces": "maturity yield\n0.5 3.61\n5 3.87\n10 4.12\n",
    "across": "6M,5Y,10Y\n3.61,3.87,4.12\n",
    "across with names": "Maturity,0.5,5,10\nYield,3.61,3.87,4.12\n",
    "a frame's index": ",maturity,yield\n0,0.5,3.61\n1,5,3.87\n2,10,4.12\n",
    "a list of bonds": (
        "Name,Maturity date,Years,Coupon,Price,Yield\n6 Month,2024-07-15,0.5,0,98.2,3.61\n"
        "5 Year,2029-01-15,5,3.5,98.3,3.87\n10 Year,2034-01-15,10,4,99.1,4.12\nSource: a dealer\n"
    ),
}


@pytest.mark.parametrize("name", ONE_CURVE)
def test_one_undated_curve(reading, name):
    found = reading(ONE_CURVE[name])
    assert found.history.to_csv() == "date,0.5,5,10\n1970-01-01,3.61,3.87,4.12\n"
    assert any("--curve-date" in doubt for doubt in found.doubts)


@pytest.mark.parametrize(
    ("title", "name", "options"),
    [
        ("Curve as of 31 Jan 2024\n", "a.csv", {}),
        ("Date,2024-01-31\n", "a.csv", {}),
        ("", "curve_20240131.csv", {}),
        ("", "curve_20230630.csv", {"curve_date": "2024-01-31"}),
    ],
)
def test_one_curve_takes_its_date_from_where_it_is_given(read, title, name, options):
    assert read(title + ONE_CURVE["any order"], name, **options).span == "2024-01-31 to 2024-01-31"


def test_several_undated_curves_are_listed(read):
    for content in ("Tenor,Spain,Italy\n1Y,3.1,3.5\n5Y,3.2,3.9\n", "Country,1Y,5Y\nSpain,3.1,3.2\nItaly,3.5,3.9\n"):
        with pytest.raises(ratelab.InputError, match=r"Spain, Italy\. Pick one with --columns"):
            read(content)
        assert read(content, columns=["Italy"]).rates.iloc[0].tolist() == pytest.approx([0.035, 0.039])


@pytest.mark.parametrize(
    "content",
    ["1Y,10Y\n4.1,4.2\n4.2,4.3\n4.3,4.4\n", "t,1Y,10Y\n1,4.1,4.2\n2,4.2,4.3\n3,4.3,4.4\n", "n,value\n1,4.1\n2,4.2\n"],
)
def test_a_history_without_dates_is_not_one_curve(read, content):
    with pytest.raises(ratelab.InputError, match="no row has both a date and a yield"):
        read(content)


@pytest.mark.parametrize(("cell", "row"), [("3,61", 2), ("4,12", 4)])
def test_a_damaged_yield_at_either_end_of_one_curve_is_refused(read, cell, row):
    with pytest.raises(ratelab.InputError, match=f"row {row}, column 2"):
        read(ONE_CURVE["tenors"].replace(cell, "#DIV/0!"))


def test_evidence_that_is_set_aside_is_told(reading):
    assert "says zero, but par is taken" in reading("Date,DGS1,DGS10\n" + ROWS, "zeros.csv").doubts[0]
    assert "row 2, column 1" in reading(PLAIN.replace("10Y\n", "10Y\nlast Friday,4.1,4.2\n")).doubts[0]


def test_columns_picks_a_curve_and_its_maturities(read):
    content = "Tenor,Spain,Italy\n1Y,3.1,3.5\n5Y,3.2,3.9\n"
    assert read(content, columns=["Italy", "5Y"]).to_csv() == "date,5\n1970-01-01,3.9\n"


@pytest.mark.parametrize(
    "content",
    ["Date,Spain,Italy\n2023-01-13,3.1,3.9\n", "Date,Country,Yield\n2023-01-13,Spain,3.1\n2023-01-13,Italy,3.9\n"],
)
def test_one_maturity_for_several_countries(read, content):
    with pytest.raises(ratelab.InputError, match=r"Spain, Italy\. Pick one with --columns"):
        read(content, "bonds_10y.csv")
    assert read(content, "bonds_10y.csv", columns="Italy").to_csv() == "date,10\n2023-01-13,3.9\n"


def test_stacked_rows_carry_their_kind(read):
    content = "Date,Type,1Y,10Y\n" + ROWS.replace(",4.", ",spot,4.") + ROWS.replace(",4.", ",forward,5.")
    assert read(content, columns="spot").kind == "zero"
    with pytest.raises(ratelab.InputError, match="forward rates"):
        read(content, columns="forward")
    assert read(content.replace("forward,5.", "copy,4.")).to_csv() == CLEAN


def test_a_column_does_not_borrow_its_neighbours_maturity(read):
    with pytest.raises(ratelab.InputError, match="gives its maturity"):
        read("Date,10Y,Rate\n" + ROWS, columns="Rate")
