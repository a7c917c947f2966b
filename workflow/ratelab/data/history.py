"""A clean history of yields: the one form in which the library takes data."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal, TypeAlias, get_args

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array, evenly_picked, finite_number
from ratelab.core.errors import InputError, UnsupportedData
from ratelab.core.terms import in_years
from ratelab.data.history_csv import rates_csv
from ratelab.exhibits.labels import date_span, kind_label, maturity_label
from ratelab.exhibits.plots import lines, maturity_lines
from ratelab.exhibits.plotting import axes_or_new

if TYPE_CHECKING:
    from matplotlib.axes import Axes

RateKind = Literal["par", "zero", "discount"]
Date: TypeAlias = str | pd.Timestamp
Maturity: TypeAlias = float | str

# Frequency: the longest typical gap in days, and the observations a year.
FREQUENCIES = {
    "daily": (4, 252),
    "weekly": (10, 52),
    "fortnightly": (20, 26),
    "monthly": (45, 12),
    "quarterly": (135, 4),
    "half-yearly": (270, 2),
    "yearly": (np.inf, 1),
}


@dataclass(frozen=True, eq=False)
class YieldHistory:
    """Yields by date and maturity: the one form in which the library takes data.

    `ratelab.read` makes one from files or from a DataFrame in any layout. Make one directly only from a tidy table in
    decimals.

    Parameters
    ----------
    rates
        Decimals a year, with a row for each date and a column for each maturity, in years or as a label such as "10Y".
        A missing quote is NaN. Rows and columns are sorted, and those without any value are dropped.
    kind
        What the rates are:

        - "par": the coupons of bonds that are worth their face value. Up to one coupon period, that is simple interest.
        - "zero": continuously compounded yields of single payments.
        - "discount": bank-discount rates of bills, whose price is 1 - rate x days / 360.
    coupons_per_year
        How often the bonds of par yields pay: 1, 2, 4 or 12.

    Examples
    --------
    >>> import pandas as pd, ratelab
    >>> dates = pd.to_datetime(["2024-01-30", "2024-01-31"])
    >>> history = ratelab.YieldHistory(pd.DataFrame({"3M": [0.0542, 0.0542], "10Y": [0.0406, 0.0399]}, dates))
    >>> history
    YieldHistory(2 dates, 2024-01-30 to 2024-01-31, 2 maturities, par)
    >>> history.series("10Y").tolist()
    [0.0406, 0.0399]
    """

    rates: pd.DataFrame
    kind: RateKind = "par"
    coupons_per_year: int = 2

    def __post_init__(self) -> None:
        if self.kind not in get_args(RateKind):
            raise InputError(f"kind must be par, zero or discount, not {self.kind!r}.")
        if self.coupons_per_year not in (1, 2, 4, 12):
            raise InputError(f"coupons_per_year must be 1, 2, 4 or 12, not {self.coupons_per_year!r}.")
        if not isinstance(self.rates, pd.DataFrame):
            raise InputError("A history's rates must be a DataFrame. ratelab.read takes files and other layouts.")
        if not isinstance(self.rates.index, pd.DatetimeIndex) or self.rates.index.hasnans:
            raise InputError("A history's index must hold dates. ratelab.read takes other layouts.")
        try:
            rates = self.rates.astype(float).set_axis(_column_years(self.rates.columns), axis=1)
        except (TypeError, ValueError):
            raise InputError(
                "A history's columns must be years or terms such as '10Y', and its cells numbers. ratelab.read takes "
                "other layouts."
            ) from None
        if rates.index.has_duplicates or rates.columns.has_duplicates:
            raise InputError("A history has each date and each maturity once. Remove the repeats.")
        values = rates.to_numpy()
        if not (rates.columns > 0).all() or np.isinf(values).any():
            raise InputError("Maturities must be positive, and rates finite or missing.")
        quoted = ~np.isnan(values)
        rates = rates.iloc[quoted.any(axis=1), quoted.any(axis=0)].sort_index().sort_index(axis=1)
        if rates.empty:
            raise UnsupportedData("The history has no values in this window.")
        object.__setattr__(self, "rates", rates.rename_axis(index="date", columns=None))

    def __len__(self) -> int:
        return len(self.rates)

    def __repr__(self) -> str:
        dates = f"{len(self)} dates, {self.span}" if len(self) > 1 else f"{self.dates[0]:%Y-%m-%d}"
        maturities = f"{len(self.maturities)} maturities" if len(self.maturities) > 1 else "1 maturity"
        return f"YieldHistory({dates}, {maturities}, {self.kind})"

    @property
    def dates(self) -> pd.DatetimeIndex:
        """The dates, oldest first."""
        return pd.DatetimeIndex(self.rates.index)

    @property
    def maturities(self) -> Array:
        """The maturities in years, shortest first."""
        return self.rates.columns.to_numpy(dtype=float)

    @property
    def span(self) -> str:
        """The first and the last date, as text."""
        return date_span(self.dates)

    @property
    def frequency(self) -> str:
        """A word from "daily" to "yearly", judged by the median step between the dates."""
        gap = np.median(np.diff(self.dates.to_numpy()) / np.timedelta64(1, "D")) if len(self) > 1 else 1
        return next(name for name, (longest, _) in FREQUENCIES.items() if gap <= longest)

    @property
    def periods_per_year(self) -> int:
        """The dates that a year has at this frequency: 252 if it is daily, and 12 if it is monthly."""
        return FREQUENCIES[self.frequency][1]

    @property
    def longest_step(self) -> float:
        """In days: a month, or three usual steps. Dates further apart have a gap between them."""
        return max(31, 3 * 366 / self.periods_per_year)

    def window(self, start: Date | None = None, end: Date | None = None) -> "YieldHistory":
        """Keep a range of dates.

        Parameters
        ----------
        start, end
            The first and the last date to keep. A year or a month, such as "2005" or "2016-06", counts whole. None
            leaves that side open.

        Returns
        -------
        A new history.

        Examples
        --------
        >>> import ratelab
        >>> ratelab.load_bundled().curves.window("2010", "2016-06").select(["3M", 10])
        YieldHistory(1627 dates, 2010-01-04 to 2016-06-30, 2 maturities, par)
        """
        try:
            rates = self.rates.loc[start:end]
        except (KeyError, TypeError, ValueError):
            raise InputError(f"start and end must be dates such as '2024-01-31', not {start!r} and {end!r}.") from None
        return replace(self, rates=rates)

    def select(self, maturities: Iterable[Maturity] | Maturity) -> "YieldHistory":
        """Keep some maturities. One that the history lacks is refused.

        Parameters
        ----------
        maturities
            One or several, in years or as labels such as "10Y".

        Returns
        -------
        A new history.
        """
        maturities = (
            maturities if isinstance(maturities, Iterable) and not isinstance(maturities, str) else [maturities]
        )
        return replace(self, rates=self.rates[[self._column(maturity) for maturity in maturities]])

    def series(self, maturity: Maturity) -> pd.Series:
        """One maturity's rates.

        Parameters
        ----------
        maturity
            Years, or a label such as "10Y".

        Returns
        -------
        A Series in decimals a year, on the dates that have a quote.
        """
        return self.rates[self._column(maturity)].dropna()

    def stretches(self, maturity: Maturity) -> list[pd.Series]:
        """One maturity's rates, cut at each gap that is longer than `longest_step`.

        Parameters
        ----------
        maturity
            Years, or a label such as "10Y".

        Returns
        -------
        A list of Series in decimals a year, oldest first.
        """
        series = self.series(maturity)
        numbers = (series.index.diff().days > self.longest_step).cumsum()
        return [stretch for _, stretch in series.groupby(numbers)]

    def unbroken_series(self, maturity: Maturity) -> pd.Series:
        """The longest of one maturity's `stretches`, for a method that takes each row as one step.

        Parameters
        ----------
        maturity
            Years, or a label such as "10Y".

        Returns
        -------
        A Series in decimals a year.
        """
        return max(self.stretches(maturity), key=len)

    def thinned(self, most: int) -> "YieldHistory":
        """Keep fewer maturities, evenly picked from the shortest to the longest.

        Parameters
        ----------
        most
            How many maturities to keep, at most.

        Returns
        -------
        A new history.
        """
        return self.select(self.maturities[evenly_picked(len(self.maturities), most)])

    def masked(self, maturity: Maturity, start: Date | None, end: Date | None) -> "YieldHistory":
        """Leave out one maturity's quotes in a range of dates.

        Parameters
        ----------
        maturity
            Years, or a label such as "10Y".
        start, end
            The first and the last date to leave out. None leaves that side open.

        Returns
        -------
        A new history.
        """
        rates = self.rates.copy()
        rates.loc[start:end, np.isclose(self.maturities, _years(maturity))] = np.nan
        return replace(self, rates=rates)

    def covers(self, start: Date, end: Date, maturities: Iterable[Maturity]) -> bool:
        """Whether some maturities span a range of dates, give or take a long weekend.

        Parameters
        ----------
        start, end
            The first and the last date of the range.
        maturities
            Years, or labels such as "10Y".

        Returns
        -------
        True if each maturity begins by `start` and lasts to `end`. Gaps in between are not looked at.
        """
        slack = pd.Timedelta(days=3)
        spans = (self.series(maturity).index for maturity in maturities)
        return all(s[0] <= pd.Timestamp(start) + slack and s[-1] >= pd.Timestamp(end) - slack for s in spans)

    def to_csv(self) -> str:
        """The history as CSV text, with ISO dates, a column for each maturity in years, and rates in percent."""
        return rates_csv(self.rates)

    def to_frame(self) -> pd.DataFrame:
        """A copy of the rates, in decimals a year, with a row for each date and a column for each maturity in years."""
        return self.rates.rename_axis(columns="maturity").copy()

    def plot(self, ax: "Axes | None" = None, *, maturity: Iterable[Maturity] | Maturity | None = None) -> "Axes":
        """Draw each maturity's yield through time, or the curve if there is a single date.

        Parameters
        ----------
        ax
            The matplotlib axes to draw on. By default a new figure is made.
        maturity
            One or several, in years or as labels such as "10Y". By default all are drawn, up to eleven.

        Returns
        -------
        The axes.
        """
        rates, ax = (self if maturity is None else self.select(maturity)).rates, axes_or_new(ax)
        if len(self) == 1:
            lines(ax, 100 * rates.T, "Yield (%)", "Maturity (years)", marker="o")
        else:
            maturity_lines(ax, rates)
        title = kind_label(self.kind, self.coupons_per_year).capitalize()
        ax.set_title(f"{title}, {self.dates[0]:%Y-%m-%d}" if len(self) == 1 else title)
        return ax

    def _column(self, maturity: Maturity) -> float:
        maturity = _years(maturity)
        found = self.maturities[np.isclose(self.maturities, maturity)]
        if not len(found):
            known = ", ".join(map(maturity_label, self.maturities))
            raise UnsupportedData(f"The history has no {maturity_label(maturity)} rate. It has {known}.")
        return float(found[0])


def _years(maturity: Maturity) -> float:
    return finite_number(in_years(maturity, "A maturity"), "A maturity")


def _column_years(columns: pd.Index) -> pd.Index:
    try:
        return columns.astype(float)
    except ValueError:
        return in_years(columns, "A column").astype(float)


def period_ends(frame: pd.DataFrame, period: str) -> pd.DataFrame:
    """The last row of each month ("M") or quarter ("Q")."""
    return frame[~frame.index.to_period(period).duplicated(keep="last")]
