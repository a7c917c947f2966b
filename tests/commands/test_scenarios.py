import json

import numpy as np
import pandas as pd
import pyarrow.parquet
import pytest

import ratelab
from ratelab.commands.main import main

pytestmark = pytest.mark.usefixtures("blank_pictures")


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
    monkeypatch.setattr("ratelab.scenarios.evidence.save_chart", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        ratelab.write_scenarios(hjm_model, tmp_path, paths=20, years=1)
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == before
