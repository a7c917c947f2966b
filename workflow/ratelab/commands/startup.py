"""Settings for a process that runs one command and ends. A program that calls the library keeps its own."""

import atexit
import gc
import os
from pathlib import Path

# Importing the numerical packages makes a million objects that last. Python's default would walk them again and again.
OBJECTS_BETWEEN_COLLECTIONS = 300_000


def prepare_process() -> None:
    """This must precede JAX's import. What the user has set in the environment stays."""
    collect_garbage_rarely()
    os.environ.setdefault("JAX_PLATFORMS", "cpu")
    if folder := _cache_folder():
        os.environ.setdefault("JAX_COMPILATION_CACHE_DIR", str(folder))
        os.environ.setdefault("JAX_PERSISTENT_CACHE_MIN_COMPILE_TIME_SECS", "0")


def collect_garbage_rarely() -> None:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # The system frees the memory, so a last collection gains nothing.


def _cache_folder() -> Path | None:
    """Where compiled kernels are kept, if it can be written. Computers that share a home may differ in processor."""
    try:
        folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "ratelab", os.uname().nodename)
        nearest = next(place for place in (folder, *folder.parents) if place.exists())
    except (OSError, RuntimeError):  # There is no home, or it cannot be read.
        return None
    return folder if nearest.is_dir() and os.access(nearest, os.W_OK) else None
