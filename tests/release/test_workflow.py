"""Each release's configuration, rules, targets and results folders still work."""

import os
import re
import sys

import pytest

from tests.release import surface
from tests.release.test_library import HERE, RELEASED
from tests.support import ROOT, pending, run, snakemake, tables_under

DATASETS = {"bundled": ["seed=0"], "fred": ["dataset=fred"], "own": ["dataset=own", "file=own.csv"]}


def require_targets(dataset, results, among=lambda name, columns: True):
    today = surface.targets(results)
    for pins in RELEASED.values():
        for name, columns in pins["targets"][dataset].items():
            if among(name, columns):
                assert [column for column in today[name] if column in columns] == columns, name


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "own.csv").write_text(surface.sample_history().to_csv())
    return tmp_path


@pytest.mark.parametrize("dataset", DATASETS)
def test_rules_and_targets_remain_under_the_released_configuration(folder, dataset):
    config = ["--config", *DATASETS[dataset]]
    rules = set(re.findall(r"^\w+", snakemake(folder, "--list-rules", *config), re.MULTILINE))
    for commit, pins in RELEASED.items():
        assert rules >= set(pins["rules"][dataset]), commit
        planned = snakemake(folder, "--dry-run", "--configfile", HERE / commit / "config.yaml", *config)
        assert [name for name in pins["targets"][dataset] if f"results/{dataset}/{name}" not in planned] == [], commit


def test_the_papers_tables_keep_their_columns(built):
    def is_in_the_reference(name, columns):
        """Stage files and bulky tables have no LaTeX twin, and stay out of it."""
        has_twin = any(name.replace(".csv", ".tex") in pins["targets"]["fred"] for pins in RELEASED.values())
        return columns and (has_twin or name in ("scorecard.csv", "claims.csv"))

    require_targets("bundled", built / "results/bundled")
    require_targets("fred", ROOT / "results/reference/fred", among=is_in_the_reference)


def test_a_users_tables_keep_their_columns(own_build):
    require_targets("own", own_build)


@pytest.mark.slow
@pytest.mark.parametrize("commit", RELEASED)
def test_results_left_by_a_release_are_rebuilt(tmp_path, commit):
    if "commit" not in run(["sh", "-c", f"git cat-file -t {commit} 2>/dev/null || true"], ROOT):
        pytest.skip("needs the release's commit in this clone's history")
    old, left, fresh = (tmp_path / name for name in ("release", "left", "fresh"))
    for place in (old, left, fresh):
        place.mkdir()
    run(["git", "archive", f"--output={old}.tar", commit], ROOT)
    run(["tar", "-xf", f"{old}.tar"], old)
    command = [sys.executable, "-m", "snakemake", "--snakefile", old / "Snakefile", "--cores", "2", "wu2024_tables"]
    its_own_code = os.pathsep.join(str(old / name) for name in ("workflow", "workflow/scripts"))
    run(command, left, environment={"PYTHONPATH": its_own_code})
    assert "load_data" in pending(left, "wu2024_tables")
    for place in (left, fresh):
        snakemake(place, "wu2024_tables")
    assert tables_under(left / "results") == tables_under(fresh / "results")
