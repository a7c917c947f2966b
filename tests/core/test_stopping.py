"""A signal ends a command or a job wherever it arrives, quietly, and leaves no scratch file."""

import signal
import subprocess
import sys

import pytest

from tests.support import started

# Python drops any exception that a finaliser raises.
WRITER = """
import signal, sys
from ratelab.core.atomic import atomic_path

class Signalled:
    def __del__(self):
        signal.raise_signal(NUMBER)

def write(*_):
    with atomic_path("out.csv") as scratch:
        scratch.write_text("new")
        Signalled()
"""
COMMAND = """
from ratelab.commands import main
main.command_parser = write
main.main()
"""
JOB = """
if "is_running" in globals():
    write()
else:
    from ratelab_jobs.running import run
    sys.exit(run(__file__, "/dev/null", 1))
"""


def outcome(folder, program, number, inherited="SIG_DFL"):
    (folder / "out.csv").write_text("old")
    start = f"import signal\nNUMBER = {number:d}\nif 'is_running' not in globals():\n"
    (folder / "program.py").write_text(f"{start}    signal.signal(NUMBER, signal.{inherited})\n{WRITER}{program}")
    with started([sys.executable, "program.py"], folder, stderr=subprocess.PIPE) as process:
        printed = process.communicate()[1]
    assert sorted(path.name for path in folder.iterdir()) == ["out.csv", "program.py"]
    return process.returncode, printed, (folder / "out.csv").read_text()


@pytest.mark.parametrize("program", [COMMAND, JOB], ids=["command", "job"])
@pytest.mark.parametrize(
    ("number", "inherited"),
    [(signal.SIGINT, "default_int_handler"), (signal.SIGTERM, "SIG_DFL"), (signal.SIGHUP, "SIG_DFL")],
)
def test_a_signal_inside_a_finaliser_is_not_lost(tmp_path, program, number, inherited):
    assert outcome(tmp_path, program, number, inherited) == (128 + number, "", "old")


def test_a_signal_that_was_ignored_stays_ignored(tmp_path):
    assert outcome(tmp_path, JOB, signal.SIGHUP, "SIG_IGN") == (0, "", "new")
