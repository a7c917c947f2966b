"""What each release offered is still there. Additions pass, and removals fail."""

import json
import pickle
import shutil
from importlib import import_module
from pathlib import Path

import pandas as pd
import pytest

import ratelab
from ratelab.commands.main import main
from tests.release import surface

pytestmark = pytest.mark.usefixtures("blank_pictures")
HERE = Path(__file__).parent
RELEASED = {path.parent.name: json.loads(path.read_text()) for path in sorted(HERE.glob("*/surface.json"))}
SETS = sorted(path.parent for path in HERE.glob("*/*/manifest.json"))


def require_same_calls(released, today):
    """Every call that worked still does, and means the same."""
    positional = [each for each in released if each[1].startswith("POSITIONAL")]
    assert [each[0] for each in today[: len(positional)]] == [each[0] for each in positional]
    known = {name: (kind, default) for name, kind, default in today}
    for name, kind, default in released:
        assert known[name][0] in (kind, "POSITIONAL_OR_KEYWORD") and default in (None, known[name][1]), name
    added = set(known) - {each[0] for each in released}
    assert all(known[name][1] is not None or known[name][0].startswith("VAR") for name in added), added


@pytest.mark.parametrize(
    ("commit", "name"),
    [(commit, name) for commit, pins in RELEASED.items() for name in pins["names"] | pins["returned"]],
)
def test_a_name_keeps_its_path_and_its_signature(commit, name):
    returned = RELEASED[commit]["returned"]
    released = (RELEASED[commit]["names"] | returned)[name]
    item = getattr(import_module(released["module"]), name)
    assert name in returned or (getattr(ratelab, name) is item and name in ratelab.__all__)
    today = surface.describe(item)
    require_same_calls(released["parameters"], today["parameters"])
    for member, parameters in released["members"].items():
        assert (parameters is None) == (today["members"][member] is None), member
        require_same_calls(parameters or [], today["members"][member] or [])


@pytest.mark.parametrize("changed", [lambda a: 0, lambda b, a=1: 0, lambda a, b=2: 0, lambda a, b=1, *, c: 0])
def test_the_comparison_notices_a_break(changed):
    with pytest.raises((AssertionError, KeyError)):
        require_same_calls(surface.parameters(lambda a, b=1: 0), surface.parameters(changed))


def test_released_paths_work_as_attributes():
    assert ratelab.models.vasicek.Vasicek is ratelab.Vasicek and ratelab.errors.InputError is ratelab.InputError
    with pytest.raises(ModuleNotFoundError):
        import_module("ratelab.models.nothing")


@pytest.mark.parametrize("commit", RELEASED)
def test_every_flag_and_choice_remains(commit):
    today = surface.flags()
    for command, flags in RELEASED[commit]["flags"].items():
        for flag, released in flags.items():
            now = today[command][flag]
            assert now["choices"] is None or set(released["choices"]) <= set(now["choices"]), flag
            assert released["required"] or not now["required"], flag


@pytest.mark.parametrize("line", sorted({line for pins in RELEASED.values() for line in pins["printed"]}))
def test_printed_columns_remain(line, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("own.csv").write_text(surface.sample_history().to_csv())
    assert main(line.split()) == 0
    today = capsys.readouterr().out.splitlines()[0].split(",")
    for columns in (pins["printed"][line] for pins in RELEASED.values() if line in pins["printed"]):
        assert today[: len(columns)] == columns


@pytest.fixture(scope="module")
def fresh():
    return surface.sample_objects()


def unpickled(commit):
    return pickle.loads((HERE / commit / "objects.pickle").read_bytes())


@pytest.mark.parametrize("commit", RELEASED)
def test_pickled_objects_open_whole(commit, fresh):
    objects = unpickled(commit)
    assert all(isinstance(fresh[name], type(item)) for name, item in objects.items())
    assert objects["Vasicek"] == fresh["Vasicek"] and objects["NelsonSiegel"] == fresh["NelsonSiegel"]
    pd.testing.assert_frame_equal(objects["CurveFits"].yields([4]), fresh["CurveFits"].yields([4]), rtol=1e-5)
    assert all(item.summary() for item in objects.values() if hasattr(item, "summary"))
    assert all(map(repr, objects.values()))
    saved = ratelab.HJMModel.load(HERE / commit / "empirical/model.json")
    assert objects["HJMModel"].forwards == pytest.approx(saved.forwards, abs=1e-12)


def test_pickled_curves_and_models_still_work(fresh):
    objects = unpickled("d3619e0")
    for name in ("ZeroCurve", "SmithWilson"):
        assert objects[name].discount([3, 40]) == pytest.approx(fresh[name].discount([3, 40]))
    assert objects["HullWhite"].cap(5) == pytest.approx(fresh["HullWhite"].cap(5))
    for name in ("HJMModel", "RealWorldModel", "HullWhiteModel"):
        old, new = (ratelab.simulate_scenarios(each[name], paths=2, years=1) for each in (objects, fresh))
        assert old.yields == pytest.approx(new.yields)


@pytest.mark.parametrize("stored", SETS, ids=lambda path: f"{path.parent.name}-{path.name}")
def test_a_saved_model_and_its_seed_give_the_same_paths(stored, tmp_path):
    """The first release's sets stay within the model's curve, where its paths were right."""
    folder = shutil.copytree(stored, tmp_path / "set")
    shutil.copy(folder / "model.json", tmp_path)
    before = json.loads((folder / "manifest.json").read_text())
    design = [f"--{name}={before[name]}" for name in ("paths", "years", "seed", "measure")]
    design += ["--maturities", ",".join(map(str, before["maturities"]))]
    design += ["--antithetic"] if before.get("antithetic") else []
    assert main(["scenarios", "--model", str(tmp_path / "model.json"), *design, "--out", str(folder)]) == 0
    old, new = (pd.read_parquet(place / "scenarios.parquet") for place in (stored, folder))
    pd.testing.assert_frame_equal(new[old.columns], old, rtol=1e-9)
    after = json.loads((folder / "manifest.json").read_text())
    kept = before.keys() - {"ratelab", "files", "sha256", "warnings", "martingale_test"}
    assert {key: after[key] for key in kept} == {key: before[key] for key in kept} and before.keys() <= after.keys()
    assert set(before.get("files", [])) <= set(after["files"])
    for table in stored.glob("[mt]*.csv"):
        assert set(pd.read_csv(table)) <= set(pd.read_csv(folder / table.name))
    assert all((folder / path.name).exists() for path in stored.iterdir() if path.name != "scenarios.csv")


@pytest.mark.parametrize("name", surface.SETS)
def test_the_same_command_gives_the_same_paths(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("own.csv").write_text(surface.sample_history().to_csv())
    assert main(["scenarios", "own.csv", *surface.SETS[name].split(), *surface.DESIGN.split(), "--out", name]) == 0
    old, new = (pd.read_parquet(place / name / "scenarios.parquet") for place in (HERE / "d3619e0", tmp_path))
    pd.testing.assert_frame_equal(new[old.columns], old, rtol=1e-6)
