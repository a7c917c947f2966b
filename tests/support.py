"""Helpers that several test files share."""

import atexit
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from unittest import mock

import numpy as np
import pandas as pd

import ratelab
from ratelab.data.fred_csv import format_fred_csv
from ratelab.data.series import DAILY_MATURITIES, MONTHLY_BILL
from ratelab_jobs import server
from tests.forked import FORKS, snakemake_main

ROOT = Path(__file__).parents[1]
SMALL = ROOT / "tests/workflow/small.yaml"
TIMEOUT = 1200
WARM_PROCESS = "RATELAB_TESTS_WARM_PROCESS"  # Its address, under a name that a run started as a user's does not read.
MINE = ["--config", "dataset=mine", "file=yields.csv"]
# With enough paths for the martingale test to conclude.
OWN = ["--config", "dataset=own", "file=weekly.csv", "scenarios={paths: 20000, paths_per_job: 20000}"]
US_MATURITIES = np.array(list(DAILY_MATURITIES.values()))


def history_of(rows, maturities=US_MATURITIES, kind="par", freq="B"):
    rows = np.atleast_2d(rows)
    dates = pd.date_range("2001-01-01", periods=len(rows), freq=freq)
    return ratelab.YieldHistory(pd.DataFrame(rows, dates, maturities), kind)


def small_run(*arguments, cores=2, root=ROOT):
    return ["--snakefile", root / "Snakefile", "--configfile", SMALL, "--cores", str(cores), *arguments]


def snakemake_command(*arguments, **options):
    """For `run` or `started`, where the process itself is tested, or the warm process that it starts."""
    return [sys.executable, "-m", "snakemake", *map(str, small_run(*arguments, **options))]


def snakemake(folder, *arguments, succeed=True, brief=False, environment=None, **options):
    """Run the workflow on the small configuration, and return all that it printed."""
    logger = ["--logger=ratelab"] if brief else []
    command = small_run(*logger, *arguments, **options)
    return forked_snakemake(command, folder, succeed=succeed, environment=environment, direct=True)


def forked_snakemake(arguments, folder, *, succeed=True, environment=None, direct=False):
    """What `run` does for Snakemake's command, without the wait for its imports and for those of its jobs.

    With `direct`, no job starts a process either, if there is a warm one.
    """
    environment = {**os.environ, **with_warm_process(), **(environment or {})}
    direct = direct and bool(environment[server.ADDRESS])
    with tempfile.NamedTemporaryFile("r") as output:
        process = FORKS.Process(
            target=snakemake_main, args=([*map(str, arguments)], folder, environment, output.name, direct)
        )
        process.start()
        try:
            process.join(TIMEOUT)
        finally:
            kill_group(process)
        process.join()
        return checked_output(output.read(), process.exitcode, succeed, TIMEOUT)


def with_warm_process():
    """The environment of a run that shares the tests' warm process. That ends with the process that first asks."""
    if WARM_PROCESS not in os.environ:
        with mock.patch.dict(os.environ):
            if process := server.start():
                atexit.register(process.communicate)
            address = os.environ.get(server.ADDRESS, "")
        os.environ[WARM_PROCESS] = address
    return {server.ADDRESS: os.environ[WARM_PROCESS]}


def kill_group(process):
    with suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGKILL)


@contextmanager
def started(command, folder=None, environment=None, timeout=TIMEOUT, **streams):
    """A process in a group of its own. All of the group is killed after `timeout` seconds, or on leaving."""
    process = subprocess.Popen(
        command, cwd=folder, env={**os.environ, **(environment or {})}, start_new_session=True, text=True, **streams
    )
    timer = threading.Timer(timeout, kill_group, [process])
    timer.start()
    with process:
        try:
            yield process
        finally:
            timer.cancel()
            kill_group(process)


def run(command, folder, *, succeed=True, environment=None, timeout=TIMEOUT):
    with started(command, folder, environment, timeout, stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as process:
        printed = process.communicate()[0]
    return checked_output(printed, process.returncode, succeed, timeout)


def checked_output(printed, status, succeed, timeout):
    assert status != -signal.SIGKILL, f"killed after {timeout} s:\n{printed[-5000:]}"
    assert (status == 0) == succeed, printed[-5000:]
    return printed


def pending(folder, *arguments, **options):
    """The jobs that a run would start, named as their logs are."""
    printed = snakemake(folder, "--dry-run", *arguments, **options)
    return set(re.findall(r"^    log: \S*/logs/(\S+)\.log", printed, re.MULTILINE))


@contextmanager
def edited(path, change):
    """With the file's date left as it was."""
    original, stat = path.read_text(), path.stat()
    try:
        path.write_text(change(original))
        os.utime(path, ns=(stat.st_atime_ns, stat.st_mtime_ns))
        yield
    finally:
        path.write_text(original)
        os.utime(path, ns=(stat.st_atime_ns, stat.st_mtime_ns))


def copy_workflow(target):
    for name in ("workflow", "envs", "profiles"):
        shutil.copytree(ROOT / name, target / name)
    for name in ("Snakefile", "config.yaml"):
        shutil.copy(ROOT / name, target)
    return target


def tables_under(folder):
    return {path.relative_to(folder).as_posix(): path.read_text() for path in sorted(folder.rglob("*.csv"))}


def fred_files(data):
    """The bundled data in FRED's layout, by series."""
    series = {name: data.curves.series(years) for name, years in DAILY_MATURITIES.items()}
    series[MONTHLY_BILL] = data.bills.series(0.25)
    return {name: format_fred_csv((100 * values).round(2), name) for name, values in series.items()}


@contextmanager
def loopback_server(answer):
    """Yields the address, and the paths asked for. `answer(handler)` writes each reply."""
    requests = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            answer(self)

        def reply(self, body, status=200, length=None, **headers):
            self.send_response(status)
            for name, value in {"Content-Length": len(body) if length is None else length, **headers}.items():
                self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", requests
        finally:
            server.shutdown()
