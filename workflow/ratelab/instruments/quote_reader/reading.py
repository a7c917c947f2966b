"""From a file to normal volatilities, with a record of what was understood."""

from collections.abc import Iterator
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import get_args

import numpy as np
import pandas as pd
from scipy.special import erf

from ratelab.core.arrays import Array, require_choice
from ratelab.core.errors import InputError, SlipWarning, warn
from ratelab.core.units import PER_UNIT, SHIFT, parse_rate
from ratelab.curves.curve import Curve, require_curve
from ratelab.data.reader.grid import Grid, listed, quoted
from ratelab.data.reader.options import ReadOptions
from ratelab.data.reader.sources import Readable, load_grids
from ratelab.exhibits.labels import maturity_label
from ratelab.instruments.caps_and_swaptions import Swaption
from ratelab.instruments.option_quotes import Quote
from ratelab.instruments.quote_reader.cells import Cell, Entry, FoundQuotes, cells_of, number_in
from ratelab.instruments.quote_reader.matrix import matrix_quotes
from ratelab.instruments.quote_reader.rows import row_quotes
from ratelab.instruments.quote_reader.screen import rough_quotes
from ratelab.instruments.quote_reader.titles import Stated, is_off_the_money, stated
from ratelab.instruments.quote_reader.units import SCALES, Meaning, VolatilityUnits, meaning_of
from ratelab.instruments.swap_options import LARGEST_VOLATILITY
from ratelab.instruments.swaption_quotes import SwaptionQuotes

MOST_CELLS = 1_000_000  # A larger sheet holds something else.
LAYOUTS = (
    "Give a matrix with expiries as rows and tenors as columns, or the columns expiry, tenor and volatility. Times are "
    "years, or labels such as 6M and 10Y."
)


def read_swaptions(
    source: Readable,
    curve: Curve,
    *,
    units: VolatilityUnits | None = None,
    quote: Quote | None = None,
    shift: float | str | None = None,
    payments_per_year: int = 1,
    sheet: str | None = None,
) -> SwaptionQuotes:
    """Read one day's volatilities of swaptions at the money, from a file or a table.

    Parameters
    ----------
    source
        A text file, a workbook or a DataFrame. It may have titles above the table.
    curve
        The curve of the same day. It converts Black volatilities to normal ones, and tells which units are plausible.
    units
        "bp" for basis points a year, "bp-a-day", "percent" or "decimal". Basis points a day are multiplied by the
        square root of 252. This is needed only if neither the file's titles nor the size of its numbers settle it.
    quote
        "normal" or "black", for the formula that the volatilities belong to. It too is needed only in case of doubt.
    shift
        The shift of shifted Black volatilities, as a decimal or as text such as "2%".
    payments_per_year
        How often the swaps pay their fixed rate.
    sheet
        The name of the workbook's sheet, if several hold quotes.

    Returns
    -------
    A `ratelab.SwaptionQuotes` of normal volatilities in decimals a year. Its `notes` say what was understood.

    Notes
    -----
    Times are years, or labels such as 6M, 1Mo and 10Yr. A blank cell is a missing quote. The table has one of two
    layouts:

    - A matrix of expiries and tenors. A corner cell such as `expiry/tenor` names the rows and then the columns. Without
      one, the expiries are the axis that has times under a year, or else the rows.
    - A row for each quote. The columns are an expiry, a tenor and a volatility, or one label such as `5Yx10Y` and a
      volatility. A column `shift` gives each Black volatility its own. If there is a column of strikes or offsets, only
      the rows that are marked `ATM` (at the money) or have an offset of 0 are kept.

    Unless you give the units, the file's titles decide them. Where those are silent, exactly one reading must be
    plausible. That means a median normal volatility of 15 to 200 basis points a year, or up to half the level of rates
    if that is more. On a curve at 4%, a median of 75 can only be normal basis points. But 25 may be 25 basis points or
    a Black 25%, so the reader stops and asks. It never guesses basis points a day.

    A `ratelab.SlipWarning` names the quotes that no smooth surface fits. The surface is a polynomial of low degree,
    fitted by least absolute deviations to a table of at least 12 quotes. A quote is named if it is both about 15% and 8
    basis points from the surface. For expiries under a year, the limits are 35% and 12 basis points. Such quotes are
    kept, and pull on a calibration, until you correct them or leave them blank.

    Messages name the flags of the command `ratelab scenarios`. There, `units` is `--volatility-units`, `quote` is
    `--quote`, `shift` is `--shift`, `payments_per_year` is `--swap-payments`, and `sheet` is `--swaptions-sheet`. With
    `--strict`, the command fails on the warning above.

    Examples
    --------
    >>> import pandas as pd, ratelab
    >>> matrix = pd.DataFrame([[92, 88], [85, 80]], index=["1Y", "5Y"], columns=["2Y", "10Y"])
    >>> quotes = ratelab.read_swaptions(matrix, ratelab.ZeroCurve([10], [0.04]))
    >>> quotes
    4 swaptions, with expiries of 1Y to 5Y and tenors of 2Y to 10Y, at 80 to 92 bp
    >>> quotes.notes[-1]
    'normal volatilities in bp a year (the only plausible reading)'
    """
    if not isinstance(source, str | PathLike | pd.DataFrame):
        raise InputError(f"The swaptions must be a file's path or a DataFrame, not {type(source).__name__}.")
    if units is not None:
        require_choice(get_args(VolatilityUnits), units=units)
    if quote is not None:
        require_choice(get_args(Quote), quote=quote)
    found = _find(source, sheet, quote or ("black" if shift else None))
    grid, entries = found.grid, _distinct(found)
    numbers, sign = _numbers(grid, [entry.volatility for entry in entries])
    said = stated([sign, *found.titles, grid.sheet])
    shifts = _shifts(found, entries, said, shift)
    expiries, tenors = np.array([entry[:2] for entry in entries]).T
    swaptions = Swaption(expiries, tenors, payments_per_year=payments_per_year)
    level, median = float(np.median(swaptions.forward_rate(require_curve(curve)) + shifts)), float(np.median(numbers))
    kind = quote or said.quote or ("black" if shifts.any() else "")
    meaning = meaning_of(grid.name, median, level, kind, units or said.units, insisted=bool(units))
    volatilities = SCALES[meaning.units] * numbers
    if meaning.quote == "black":
        if said.shifted and not shifts.any() and shift is None:
            raise InputError(
                f"{grid.name} has shifted Black volatilities, and no shift. Set --shift, as in --shift 2%."
            )
        volatilities = _as_normal(grid, entries, swaptions, curve, volatilities, shifts)
    elif shift and shifts.any():
        raise InputError(f"{grid.name} has {meaning}, which take no shift. Drop --shift, or set --quote black.")
    if (wild := volatilities >= LARGEST_VOLATILITY["normal"]).any():
        text, row, column = entries[wild.argmax()].volatility
        raise grid.error(row, column, f"{quoted(text)} is far too large for {meaning}. Correct it, or the units.")
    reason = "as given" if units else "as the file says" if said.units else "the only plausible reading"
    shifted = f", shifted by {100 * np.median(shifts):g}%" if meaning.quote == "black" and shifts.any() else ""
    name = Path(source).name if isinstance(source, str | PathLike) else grid.name
    notes = (
        *([f"the sheet {quoted(grid.sheet)}"] if grid.sheet else []),
        *found.notes,
        f"{meaning}{shifted} ({reason})",
    )
    quotes = SwaptionQuotes(expiries, tenors, volatilities, payments_per_year, notes)
    doubts = [f"{name}: {doubt}" for doubt in (*_doubts(meaning, said, median, level), rough_quotes(quotes)) if doubt]
    for doubt in doubts:
        warn(doubt, SlipWarning)
    return replace(quotes, doubts=tuple(doubts))


def _find(source: Readable, sheet: str | None, quote: str | None) -> FoundQuotes:
    try:
        grids = load_grids(source, ReadOptions(sheet=sheet))
    except InputError as error:  # The same reader serves the yields, whose flags are others.
        advice = str(error).replace("--sheet", "--swaptions-sheet").replace("of yields", "of swaption volatilities")
        raise InputError(advice) from None
    if sheet and not grids[0].sheet:
        raise InputError(f"{grids[0].name} is not a workbook, so it has no sheets. Drop --swaptions-sheet.")
    tables: list[FoundQuotes | InputError] = []
    for grid in grids:
        try:
            rows = cells_of(grid) if len(grid) * len(grid.columns) <= MOST_CELLS else []
            tables += filter(None, [row_quotes(grid, rows, quote) or matrix_quotes(grid, rows)])
        except InputError as error:
            tables.append(error)
    if not tables:
        name = grids[0].name if len(grids) == 1 else source
        raise InputError(f"{name} has no table of swaption volatilities. {LAYOUTS}")
    if len(tables) > 1:
        sheets = listed([quoted(grid.sheet) for grid in grids])
        raise InputError(f"{source} has several tables that may be quotes. Set --swaptions-sheet to one of {sheets}.")
    if isinstance(found := tables[0], InputError):
        raise found
    if title := next(filter(is_off_the_money, [*found.titles, found.grid.sheet]), None):
        raise InputError(f"{found.grid.name}: {quoted(title)} is away from the money. Give the quotes at the money.")
    return found


def _distinct(found: FoundQuotes) -> list[Entry]:
    """The quotes that are not missing, by expiry and then tenor."""
    entries: dict[tuple[float, float], Entry] = {}
    for entry in found.entries:
        cell = entry.volatility
        if not cell.is_missing and (first := entries.setdefault(entry[:2], entry).volatility).text != cell.text:
            problem = (
                f"{maturity_label(entry.expiry)}x{maturity_label(entry.tenor)} already has another quote, in row "
                f"{first.row + 1}. Keep one day, one currency and one strike."
            )
            raise found.grid.error(cell.row, cell.column, problem)
    if not entries:
        raise InputError(f"{found.grid.name} has no volatility. {LAYOUTS}")
    return [entries[key] for key in sorted(entries)]


def _numbers(grid: Grid, cells: list[Cell]) -> tuple[Array, str]:
    """The volatilities as written, and the sign of a unit that they all have."""
    numbers, signs = zip(*(number_in(grid, cell, "volatility") for cell in cells), strict=True)
    for cell, number, sign in zip(cells, numbers, signs, strict=True):
        if not 0 < number < np.inf:
            raise grid.error(
                cell.row, cell.column, f"a volatility is above 0. Correct {quoted(cell.text)}, or blank it."
            )
        if sign != signs[0]:
            problem = f"{quoted(cell.text)} and {quoted(cells[0].text)} differ in their unit. Write them all alike."
            raise grid.error(cell.row, cell.column, problem)
    return np.array(numbers), signs[0]


def _shifts(found: FoundQuotes, entries: list[Entry], said: Stated, given: float | str | None) -> Array:
    """In decimals, for each quote. Markets shift by 0.1% to 5%, so a bare number's size tells its unit."""

    def size(cell: Cell) -> float:
        number, sign = (0.0, "") if cell.is_missing else number_in(found.grid, cell, "shift")
        unit = sign or titled or ("decimal" if number < 0.1 else "percent" if number < 10 else "bp")
        return number / PER_UNIT[unit.removesuffix("-a-day")]

    titled = stated([found.shift_title]).units
    shifts = np.array([size(entry.shift or Cell(said.shift, 0, 0)) for entry in entries])
    if given is not None:
        wanted = parse_rate(given, "--shift", "decimal", SHIFT)
        if shifts.any() and not np.allclose(shifts, wanted):
            raise InputError(
                f"{found.grid.name} gives a shift of {100 * shifts.max():g}%. Drop --shift, or correct it."
            )
        shifts[:] = wanted
    if (shifts < 0).any():
        raise InputError(f"{found.grid.name}: a shift is added to the rate, and is not negative. Write it as 2%.")
    return shifts


def _doubts(meaning: Meaning, said: Stated, median: float, level: float) -> Iterator[str]:
    if said.quote not in ("", meaning.quote) or not meaning.units.startswith(said.units):
        yield f"It says {' in '.join(filter(None, (said.quote, said.units)))}, but is read as {meaning}, as you asked."
    if not meaning.is_usual(median, level):
        yield f"As {meaning}, the quotes amount to an unusual {1e4 * meaning.as_normal(median, level):.3g} bp a year."


def _as_normal(
    grid: Grid, entries: list[Entry], swaptions: Swaption, curve: Curve, volatilities: Array, shifts: Array
) -> Array:
    """At the money, Black's price is (F + shift) erf(volatility sqrt(T / 8)) times the annuity."""
    rates, expiries = swaptions.forward_rate(curve) + shifts, np.asarray(swaptions.expiry)
    if rates.min() <= 0:
        _, row, column = entries[rates.argmin()].volatility
        problem = (
            f"Black's formula needs a forward rate above 0, and this one is {100 * rates.min():.2f}%. Set --shift."
        )
        raise grid.error(row, column, problem)
    return rates * erf(volatilities * np.sqrt(expiries / 8)) * np.sqrt(2 * np.pi / expiries)
