import json
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import ratelab
from ratelab.commands.main import main
from ratelab.core.digests import file_digest
from ratelab.risk import folder
from tests.support import ROOT

BOOK = ROOT / "examples/book.csv"
HEADER = "name,type,notional,coupon,maturity,frequency,day_count\n"


@pytest.fixture
def risk(tmp_path, monkeypatch):
    """The command on one flat curve."""
    monkeypatch.chdir(tmp_path)
    Path("curve.csv").write_text("date,1M,1Y,5Y,30Y\n2024-06-28,4,4,4,4\n")
    Path("book.csv").write_text(HEADER + "A,bond,100,4.25,2029-06-30,2,ACT/ACT\n")
    usual = "risk curve.csv --kind zero --book book.csv --currency USD --out out"
    return lambda flags="": main(f"{usual} {flags}".split())


def contents(place="out"):
    return {path.name: path.read_bytes() for path in Path(place).iterdir()}


@pytest.mark.filterwarnings("ignore:The history has only")
def test_a_history_gives_every_table_and_the_page(yields, capsys):
    Path("book.csv").write_text(re.sub(r"20(29|34|44)-\S\S-\S\S", "7Y", BOOK.read_text()))
    flags = "--book book.csv --currency USD --horizon 3M,10D --level 95 --paths 2000 --seed 4 --shock up=1% --out out"
    assert main(["risk", yields, *flags.split()]) == 0
    assert "10-day 95% VaR" in capsys.readouterr().out
    options = {"horizon": [0.25, "2W"], "level": 0.95, "paths": 2000, "seed": 4, "shocks": {"up": 0.01}}
    same = ratelab.book_risk(ratelab.read(yields), "book.csv", currency="USD", **options)
    for name, columns in {
        "positions": "name value accrued clean_price yield duration convexity dv01",
        "key_rates": "maturity dv01",
        "shocks": "shock change start end",
        "var": "method horizon level var expected_shortfall std_error shortfall_std_error",
    }.items():
        written, table = pd.read_csv(f"out/{name}.csv"), getattr(same, name).select_dtypes("number")
        assert list(written) == columns.split()
        np.testing.assert_allclose(written[table.columns], table * np.where(table.columns == "yield", 100, 1), 1e-9)
    assert same.var[["method", "horizon"]].to_numpy().tolist() == [["real-world", 0.25], ["historical", 10 / 252]]
    assert (
        pd.read_csv("out/backtest.csv")["periods"].tolist()
        == pd.read_csv("out/past_var.csv").groupby("method", sort=False).size().tolist()
    )
    manifest, page = json.loads(Path("out/manifest.json").read_text()), Path("out/report.html").read_text()
    assert [(file["role"], file["sha256"]) for file in manifest["inputs"]] == [
        ("yields", file_digest(yields)),
        ("book", file_digest("book.csv")),
    ]
    assert manifest["files"] == sorted(contents()) and flags in manifest["command"]
    order = [
        "Value",
        "DV01",
        "Worst shock",
        "value at risk",
        "Worst past year",
        "Cash flows",
        "Key rates",
        "Shocks",
        "Distribution of losses",
        "Backtest<",
        "Made from",
        "Assumptions",
    ]
    places = [page.index(f">{words}" if words[0].isupper() else words) for words in order]
    assert places == sorted(places) and page.count("<img") == 8


def test_one_curve_gives_the_rest_and_names_stay_text(risk, capsys):
    names = ["=SUM(A1)", "<script>alert(1)</script>", "007"]
    Path("book.csv").write_text(HEADER + "".join(f"{name},bond,100,4.25,2029-06-30,2,ACT/ACT\n" for name in names))
    assert risk("--strict --shock $x^$<b>=-50bp") == 0
    assert "There is no 1-year 99.5% or 1-day 99% VaR. One curve" in capsys.readouterr().err
    positions, page = pd.read_csv("out/positions.csv"), Path("out/report.html").read_text()
    assert positions["name"].tolist() == ["'=SUM(A1)", *names[1:]]
    assert positions.loc[0, ["value", "yield"]].tolist() == pytest.approx([103.032253, 4.042720], abs=5e-7)
    assert pd.read_csv("out/var.csv").empty and "One curve does not show" in page
    assert "&lt;script&gt;" in page and "<script>" not in page and "<b>" not in page


def test_a_book_with_dates_needs_the_curves_date(risk, monkeypatch, capsys):
    monkeypatch.setattr(folder, "risk_page", lambda risk, origin: repr(risk))
    Path("curve.csv").write_text("maturity,yield\n1Y,4\n5Y,4\n30Y,4\n")
    assert risk() == 1 and "The book has dates, and the curve has none" in capsys.readouterr().err
    assert risk("--curve-date 2024-06-28") == 0 and "value 103.0323" in capsys.readouterr().out


@pytest.mark.usefixtures("blank_pictures")
def test_slips_reach_the_page_and_the_manifest_and_fail_a_strict_run(risk):
    Path("curve.csv").write_text("date,1M,1Y,5Y,10Y,30Y\n2024-06-28,4,4,14,4,4\n")
    Path("book.csv").write_text(HEADER + "A,bond,100,0.0425,2029-06-30,2,ACT/ACT\n")
    assert risk("--strict --quiet") == 1
    slips = [each for each in json.loads(Path("out/manifest.json").read_text())["findings"] if each["kind"] == "slip"]
    assert len(slips) == Path("out/report.html").read_text().count("Check the input") == 2


def test_only_an_earlier_report_is_replaced_and_only_by_a_whole_one(risk, monkeypatch, capsys):
    monkeypatch.setattr(folder, "risk_page", lambda risk, origin: repr(risk))
    assert risk() == 0
    Path("out/mine.txt").write_text("kept")
    assert risk("--currency JPY") == 0
    assert contents()["mine.txt"] == b"kept" and b"JPY" in contents()["manifest.json"]
    Path("out/shocks.csv").write_text("edited")
    before = contents()
    assert risk() == 1 and "shocks.csv that is not part of a risk report" in capsys.readouterr().err
    assert risk("--overwrite --book out/positions.csv") == 1 and "would replace the input" in capsys.readouterr().err
    assert risk("--overwrite --horizon 4M") == 1
    monkeypatch.setattr(folder, "risk_page", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        risk("--overwrite")
    assert contents() == before
