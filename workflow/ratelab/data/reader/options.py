"""The overrides for each of the reader's guesses, and its limits."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from datetime import date

from ratelab.core.errors import InputError
from ratelab.data.history import RateKind

MOST_BYTES = 200_000_000
MOST_MATURITIES = 500
MOST_CELLS = 50_000_000
MOST_ROWS = 10_000_000
MOST_COLUMNS = 100_000
MOST_WORKBOOK_CELLS = 20_000_000  # calamine holds 32 bytes for each, even an empty one.
MOST_XML_BYTES = 50_000_000

CHOICES: dict[str, tuple[str | int, ...]] = {
    "units": ("percent", "decimal", "bp"),
    "kind": ("par", "zero", "discount"),
    "compounding": ("continuous", "annual", "semiannual"),
    "coupons_per_year": (1, 2, 4, 12),
    "date_order": ("dmy", "mdy", "ymd"),
    "maturity_unit": ("years", "months", "weeks", "days"),
    "layout": ("wide", "long"),
    "on_conflict": ("stop", "first", "last"),
}


class _DefaultText(str):
    """A default gives way to what a file says. The same value from the user does not."""


class _DefaultCount(int):
    """As _DefaultText."""


CONTINUOUS, STOP, TWICE = _DefaultText("continuous"), _DefaultText("stop"), _DefaultCount(2)


@dataclass(frozen=True)
class ReadOptions:
    """The overrides for the reader's guesses. Give them to `ratelab.read` as keywords.

    A default leaves the choice to the reader, in the way that is described here. Each option is also a flag of the
    commands, as in `--date-order`, and a key under `read:` in the workflow's configuration.

    Parameters
    ----------
    units
        "percent", "decimal" or "bp" (basis points). By default, what the file says about the yields decides, and then
        their size. The title of a column that is left out does not count. Yields under 0.5 could be either percent or
        decimals, so they are judged by their decimal places and their daily moves, or refused. A cell's percent format
        counts in xlsx and ods. In xls and xlsb it cannot be seen, so the size decides.
    kind
        "par", "zero" or "discount", as in `ratelab.YieldHistory`. It also picks one of several kinds in a file. By
        default, the first of these that names a kind decides: series codes, column titles, the sheet's name, titles,
        footers, the publisher, the file's name, and a sheet of notes. Otherwise par yields are assumed.
    compounding
        Of zero rates: "continuous", "annual" or "semiannual". By default it is what the file or the publisher says, and
        otherwise continuous. The history always holds continuously compounded rates.
    coupons_per_year
        Of par yields: 1, 2, 4 or 12. By default it is what the file or the publisher says, and otherwise 2.
    date_order
        "dmy", "mdy" or "ymd". By default it is the one order that fits every date. If both fit, it is the one that
        gives even months or a run of working days, and then the one without weekends. A year of two digits is never
        later than next year.
    date_column
        The title of the column of dates, or its number from 1.
    maturity
        Maturities by column title, in years or as labels, as in `{"Long bond": "30Y", "Spread": "skip"}`. By default
        the title gives it, as "3M", "10 Yr", "DGS10" and "0.25" do. For a lone series, the name of the sheet or of the
        file may give it too. The longest is 100 years.
    maturity_unit
        Of maturities that are bare numbers: "years", "months", "weeks" or "days". By default they are years, unless
        they run like 12, 24, 60.
    columns
        Read only the columns, series or curves that fit these patterns, as in `US *` or `Euro`. A file with several
        countries or curves is otherwise refused with a list of them, unless its publisher has a main one.
    layout
        "wide" has a column for each maturity, and "long" has a row for each yield. By default a table is long if one of
        its columns holds maturities.
    maturity_column, value_column
        The titles of those two columns in a long table.
    missing
        More marks for a missing value, such as "-999". Any text among the numbers is refused, unless it is a usual
        mark.
    on_conflict
        What to do if a date has two different yields for one maturity, within a file or across files: "stop", or keep
        the "first" or the "last".
    allow_extreme
        Accept yields outside -20% to 100%, and a lone spike of 10 percentage points. Both are otherwise refused.
    sheet
        The name of a workbook's sheet. Several sheets of yields are otherwise refused, unless the publisher has a main
        one.
    encoding, delimiter
        Of a text file, as in "cp1252" and ";". The delimiter may also be "tab" or "spaces". By default both are
        detected.
    curve_date
        The date of a single curve that has no column of dates, as in "2024-01-31". By default it is the one date in the
        file's titles or in its name, and otherwise 1970-01-01 with a warning.

    Examples
    --------
    >>> import pandas as pd, ratelab
    >>> ratelab.ReadOptions(kind="zero", date_order="dmy")
    ReadOptions(kind='zero', date_order='dmy')
    >>> frame = pd.DataFrame({"date": ["01/02/2024", "02/02/2024"], "Long bond": [4.1, 4.2]})
    >>> ratelab.read(frame, kind="zero", date_order="dmy", maturity={"Long bond": "30Y"}, quiet=True)
    YieldHistory(2 dates, 2024-02-01 to 2024-02-02, 1 maturity, zero)
    """

    units: str | None = None
    kind: RateKind | None = None
    compounding: str = CONTINUOUS
    coupons_per_year: int = TWICE
    date_order: str | None = None
    date_column: str | None = None
    maturity: Mapping[str, str | float] = field(default_factory=dict)
    maturity_unit: str | None = None
    columns: Sequence[str] = ()
    layout: str | None = None
    maturity_column: str | None = None
    value_column: str | None = None
    missing: Sequence[str] = ()
    on_conflict: str = STOP
    allow_extreme: bool = False
    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    curve_date: str | date | None = None

    def __post_init__(self) -> None:
        for name, allowed in CHOICES.items():
            if (value := getattr(self, name)) is not None and value not in allowed:
                raise InputError(f"{name} must be one of {', '.join(map(str, allowed))}, not {value!r}.")
        for name in ("columns", "missing"):
            if isinstance(getattr(self, name), str):
                object.__setattr__(self, name, [getattr(self, name)])
        try:
            if self.curve_date:
                object.__setattr__(self, "curve_date", date.fromisoformat(str(self.curve_date)[:10]).isoformat())
        except ValueError:
            raise InputError(f"curve_date must be a date such as 2024-01-31, not {self.curve_date!r}.") from None

    def __repr__(self) -> str:
        return f"ReadOptions({', '.join(f'{name}={getattr(self, name)!r}' for name in self.given)})"

    @property
    def given(self) -> list[str]:
        """The names of the options that the user set."""
        values = {option.name: getattr(self, option.name) for option in fields(self)}
        return [name for name, value in values.items() if value and not isinstance(value, _DefaultText | _DefaultCount)]
