"""A book's risk on disk: its tables, its page and its manifest."""

import json
from collections.abc import Collection
from dataclasses import replace
from pathlib import Path

import pandas as pd

from ratelab import __version__
from ratelab.core.digests import file_digest
from ratelab.core.errors import InputError
from ratelab.core.staging import staged
from ratelab.data.findings import DataFindings
from ratelab.data.origin import Origin
from ratelab.exhibits.tables import frame_csv, in_percent
from ratelab.risk.page import risk_page
from ratelab.risk.result import BookRisk
from ratelab.scenarios.names import MANIFEST
from ratelab.scenarios.ownership import Destination

FORMAT, PAGE = "ratelab-risk", "report.html"
TABLES = (
    "positions",
    "total",
    "key_rates",
    "position_key_rates",
    "cash_flows",
    "shocks",
    "var",
    "backtest",
    "past_var",
)
FILES = (*(f"{name}.csv" for name in TABLES), PAGE, MANIFEST)


def write_risk(
    risk: BookRisk,
    folder: str | Path,
    *,
    overwrite: bool = False,
    inputs: Collection[str | Path] = (),
    origin: Origin | None = None,
) -> None:
    """Write a book's tables as CSV, with `report.html` and `manifest.json`. Nothing changes until all are ready.

    Each table of a `ratelab.BookRisk` becomes a file of its name, with yields in percent. A position's name that a
    spreadsheet would run as a formula gets a leading apostrophe. The report is one page that needs no other file. The
    manifest records the inputs with their hashes, the assumptions, and every warning.

    Parameters
    ----------
    risk
        From `ratelab.book_risk`.
    folder
        An earlier risk report there is replaced, and other files stay.
    overwrite
        Also replace files that have these names but that ratelab did not write, or that were changed since.
    inputs
        Files that must never be replaced. The book's own file is always one.
    origin
        The record of the yields' files and of the command, for the manifest and the page.

    Examples
    --------
    >>> import ratelab, tempfile, pandas as pd
    >>> ladder = pd.DataFrame({"time": [1, 10], "amount": [-50, 100]})
    >>> risk = ratelab.book_risk(ratelab.ZeroCurve([30], [0.04]), ladder, date="2024-06-28", currency="EUR", horizon=[])
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     ratelab.write_risk(risk, folder)
    ...     print(pd.read_csv(f"{folder}/total.csv")["value"].round(2).item())
    18.99
    """
    if not isinstance(risk, BookRisk):
        raise InputError(f"risk must be a result of ratelab.book_risk, not {type(risk).__name__}.")
    given = [inputs] if isinstance(inputs, str | Path) else inputs
    place = destination(folder, overwrite, [*given, *filter(None, [risk.book.path])])
    origin = _with_book(origin or Origin(), risk)
    with staged(place.folder, lambda: place.superseded(FILES)) as stage:
        for name, table in _tables(risk).items():
            (stage / f"{name}.csv").write_text(frame_csv(table), encoding="utf-8")
        (stage / PAGE).write_text(risk_page(risk, origin), encoding="utf-8")
        manifest = {
            "format": FORMAT,
            "version": 1,
            "ratelab": __version__,
            "curve_date": f"{risk.date:%Y-%m-%d}",
            "currency": risk.currency or None,
            "positions": len(risk.book),
            "units": "amounts in the book's currency; yields in percent; times in years; levels as shares",
            **risk.settings,
            "missing_var": {str(horizon): reason for horizon, reason in risk.missing.items()},
            "assumptions": risk.assumptions,
            "warnings": [finding.message for finding in risk.findings],
            **origin.to_document(),
            "files": sorted(FILES),
            "sha256": {path.name: file_digest(path) for path in sorted(stage.iterdir())},
        }
        (stage / MANIFEST).write_text(json.dumps(manifest, indent=1) + "\n", encoding="utf-8")


def destination(folder: str | Path, overwrite: bool, inputs: Collection[str | Path]) -> Destination:
    """It is refused at once if writing there would lose a file."""
    place = Destination(Path(folder), overwrite, inputs, FORMAT, "risk report")
    place.superseded(FILES)
    return place


def _with_book(origin: Origin, risk: BookRisk) -> Origin:
    by_message = {finding.message: finding for finding in (*origin.findings, *risk.screened, *risk.findings)}
    findings = DataFindings(by_message.values())
    return replace(origin, inputs=[*origin.inputs, *filter(None, [risk.book.file])], findings=findings)


def _tables(risk: BookRisk) -> dict[str, pd.DataFrame]:
    tables = {name: getattr(risk, name) for name in TABLES}
    tables["total"] = risk.total.to_frame().T
    tables["position_key_rates"] = risk.position_key_rates.rename(columns="{:.10g}".format).reset_index()
    return {name: in_percent(table, ["yield"]) for name, table in tables.items()}
