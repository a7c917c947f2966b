"""What a setting adds to a build: a book's risk, a calibration to swaptions, and any scenario model by its name."""

import json
import re
import shutil

import numpy as np
import pandas as pd
import pytest

import ratelab
from ratelab.scenarios.models import all_measures, model_and_measure
from ratelab.scenarios.runs import summarise_chunk
from tests.gaussian.markets import EXAMPLES
from tests.support import MINE, ROOT, edited, pending, snakemake

BOOK = "name,notional,coupon,maturity,frequency,day_count\nA,100,3,5Y,2,ACT/ACT\n"
SWAPTIONS = "results/mine/swaptions/swaptions.csv"
SIMULATION = "results/mine/simulations/hull-white/risk-neutral"
RISK = "risk={currency: EUR, horizon: 1D, level: 0.95, shocks: {up: 1%}}"
SETTINGS = [*MINE, "book=book.csv", RISK, "swaptions=vols.csv", "gaussian={correlation: 0.9}"]
HULL_WHITE = "hull_white={kappa: 0.05, sigma: 0.01}"


@pytest.fixture(scope="module")
def optional_parts(tmp_path_factory, bundled):
    """One build of all three, on a short history. Each test puts back what it changes."""
    folder = tmp_path_factory.mktemp("optional parts")
    (folder / "yields.csv").write_text(bundled.curves.window("2016").to_csv())
    (folder / "book.csv").write_text(BOOK)
    shutil.copy(EXAMPLES / "swaptions.csv", folder / "vols.csv")
    snakemake(folder, "risk", "swaptions", f"{SIMULATION}/martingale.csv", *SETTINGS, HULL_WHITE)
    return folder


def test_a_book_adds_the_part_risk(optional_parts):
    folder, book = optional_parts / "results/mine/risk", optional_parts / "book.csv"
    history = ratelab.read(optional_parts / "yields.csv", quiet=True)
    same = ratelab.book_risk(history, book, currency="EUR", horizon="1D", level=0.95, shocks={"up": 0.01})
    assert pd.read_csv(folder / "shocks.csv")["change"].tolist() == pytest.approx(same.shocks["change"].tolist())
    assert pd.read_csv(folder / "var.csv")["var"].tolist() == pytest.approx(same.var["var"].tolist())
    manifest = json.loads((folder / "manifest.json").read_text())
    assert [file["name"] for file in manifest["inputs"]] == ["yields.csv", "book.csv"]
    with edited(book, lambda text: text.replace("100", "200")):
        stale = pending(optional_parts, *SETTINGS)
    assert {"risk_analysis", "risk_report", "report_page"} <= stale and not stale & {"load_data", "estimate/market"}


def test_the_quotes_are_calibrated_simulated_and_tracked(optional_parts):
    model = ratelab.load_model(optional_parts / "results/mine/estimates/market.json")
    assert round(model.correlation, 6) == 0.9 and len(model.quotes) == 54
    whole = summarise_chunk(model, paths=3000, years=30, measure="risk-neutral", seed=0).swaptions.to_frame()
    np.testing.assert_allclose(pd.read_csv(optional_parts / SWAPTIONS, index_col=[0, 1]), whole, rtol=1e-8)
    with edited(optional_parts / "vols.csv", lambda text: text.replace("92", "93")):
        jobs = pending(optional_parts, SWAPTIONS, "risk", *SETTINGS)
    assert {"estimate/market", "simulate_chunk/market/risk-neutral/2_of_2"} <= jobs
    assert not jobs & {"load_data", "risk_analysis"}


def test_a_model_takes_its_options_from_its_section(optional_parts):
    model = ratelab.load_model(optional_parts / "results/mine/estimates/hull-white.json")
    assert (model.hull_white.kappa, model.hull_white.sigma) == (0.05, 0.01)
    test = pd.read_csv(optional_parts / SIMULATION / "martingale.csv")
    np.testing.assert_allclose(test["market"], model.curve.discount(test["maturity"]), rtol=1e-9)
    assert ((test["simulated"] - test["market"]).abs() < 4 * test["std_error"]).all()
    other = pending(optional_parts, f"{SIMULATION}/percentiles.csv", *SETTINGS, "hull_white={kappa: 0.01, sigma: 0.05}")
    assert "estimate/hull-white" in other and "load_data" not in other


@pytest.mark.slow
def test_a_model_without_its_options_names_its_section(mine):
    printed = snakemake(mine, f"{SIMULATION}/martingale.csv", *MINE, succeed=False)
    assert "kappa" in printed and "in the section hull_white" in printed and "Traceback" not in printed


def test_a_measure_alone_has_the_librarys_default_model():
    defaults = re.search(r"DEFAULT_MODELS = (.*)", (ROOT / "workflow/rules/simulations.smk").read_text())[1]
    assert eval(defaults.replace('"history"', '"hjm"')) == {
        measure: model_and_measure(None, measure)[0].name for measure in all_measures()
    }
