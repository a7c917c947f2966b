"""ratelab run"""

import os
import sys
from argparse import Namespace
from pathlib import Path

CORES_FLAGS = ("-c", "--cores", "-j", "--jobs", "--profile", "--executor")
LOG_FLAGS = ("--logger", "--verbose", "--debug", "--quiet", "-q", "--printshellcmds", "-p")


def run(options: Namespace) -> None:
    root = workflow_root()
    words = _with_shipped_profiles(list(options.snakemake), root / "workflow/profiles")
    if Path("config.yaml").exists() and Path.cwd() != root and not any(w.startswith("--configfile") for w in words):
        print("ratelab: the config.yaml here is not read. To use it, add --configfile config.yaml.", file=sys.stderr)
    cores = [] if any(word.startswith(CORES_FLAGS) for word in words) else ["--cores", "all"]
    # The default scheduler's solver is an Intel binary. A flag of the user's comes later, and so wins.
    flags = [*cores, "--scheduler", "greedy", "--rerun-incomplete", "--snakefile", str(root / "Snakefile")]
    command = [sys.executable, "-m", "ratelab_jobs.interrupts", *flags]  # Snakemake, with a quiet Ctrl-C.
    # Python would otherwise import from the user's folder, here and in every job on a cluster.
    environment = {**os.environ, "PYTHONSAFEPATH": "1"}
    # A person wants a progress bar, and a program may be reading Snakemake's account of each job.
    if sys.stderr.isatty() and not any(word.startswith(LOG_FLAGS) for word in words):
        environment.setdefault("RATELAB_BRIEF", "1")
    os.execve(sys.executable, [*command, *words], environment)


def _with_shipped_profiles(words: list[str], profiles: Path) -> list[str]:
    """`--profile slurm` means the profile that ships with the workflow, unless the user has one of that name here."""
    for position, word in enumerate(words):
        flag, equals, name = word.partition("=") if word.startswith("--") else (words[position - 1], "", word)
        if (
            flag in ("--profile", "--workflow-profile")
            and name
            and (profiles / name).is_dir()
            and not Path(name).exists()
        ):
            words[position] = (flag + equals) * bool(equals) + str(profiles / name)
    return words


def workflow_root() -> Path:
    """The checkout that this library sits in, or else the copy of the workflow in the wheel."""
    beside = Path(__file__).resolve().parents[2]
    return beside.parent if (beside / "rules").is_dir() else beside / "ratelab_workflow"
