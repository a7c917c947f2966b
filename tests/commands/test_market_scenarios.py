"""From a curve and a matrix of volatilities to the files of a cash-flow model."""

import hashlib
import json
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import ratelab
from ratelab.commands.main import main
from tests.gaussian.markets import EXAMPLES

QUOTED = "curve.csv --swaptions swaptions.csv"


@pytest.fixture(autouse=True)
def examples(tmp_path, monkeypatch, request):
    monkeypatch.chdir(tmp_path)
    for name in ("curve.csv", "swaptions.csv"):
        shutil.copy(EXAMPLES / name, tmp_path)
    if "whole_job" not in request.node.name:
        monkeypatch.setattr("ratelab.scenarios.evidence.save_chart", lambda chart, path: path.write_text(chart.title))


def scenarios(flags, out="set"):
    return main(["scenarios", "--paths", "600", "--years", "2", "--maturities", "1Y,10Y", "--out", out, *flags.split()])


def manifest(folder="set"):
    return json.loads(Path(folder, "manifest.json").read_text())


def wide(name):
    return pd.read_csv(f"set/{name}.csv", index_col="scenario", float_precision="round_trip")


@pytest.mark.usefixtures("blank_pictures")  # The build `optional_parts` paints the same charts.
def test_the_whole_job():
    assert scenarios(f"{QUOTED} --paths 4000 --step month --export wide --match-curve --strict") == 0
    stored, record, page = ratelab.load_scenarios("set"), manifest(), Path("set/report.html").read_text()
    assert (record["dynamics"], record["sampling"], record["swaptions"]["verdict"]) == ("gaussian", "sobol", "passed")
    assert sorted(path.name for path in Path("set").iterdir()) == record["files"]
    quotes = record["inputs"][1]
    assert quotes["sha256"] == hashlib.sha256(Path("swaptions.csv").read_bytes()).hexdigest()
    assert "in bp a year (as the file says)" in " ".join(quotes["understood"])
    for words in ("at the money only", "compliance with no regulation", "in 2027", "before that", "Monthly steps"):
        assert words in page

    assert wide("zero_10").columns[[0, 1, -1]].tolist() == ["0", "0.083333", "2"]
    np.testing.assert_allclose(wide("zero_10").T, 100 * stored.yields[:, 1], rtol=1e-14)
    np.testing.assert_allclose(wide("discount_factor").mean(), stored.model.curve.discount(stored.times), rtol=1e-12)
    # The test is of the paths before their correction.
    test, correction = pd.read_csv("set/martingale.csv"), pd.read_csv("set/correction.csv")
    added = 100 * (test["market"] / test["simulated"] - 1)
    np.testing.assert_allclose(correction["discount_factor_percent"][1:], added, atol=1e-8)
    assert added.abs().max() > 1e-5

    # The files alone give any yield, and from those the swaptions.
    terms = pd.read_csv("set/loadings.csv").query("time == 2").set_index("maturity").loc[[1, 2, 3, 4, 5]]
    states = np.array([wide(f"state_{number}")["2"] for number in (1, 2, 3)])
    zeros = terms[["intercept"]].to_numpy() + terms.filter(like="loading").to_numpy() @ states
    bonds, swaption = np.exp(-zeros / 100 * np.c_[1:6]), ratelab.Swaption(2, 5, payments_per_year=1)
    np.testing.assert_allclose(bonds, stored.bond_prices([1, 2, 3, 4, 5])[-1], rtol=1e-10)
    payoffs = np.maximum(1 - bonds[-1] - swaption.forward_rate(stored.model.curve) * bonds.sum(axis=0), 0)
    value, error = stored.value((stored.times == 2)[:, None] * payoffs)
    table = pd.read_csv("set/swaptions.csv")
    assert list(table) == ["expiry", "tenor", "market_bp", "model_bp", "simulated_bp", "std_error_bp"]
    row = table.set_index(["expiry", "tenor"]).loc[2, 5]
    volatility = 1e4 * swaption.implied_volatility(stored.model.curve, value)
    assert [volatility, volatility * error / value] == pytest.approx(row[["simulated_bp", "std_error_bp"]].tolist())


def test_an_export_has_the_terms_that_were_asked_for():
    export = "--export long --export-values zero,par,price --export-compounding semiannual --export-units decimal"
    assert scenarios(f"{QUOTED} --paths 1100 --step year --csv {export}") == 0
    rows, stored = pd.read_csv("set/scenarios.csv"), ratelab.load_scenarios("set")
    last, prices = rows.query("time == 2"), stored.bond_prices(np.arange(1, 21) / 2)[-1]
    assert last["scenario"].tolist() == list(range(1, 1101)) and len(pd.read_csv("set/states.csv")) == len(rows)
    np.testing.assert_allclose(last["price_10"], prices[-1], rtol=1e-12)
    np.testing.assert_allclose((1 + last["zero_10"] / 2) ** -20, prices[-1], rtol=1e-12)
    np.testing.assert_allclose(last["par_10"] / 2 * prices.sum(axis=0) + prices[-1], 1, rtol=1e-12)
    assert scenarios(QUOTED) == 0 and not list(Path("set").glob("s[ct]*.csv"))


def test_a_shocked_set_warns_if_it_lacks_the_random_numbers_of_its_base(capsys):
    assert scenarios(QUOTED, out="base") == scenarios("--model base/model.json --shock 1%") == 0
    assert "other random numbers" not in capsys.readouterr().err
    assert scenarios("--model base/model.json --shock 1% --step year --seed 3") == 0
    for words in (capsys.readouterr().err, Path("set/manifest.json").read_text(), Path("set/report.html").read_text()):
        assert "has seed 0 and step quarter, so this one has other random numbers" in words


def test_a_shock_keeps_the_calibration_and_the_random_numbers():
    Path("shock.csv").write_text("maturity;shift (bp)\n2Y;-50\n10Y;50\n")
    assert scenarios(QUOTED, "base") == 0
    base = ratelab.load_scenarios("base")
    for shock, table in {"-100bp": {0: -0.01}, "2Y:-0.5%,10Y:50bp": None, "shock.csv": None}.items():
        assert scenarios(f"{QUOTED} --shock {shock}") == 0
        shocked, table = ratelab.load_scenarios("set"), table or {2: -0.005, 10: 0.005}
        factors = np.exp(-base.times * np.interp(base.times, list(table), list(table.values())))
        np.testing.assert_allclose(shocked.discounts, base.discounts * factors[:, None], rtol=1e-12)
        assert np.ptp(shocked.yields - base.yields, axis=-1).max() < 1e-15
        assert shocked.yields[0, 1, 0] - base.yields[0, 1, 0] == pytest.approx(list(table.values())[-1])
    assert manifest()["shock"] == {"maturities": [2, 10], "shifts": [-0.005, 0.005]}
    assert [each["role"] for each in manifest()["inputs"]] == ["yields", "shock", "swaptions"]


def test_quotes_calibrate_hull_white_and_a_saved_model_keeps_them(capsys):
    assert scenarios(f"{QUOTED} --dynamics hull-white --swap-payments 2") == 0
    model = ratelab.load_model("set/model.json")
    quotes = pd.read_csv("swaptions.csv", skiprows=1, index_col=0) / 1e4
    fit = ratelab.calibrate_hull_white(model.curve, quotes)
    assert [model.hull_white.kappa, model.hull_white.sigma] == pytest.approx(fit.params.tolist(), rel=1e-6)
    assert manifest()["swaptions"]["rmse_bp"] == pytest.approx(fit.rmse_bp, rel=1e-3)
    Path("later.csv").write_text(Path("curve.csv").read_text().replace("2025-12-31", "2030-01-02"))
    assert scenarios("later.csv --model set/model.json", "later") == 0
    assert "not those of 2030-01-02" in capsys.readouterr().err and Path("later/swaptions.csv").exists()


def test_a_slip_in_the_quotes_reaches_the_report_and_fails_a_strict_run(capsys):
    Path("swaptions.csv").write_text(Path("swaptions.csv").read_text().replace("5Y,101,99,95", "5Y,101,99,195"))
    assert scenarios(f"{QUOTED} --paths 4000 --shock 10bp --strict") == 1
    assert capsys.readouterr().err.count("5Yx5Y (195 bp") == 1
    assert [finding["kind"] for finding in manifest()["findings"] if "5Yx5Y" in finding["message"]] == ["slip"]
    assert any("misses the market's volatilities" in warning for warning in manifest()["warnings"])


@pytest.mark.parametrize("dynamics", ["gaussian", "hull-white"])
def test_nobody_is_told_to_lower_the_markets_volatility(dynamics):
    Path("wild.csv").write_text("normal bp\n,2Y,10Y\n1Y,190,180\n10Y,185,175\n")
    assert scenarios(f"curve.csv --swaptions wild.csv --years 20 --step year --dynamics {dynamics}") == 0
    (tails,) = [warning for warning in manifest()["warnings"] if "not plausible" in warning]
    assert "market's own volatilities" in tails and "lower" not in tails


def test_a_large_correction_warns():
    Path("wild.csv").write_text("normal bp\n,2Y,10Y,30Y\n1Y,190,180,170\n10Y,185,175,165\n")
    assert scenarios("curve.csv --swaptions wild.csv --years 60 --step year --match-curve") == 0
    assert any("The correction moves a yield" in warning for warning in manifest()["warnings"])


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("curve.csv --dynamics gaussian", "Give --swaptions"),
        ("curve.csv --dynamics gaussian --shift 2%", "--shift describes the quotes"),
        (f"{QUOTED} --dynamics hjm", "--swaptions applies to"),
        (f"{QUOTED} --dynamics hull-white --sigma 1%", "Leave out --sigma"),
        (f"{QUOTED} --dynamics hull-white --correlation 0.5", "--correlation applies to Gaussian"),
        (f"{QUOTED} --export-units decimal", "Add --export"),
        (f"{QUOTED} --export wide --export-values par --export-compounding continuous", "Par yields pay coupons"),
        (f"{QUOTED} --shock swaptions.csv", "must have two columns"),
        (f"{QUOTED} --out .", "would replace the input"),
        ("curve.csv --swaptions missing.csv", "a file of swaption volatilities"),
    ],
)
def test_a_mistake_is_refused_and_nothing_is_written(flags, words, capsys):
    assert scenarios(flags) == 1 and words in capsys.readouterr().err
    assert not Path("set").exists() and not Path("manifest.json").exists()
