"""What a run was computed from."""

import platform
from dataclasses import asdict, dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd

from ratelab import __version__
from ratelab.core.digests import file_digest
from ratelab.data.findings import DataFindings

PACKAGES = ("snakemake", "numpy", "scipy", "pandas", "statsmodels", "matplotlib", "jax", "fredapi")


@dataclass(frozen=True)
class Source:
    """One input file."""

    file: str
    source: str
    first: str
    last: str
    rows: int
    sha256: str


def describe_source(path: Path, source: str, dates: pd.Index) -> Source:
    first, last = f"{dates.min():%Y-%m-%d}", f"{dates.max():%Y-%m-%d}"
    return Source(path.name, source, first, last, len(dates), file_digest(path))


def run_record(
    dataset: str, sources: list[Source], notes: list[str], findings: DataFindings, seed: int
) -> dict[str, Any]:
    return {
        "dataset": dataset,
        "seed": seed,
        "inputs": [asdict(source) for source in sources],
        "understood": notes,
        "findings": [asdict(finding) for finding in findings],
        "versions": {
            "ratelab": __version__,
            "python": platform.python_version(),
            **{name: version(name) for name in PACKAGES},
        },
    }
