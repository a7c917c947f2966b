"""A history's maximum-smoothness forward curves, one a day."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ratelab.core.arrays import rows_by_pattern
from ratelab.core.errors import UnsupportedData
from ratelab.core.terms import Terms
from ratelab.curves.conventions import (
    QUARTER,
    smoothness,
    zero_yields,
)
from ratelab.curves.days import day_position, listed_maturities
from ratelab.curves.forward_spline import LongEnd, integrated_forward_basis
from ratelab.curves.zero_curve import ZeroCurve
from ratelab.data.history import Date
from ratelab.exhibits.labels import date_span, maturity_labels

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class ForwardCurves:
    """The smoothest forward curve of each date of a history. `max_smooth_curves` makes them, and gives the method.

    Rates are continuously compounded decimals a year. They are NaN past a day's longest quote, and on a day that no
    curve reprices.

    Attributes
    ----------
    forwards
        A row for each date. Column k is the forward rate from quarter k - 1 to quarter k.
    zero_rates
        A row for each date, and a column for each quoted maturity in years.
    repricing_error
        For each date, the root mean square gap between the quotes and the curve's own, in decimals a year.
    long_end
        The condition at the longest maturity: "smoothest" or "straight".

    Examples
    --------
    >>> import ratelab
    >>> curves = ratelab.max_smooth_curves(ratelab.load_bundled().curves.window("2017"))
    >>> curves
    ForwardCurves(60 dates, 2017-01-03 to 2017-03-29, 120 quarters, smoothest)
    >>> curves.zero_yields_at(["18M", "15Y"]).iloc[-1].round(4).tolist()
    [0.0112, 0.0259]
    """

    forwards: pd.DataFrame
    zero_rates: pd.DataFrame
    repricing_error: pd.Series
    long_end: LongEnd = "smoothest"

    def __repr__(self) -> str:
        dates = self.zero_rates.index
        span = f", {date_span(dates)}" if len(dates) else ""
        return f"ForwardCurves({len(dates)} dates{span}, {self.forwards.shape[1]} quarters, {self.long_end})"

    @property
    def params(self) -> pd.DataFrame:
        """The zero rates at the quoted maturities, which fix each day's curve."""
        return self.zero_rates

    def summary(self) -> str:
        """What was fitted, and on how many dates a curve reprices the quotes, as text."""
        solved = self.repricing_error.dropna()
        return (
            f"{self!r}\nQuoted at {maturity_labels(self.zero_rates.columns)}.\n"
            f"A curve reprices the quotes on {len(solved):,} of {len(self.repricing_error):,} dates."
        )

    def to_frame(self) -> pd.DataFrame:
        """The zero rates and the forwards in one table.

        Returns
        -------
        A DataFrame by date, in decimals a year. `zero_10` is the zero rate at the quoted maturity of 10 years, and
        `forward_10` is the forward rate of the quarter that ends then.
        """
        zeros = self.zero_rates.rename(columns=lambda years: f"zero_{years:g}")
        return zeros.join(self.forwards.rename(columns=lambda quarter: f"forward_{quarter * QUARTER:g}"))

    def plot(self, ax: "Axes | None" = None, *, date: Date | None = None) -> "Axes":
        """Draw one day's zero yields and forward rates against the maturity, in percent.

        Parameters
        ----------
        ax
            The matplotlib axes to draw on. By default a new figure is made.
        date
            By default, the last date that has a curve.

        Returns
        -------
        The axes.
        """
        dates = self.zero_rates.index
        day = dates[day_position(dates, self.repricing_error.last_valid_index() if date is None else date)]
        ax = self.zero_curve(day).plot(ax)
        ax.set_title(f"{day:%Y-%m-%d}")
        return ax

    def window(self, start: Date | None = None, end: Date | None = None) -> "ForwardCurves":
        """Keep a range of dates.

        Parameters
        ----------
        start, end
            The first and the last date to keep. None leaves that side open.

        Returns
        -------
        The curves of those dates.
        """
        days = slice(start, end)
        return ForwardCurves(
            self.forwards.loc[days], self.zero_rates.loc[days], self.repricing_error.loc[days], self.long_end
        )

    def known_on(self, date: Date) -> "ForwardCurves":
        """What a user would have had on a past date.

        Parameters
        ----------
        date
            The last date to keep.

        Returns
        -------
        The curves up to that date, without the maturities that were first quoted later.
        """
        past = self.window(end=date)
        return replace(past, zero_rates=past.zero_rates.dropna(how="all", axis=1))

    def zero_curve(self, date: Date | None = None) -> ZeroCurve:
        """One day's whole curve, which reprices its quotes.

        Parameters
        ----------
        date
            A date of the history. By default, the last.

        Returns
        -------
        A `ratelab.ZeroCurve`.
        """
        zeros = self.zero_rates.iloc[day_position(self.zero_rates.index, date)].dropna()
        if zeros.empty:
            raise UnsupportedData(f"No curve reprices the quotes of {zeros.name:%Y-%m-%d}. Check them for an error.")
        return ZeroCurve(zeros.index, zeros, interpolation=self.long_end, units="decimal")

    def zero_yields_at(self, maturities: Terms) -> pd.DataFrame:
        """Every day's zero yields at any maturities. Past a day's longest quote, the forward rate stays flat.

        Parameters
        ----------
        maturities
            One or several, in years or as labels such as "10Y".

        Returns
        -------
        A DataFrame by date and maturity in years, in continuously compounded decimals a year.
        """
        years, rates = listed_maturities(maturities), self.zero_rates.to_numpy()
        times, zeros = np.maximum(years, 1e-9), np.full((len(rates), len(years)), np.nan)
        for rows, present in rows_by_pattern(np.isfinite(rates)):
            if len(knots := self.zero_rates.columns.to_numpy(float)[present]):
                spline, inside = integrated_forward_basis(knots, self.long_end), np.minimum(times, knots[-1])
                weights = spline(inside) - spline(0.0) + (times - inside)[:, None] * spline(knots[-1], nu=1)
                zeros[rows] = (knots * rates[rows][:, present]) @ weights.T / times
        return pd.DataFrame(zeros, self.zero_rates.index, years)

    @property
    def zero_yields(self) -> pd.DataFrame:
        """The zero yield to the end of each quarter, laid out like `forwards`."""
        return pd.DataFrame(zero_yields(self.forwards.to_numpy()), self.forwards.index, self.forwards.columns)

    @property
    def smoothness(self) -> pd.Series:
        """Each day's sum of squared second differences of the forwards."""
        return pd.Series(smoothness(self.forwards.to_numpy()), self.forwards.index).where(self.repricing_error.notna())
