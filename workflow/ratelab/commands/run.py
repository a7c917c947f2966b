"""ratelab run"""

import os
import sys
from argparse import Namespace
from pathlib import Path

CORES_FLAGS = ("-c", "--cores", "-j", "--jobs", "--profile", "--executor")


def run(options: Namespace) -> None:
    root, words = workflow_root(), list(options.snakemake)
    # `--profile slurm` means the profile that ships with the workflow, unless the user has one of that name here.
    for position, word in enumerate(words[1:], start=1):
        if (
            words[position - 1] == "--profile"
            and not Path(word).exists()
            and (root / "workflow/profiles" / word).is_dir()
        ):
            words[position] = str(root / "workflow/profiles" / word)
    cores = [] if any(word.startswith(CORES_FLAGS) for word in words) else ["--cores", "all"]
    os.execv(
        sys.executable,
        [
            sys.executable,
            "-m",
            "snakemake",
            *cores,
            "--rerun-incomplete",
            "--snakefile",
            str(root / "Snakefile"),
            *words,
        ],
    )


def workflow_root() -> Path:
    """The checkout that this library sits in, or else the copy of the workflow in the wheel."""
    beside = Path(__file__).resolve().parents[2]
    return beside.parent if (beside / "rules").is_dir() else beside / "ratelab_workflow"
