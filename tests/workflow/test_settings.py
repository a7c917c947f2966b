import sys

import pytest
import yaml

from ratelab.scenarios.models import MODELS
from ratelab_jobs.configuration import checked, names_as_typed
from tests.support import ROOT, run, snakemake, with_warm_process


def parse_config(arguments):
    from snakemake import cli  # At the top, every worker would wait two seconds for it.

    return cli.parse_config(arguments)


def problems(*arguments):
    return "\n".join(checked(parse_config(arguments))[1])


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("sead=1", "sead: no such setting. Did you mean seed?"),
        ("wu2024={paths: -5}", "wu2024.paths"),
        ("jha2025={dt: nan}", "jha2025.dt"),
        ("jha2025={end: 1980-01-01}", "jha2025: start, end must be in rising order"),
        ("jha2025={bounds: {kappa: [2, 1]}}", "bounds.kappa must be in rising order"),
        ("moreno2018={periods: {B: [1999-01-01, 2007-01-01]}}", "start, periods must be in rising order"),
        ("vandeventer2019={japan_file: absent.csv}", "vandeventer2019.japan_file: 'absent.csv' does not exist"),
        ("file=[absent.csv]", "file: 'absent.csv' does not exist"),
        ("dataset=japan", "file=PATH"),
        ("dataset=reference", "other than reference"),
        ("dataset=../up", "must be a name"),
        ("dataset==1+1", "must be a name"),
        ("dataset=a'\"<script>$(touch made)", "must be a name"),
        ("hull_white={kapa: 1}", "hull_white.kapa: no such setting. Did you mean kappa?"),
        ("hull_white={kappa: fast}", "hull_white.kappa"),
    ],
)
def test_a_bad_setting_is_refused_by_name(setting, words):
    assert words in problems(setting)


def test_a_time_may_be_a_label():
    given = ["components={maturities: [6M, 10]}", "forecast={horizons: [6, 2Y]}", "hjm={decay_from: 5Y}"]
    settings, lines = checked(parse_config([*given, "trial={maturity: 3M}"]))
    assert not lines and settings["components"]["maturities"] == [0.5, 10] and settings["trial"]["maturity"] == 0.25
    assert settings["forecast"]["horizons"] == [6, 24] and settings["hjm"]["decay_from"] == 5
    assert "trial.maturity" in problems("trial={maturity: 3Q}")


def test_a_refused_run_leaves_nothing(tmp_path):
    printed = snakemake(tmp_path, "--config", "dataset=a'\"<script>$(touch made)", "sead=1", succeed=False)
    assert "must be a name" in printed and "Did you mean seed?" in printed and "Traceback" not in printed
    assert {path.name for path in tmp_path.iterdir()} <= {".snakemake"}


@pytest.mark.parametrize("name", MODELS)
def test_every_option_of_a_model_is_a_setting(name):
    section, options = name.replace("-", "_"), MODELS[name].Options.flags()
    defaults = yaml.safe_load((ROOT / "config.yaml").read_text()).get(section, {})
    assert set(defaults) <= set(options)
    assert checked({section: dict.fromkeys(options) | defaults})[1] == []


@pytest.mark.parametrize("name", ["2023_01", "007", "1.10", "1e3", "True"])
def test_a_dataset_keeps_its_name(name):
    parsed = parse_config(arguments := [f"dataset={name}", "seed=1_0", "file=[a.csv, b.csv]"])
    assert names_as_typed(parsed, arguments, parsed) == {"dataset": name}
    assert names_as_typed({"dataset": "a module's own"}, arguments, parsed) == {}


@pytest.mark.slow
def test_run_keeps_names_as_typed(tmp_path, bundled):
    (tmp_path / "yields #2.csv").write_text(bundled.curves.window("2017").to_csv())
    words = ["run", "provenance", "--config", "file=yields #2.csv", "dataset=2023_01"]
    run([sys.executable, "-m", "ratelab", *words], tmp_path, environment=with_warm_process())
    assert "yields #2.csv" in (tmp_path / "results/2023_01/provenance.json").read_text()


def test_a_models_rates_may_have_their_unit():
    settings, problems = checked({"real_world": {"floor": "-50bp", "long_run_level": "3%"}, "hjm": {"ufr": "3.5%"}})
    assert not problems and (settings["real_world"]["floor"], settings["hjm"]["ufr"]) == (-0.005, 0.035)
    with pytest.warns(UserWarning, match="-0.1 means -10%"):
        checked({"real_world": {"floor": -0.1}})
    assert "real_world.floor" in checked({"real_world": {"floor": "low"}})[1][0]
