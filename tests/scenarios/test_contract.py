"""What every model in the list must do. A toy model joins them, to show that the list is all it takes."""

import io
import json
import pickle
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import ratelab
from ratelab.commands.main import main
from ratelab.scenarios.checks import martingale_verdict
from ratelab.scenarios.models import MODELS
from ratelab.scenarios.runs import summarise, summarise_chunk
from ratelab.scenarios.summary import merge_summaries
from ratelab.simulation.design import Design
from tests.curves.test_curve import CURVES
from tests.scenarios import processes
from tests.scenarios.toy_model import ToyModel
from tests.support import ROOT

KINDS = {**MODELS, "toy": ToyModel}
NEEDED = {"hull-white": {"kappa": 0.1, "sigma": 0.01}}
HISTORY = processes.reverting(0, 132)
OTHER_YEARS = np.array([0.1, 7.3, 45])  # The tests share their horizon and maturities, and so what JAX compiles.
each_model = pytest.mark.parametrize("model", KINDS, indirect=True)
each_measure = pytest.mark.parametrize(
    ("model", "measure"),
    [(name, measure) for name, kind in KINDS.items() for measure in kind.measures],
    indirect=["model"],
)


@pytest.fixture(autouse=True)
def listed_toy(monkeypatch, tmp_path):
    monkeypatch.setitem(MODELS, ToyModel.name, ToyModel)
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def model(request):
    kind = KINDS[request.param]
    return kind.fit(HISTORY, kind.Options(**NEEDED.get(kind.name, {})))


def paths_of(model, measure, **design):
    return ratelab.simulate_scenarios(model, measure=measure, **{"paths": 1100, "years": 5, "seed": 3} | design)


@each_measure
def test_the_file_gives_the_same_model_and_the_same_paths(model, measure):
    model.save("model.json")
    for again in (ratelab.load_model("model.json"), type(model).load("model.json"), pickle.loads(pickle.dumps(model))):
        assert type(again) is type(model) and again.to_json() == model.to_json()
        np.testing.assert_array_equal(paths_of(again, measure).yields, paths_of(model, measure).yields)


@each_model
def test_a_file_of_a_later_version_is_refused(model):
    Path("model.json").write_text(json.dumps(model.to_document() | {"version": 99}))
    with pytest.raises(ratelab.InputError, match=r"model\.json: .* needs a newer ratelab"):
        ratelab.load_model("model.json")


@each_measure
def test_a_seed_gives_the_same_paths_however_they_are_split(model, measure, monkeypatch):
    monkeypatch.setenv("RATELAB_THREADS", "2")
    design, whole = {"paths": 2500, "years": 5, "measure": measure, "seed": 3}, paths_of(model, measure, paths=2500)
    merged = merge_summaries(summarise_chunk(model, **design, chunk=chunk, chunks=3) for chunk in range(3))
    assert merged.fan(10).equals(summarise_chunk(model, **design).fan(10))
    assert merged.fan(10)["high"].tolist() == whole.yields[:, 3].max(axis=-1).tolist()
    monkeypatch.setenv("RATELAB_THREADS", "1")
    np.testing.assert_array_equal(paths_of(model, measure).yields, whole.yields[..., :1100])
    assert (paths_of(model, measure, seed=4).yields[-1] != whole.yields[-1, :, :1100]).any()


@each_measure
def test_a_block_prices_a_bond_of_any_maturity(model, measure):
    """On the same paths, whichever maturities the run was asked for."""
    direct = paths_of(model, measure, maturities=OTHER_YEARS)
    expected = np.exp(-OTHER_YEARS[:, None] * direct.yields)
    _, block = model.simulator(Design(5, measure)).blocks(1100, seed=3)
    np.testing.assert_allclose(block.discounts, direct.discounts[:, 1000:], rtol=1e-10)
    np.testing.assert_allclose(block.bond_prices(OTHER_YEARS), expected[..., 1000:], rtol=1e-10)
    prices = pickle.loads(pickle.dumps(paths_of(model, measure))).bond_prices([45, 0, 0.1, 7.3])
    np.testing.assert_allclose(prices[:, [2, 3, 0]], expected, rtol=1e-10)
    assert (prices[:, 1] == 1).all()


@pytest.mark.parametrize("model", [name for name in KINDS if "risk-neutral" in KINDS[name].measures], indirect=True)
def test_risk_neutral_paths_pass_the_martingale_test(model):
    simulator = model.simulator(Design(5, "risk-neutral", antithetic=True))
    summary = summarise(simulator, simulator.blocks(10_000, seed=0))
    assert martingale_verdict(summary.martingale_test(), summary.bond_test()).verdict == "passed"


@each_model
@pytest.mark.filterwarnings("ignore:The HJM model keeps only")
@pytest.mark.parametrize("curve", CURVES.values(), ids=CURVES)
def test_a_model_starts_from_any_curve_and_stores_it(model, curve):
    model.starting_from(curve, "2026-01-05").save("model.json")
    stored = ratelab.load_model("model.json")
    assert stored.curve_date == "2026-01-05"
    assert paths_of(stored, None, paths=1).yields[0, :4, 0] == pytest.approx(curve.zero_yield([0.25, 1, 5, 10]))


@each_measure
def test_a_set_reads_back(model, measure, monkeypatch):
    monkeypatch.setattr("ratelab.scenarios.evidence.save_chart", lambda chart, path: path.write_text(chart.title))
    ratelab.write_scenarios(model, "set", paths=1100, years=5, measure=measure, seed=3, antithetic=True)
    stored, paths = ratelab.load_scenarios("set"), paths_of(model, measure, antithetic=True)
    np.testing.assert_allclose(stored.yields, paths.yields, rtol=1e-14)
    np.testing.assert_array_equal(stored.discounts, paths.discounts)
    np.testing.assert_allclose(stored.bond_prices(OTHER_YEARS), paths.bond_prices(OTHER_YEARS), rtol=1e-12)
    assert stored.manifest == json.loads(Path("set/manifest.json").read_text())
    assert (stored.manifest["dynamics"], stored.model.to_json()) == (model.name, model.to_json())


@each_model
def test_a_measure_that_the_model_lacks_is_refused(model):
    with pytest.raises(ratelab.InputError, match=f"{model.title} model gives {model.measures[0]}"):
        model.simulator(Design(1, "forward"))


@pytest.mark.usefixtures("blank_pictures")
def test_the_toy_works_in_the_commands(capsys):
    Path("history.csv").write_text(HISTORY.to_csv())
    scenarios = ["scenarios", "history.csv", "--kind", "zero", "--paths", "500", "--years", "2", "--out", "set"]
    scenarios += ["--maturities", "1Y,5Y"]
    assert main([*scenarios, "--dynamics", "toy", "--stretch", "1.5"]) == 0
    stored, page = ratelab.load_scenarios("set"), Path("set/report.html").read_text()
    assert stored.model.sigma == pytest.approx(1.5 * ToyModel.fit(HISTORY, ToyModel.Options()).sigma)
    assert stored.manifest["martingale_test"]["verdict"] == "passed" and "moves in parallel" in page
    assert "HJM" not in page and "real-world" not in page
    for flags, advice in (
        ("--stretch 2", "--stretch applies to"),
        ("--model set/model.json --stretch 2", "not refitted"),
    ):
        assert main([*scenarios, *flags.split()]) == 1 and advice in capsys.readouterr().err

    coverage = []
    for stretch in ("0.2", "3"):
        validate = ["validate", "history.csv", "--kind", "zero", "--dynamics", "toy", "--paths", "200"]
        assert main([*validate, "--stretch", stretch]) == 0
        table = pd.read_csv(io.StringIO(capsys.readouterr().out))
        assert set(zip(table["dynamics"], table["measure"], strict=True)) == {("toy", "real-world")}
        coverage.append(table["coverage_90"].mean())
    assert coverage[0] < 0.9 < coverage[1]  # Too narrow, and too wide.


def test_an_unknown_model_or_option_is_refused():
    with pytest.raises(ratelab.InputError, match="dynamics must be one of hjm"):
        ratelab.validate(HISTORY, dynamics="g2")
    with pytest.raises(ratelab.InputError, match="No model has the option 'factor'"):
        ratelab.validate(HISTORY, dynamics="hjm", options={"factor": 2})
    with pytest.raises(ratelab.InputError, match="must be a scenario model"):
        ratelab.simulate_scenarios(ratelab.Vasicek(0.3, 0.03, 0.01), paths=1)


def test_no_code_outside_a_models_package_asks_which_model_it_has():
    classes = "|".join(kind.__name__ for kind in MODELS.values())
    names = "|".join(name for name, kind in MODELS.items() if name not in kind.measures)
    asks = re.compile(rf"isinstance\([^)]*\b({classes})\b|[!=]= \"({names})\"")
    packages = {kind.__module__.split(".")[1] for kind in MODELS.values()}
    sources = [path for path in ROOT.glob("workflow/ratelab/**/*.*") if path.suffix in (".py", ".yaml", ".html")]
    assert asks.search('kind == "hjm"') and asks.search("isinstance(model, HJMModel)")
    assert [path for path in sources if path.parent.name not in packages and asks.search(path.read_text())] == []
