import hashlib

import numpy as np
import pandas as pd
import pytest

import ratelab

CLEAN = "date,0.25,10\n2023-01-13,4.67,-0.49\n2023-01-17,4.71,3.53\n"
PLAIN = "Date,3M,10Y\n2023-01-13,4.67,-0.49\n2023-01-17,4.71,3.53\n"


LAYOUTS = {
    "its own output": CLEAN,
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "utf-16": PLAIN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": PLAIN.encode("utf-16-be"),
    "old line ends": PLAIN.replace("\n", "\r"),
    "japanese": "国債金利情報,,(単位 : %)\n基準日,3ヶ月,10年\nR5.1.13,4.67,△0.49\nR5.1.17,4.71,3.53\n".encode("cp932"),
    "russian": "Дата;3 мес;10 лет\n13.01.2023;4,67;-0,49\n17.01.2023;4,71;3,53\n".encode("cp1251"),
    "french": "Échéance;3 mois;10 ans\n13 janv. 2023;4,67 %;-0,49 %\n17 janv. 2023;4,71 %;3,53 %\n".encode("cp1252"),
    "flags and metadata": (
        ";A.R0X;A.R0X_FLAGS;A.R10XX;A.R10XX_FLAGS\n;RLZ 0,25 Jahre;;RLZ 10,0 Jahre;\nEinheit;Prozent;;Prozent;\n"
        "Stand vom;18.01.2023 12:00:00;;18.01.2023 12:00:00;\n2023-01-13;4,67;;-0,49;p\n"
        "2023-01-14;.;Kein Wert vorhanden;.;Kein Wert vorhanden\n2023-01-17;4,71;;3,53;\n;Bemerkung;;;\n"
    ),
    "titles and footers": f"Yields to 10 years\n2023-01-18\n\n{PLAIN}\nAverage,4.69,1.52\nSource: a bank, 2023\n",
    "any order": "10 Yr,note,when,3 Mo\n3.53,b,01/17/2023,4.71\n−0.49,a,01/13/2023,4.67\n",
    "quoted decimal commas": 'Date,3M,10Y\n2023-01-13,"4,67","(0,49)"\n2023-01-17,"4,71","3,53"\n',
    "spaces": "Date        3 Mo  10 Yr\n2023-01-13  4.67  -0.49\n2023-01-17  4.71   3.53\n",
    "dates across": "tenor,2023-01-13,2023-01-17\n3M,4.67,4.71\n10Y,-0.49,3.53\n",
    "day numbers across": "tenor,44939,44943\n3M,4.67,4.71\n10Y,-0.49,3.53\n",
    "date in parts": "Year,Month,Day,3M,10Y\n2023,1,13,4.67,-0.49\n2023,1,17,4.71,3.53\n",
    "a repeated header and row": PLAIN + PLAIN,
    "a spread beside them": "Date,DGS3MO,DGS10,T10Y3M,10Y-3M\n2023-01-13,4.67,-0.49,1,1\n2023-01-17,4.71,3.53,1,1\n",
    "maturity buckets beside them": (
        "date,3 month,10 year,AVG.1YTO3Y,3-5 year,Over 10 years\n2023-01-13,4.67,-0.49,1,1,1\n"
        "2023-01-17,4.71,3.53,1,1,1\n"
    ),
    "many header rows": (
        "Title,3 month bill,10 year bond,Indexed bond\nAbout,3 months,10 years,10 years\n"
        "Published,20-Jan-2023,20-Jan-2023,20-Jan-2023\n13-Jan-2023,4.67,-0.49,1\n17-Jan-2023,4.71,3.53,1\n"
    ),
    "years written once": "Year,Month,Day,3M,10Y\n2023,Jan,13,4.67,-0.49\n,,17,4.71,3.53\n",
    "notes and bonds": PLAIN.replace("3M,10Y", "3-Month Bill,10-Year Note"),
    "a footnote's number": "Date,3M,10Y,10Y note\n2023-01-13,4.67,-0.49,1\n2023-01-17,4.71,3.53,2\n",
    "a change in other units": "Date,3M,10Y,Change (bp)\n2023-01-13,4.67,-0.49,1\n2023-01-17,4.71,3.53,2\n",
    "forwards beside them": "Date,3M,10Y,5y5y,2Y fwd\n2023-01-13,4.67,-0.49,1,1\n2023-01-17,4.71,3.53,1,1\n",
    "real yields beside them": "Date,DGS3MO,DGS10,DFII5\n2023-01-13,4.67,-0.49,1\n2023-01-17,4.71,3.53,1\n",
    "a summary below": PLAIN + "\n3M average,4.69\n10Y average,1.52\n",
    "a title over two lines": '"Yields\nof a bank"\n' + PLAIN,
    "spaces before quotes": 'Date, "3M, bill", "10Y"\n2023-01-13, "4,67", -0.49\n2023-01-17, "4,71", 3.53\n',
    "codes and a legend": (
        "id,label\nA1,Bills - 3 month\nA2,Bonds - 10 year\n\ndate,A1,A2\n2023-01-13,4.67,-0.49\n2023-01-17,4.71,3.53\n"
    ),
    "long with redemption dates": "maturity date,date,tenor,coupon rate,yield\n"
    + "".join(
        f"20{due}-02-{day},2023-01-{day},{term},1.5,{value}\n"
        for term, due, day, value in [
            ("3M", 24, 13, 4.67),
            ("3M", 24, 17, 4.71),
            ("10Y", 33, 13, -0.49),
            ("10Y", 33, 17, 3.53),
        ]
    ),
    "chinese": "日期,3月,10年\n2023-01-13,4.67,-0.49\n2023-01-17,4.71,3.53\n".encode("gbk"),
    "basis points": "Date,3M (bp),10Y (bp)\n2023-01-13,467,-49\n2023-01-17,471,353\n",
    "months": "Maturity in months,3,120\n2023-01-13,4.67,-0.49\n2023-01-17,4.71,3.53\n",
    "long": (
        "date,maturity,yield\n2023-01-13,0.25,4.67\n2023-01-13,10,-0.49\n2023-01-17,0.25,4.71\n2023-01-17,10,3.53\n"
    ),
    "long with codes": "KEY,FREQ,TYPE,TIME_PERIOD,OBS_VALUE,OBS_STATUS,DECIMALS\n"
    + "".join(
        f"YC.B.4F.PY_{term},B,PY_{term},2023-01-{day},{value},A,6\n"
        for term, day, value in [("3M", 13, 4.67), ("3M", 17, 4.71), ("10Y", 13, -0.49), ("10Y", 17, 3.53)]
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(read, name):
    assert read(LAYOUTS[name]).to_csv() == CLEAN


@pytest.mark.parametrize(
    "spelling",
    [
        "%Y/%m/%d",
        "%Y%m%d",
        "%d.%m.%Y",
        "%m/%d/%y",
        "%d-%b-%y",
        "%d%b%Y",
        '"%A, %B %d, %Y"',
        "%Y-%m-%dT00:00:00+09:00",
        "%m/%d/%Y 12:00 AM",
        "%Y年%m月%d日",
        "%y/%m/%d",
    ],
)
def test_date_spellings(read, spelling):
    days = pd.bdate_range("2023-01-10", periods=30)
    assert list(read("Date,1Y\n" + "".join(f"{day:{spelling}},4.5\n" for day in days)).dates) == list(days)


@pytest.mark.parametrize(
    ("cells", "first"),
    [
        ("44939 44943", "2023-01-13"),
        ("2023M01 2023M02", "2023-01-01"),
        ("Jan-23 Feb-23", "2023-01-01"),
        ("202301 202302", "2023-01-01"),
        ("2023-Q2 2023-Q3", "2023-04-01"),
        ("12/31/62 1/2/63", "1962-12-31"),
    ],
)
def test_periods_and_day_numbers(read, cells, first):
    assert read("Date,1Y\n" + "".join(f"{cell},4.5\n" for cell in cells.split())).span.startswith(first)


@pytest.mark.parametrize("spelling", ["%m/%d/%Y", "%d/%m/%Y", "%d.%m.%y"])
@pytest.mark.parametrize(
    "days",
    [
        pd.bdate_range("2021-03-03", "2021-03-12"),
        pd.bdate_range("2021-03-03", "2021-03-09")[::-1],
        pd.date_range("2019-07-01", periods=9, freq="MS"),
        pd.date_range("2019-01-01", periods=14, freq="BMS"),
        pd.date_range("2019-01-01", periods=6, freq="QS"),
        pd.DatetimeIndex([day for day in pd.date_range("2019-01-01", "2019-12-31", freq="W-FRI") if day.day <= 12]),
    ],
)
def test_the_calendar_settles_the_order(read, days, spelling):
    assert list(read("Date,1Y\n" + "".join(f"{day:{spelling}},4.5\n" for day in days)).dates) == sorted(days)


@pytest.mark.parametrize(
    "cells",
    [
        "01/07/2018 01/07/2019 01/07/2020 01/07/2021",
        "01/02/2023 01/03/2023 01/04/2023 01/05/2023 01/06/2023",
        "03/05/2021 11/02/2021 07/09/2022 01/12/2022",
    ],
)
def test_a_calendar_that_fits_both_orders_or_neither_settles_nothing(read, cells):
    with pytest.raises(ratelab.InputError, match="--date-order"):
        read("Date,1Y\n" + "".join(f"{cell},4.5\n" for cell in cells.split()))


@pytest.mark.parametrize(
    ("title", "years"),
    {
        "3m": 0.25,
        "1.5 Month": 0.125,
        "10 Yr": 10,
        "dgs10": 10,
        "DGS6MO": 0.5,
        "0.25": 0.25,
        "0.0833": 1 / 12,
        "ZC025YR": 0.25,
        "ZC1000YR": 10,
        "SVENY07": 7,
        "BC_30YEAR": 30,
        "BD.CDN.2YR.DQ.YLD": 2,
        "SR_10Y6M": 10.5,
        "13 weeks": 91 / 365,
        "Ten-year benchmark bond": 10,
        "Yield at 5-year constant maturity (H.15)": 5,
        "１０年": 10,
        "100Y": 100,
    }.items(),
)
def test_maturities(read, title, years):
    assert read(f"Date,{title}\n2023-01-13,4.5\n").maturities == pytest.approx([years])


@pytest.mark.parametrize("mark", ["", ".", "-", "ND", "n/a", "#N/A", "NaN", "null", "..", "–"])
def test_missing_marks(read, mark):
    assert read(PLAIN.replace("4.71", mark)).rates.isna().sum().tolist() == [1, 0]


def series(values):
    days = pd.bdate_range("2016-01-04", periods=len(values))
    return "Date,5Y\n" + "".join(f"{day:%F},{value}\n" for day, value in zip(days, values, strict=True))


def test_small_yields_are_told_apart(read):
    wiggle = np.sin(np.arange(30))
    assert read(series((0.05 + 0.004 * wiggle).round(3))).rates.iloc[0, 0] == pytest.approx(0.0005)
    assert read(series((0.05 + 0.0004 * wiggle).round(4))).rates.iloc[0, 0] == pytest.approx(0.05)
    assert read("Unit: %\n" + series([0.05, 0.051])).rates.iloc[0, 0] == pytest.approx(0.0005)


REFUSALS = {
    "day or month": (
        "Date,1Y\n01/02/2023,4.5\n01/03/2023,4.6\n",
        "row 2, column 1.*--date-order",
        {"date_order": "dmy"},
    ),
    "percent or decimal": (series([0.05, 0.051]), "--units", {"units": "percent"}),
    "years or months": ("Date,1,3,6,12\n2023-01-13,4,4,4,4\n", "--maturity-unit", {"maturity_unit": "months"}),
    "no maturity": ("Date,QX7RB\n2023-01-13,4.5\n", "QX7RB.*--maturity", {"maturity": {"qx7rb": "10Y"}}),
    "no header": ("2023-01-13,4.5\n", "no header", {"maturity": {"2": "10Y"}}),
    "text": (PLAIN.replace("3.53", "3.S3"), "row 3, column 3.*'3.S3'", {"missing": ["3.S3"]}),
    "a sentinel": (PLAIN.replace("3.53", "-999"), "row 3, column 3", {"missing": ["-999"]}),
    "a slipped point": (series([4.2, 4.3, 43, 4.3, 4.2]), "'43' at .*row 4, column 2", {"allow_extreme": True}),
    "a conflict": (PLAIN + "2023-01-13,4.68,-0.49\n", "row 2, column 2.*row 4, column 2", {"on_conflict": "last"}),
    "mixed kinds": ("Date,SVENY01,SVENPY02\n2023-01-13,4.5,4.4\n", "mixes", {"columns": ["SVENY*"]}),
    "mixed units": ("Date,1Y,2Y\n2023-01-13,4.5,0.0441\n", "column 3.*decimals", {"units": "percent"}),
    "an impossible date": (PLAIN.replace("01-17", "02-30"), "row 3, column 1", None),
    "a damaged first date": (PLAIN.replace("2023-01-13", "2023-0l-13"), "row 2, column 1", None),
    "a lost date": (PLAIN.replace("2023-01-17", ""), "row 3, column 1", None),
    "both date orders": ("Date,1Y\n13/01/2023,4.5\n01/17/2023,4.6\n", "order", None),
    "cut off": (PLAIN[:-8], "row 3.*middle", None),
    "bare decimal commas": ("Date,3M\n2023-01-13,4,67\n2023-01-17,4,71\n", "row 2, column 3", None),
    "an open quote": (PLAIN.replace("-0.49", '"-0.49') + "2023-01-18,4.7,3.5\n", "row 2.*quotation", None),
    "a second table": (PLAIN + "Date,1Y,2Y\n2023-01-18,4.7,3.5\n", "row 4", None),
    "a web page": ("<!DOCTYPE html><html></html>", "web page", None),
    "a broken workbook": (b"PK\x03\x04 and no more", "damaged", None),
    "too many maturities": (
        "Date," + ",".join(f"{n}M" for n in range(1, 502)) + "\n2023-01-13" + ",4.5" * 501 + "\n",
        "limit of 500",
        None,
    ),
}


@pytest.mark.parametrize("name", REFUSALS)
def test_it_stops_rather_than_guess(read, name):
    content, words, override = REFUSALS[name]
    with pytest.raises(ratelab.InputError, match=words) as caught:
        read(content)
    assert "yields.csv" in str(caught.value)
    if override:
        assert len(read(content, **override))


def test_files_and_frames_merge_and_are_described(tmp_path, capsys):
    (tmp_path / "DGS3MO.csv").write_text("DATE,VALUE\n2023-01-13,4.67\n2023-01-17,4.71\n")
    frame = pd.DataFrame({10: [-0.49, 3.53]}, pd.to_datetime(["2023-01-13", "2023-01-17"]))
    assert ratelab.read(tmp_path / "DGS3MO.csv", frame).to_csv() == CLEAN
    said = capsys.readouterr().err
    assert all(words in said for words in ("= 3M", "percent", "par rates", "2023-01-13 to 2023-01-17"))


def test_only_the_workflow_pays_for_checksums(read, reading, monkeypatch):
    (source,) = reading(PLAIN).sources
    assert (source.rows, source.sha256) == (2, hashlib.sha256(PLAIN.encode()).hexdigest())
    monkeypatch.delattr("hashlib.sha256")
    assert len(read(PLAIN)) == 2


def test_a_history_survives_the_round_trip(read, bundled):
    pd.testing.assert_frame_equal(read(bundled.curves.to_csv()).rates, bundled.curves.rates, atol=1e-15, rtol=0)


def test_annual_zero_rates_become_continuous(read):
    history = read("Date,2-year spot rate\n2023-01-13,5\n", compounding="annual")
    assert (history.kind, history.rates.iloc[0, 0]) == ("zero", pytest.approx(np.log(1.05)))


@pytest.mark.parametrize(
    ("name", "shape", "kind", "last"),
    [
        ("FRB_H15.csv", (15505, 11), "par", 4.28),
        ("boc_zero_excerpt.csv", (2, 12), "zero", 9.3012426),
        ("ecb_portal_wide_excerpt.csv", (5, 10), "zero", 4.979773),
        ("fred_DGS10.xlsx", (1251, 1), "par", 4.34),
        ("fred_DGS20_2021.csv", (14739, 1), "par", 1.46),
        ("fred_DGS30_2018.csv", (9294, 1), "par", 3.0),
        ("jgbcme_all.csv", (13208, 15), "par", 3.743),
        ("treasury_1990_2023.csv", (8506, 13), "par", 4.03),
        ("treasury_2000.csv", (251, 10), "par", 5.46),
        ("treasury_2023.csv", (194, 13), "par", 4.85),
    ],
)
def test_publishers_files(shared, name, shape, kind, last):
    history = ratelab.read(shared / "files" / name, quiet=True)
    assert (history.rates.shape, history.kind, 100 * history.rates.iloc[-1, -1]) == (shape, kind, pytest.approx(last))
