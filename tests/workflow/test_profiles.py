import os
import shutil
import sys
from types import SimpleNamespace

import pytest
import yaml

from ratelab.commands.main import main
from ratelab_jobs.clusters import fit_to_scheduler
from tests.support import ROOT, run, snakemake

GENERIC = ROOT / "workflow/profiles/cluster-generic"
PYTHON = shutil.which("python3.9", path=os.defpath) or sys.executable  # ruff holds the scripts to 3.9 as well.
ON_ANOTHER_CLUSTER = """case "$*" in *"--jobs=17 --clusters=north") printf 'CLUSTER: north\\n%s\\n' {};;
*) echo 'Invalid job id specified' >&2; exit 1;; esac"""


def with_programs(folder, script, *arguments, **programs):
    for name, text in programs.items():
        (folder / name).write_text(f"#!/bin/sh\n{text}\n")
        (folder / name).chmod(0o755)
    return run([PYTHON, GENERIC / script, *arguments], folder, environment={"PATH": str(folder), "PYTHONSAFEPATH": "1"})


@pytest.fixture
def command_of_run(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "execve", lambda _, words, environment: command.extend(words))
    return (command := [])


@pytest.mark.parametrize("words", [["--profile=slurm"], ["--profile", "slurm"]])
def test_a_shipped_profile_is_found(words, command_of_run):
    main(["run", *words])
    assert command_of_run[-1].removeprefix("--profile=") == str(ROOT / "workflow/profiles/slurm")


@pytest.mark.parametrize(
    ("terminal", "words", "given", "brief"),
    [(True, [], None, "1"), (False, [], None, None), (True, ["--verbose"], None, None), (True, [], "0", "0")],
)
def test_only_a_terminal_gets_the_progress_bar_unasked(terminal, words, given, brief, monkeypatch):
    passed = {}
    monkeypatch.setattr(os, "execve", lambda _, words, environment: passed.update(environment))
    monkeypatch.setattr(os, "environ", {"RATELAB_BRIEF": given} if given else {})
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    main(["run", *words])
    assert passed.get("RATELAB_BRIEF") == brief


def test_no_way_to_run_needs_the_default_schedulers_solver(command_of_run, tmp_path):
    main(["run"])
    assert "--scheduler greedy" in " ".join(command_of_run)
    assert "--scheduler greedy" in (ROOT / "Makefile").read_text()
    assert yaml.safe_load((ROOT / "profiles/default/profile.yaml").read_text()) == {"scheduler": "greedy"}
    assert f"profile {ROOT / 'profiles/default'}" in snakemake(tmp_path, "--list-target-rules")


@pytest.mark.parametrize(
    ("program", "script", "status"),
    [
        ("squeue", "echo PENDING", "running"),
        ("squeue", "echo COMPLETED", "success"),
        ("squeue", "echo OUT_OF_MEMORY", "failed"),
        ("squeue", "echo 'Invalid job id specified' >&2; exit 1", "success"),
        ("squeue", "echo 'Unable to contact slurm controller' >&2; exit 1", "running"),
        ("qstat", "echo 'job_state = Q'", "running"),
        ("qstat", "echo 'job_state = C exit_status = 0'", "success"),
        (
            "qstat",
            "[ $1 = -x ] || { echo Job has finished >&2; exit 35; }; echo job_state = F Exit_status = 271",
            "failed",
        ),
        ("qstat", "echo 'Unknown Job Id' >&2; exit 153", "success"),
    ],
)
def test_the_generic_profiles_status_command(tmp_path, program, script, status):
    assert with_programs(tmp_path, "status.py", "17", **{program: script}) == f"{status}\n"


@pytest.mark.parametrize("job", ["17;north", "Submitted batch job 17 on cluster north"])
@pytest.mark.parametrize(("state", "status"), [("RUNNING", "running"), ("TIMEOUT", "failed"), ("COMPLETED", "success")])
def test_a_job_is_looked_up_on_its_own_cluster(tmp_path, job, state, status):
    assert with_programs(tmp_path, "status.py", job, squeue=ON_ANOTHER_CLUSTER.format(state)) == f"{status}\n"


def test_a_job_is_cancelled_by_the_scheduler_that_has_it(tmp_path):
    programs = {name: f'echo {name} "$@"' for name in ("squeue", "scancel", "qdel")}
    printed = with_programs(tmp_path, "cancel.py", "Submitted batch job 16", "17;north", "18.server", **programs)
    assert printed.splitlines() == ["scancel 16", "scancel --clusters=north 17", "qdel 18.server"]
    assert os.access(GENERIC / "cancel.py", os.X_OK)


@pytest.mark.parametrize(("submit", "is_known"), [("sbatch --parsable", True), ("qsub -V", True), ("bsub", False)])
def test_an_unknown_scheduler_is_not_given_our_scripts(submit, is_known, monkeypatch):
    monkeypatch.delenv("SGE_ROOT", raising=False)
    settings = SimpleNamespace(
        submit_cmd=submit, **{f"{n}_cmd": str(GENERIC / f"{n}.py") for n in ("status", "cancel")}
    )
    fit_to_scheduler(settings)
    assert bool(settings.status_cmd) == bool(settings.cancel_cmd) == is_known
