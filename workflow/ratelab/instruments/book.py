"""A book of positions, as its file states them."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array
from ratelab.data.origin import InputFile
from ratelab.instruments.dates import Days, day_in, month_and_roll
from ratelab.instruments.day_counts import DAY_COUNTS

TYPES = ("bond", "zero", "floater", "swap")
BOND, ZERO, FLOATER, SWAP = range(len(TYPES))
MOST_POSITIONS = 100_000
LONGEST_YEARS = 150
NAMES_SHOWN = 5


class When(NamedTuple):
    """For each position a date, or a term in months or in days. The other two are NaN, and all are if it has none."""

    day: Array
    months: Array
    days: Array

    @property
    def given(self) -> np.ndarray:
        return np.isfinite(self.day) | np.isfinite(self.months) | np.isfinite(self.days)

    def month_and_roll(self, origins: Days) -> tuple[Days, Days]:
        """Terms count from `origins`. One in months keeps its origin's day of the month, or the month's end."""
        anchors = np.where(np.isnan(self.day), origins + np.nan_to_num(self.days), self.day)
        months, rolls = month_and_roll(anchors.astype(np.int64))
        return months + np.nan_to_num(self.months).astype(np.int64), rolls

    def on(self, origins: Days) -> Days:
        return day_in(*self.month_and_roll(origins))

    def texts(self) -> list[str]:
        return [
            f"{months:g}M" if months == months else f"{days:g}D" if days == days else _iso(day)
            for day, months, days in zip(*self, strict=True)
        ]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Book:
    """Bonds, zeros, floaters and swaps, or a ladder of amounts. `read_book` makes one, and `book_risk` values it.

    `to_frame` shows the positions as they were understood. Each array below has an entry for each position, and its
    rates are decimals a year. A ladder's amounts are held as zeros.

    Attributes
    ----------
    notes, assumed, doubts
        Sentences on how the file was read, on what it left open, and on what may be a slip in it.
    currency
        The code that the file states, or empty text.
    is_ladder
        Whether the book is a ladder of amounts.
    source, file, path, rows
        The source's name for messages, its record and its path, and each position's row in it, from 1.
    names, types
        Each position's name, and its type as a number from 0: bond, zero, floater or swap.
    notionals
        Negative for a short position, and for a swap that pays the fixed rate.
    coupons, spreads, fixings
        The fixed rate, the spread over the floating rate, and the current floating rate without it. A fixing that was
        not given is NaN.
    maturities, starts
        Dates, or terms in months or in days.
    times
        Years, for a ladder that gives them in place of dates, and otherwise NaN.
    frequencies, floating_frequencies
        Payments a year, of the fixed leg and of the floating leg.
    day_counts, floating_day_counts
        The two legs' day counts, as numbers from 0 in the order that `ratelab.read_book` lists them.

    Notes
    -----
    A book is valued by these conventions:

    - One curve discounts everything, and sets every floating rate. There are no credit spreads, no options and no
      amortisation. Past the curve's longest quote the forward rate is continued flat, with a warning.
    - There are no holiday calendars and no settlement lag. A payment falls on its date, even on a weekend. Its time is
      its days from the curve's date, over 365.
    - Coupon dates count back from the maturity, so only the first period can be short. If the maturity is a month's
      last day, so is every coupon date.
    - A coupon is the rate times its period's fraction of a year. ACT/ACT is the rule of the International Capital
      Market Association (ICMA), and 30/360 is the bond basis.
    - A coupon or a maturity on the curve's date counts as paid. A ladder's amount on that day still counts.
    - A position that starts later is valued by its payments alone, without any price that is still to be paid for it.
    - A position that has matured is listed with a value of 0, and gets a `ratelab.SlipWarning`. If all have, the book
      is refused.

    Examples
    --------
    >>> import pandas as pd, ratelab
    >>> book = ratelab.read_book(pd.DataFrame({"Due": ["2025-01-31", "5Y"], "Cash flow": ["1.25m", "(400,000.00)"]}))
    >>> book
    Book(a ladder of 2 amounts)
    >>> book.to_frame()[["date", "amount"]]
             date     amount
    0  2025-01-31  1250000.0
    1         60M  -400000.0
    """

    source: str
    file: InputFile | None = None
    path: Path | None = None
    rows: Days
    names: list[str]
    types: Days  # Positions in TYPES.
    notionals: Array
    coupons: Array
    maturities: When
    times: Array
    frequencies: Days
    day_counts: Days  # Positions in DAY_COUNTS.
    starts: When
    spreads: Array
    fixings: Array
    floating_frequencies: Days
    floating_day_counts: Days
    is_ladder: bool = False
    currency: str = ""
    notes: list[str] = field(default_factory=list)
    assumed: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.names)

    def __repr__(self) -> str:
        return f"Book({self.contents})"

    @property
    def has_dates(self) -> bool:
        """Whether any maturity or start is a date, and not a term."""
        return bool(np.isfinite([self.maturities.day, self.starts.day]).any())

    @property
    def floats(self) -> bool:
        """Whether the book has a floater or a swap."""
        return bool(np.isin(self.types, (FLOATER, SWAP)).any())

    @property
    def contents(self) -> str:
        """What the book holds, in words."""
        if self.is_ladder:
            return f"a ladder of {counted(len(self), 'amount')}"
        counts = np.bincount(self.types, minlength=len(TYPES))
        *others, last = (counted(count, name) for name, count in zip(TYPES, counts, strict=True) if count)
        return f"{', '.join(others)} and {last}" if others else last

    def to_frame(self) -> pd.DataFrame:
        """The positions as they were understood, with rates in percent as in a file. `read_book` reads it back."""
        if self.is_ladder:
            due = {"date": self.maturities.texts()} if np.isnan(self.times).all() else {"time": self.times}
            return pd.DataFrame({"name": self.names, **due, "amount": self.notionals})
        return pd.DataFrame(
            {
                "name": self.names,
                "type": np.take(TYPES, self.types),
                "notional": self.notionals,
                "coupon": 100 * self.coupons,
                "maturity": self.maturities.texts(),
                "frequency": self.frequencies,
                "day_count": np.take(DAY_COUNTS, self.day_counts),
                "start": self.starts.texts(),
                "spread": 100 * self.spreads,
                "fixing": 100 * self.fixings,
                "floating_frequency": self.floating_frequencies,
                "floating_day_count": np.take(DAY_COUNTS, self.floating_day_counts),
            }
        )

    def named(self, which: np.ndarray) -> str:
        """Name some positions, for a message.

        Parameters
        ----------
        which
            An array that is true for each position to name.

        Returns
        -------
        The names and the rows of the first five, and a count of the rest.
        """
        places = np.flatnonzero(which)
        first = ((self.names[place], f"row {self.rows[place]}") for place in places[:NAMES_SHOWN])
        shown = ", ".join(row if name == row else f"{name[:40]!r} ({row})" for name, row in first)
        return shown + (f" and {len(places) - NAMES_SHOWN:,} more" if len(places) > NAMES_SHOWN else "")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def _iso(day: float) -> str:
    return "" if np.isnan(day) else str(np.datetime64(int(day), "D"))
