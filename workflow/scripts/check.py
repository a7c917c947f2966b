"""Compare the tables with the reference under the working folder, or else with the one that ships with ratelab."""

from ratelab_jobs.script import snakemake

import sys
from pathlib import Path

from ratelab.core.errors import InputError
from ratelab.report.reference import compare_tables

MOST_SHOWN = 30

results = Path(snakemake.input.page).parent
names = [Path(path).relative_to(results).as_posix() for path in snakemake.input.files]
reference = results.parent / "reference" / results.name
if not reference.is_dir() and Path(snakemake.params.shipped).is_dir():
    reference = Path(snakemake.params.shipped)
if differences := compare_tables(results, reference, names):
    lines = "\n".join(differences[:MOST_SHOWN])
    raise InputError(
        f"{len(differences)} differences from {reference}:\n{lines}\nIf they are intended, build the target reference."
    )
if sys.stderr.isatty():
    print(file=sys.stderr)  # To leave the line of the progress bar.
print(f"All {len(names)} files agree with {reference}.", file=sys.stderr)
