"""The history, the day and the maturities that a user names."""

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array, finite_number
from ratelab.core.errors import InputError
from ratelab.core.terms import Terms, in_years, years_from_zero
from ratelab.core.units import RATE, check_decimals
from ratelab.curves.conventions import QUARTER
from ratelab.data.history import Date, YieldHistory
from ratelab.exhibits.labels import maturity_labels

ANY_MARKET = RATE._replace(low=-0.2, high=1.0)  # All that the reader takes without --allow-extreme.
RECENT_DATES, LOOK_BACK = 5, pd.Timedelta(days=365)


def day_position(dates: pd.DatetimeIndex, date: Date | None) -> int:
    """The row of `date`, or the last row."""
    if date is None:
        return len(dates) - 1
    try:
        day = pd.Timestamp(date)
        position = int(dates.searchsorted(day, side="right")) - 1
    except (TypeError, ValueError):
        raise InputError(f"date must be one date, such as '2024-01-31', not {date!r}.") from None
    if position < 0 or dates[position] != day:
        raise InputError(f"There is no curve on {date}. A date near it is {dates[max(position, 0)]:%Y-%m-%d}.")
    return position


def last_whole_date(quotes: pd.DataFrame, years: float = np.inf) -> pd.Timestamp:
    """The latest date with a whole curve. Series are published and downloaded apart, so later ones may lack some.

    Dates with at most half of the maturities of the past year's fullest are passed over. Of the last five others, it
    is the latest that reaches furthest, and then starts soonest. Ends past `years` or within a quarter do not count.
    """
    quoted, ends = quotes.notna().to_numpy(), quotes.columns.to_numpy(float).clip(QUARTER, years)
    counts = quoted.sum(axis=1)
    fullest = max(counts[quotes.index >= quotes.index[-1] - LOOK_BACK].max(), counts[-RECENT_DATES:].max())
    recent = np.flatnonzero(2 * counts > fullest)[::-1][:RECENT_DATES]
    return quotes.index[max(recent, key=lambda row: (ends[quoted[row]].max(), -ends[quoted[row]].min()))]


def require_history(history: YieldHistory) -> YieldHistory:
    if not isinstance(history, YieldHistory):
        raise InputError(f"history must be a YieldHistory, not {type(history).__name__}. ratelab.read makes one.")
    typical = np.nanmedian(history.rates.iloc[-1])
    check_decimals(typical, "A history's rate", ANY_MARKET, refuse=False, remedy="ratelab.read converts percent.")
    return history


def listed_maturities(maturities: Terms) -> Array:
    years = np.atleast_1d(years_from_zero(maturities, "maturities"))
    if years.ndim != 1:
        raise InputError("maturities must be one number or a flat list of them, in years.")
    return years


def one_of(maturities: pd.Index, maturity: float | str) -> float:
    """The one among a result's maturities, in years, that the user names."""
    found = maturities[np.isclose(maturities, finite_number(in_years(maturity, "maturity"), "maturity"))]
    if not len(found):
        raise InputError(f"maturity must be one of the result's ({maturity_labels(maturities)}), not {maturity!r}.")
    return float(found[0])
