"""Read a book of positions, or a ladder of amounts, from a file or a DataFrame."""

import re
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array, require_choice
from ratelab.core.errors import InputError
from ratelab.core.units import RATE
from ratelab.data.origin import InputFile
from ratelab.data.reader.grid import listed, quoted
from ratelab.data.reader.numbers import parse_number
from ratelab.data.reader.options import ReadOptions
from ratelab.data.reader.sources import Readable
from ratelab.instruments.book import BOND, FLOATER, SWAP, ZERO, Book, When
from ratelab.instruments.book_cells import RATE_ROLES, amounts, each, rates, whens, words, years
from ratelab.instruments.book_table import BookTable, find_table
from ratelab.instruments.book_words import DAY_COUNT_WORDS, FREQUENCY_WORDS, SIDE_WORDS, TYPE_WORDS, meaning
from ratelab.instruments.day_counts import ACT_365, ACT_ACT, DAY_COUNTS

FREQUENCIES = (1, 2, 4, 12)  # A 3 or a 6 is nearly always months between payments.
# Coupons of 0.1% and 0.125% exist, so those count as decimals only where no rate of the book is larger.
LEAST_RATE, LEAST_LARGEST_RATE = 0.001, 0.0025
LEAST_SPREAD, LARGEST_SPREAD = 0.0002, 0.08


def read_book(
    source: Readable,
    *,
    sheet: str | None = None,
    units: str | None = None,
    date_order: str | None = None,
    encoding: str | None = None,
) -> Book:
    """Read a book of bonds, zeros, floaters and swaps, or a ladder of amounts.

    A book is in one currency. It may have 100,000 rows, with 10 million coupons to come and maturities of up to 150
    years. A cell that cannot be read, or that could be read in two ways, is refused by its row and column.

    Parameters
    ----------
    source
        The path of delimited text, a workbook or Parquet, or a DataFrame. The notes give its columns.
    sheet
        The sheet to read, in a workbook that has a book on several.
    units
        "percent" or "decimal", for rates without a sign of their own. They are percent unless you say otherwise,
        also in a DataFrame.
    date_order
        "dmy", "mdy" or "ymd", where the dates do not settle it.
    encoding
        Of a text file, as in "cp1252".

    Returns
    -------
    A `ratelab.Book`. Its `notes` say how it was read, `assumed` what it left open, and `doubts` what may be a slip.
    `ratelab.book_risk` warns of the last two.

    Notes
    -----
    **Positions** need the columns `notional` and `maturity`, and usually have more:

    - `name` is any text. By default it is the row's number.
    - `type` is bond, zero (or bill), floater or swap. Without the column a position is a bond, or a zero if its coupon
      is 0.
    - `notional` is negative for a short position, and for a swap that pays the fixed rate.
    - `coupon` is in percent a year. It is a swap's fixed rate, and what a floater pays in its current period. A bond
      and a swap need one.
    - `maturity` is a date, a term such as 10Y, 18M or 91D, or a number of years. A term counts from `start`, or else
      from the curve's date.
    - `frequency` is 1, 2, 4 or 12 payments a year, or a word such as semiannual or 3M. Without it, 2 is assumed with a
      warning. A zero has 1.
    - `day_count` is ACT/ACT, ACT/365F, ACT/360, 30/360, 30E/360 or 30U/360. Without it, ACT/ACT is assumed with a
      warning. A zero has ACT/365F.
    - `start` is the date or the term from which interest accrues, and may be in the future. Without it every period is
      whole, or a term starts today.
    - `spread` is in percent, and is added to the floating rate.
    - `fixing` is the floating rate of the current period, in percent and without the spread. By default today's curve
      gives it, with a warning if the period began earlier.
    - `floating_frequency` and `floating_day_count` are those of a swap's floating leg. By default they are the fixed
      leg's.
    - `side` is long or short, and for a swap receive or pay. By default the notional's sign decides.
    - `currency` has the same code in every row.

    **A ladder** has the columns `date` and `amount`. The first takes dates and terms. In its place, `time` gives years
    exactly, with no rounding to days. Each row is valued as a zero, and may have a `name`, a `side` and a `currency`.

    **Spellings.** The separator, the encoding and the dates are recognised as in `ratelab.read`. Beyond that:

    - Titles may come in any order and case, with usual names such as "Face value", "Coupon %", "Maturity date" or "Cash
      flow".
    - Titles above the table, blank rows, totals, and remarks that stand alone in a row are passed over.
    - An amount may be written as `1,500,000`, `1.500.000,50`, `(2 500)` or `$1.5m`, or stand under a title such as
      "Notional (millions)".
    - A rate may be written as `4.25`, `4,25`, `4.25%`, `4 1/4` or `35bp`, or stand under a title such as "Spread (bp)".
    - A year of two digits lies from 1980 to 2079.

    **Suspected slips** go into the book's `doubts`. A rate without a unit is read as percent all the same, and `units`
    settles the doubt. They are:

    - a coupon or a fixing under 0.1, or all of them under 0.25, which look like decimals;
    - a spread under 0.02 or over 8, or another rate over 50;
    - a column such as "Call date" or "Quantity", which would change what is paid and is not used;
    - a remark between two positions, which may be a position that has lost its terms.

    Examples
    --------
    >>> import pandas as pd, ratelab
    >>> rows = {"Type": ["bond", "bill"], "Face value": [100, -50], "Coupon %": [4.25, 0], "Maturity": ["5Y", "6M"]}
    >>> ratelab.read_book(pd.DataFrame(rows))
    Book(1 bond and 1 zero)
    """
    if not isinstance(source, str | PathLike | pd.DataFrame):
        raise InputError(f"A book must be a file's path or a DataFrame, not {type(source).__name__}.")
    if units is not None:
        require_choice(("percent", "decimal"), units=units)
    table = find_table(source, ReadOptions(sheet=sheet, encoding=encoding, date_order=date_order))
    if sheet is not None and not table.grid.sheet:
        raise InputError(f"{table.grid.name} is not a workbook. Leave out --book-sheet.")
    (maturities, starts), order = whens(table, ["date" if table.is_ladder else "maturity", "start"], date_order)
    book = (_ladder if table.is_ladder else _positions)(table, maturities, starts, units)
    notes = [*table.notes, *([f"dates are {order}"] if order else []), *book.notes, f"read {book.contents}"]
    if not isinstance(source, pd.DataFrame):
        file = InputFile.at(source, "book", sheet=table.grid.sheet or None, understood=notes)
        book = replace(book, file=file, path=Path(source).resolve())
    return replace(book, notes=notes, assumed=table.assumed + book.assumed, doubts=table.doubts + book.doubts)


def _book(table: BookTable, **terms: Any) -> Book:
    names = [name or f"row {line}" for name, line in zip(table.cells("name"), table.lines, strict=True)]
    currencies = table.map("currency", str.upper, str)
    currency = str(next(filter(None, currencies), ""))
    table.refuse(
        np.isin(currencies, ["", currency], invert=True),
        "currency",
        f"{{}} differs from {quoted(currency)} above, and one curve values one currency. Make a book for each.",
    )
    return Book(source=table.grid.name, rows=table.lines, names=names, currency=currency, **terms)


def _ladder(table: BookTable, dates: When, starts: When, _: str | None) -> Book:
    times, zeros, ones = years(table, "time"), np.zeros(len(table.rows)), np.ones(len(table.rows), int)
    table.refuse(~dates.given & np.isnan(times), "date" if "date" in table.columns else "time", "it is empty. Fill it.")
    return _book(
        table,
        types=ZERO * ones,
        notionals=_signed(table, "amount"),
        coupons=zeros,
        maturities=dates,
        times=times,
        frequencies=ones,
        day_counts=ACT_365 * ones,
        starts=starts,
        spreads=zeros,
        fixings=zeros + np.nan,
        floating_frequencies=ones,
        floating_day_counts=ACT_365 * ones,
        is_ladder=True,
    )


def _positions(table: BookTable, maturities: When, starts: When, units: str | None) -> Book:
    table.refuse(~maturities.given, "maturity", "it is empty. Give a date, or a term such as 10Y.")
    read = {role: rates(table, role, units) for role in RATE_ROLES}
    for role, (values, _) in read.items():
        table.refuse(np.abs(values) >= RATE.limit, role, "{} is too large for a rate. Write 4.25%, or 50bp.")
    (coupons, _), (spreads, _), (fixings, _) = read.values()
    types = _types(table, coupons, spreads, fixings)
    is_floater, floats, spreads = types == FLOATER, np.isin(types, (FLOATER, SWAP)), np.nan_to_num(spreads)
    frequencies, day_counts = _frequencies(table, "frequency"), _day_counts(table, "day_count")
    floating_frequencies = _frequencies(table, "floating_frequency")
    floating_day_counts = _day_counts(table, "floating_day_count")
    table.refuse((frequencies == 0) & (types != ZERO), "frequency", "only a zero has no payments. Give 1, 2, 4 or 12.")
    no_frequency = np.isnan(frequencies) & (types != ZERO) & ~(is_floater & (floating_frequencies > 0))
    no_day_count = np.isnan(day_counts) & (types != ZERO) & ~(is_floater & np.isfinite(floating_day_counts))
    frequencies = np.where(frequencies > 0, frequencies, np.where(types == ZERO, 1, 2))
    day_counts = np.where(np.isnan(day_counts), np.where(types == ZERO, ACT_365, ACT_ACT), day_counts)
    floating_frequencies = np.where(floating_frequencies > 0, floating_frequencies, frequencies)
    floating_day_counts = np.where(np.isnan(floating_day_counts), day_counts, floating_day_counts)
    # A floater's coupon is what it pays in the current period.
    implied = np.where(is_floater & (coupons != 0), coupons - spreads, np.nan)
    problem = "{} is not the fixing plus the spread, which a floater's coupon is. Correct it, or leave it empty."
    table.refuse(np.abs(implied - fixings) > 1e-5, "coupon", problem)
    book = _book(
        table,
        types=types,
        notionals=_signed(table, "notional"),
        coupons=np.where(is_floater, 0.0, np.nan_to_num(coupons)),
        maturities=maturities,
        times=np.full(len(types), np.nan),
        frequencies=np.where(is_floater, floating_frequencies, frequencies).astype(int),
        day_counts=np.where(is_floater, floating_day_counts, day_counts).astype(int),
        starts=starts,
        spreads=spreads,
        fixings=np.where(floats, np.where(np.isnan(fixings), implied, fixings), np.nan),
        floating_frequencies=floating_frequencies.astype(int),
        floating_day_counts=floating_day_counts.astype(int),
    )
    notes = {
        "the term counts from the start for": starts.given & np.isnan(maturities.day),
        "the coupon is taken as the current period's rate, with its spread, for": np.isfinite(implied),
    }
    lacking = {"frequency, so two payments a year are": no_frequency, "day_count, so ACT/ACT is": no_day_count}
    return replace(
        book,
        notes=[f"{words} {book.named(which)}" for words, which in notes.items() if which.any()],
        assumed=[
            f"{book.source} gives no {words} assumed for {book.named(which)}. Fill that column."
            for words, which in lacking.items()
            if which.any()
        ],
        doubts=_doubtful_units(book, read),
    )


def _types(table: BookTable, coupons: Array, spreads: Array, fixings: Array) -> np.ndarray:
    """Without the column, every position is a bond, or a zero if its coupon is 0."""
    if "type" in table.columns:
        types = words(table, "type", TYPE_WORDS, "bond, zero, floater or swap")
        table.refuse(np.isnan(types), "type", "it is empty. Write bond, zero, floater or swap.")
    else:
        types = np.where(coupons == 0, ZERO, BOND)
    problem = "a bond or a swap needs a coupon. Give it in percent, or make the type zero."
    table.refuse(np.isin(types, (BOND, SWAP)) & np.isnan(coupons), "coupon", problem)
    problem = "a zero pays no coupon, and this one has {}. Leave it empty, or make the type bond."
    table.refuse((types == ZERO) & (np.abs(coupons) > 0), "coupon", problem)
    for role, values in (("spread", spreads), ("fixing", fixings)):
        problem = (
            f"only a floater or a swap has a {role}, and credit is not modelled. Leave out {{}}, or change the type."
        )
        table.refuse(np.isin(types, (BOND, ZERO)) & (np.abs(values) > 0), role, problem)
    return types.astype(int)


def _signed(table: BookTable, role: str) -> Array:
    """A side, or a type such as `payer swap`, gives the sign. A minus must not contradict it."""
    sizes = amounts(table, role)
    table.refuse(np.isnan(sizes), role, "it is empty. Give an amount, which is negative for a short position.")
    sides = words(table, "side", SIDE_WORDS, "long or short, or for a swap receive or pay")
    by_type = table.map("type", lambda cell: meaning(cell, SIDE_WORDS), float)
    table.refuse(sides * by_type < 0, "side", "{} contradicts the type. Correct one of them.")
    # Desks differ on whether the buyer of a swap pays fixed or receives it.
    is_swap = table.map("type", lambda cell: meaning(cell, TYPE_WORDS) == SWAP)
    unclear = table.map("side", lambda cell: cell and not re.match("(?i)pay|rec", cell))
    table.refuse(is_swap & unclear & np.isnan(by_type), "side", "{} is unclear for a swap. Write pay or receive.")
    sides = np.where(np.isnan(sides), by_type, sides)
    table.refuse((sides > 0) & (sizes < 0), role, "{} is negative, but the position is long. Correct one of them.")
    return np.where(sides < 0, -np.abs(sizes), sizes)


def _frequencies(table: BookTable, role: str) -> Array:
    def frequency(cell: str) -> float | None:
        if (number := parse_number(cell)) is None:
            return meaning(cell, FREQUENCY_WORDS)
        return number[0] if number[0] in (0, *FREQUENCIES) and not number[1] else None

    return each(table, role, frequency, "{} is not a number of payments a year. Write 1, 2, 4 or 12.")


def _day_counts(table: BookTable, role: str) -> Array:
    return words(table, role, DAY_COUNT_WORDS, f"one of {listed(DAY_COUNTS)}")


def _doubtful_units(book: Book, read: dict[str, tuple[Array, np.ndarray]]) -> list[str]:
    """Of the rates without a unit. A real rate may be as small or as large, so none of them is refused."""
    largest = max(np.nanmax(np.abs(read[role][0]), initial=0) for role in ("coupon", "fixing"))
    doubts = []
    for role, (values, bare) in read.items():
        sizes = np.where(bare & (values != 0), np.abs(values), np.nan)
        least = LEAST_RATE if largest >= LEAST_LARGEST_RATE else LEAST_LARGEST_RATE
        least, most = (LEAST_SPREAD, LARGEST_SPREAD) if role == "spread" else (least, 2 * RATE.high)
        for which, unit, remedy in (
            (sizes < least, "a decimal", "For decimals, set --book-units decimal, or units='decimal' in read_book"),
            (sizes > most, "basis points", "For basis points, write them as in 50bp"),
        ):
            if which.any():
                value = 100 * values[which][0]
                doubts.append(
                    f"{book.source}: the {role} looks like {unit} for {book.named(which)}, but {value:g} was read as "
                    f"{value:g}%. {remedy}. If it is percent, write {value:g}%, or set --book-units percent."
                )
    return doubts
