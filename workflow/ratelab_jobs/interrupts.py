"""Ctrl-C shows no traceback, even before Snakemake or a script is ready for it.

Run as a module, this is Snakemake's command line, with that promise from its first import.
"""

import runpy
import sys
from types import TracebackType

# Snakemake puts its own imports above a script's first line, and Python would print where Ctrl-C found them.
# A shell's background job does not hear Ctrl-C, so the shell passes it on as SIGTERM, which ends Python quietly.
JOB_PREFIX = "trap 'kill $! 2>/dev/null; wait; exit 130' INT TERM;"
JOB_SUFFIX = "<&0 & wait $!"


def hide_interruptions() -> None:
    """Snakemake catches Ctrl-C only once jobs run, and not while it reads the rules and plans."""
    show = sys.excepthook

    def show_others(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        # An import that is interrupted may raise another error in its place.
        if not any(isinstance(each, KeyboardInterrupt) for each in (error, error.__cause__)):
            show(kind, error, trace)

    sys.excepthook = show_others


if __name__ == "__main__":
    hide_interruptions()
    runpy.run_module("snakemake", run_name="__main__", alter_sys=True)
