"""Ctrl-C stops a build at any moment, with no traceback and nothing to repair."""

import os
import signal
import subprocess
import sys
import time

import pytest

from tests.support import ROOT, pending, run, small_run, snakemake_command, started

pytestmark = pytest.mark.slow

# Every Python of the run loads this first. It presses Ctrl-C as a job starts, or at the import that MOMENT names.
PRESSER = """
import os, signal, sys, time

def press():
    os.killpg(0, signal.SIGINT)
    time.sleep(60)
    print("Ctrl-C was lost")

if ".snakemake/scripts" in sys.argv[0]:
    time.sleep(0.5)  # Snakemake settles down to wait.
    press()
else:
    signal.signal(signal.SIGINT, signal.default_int_handler)  # The tests may have been started to ignore it.
    sys.addaudithook(lambda event, values: event == "import" and values[0] == os.environ["MOMENT"] and press())
"""


@pytest.mark.parametrize(
    ("command", "moment"),
    [("ratelab run", "snakemake.cli"), ("snakemake", "ratelab_jobs.configuration"), ("snakemake", "a job's start")],
)
def test_ctrl_c_before_anything_is_ready_for_it(tmp_path, command, moment):
    (tmp_path / "site").mkdir()
    (tmp_path / "site/sitecustomize.py").write_text(PRESSER)
    words = [sys.executable, "-m", *command.split(), *map(str, small_run("provenance"))]
    printed = run(words, tmp_path, succeed=False, environment={"PYTHONPATH": str(tmp_path / "site"), "MOMENT": moment})
    assert not any(word in printed for word in ("Traceback", "KeyboardInterrupt", "was lost")), printed
    assert ("Terminating processes" in printed) == (moment == "a job's start")
    assert not list(tmp_path.glob(".snakemake/locks/*")) and "load_data" in pending(tmp_path, "provenance")


@pytest.mark.parametrize("warm", [True, False])
def test_ctrl_c_in_the_middle_of_a_job(tmp_path, warm):
    command = snakemake_command("league_analysis", *([] if warm else ["--sdm", "env-modules"]))
    with started(command, tmp_path, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as build:
        while build.poll() is None and not (tmp_path / "results/bundled/logs/league_analysis.log").exists():
            time.sleep(0.02)
        os.killpg(build.pid, signal.SIGINT)
        printed = build.communicate()[0]  # This ends only once every job has let go of the terminal.
    assert build.returncode != 0 and "Traceback" not in printed and "KeyboardInterrupt" not in printed
    assert pending(tmp_path, "league_analysis") == {"league_analysis"}


def test_a_workflow_that_includes_the_rules_keeps_its_own_shell(tmp_path):
    (tmp_path / "Snakefile").write_text(
        f'shell.prefix("WORD=kept;")\ninclude: "{ROOT}/workflow/Snakefile"\n'
        'rule mine:\n    output: "mine.txt"\n    shell: "echo $WORD > {output}"\n'
    )
    run([sys.executable, "-m", "snakemake", "--cores", "1", "mine"], tmp_path)
    assert (tmp_path / "mine.txt").read_text() == "kept\n"
