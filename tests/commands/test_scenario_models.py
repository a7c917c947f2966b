"""ratelab scenarios under each model, its verdicts and its page, and ratelab validate."""

import io
import json
import re
import signal
import sys
import time
from contextlib import redirect_stderr
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import ratelab
from ratelab.commands.main import main
from ratelab.simulation.blocks import BlockSimulator
from tests.scenarios import processes
from tests.support import started

pytestmark = pytest.mark.usefixtures("blank_pictures")
HULL_WHITE = "today.csv --dynamics hull-white --kappa 0.1 --sigma 0.01"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("today.csv").write_text("date,3M zero,1Y zero,10Y zero\n2026-01-05,6,6.5,7\n")
    Path("history.csv").write_text(processes.reverting(0, 132).to_csv())


def scenarios(words):
    return main(
        ["scenarios", "--out", "set", "--paths", "200", "--years", "2", "--maturities", "3M,10Y", *words.split()]
    )


def manifest():
    return json.loads(Path("set/manifest.json").read_text())


def page():
    return Path("set/report.html").read_text()


def rows():
    return pd.read_parquet("set/scenarios.parquet")


def test_hull_white_needs_one_curve_and_runs_again_from_its_model(capsys):
    assert scenarios(f"{HULL_WHITE} --strict --antithetic --ufr 3.3") == 0
    first, model = rows(), ratelab.load_model("set/model.json")
    assert manifest().items() >= {"dynamics": "hull-white", "antithetic": True, "curve_date": "2026-01-05"}.items()
    assert manifest()["martingale_test"]["verdict"] == "passed" and manifest()["warnings"] == []
    assert first.iloc[0][["zero_0.25", "zero_10"]].tolist() == pytest.approx([6, 7])
    assert (model.hull_white.kappa, model.extrapolation.ufr) == pytest.approx((0.1, 0.033))
    assert "1st, 50th and 99th percentiles" in capsys.readouterr().err
    assert re.findall("<h2>(.*)</h2>", page()) == ["Starting curve", "Fans", "Tails", "Martingale test", "Assumptions"]
    assert "Smith-Wilson" in page()
    assert scenarios("--model set/model.json --antithetic") == 0
    pd.testing.assert_frame_equal(rows(), first)


def test_a_real_world_set_has_its_backtest_and_runs_from_a_new_curve():
    assert scenarios("history.csv --kind zero --measure real-world --long-run-level 4 --floor -0.5") == 0
    saved = ratelab.load_model("set/model.json")
    assert (saved.long_run_level, saved.floor) == pytest.approx((0.04, -0.005))
    assert manifest().items() >= {"version": 1, "measure": "real-world", "martingale_test": None}.items()
    assert "Past real-world bands" in page() and not Path("set/martingale.csv").exists()
    assert all(source.startswith("data:image/png") for source in re.findall(r'(?:src|href)="([^"]*)"', page()))
    Path("set/model.json").rename("saved.json")
    assert scenarios("today.csv --model saved.json") == 0
    assert rows().iloc[0][["zero_0.25", "zero_10"]].tolist() == pytest.approx([6, 7])
    assert manifest()["curve_date"] == "2026-01-05" and "Backtest of the bands" in page()
    np.testing.assert_array_equal(ratelab.load_model("set/model.json").loadings, saved.loadings)


def test_an_inconclusive_test_and_wild_tails_are_recorded(capsys):
    assert scenarios(f"{HULL_WHITE} --years 30 --sigma 0.03 --kappa 0.02") == 0
    test, printed = manifest()["martingale_test"], capsys.readouterr().err
    assert test["verdict"] == "inconclusive" and not manifest()["plausible"]
    for text in (printed, page()):
        assert f"about {test['paths_needed']:,} paths" in text and "tails are not plausible" in text


def test_a_failed_test_is_recorded_and_strict_exits_with_1(monkeypatch, capsys):
    fair = BlockSimulator.normals
    monkeypatch.setattr(BlockSimulator, "normals", lambda *arguments: fair(*arguments) + 0.5)
    assert [scenarios(f"{HULL_WHITE} {flag}") for flag in ("", "--strict")] == [0, 1]
    assert manifest()["martingale_test"]["verdict"] == "failed"
    assert "warning: The martingale test FAILS" in capsys.readouterr().err


@pytest.mark.painted
def test_an_empirical_set_says_what_its_backtest_shows_and_text_stays_text(hjm_model, capsys):
    markup = "<script>alert(1)</script>{{ 7 * 7 }}"
    replace(hjm_model, curve_date=markup, fitted_to=markup).save("saved.json")
    assert scenarios("--model saved.json --measure empirical") == 0
    assert "far too narrow" in capsys.readouterr().err and "far too narrow" in page()
    assert "<script" not in page() and page().count("&lt;script&gt;alert(1)&lt;/script&gt;{{ 7 * 7 }}") == 3


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        ("absent.csv --paths 1e12", r"would need [\d.]+ TB"),
        ("today.csv", "--dynamics hull-white"),
        ("today.csv --dynamics hull-white --kappa 0.1", "--kappa and --sigma"),
        (f"{HULL_WHITE} --sigma 1", "decimal"),
        (f"{HULL_WHITE} --measure real-world", "gives risk-neutral"),
        (f"{HULL_WHITE} --floor 0", "--floor applies to real-world"),
        (f"{HULL_WHITE} --last-liquid 5", "Give a ufr"),
    ],
)
def test_a_bad_request_writes_nothing(words, advice, capsys):
    assert scenarios(words) == 1
    assert re.search(advice, capsys.readouterr().err.splitlines()[-1]) and not Path("set").exists()


@pytest.mark.slow
def test_sigterm_in_the_middle_of_a_run_leaves_nothing(tmp_path):
    command = [sys.executable, "-m", "ratelab", "scenarios", *HULL_WHITE.split(), "--paths", "100000", "--out", "set"]
    with started(command, tmp_path, {"PYTHONPATH": str(Path(ratelab.__file__).parents[1])}, timeout=120) as process:
        while not any(path.stat().st_size for path in tmp_path.glob(".ratelab-*/new/scenarios.parquet")):
            assert process.poll() is None
            time.sleep(0.01)
        process.terminate()
        assert process.wait() == 128 + signal.SIGTERM
    assert sorted(path.name for path in tmp_path.iterdir()) == ["history.csv", "today.csv"]


def test_validate_prints_the_librarys_table(capsys):
    assert main(["validate", "history.csv", "--kind", "zero", "--first-origin", "1959-06-30", "--paths", "200"]) == 0
    table = pd.read_csv(io.StringIO(capsys.readouterr().out))
    assert list(table)[:9] == [
        *("measure", "maturity", "horizon_months", "origins", "coverage_90", "coverage_98"),
        *("crps_bp", "crps_ratio", "crps_ratio_ewma"),
    ]
    assert set(table["measure"]) == {"real-world", "empirical"} and set(table["origins"]) == {6, 3}
    history = ratelab.read("history.csv", kind="zero", quiet=True)
    pd.testing.assert_frame_equal(
        table, ratelab.validate(history, first_origin="1959-06-30", paths=200), check_dtype=False
    )


def with_partial_last_date(kept):
    history = processes.reverting(0, 132)
    rates = history.rates.copy()
    whole, day = rates.index[-1], rates.index[-1] + pd.Timedelta(days=1)
    rates.loc[day] = rates.iloc[-1].iloc[kept]
    Path("partial.csv").write_text(replace(history, rates=rates).to_csv())
    return f"{whole:%Y-%m-%d}", f"{day:%Y-%m-%d}"


@cache
def todays_yields(measure):
    """In a set from the history without a partly quoted date."""
    with redirect_stderr(io.StringIO()) as printed:
        assert scenarios(f"history.csv --measure {measure}") == 0
    assert "partly quoted" not in printed.getvalue()
    return pd.read_csv("set/tails.csv")["today"].tolist()


@pytest.mark.slow
@pytest.mark.parametrize("kept", [[0], [-1], [0, -1]])
@pytest.mark.parametrize("measure", ["risk-neutral", "real-world"])
def test_a_fit_passes_over_a_partly_quoted_last_date(measure, kept, capsys):
    (whole, day), today = with_partial_last_date(kept), todays_yields(measure)
    assert scenarios(f"partial.csv --measure {measure}") == 0
    assert manifest()["curve_date"] == whole
    assert pd.read_csv("set/tails.csv")["today"].tolist() == pytest.approx(today)
    assert re.search(f"warning: {day} is only partly quoted .* starts from {whole}", capsys.readouterr().err)


@pytest.mark.slow
@pytest.mark.parametrize("model", ["--model saved.json", "--dynamics hull-white --kappa 0.1 --sigma 0.01"])
def test_starting_from_a_partly_quoted_date_warns_with_the_remedy(model, capsys):
    whole, day = with_partial_last_date([-1])
    ratelab.fit_hjm(processes.reverting(0, 132)).model.save("saved.json")
    assert scenarios(f"partial.csv {model} --quiet") == 0
    assert manifest()["curve_date"] == day
    assert f"add --end {whole}." in capsys.readouterr().err
    assert scenarios(f"partial.csv {model} --end {whole}") == 0
    assert "partly quoted" not in capsys.readouterr().err
