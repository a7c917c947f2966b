"""A history as month-end zero curves. No month's row depends on a later date, but for the finding of slips."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array
from ratelab.core.errors import UnsupportedData
from ratelab.curves.conventions import QUARTER
from ratelab.curves.max_smooth import max_smooth_curves
from ratelab.curves.screen import for_estimates
from ratelab.curves.zero_curve import ZeroCurve
from ratelab.data.history import YieldHistory

LONGEST_QUARTER = 120
LAST_DAYS = pd.Timedelta(days=6)


@dataclass(frozen=True)
class MonthEnds:
    """A row for every calendar month from the first to the last. A month without a curve is NaT and NaN."""

    dates: pd.DatetimeIndex
    zeros: Array  # month, quarter of maturity: NaN outside that day's quoted maturities.
    quotes: pd.DataFrame  # Zero rates at the quoted maturities.

    def until(self, row: int) -> "MonthEnds":
        return MonthEnds(self.dates[: row + 1], self.zeros[: row + 1], self.quotes.iloc[: row + 1])

    @property
    def last_curve(self) -> ZeroCurve:
        quotes = self.quotes.iloc[-1].dropna()
        return ZeroCurve(quotes.index, quotes.to_numpy(), interpolation="smoothest", units="decimal")

    @cached_property
    def nearest_zeros(self) -> Array:
        return _filled_from_shorter(_filled_from_longer(self.zeros))

    def forwards(self, quarters: np.ndarray) -> Array:
        """The flat forwards between these maturities. A curve that lacks either end is continued flat."""
        zeros = _filled_from_longer(self.zeros[:, quarters - 1])
        return _filled_from_shorter(np.diff(zeros * quarters, prepend=0) / np.diff(quarters, prepend=0))


def month_ends(history: YieldHistory) -> MonthEnds:
    """Each month's last curve, or a fuller one of the week before it."""
    history = for_estimates(history)
    dates = history.dates.to_series()
    late = history.rates[dates >= dates.groupby(_months(history.dates)).transform("max") - LAST_DAYS]
    counts = late.count(axis=1).iloc[::-1]
    rates = late.loc[counts.groupby(_months(counts.index)).idxmax()]
    curves = max_smooth_curves(replace(history, rates=rates), years=QUARTER * LONGEST_QUARTER)
    zeros = curves.zero_yields.reindex(columns=range(1, LONGEST_QUARTER + 1))
    shortest = rates.notna().idxmax(axis=1).to_numpy(dtype=float)
    zeros = zeros.where(QUARTER * zeros.columns.to_numpy() >= shortest[:, None] - 0.01).dropna(how="all")
    if zeros.empty:
        raise UnsupportedData("No month has a curve with a maturity from 3 months to 30 years. Add such a yield.")
    months = _months(zeros.index)
    days = pd.DatetimeIndex(pd.Series(zeros.index, months).reindex(range(months[0], months[-1] + 1)))
    return MonthEnds(days, zeros.reindex(days).to_numpy(), curves.zero_rates.reindex(days))


def fading_weights(known: np.ndarray, half_life: float) -> Array:
    """Weights that sum to 1 over the months that are `known`, and halve with every `half_life` months of age."""
    weights = known * 0.5 ** (np.maximum(np.flatnonzero(known)[-1] - np.arange(len(known)), 0) / half_life)
    return weights / weights.sum()


def _filled_from_shorter(rates: Array) -> Array:
    """A missing rate takes the last one before it in its row. A backtest does this too often for pandas' `ffill`."""
    columns = np.maximum.accumulate(np.where(np.isnan(rates), 0, np.arange(rates.shape[1])), axis=1)
    return np.take_along_axis(rates, columns, axis=1)


def _filled_from_longer(rates: Array) -> Array:
    return _filled_from_shorter(rates[:, ::-1])[:, ::-1]


def _months(dates: pd.Index) -> np.ndarray:
    return (12 * dates.year + dates.month).to_numpy()
