import io
import json
import sys
from dataclasses import fields

import numpy as np
import pandas as pd
import pyarrow.parquet
import pytest
import yaml

import ratelab
from ratelab.cli import main
from ratelab.commands.arguments import MODELS, READER_FLAGS
from ratelab.data.reader.options import CHOICES
from tests.support import ROOT, run


@pytest.fixture
def yields(tmp_path, bundled, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "yields.csv").write_text(bundled.curves.window("2013").to_csv())
    return "yields.csv"


def table(capsys, *words):
    assert main(words) == 0
    return pd.read_csv(io.StringIO(capsys.readouterr().out))


@pytest.mark.parametrize("words", [["--help"], ["fit", "--help"], ["read", "yields.csv"]])
def test_help_and_read_stay_light(tmp_path, yields, words):
    printed = run([sys.executable, "-X", "importtime", "-m", "ratelab", *words], tmp_path)
    assert "ratelab.cli" in printed and not any(
        f" {name}\n" in printed for name in ("jax", "matplotlib", "scipy", "snakemake")
    )


@pytest.mark.parametrize("command", ["read", "fit", "backtest", "scenarios", "run"])
def test_help_shows_an_example(capsys, command):
    with pytest.raises(SystemExit, match="0"):
        main([command, "--help"])
    assert f"example:\n  ratelab {command}" in capsys.readouterr().out


def test_every_reader_option_is_a_flag_and_a_setting():
    names = {field.name for field in fields(ratelab.ReadOptions)}
    schema = yaml.safe_load((ROOT / "workflow/schemas/config.schema.yaml").read_text())["properties"]["read"][
        "properties"
    ]
    assert names == set(schema) == {flag.replace("-", "_") for flag in READER_FLAGS}
    assert all(
        allowed == tuple(schema[name]["enum"]) == READER_FLAGS[name.replace("_", "-")]["choices"]
        for name, allowed in CHOICES.items()
    )


@pytest.mark.parametrize("model", MODELS)
def test_fit_prints_a_row_a_date(capsys, yields, model):
    fits = table(capsys, "fit", yields, "--model", model, "--start", "2017-03-01")
    assert len(fits) == 21 and fits["rmse_bp"].between(0, 1e-6 if model == "max-smooth" else 20).all()


def test_printed_parameters_rebuild_the_curve(capsys, yields, bundled):
    row = table(capsys, "fit", yields, "--model", "nelson-siegel").iloc[-1]
    curve = ratelab.NelsonSiegel(row.beta1, row.beta2, row.beta3, row.decay).zero_yield(bundled.curves.maturities)
    assert 100 * np.sqrt(np.mean((curve - 100 * bundled.curves.rates.iloc[-1]) ** 2)) == pytest.approx(row.rmse_bp)


def test_backtest_prints_the_league(capsys, yields):
    league = table(capsys, "backtest", yields, "--horizons", "1,5")
    assert league["model"].nunique() == 9 and (league.query("model == 'no-change'")["relative_rmse"] == 1).all()


def test_scenario_files_hold_what_they_say(tmp_path, yields):
    assert (
        main(
            [
                "scenarios",
                yields,
                "--paths",
                "1500",
                "--years",
                "2",
                "--out",
                "set",
                "--csv",
                "--maturities",
                "3M,10",
                "--seed",
                "5",
            ]
        )
        == 0
    )
    rows, test = pd.read_parquet("set/scenarios.parquet"), pd.read_csv("set/martingale.csv")
    assert list(rows) == ["scenario", "time", "zero_0.25", "zero_10", "discount_factor"] and len(rows) == 1500 * 9
    assert list(test) == ["maturity", "market", "simulated", "std_error"]
    np.testing.assert_allclose(pd.read_csv("set/scenarios.csv"), rows)
    np.testing.assert_allclose(rows.groupby("time")["discount_factor"].mean().iloc[1:], test["simulated"])
    assert ((test["simulated"] - test["market"]).abs() <= 4 * test["std_error"]).all()
    first = rows.query("scenario == 1500")
    np.testing.assert_allclose(np.exp(-first["zero_0.25"].cumsum()[:-1] / 400), first["discount_factor"][1:])
    metadata = pyarrow.parquet.read_schema("set/scenarios.parquet").metadata
    assert json.loads(metadata[b"ratelab"]) == json.loads((tmp_path / "set/manifest.json").read_text())
    assert json.loads(metadata[b"ratelab"]).items() >= {"version": 1, "seed": 5, "measure": "risk-neutral"}.items()
    assert json.loads(metadata[b"ratelab_model"]) == json.loads((tmp_path / "set/model.json").read_text())


def test_a_saved_model_runs_from_a_new_curve(tmp_path, yields, hjm_model):
    hjm_model.save("saved.json")
    (tmp_path / "today.csv").write_text("date,1Y zero,30Y zero\n2026-01-05,7,7\n")
    for _ in range(2):
        assert (
            main(
                [
                    "scenarios",
                    "today.csv",
                    "--model",
                    "saved.json",
                    "--paths",
                    "50",
                    "--years",
                    "1",
                    "--measure",
                    "empirical",
                    "--out",
                    "set",
                ]
            )
            == 0
        )
    assert pd.read_parquet("set/scenarios.parquet").query("time == 0")["zero_10"].tolist() == pytest.approx([7] * 50)
    np.testing.assert_array_equal(ratelab.HJMModel.load("set/model.json").loadings, hjm_model.loadings)


def test_a_failed_run_leaves_the_earlier_set(tmp_path, hjm_model, monkeypatch):
    ratelab.write_scenarios(hjm_model, tmp_path, paths=10, years=1)
    before = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    monkeypatch.setattr("ratelab.report.scenario_files.save_chart", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        ratelab.write_scenarios(hjm_model, tmp_path, paths=20, years=1)
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize(
    ("words", "remedy"),
    [
        ("read absent.csv", "absent.csv"),
        ("read .", "directory"),
        ("read yields.csv --out yields.csv", "replace the input"),
        ("read yields.csv --out yields.csv/a", "cannot write"),
        ("read yields.csv --start soon", "--start"),
        ("read yields.csv --start 2030-01-01", "window"),
        ("read yields.csv --maturity 10Y", "--maturity"),
        ("fit yields.csv --model fourier --columns 10", "needs 7 maturities"),
        ("backtest yields.csv --horizons 0", "horizons"),
        ("scenarios --out set", "FILE"),
        ("scenarios yields.csv --out set --paths 0", "paths"),
        ("scenarios yields.csv --out set --years nan", "years"),
        ("scenarios yields.csv --out set --seed=-1", "seed"),
        ("scenarios yields.csv --out set --maturities long", "--maturities"),
        ("scenarios --model yields.csv --out set", "yields.csv"),
        ("scenarios yields.csv --out yields.csv", "is a file"),
    ],
)
def test_a_mistake_gets_a_message_and_writes_nothing(tmp_path, capsys, yields, words, remedy):
    assert main(words.split()) == 1
    printed = capsys.readouterr()
    assert remedy in printed.err.splitlines()[-1] and not printed.out
    assert [path.name for path in tmp_path.iterdir()] == [yields]
