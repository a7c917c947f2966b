"""Read one or more sources into one history, and say what was understood."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa

from ratelab.core.errors import InputError, warn
from ratelab.data.findings import DataFinding, DataFindings
from ratelab.data.history import YieldHistory
from ratelab.data.origin import InputFile, Origin
from ratelab.data.outliers import suspect_quotes
from ratelab.data.provenance import Source, describe_source
from ratelab.data.reader.conventions import shared_conventions
from ratelab.data.reader.idle_options import mistaken_options, needless_precautions
from ratelab.data.reader.merging import merge
from ratelab.data.reader.options import ReadOptions
from ratelab.data.reader.parts import read_part
from ratelab.data.reader.sources import Readable
from ratelab.exhibits.labels import maturity_label


@dataclass(frozen=True)
class Reading:
    history: YieldHistory
    understood: list[str]  # The last line sums up.
    doubts: list[str]  # What had to be assumed.
    mistakes: list[str]  # Options that had no effect.
    inputs: list[tuple[Any, pd.Index]] = field(repr=False)  # Each source and its dates.
    tables: list[dict[str, Any]] = field(default_factory=list, repr=False)  # How each was read.

    @property
    def notes(self) -> list[str]:
        """All that there is to tell."""
        return [
            *self.understood[:-1],
            *(f"Warning: {each}" for each in self.doubts + self.mistakes),
            self.understood[-1],
        ]

    @property
    def sources(self) -> list[Source]:
        """The files' provenance. Each is read again for its checksum, so this is worked out only on request."""
        files = ((Path(source), dates) for source, dates in self.inputs if isinstance(source, str | PathLike))
        return [describe_source(path, "the user's file", dates) for path, dates in files if path.is_file()]

    @property
    def origin(self) -> Origin:
        """Each source with how it was read, and what had to be assumed."""
        paths = (source if isinstance(source, str | PathLike) else "a DataFrame" for source, _ in self.inputs)
        return Origin(
            [InputFile.at(path, "yields", **table) for path, table in zip(paths, self.tables, strict=True)],
            DataFindings(DataFinding("note", "reader", words) for words in self.doubts + self.mistakes),
        )

    def announce(self, quiet: bool) -> None:
        """Say on stderr what was understood and assumed. An option that had no effect is warned of in any case."""
        if not quiet:
            doubts = (f"ratelab: warning: {doubt}" for doubt in self.doubts)
            print(*self.understood[:-1], *doubts, self.understood[-1], sep="\n", file=sys.stderr)
        for mistake in self.mistakes:
            warn(mistake)


def read(*sources: Readable | Sequence[Readable], quiet: bool = False, **options: Any) -> YieldHistory:
    """Read yields from files or DataFrames, in whatever layout they come.

    It says on stderr what it understood and what it left out. Read that once for each new source. Where a guess could
    be wrong it stops, and the error names the row, the column and the option to set.

    Parameters
    ----------
    *sources
        Paths, DataFrames or Series, or lists of them. Several are merged into one history.
    quiet
        Do not say what was understood or assumed. An option that has no effect still gives a `ratelab.RatelabWarning`,
        unless it is `missing`, `on_conflict` or `allow_extreme`, which may be precautions. A quote that is far from its
        neighbours still gives a `ratelab.SlipWarning`. `ratelab.screen` looks further.
    **options
        Overrides for the guesses, such as `units`, `kind`, `date_order` and `columns`. `ratelab.ReadOptions` lists them
        all, and says how each guess is settled.

    Returns
    -------
    A `ratelab.YieldHistory` in decimals a year, whatever the units of the source.

    Notes
    -----
    **Formats** are told by their content: delimited text, xlsx, xlsm, xlsb, xls, ods, Parquet and XML. The common
    encodings, delimiters, decimal marks, dates and marks for a missing value are known, and so are both of Excel's date
    systems. Titles, metadata, legends of codes, footers and columns of flags may stand around the table.

    **Tables** may be wide, long or transposed, and of one country or several. Of an open, a high, a low and a close,
    the close is read. Of a bid and an ask in a long table, the mean is read. One series may be laid out as years by
    months or quarters.

    **One curve** without dates is a history of one day. Its maturities may run down or across, in any order. If they
    are bare numbers they need a title such as "maturity", unless the file has two columns and no header.

    **Left out, with a note,** are forward rates, discount factors, inflation rates, spreads, changes and ranges of
    maturities. So are real yields beside nominal ones.

    **Refused** is a file that holds only forward rates, discount factors or prices. So are maturity dates in place of
    terms, and months whose year stands in another row.

    **In a workbook,** an error cell such as #N/A is a missing value. Formulas that were saved without their results get
    a warning, or a refusal if nothing else can be read. So does an xlsx sheet most of whose formulas hold one and the
    same value.

    **In XML,** each innermost element with a date and a number is a row, as in the US Treasury's feed and in SDMX, the
    statistical agencies' format. A file that declares entities is refused.

    **Limits** are checked before a file is parsed. Within them, time and memory grow in proportion to the file.

    - A file may have 200 MB, or 50 MB of XML.
    - A table may have 500 maturities, 50 million cells, 10 million rows, 100,000 columns and 4 MB in a line. Blank rows
      count.
    - A workbook may have 200 MB unpacked, and 20 million cells in the rectangles that its sheets' values span.

    Examples
    --------
    >>> import pandas as pd, ratelab
    >>> frame = pd.DataFrame({"Date": ["01/30/2024", "01/31/2024"], "3 Mo": [5.42, 5.42], "10 Yr": [4.06, 3.99]})
    >>> history = ratelab.read(frame, quiet=True)  # Or ratelab.read("yields.csv").
    >>> history
    YieldHistory(2 dates, 2024-01-30 to 2024-01-31, 2 maturities, par)
    >>> history.series("10Y").round(4).tolist()
    [0.0406, 0.0399]
    """
    flat = [source for group in sources for source in (group if isinstance(group, list | tuple) else [group])]
    reading = read_sources(flat, ReadOptions(**options))
    reading.announce(quiet)
    DataFindings(suspect_quotes(reading.history)).slips.warn()
    return reading.history


def read_sources(sources: Sequence[Any], options: ReadOptions) -> Reading:
    if not sources:
        raise InputError("There is nothing to read. Give a file or a DataFrame.")
    for source in sources:
        if not isinstance(source, str | PathLike | pd.DataFrame | pd.Series):
            raise InputError(f"A source must be a file's path, a DataFrame or a Series, not {type(source).__name__}.")
    parts = [read_part(source, options) for source in sources]
    pa.default_memory_pool().release_unused()  # What splitting the text needed would add to the peak.
    conventions = shared_conventions(parts, options)
    rates, repeats, used = merge(parts, conventions, options)
    used = used.union(*(part.used for part in parts))
    used |= {"zero": {"compounding"}, "par": {"coupons_per_year"}}.get(conventions.kind, set())
    notes = [f"{part.name}: {note}" for part in parts for note in part.notes]
    doubts = [doubt for part in parts for doubt in part.doubts]
    inputs = [(source, pd.DatetimeIndex(part.dates)) for source, part in zip(sources, parts, strict=True)]
    tables: list[dict[str, Any]] = [
        {
            "sheet": part.table.layout.grid.sheet or None,
            "columns": {column.title: column.maturity for column in part.table.columns},
            "understood": part.notes,
        }
        for part in parts
    ]
    del parts  # Their text takes more room than the history.
    history = YieldHistory(rates, conventions.kind, conventions.coupons_per_year)
    summary = _summary(history, conventions.reason)
    return Reading(
        history,
        [*notes, *repeats, summary],
        [*doubts, *conventions.doubts, *needless_precautions(options, used)],
        mistaken_options(options, used),
        inputs,
        [{**table, "understood": [*table["understood"], *repeats, summary]} for table in tables],
    )


def _summary(history: YieldHistory, reason: str) -> str:
    count, (shortest, longest) = len(history.maturities), map(maturity_label, history.maturities[[0, -1]])
    terms = f"{count} maturities from {shortest} to {longest}" if count > 1 else f"the maturity {shortest}"
    dates = f"{len(history):,} {history.frequency} dates, {history.span}"
    if len(history) == 1:
        dates = f"one date, {history.dates[0]:%Y-%m-%d}"
    return f"Read {dates}, at {terms}, as {history.kind} rates ({reason})."
