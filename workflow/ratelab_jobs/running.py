"""Run a rule's script: on its own cores, with warnings in its log, and with plain words where a user can help."""

import runpy
import sys
import time
import traceback
import warnings
from contextlib import suppress
from pathlib import Path

from ratelab.core.stopping import exit_on_signals
from ratelab_jobs.cores import keep_to_cores, limit_threads
from ratelab_jobs.files import REMEDIES, disk_problem


def run(script: str, log: str, threads: int) -> int:
    """The exit status of `script`, which is the copy that Snakemake made, with the job's description at its top."""
    start = time.perf_counter()
    exit_on_signals()
    limit_threads()
    keep_to_cores(threads)
    warnings.showwarning = lambda message, category, *_, **__: _note(log, f"{category.__name__}: {message}")
    try:
        Path(log).write_text("")
        runpy.run_path(script, {"is_running": True}, "__main__")
    except Exception as error:
        print(problem := _explain(error), file=sys.stderr)
        _note(log, problem)
        return 1
    finally:
        sys.stdout.flush()
    _note(log, f"Finished in {time.perf_counter() - start:.1f} s, of which {time.process_time():.1f} s computing")
    return 0


def _note(log: str, line: str) -> None:
    with suppress(OSError), Path(log).open("a", encoding="utf-8") as stream:  # The disk may be full.
        print(line, file=stream)


def _explain(error: Exception) -> str:
    from ratelab.core.errors import RatelabError

    if isinstance(error, RatelabError):
        return f"ratelab: {error}"
    if isinstance(error, OSError) and error.errno in REMEDIES:
        return disk_problem(error.errno, error.filename or "cannot write the results")
    return "".join(traceback.format_exception(error))
