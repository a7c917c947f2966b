"""What every kind of curve can do."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, finite, positive, require_positive, whole_number
from ratelab.core.errors import InputError
from ratelab.core.terms import Terms, in_years, years_from_zero
from ratelab.core.units import SHIFT, check_decimals
from ratelab.curves.conventions import quoted_rates
from ratelab.curves.days import listed_maturities
from ratelab.exhibits.plots import lines
from ratelab.exhibits.plotting import axes_or_new

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# A time this close before a maturity counts as that maturity, so rounding never picks the wrong side of a jump.
SAME_TIME = 1e-9
SLOPE_STEP = 1e-5  # Years. The error of a slope is then about 1e-10.
USUAL_MATURITIES = (1 / 12, 0.25, 0.5, 1, 2, 3, 5, 7, 10, 20, 30)
Shift: TypeAlias = float | Mapping[Any, float] | pd.Series | Callable[[Array], ArrayLike]


class Curve(ABC):
    """One day's prices of future payments. Rates are decimals a year, and times are years from that day.

    This is the base of every kind of curve, and whatever takes a curve takes any kind. Make one with
    `ratelab.ZeroCurve`, `ratelab.NelsonSiegel`, `ratelab.Svensson` or `ratelab.smith_wilson`, or take one day's from
    `ratelab.fit_curves` or `ratelab.max_smooth_curves`. A kind of your own is a subclass that defines
    `integrated_forward`, and gets the other methods from it.

    Examples
    --------
    >>> import ratelab
    >>> curve = ratelab.ZeroCurve(["1Y", "10Y"], [0.03, 0.04])
    >>> print(f"{curve.discount(10):.4f} {curve.par_yield('10Y'):.4%} {curve.shifted(0.01).zero_yield(10):.2%}")
    0.6703 4.0188% 5.00%
    """

    @abstractmethod
    def integrated_forward(self, t: Terms) -> Array:
        """The integral of the forward rate from today to a maturity.

        Parameters
        ----------
        t
            Years, or labels such as "10Y": one, or an array of any shape.

        Returns
        -------
        Minus the logarithm of the discount factor, in the shape of `t`.
        """

    @property
    def longest(self) -> float:
        """The years past which the forward is merely continued flat. A formula has no such end, and gives infinity."""
        return np.inf

    def discount(self, t: Terms) -> Array:
        """The discount factor.

        Parameters
        ----------
        t
            Years, or labels such as "10Y": one, or an array of any shape.

        Returns
        -------
        Today's price of 1 that is paid at `t`, in the shape of `t`.
        """
        return np.exp(-self.integrated_forward(years_from_zero(t, "t")))

    def zero_yield(self, t: Terms) -> Array:
        """The continuously compounded yield of a single payment. At 0 it is the short rate.

        Parameters
        ----------
        t
            Years, or labels such as "10Y": one, or an array of any shape.

        Returns
        -------
        Decimals a year, in the shape of `t`.

        Examples
        --------
        >>> import ratelab
        >>> ratelab.ZeroCurve([1, 10], [0.03, 0.04]).zero_yield(["6M", 5, "10Y"]).round(4).tolist()
        [0.03, 0.0389, 0.04]
        """
        years = years_from_zero(t, "t")
        average = self.integrated_forward(years) / np.maximum(years, SAME_TIME)
        return np.where(years < SAME_TIME, self.forward_rate(0.0), average)[()]

    def forward_rate(self, t: Terms) -> Array:
        """The instantaneous forward rate. Where it jumps, this is its value just after the jump.

        Parameters
        ----------
        t
            Years, or labels such as "10Y": one, or an array of any shape.

        Returns
        -------
        Continuously compounded decimals a year, in the shape of `t`.
        """
        return _slope(self.integrated_forward, years_from_zero(t, "t"))

    def par_yield(self, t: Terms, coupons_per_year: int = 2) -> Array:
        """The coupon at which a bond is worth its face value.

        The coupons count back from the maturity, so the first may be short, and a bill earns simple interest.

        Parameters
        ----------
        t
            The bond's maturity, above 0. Years, or labels such as "10Y": one, or an array of any shape.
        coupons_per_year
            How often the bond pays.

        Returns
        -------
        Decimals a year, in the shape of `t`.
        """
        years, coupons = positive(in_years(t, "t"), "t"), whole_number(coupons_per_year, "coupons_per_year", at_least=1)
        rates = quoted_rates(self.discount, years.ravel(), "par", coupons) if years.size else years
        return rates.reshape(years.shape)[()]

    def shifted(self, by: Shift) -> "ShiftedCurve":
        """Add a shift to the continuously compounded zero yields.

        Parameters
        ----------
        by
            Decimals a year, so 0.01 is 100 basis points. One number moves the whole curve. A dict or a Series gives
            shifts by maturity, in years or as labels. Those are interpolated linearly, and stay flat outside. A
            function is given an array of years, and returns their shifts.

        Returns
        -------
        A new curve, which is a `ratelab.ShiftedCurve`.

        Examples
        --------
        >>> import ratelab
        >>> steeper = ratelab.ZeroCurve([30], [0.04]).shifted({"2Y": -0.005, "10Y": 0.005})
        >>> steeper.zero_yield([1, 6, 20]).round(4).tolist()
        [0.035, 0.04, 0.045]
        """
        if not callable(by):
            return ShiftedCurve(self, ShiftTable.given(by))
        check_decimals(finite(by(np.array([0.25, 1.0, 5.0, 10.0])), "A shift"), "A shift", SHIFT)
        return ShiftedCurve(self, by)

    def to_frame(self, maturities: Terms | None = None) -> pd.DataFrame:
        """The curve as a table.

        Parameters
        ----------
        maturities
            Years, or labels such as "10Y". By default they are the curve's own, or for a formula eleven from 1 month
            to 30 years.

        Returns
        -------
        A DataFrame by maturity in years, with the columns `zero_yield`, `forward_rate`, `par_yield` and `discount`.
        Rates are decimals a year. The par yield has two coupons a year, and is NaN at a maturity of 0.

        Examples
        --------
        >>> import ratelab
        >>> print(ratelab.ZeroCurve([1, 10], [0.03, 0.04]).to_frame().round(4).reset_index())
           maturity  zero_yield  forward_rate  par_yield  discount
        0       1.0        0.03        0.0411     0.0302    0.9704
        1      10.0        0.04        0.0411     0.0402    0.6703
        """
        years = listed_maturities(self._own_maturities() if maturities is None else maturities)
        table = pd.DataFrame({"zero_yield": self.zero_yield(years)}, pd.Index(years, name="maturity"))
        par = self.par_yield(np.where(years > 0, years, 1))
        return table.assign(
            forward_rate=self.forward_rate(years),
            par_yield=np.where(years > 0, par, np.nan),
            discount=self.discount(years),
        )

    def plot(self, ax: "Axes | None" = None, *, years: float | str | None = None) -> "Axes":
        """Draw the zero yield and the forward rate against the maturity, in percent.

        Parameters
        ----------
        ax
            The matplotlib axes to draw on. By default a new figure is made.
        years
            How far to draw, in years or as a label. By default it is the last maturity of `to_frame`.

        Returns
        -------
        The axes.
        """
        end = self._own_maturities()[-1] if years is None else in_years(years, "years")
        require_positive(years=end)
        times, ax = np.linspace(0, end, 601), axes_or_new(ax)
        rates = pd.DataFrame({"zero yield": self.zero_yield(times), "forward rate": self.forward_rate(times)}, times)
        lines(ax, 100 * rates, "Rate (%)", "Maturity (years)")
        return ax

    def _own_maturities(self) -> Array:
        """Rising, and as far as the curve says anything of its own."""
        usual = np.array(USUAL_MATURITIES)
        return usual if self.longest == np.inf else np.append(usual[usual < self.longest - SAME_TIME], self.longest)


@dataclass(frozen=True)
class ShiftTable:
    """Shifts in decimals a year at rising maturities: linear between them, and flat outside."""

    maturities: tuple[float, ...]
    shifts: tuple[float, ...]

    @classmethod
    def of(cls, maturities: Terms, shifts: ArrayLike) -> "ShiftTable":
        years, sizes = years_from_zero(maturities, "A shift's maturities"), finite(shifts, "A shift")
        if not len(years) or len(np.unique(years)) < len(years):
            raise InputError("A shift by maturity needs at least one maturity, and each only once.")
        check_decimals(sizes, "A shift", SHIFT)
        return cls(tuple(np.sort(years).tolist()), tuple(sizes[np.argsort(years)].tolist()))

    @classmethod
    def given(cls, by: float | Mapping[Any, float] | pd.Series) -> "ShiftTable":
        if not isinstance(by, Mapping | pd.Series) and np.ndim(by):
            raise InputError("A shift is one number, or shifts by maturity in years, as in {2: 0.01, 10: 0.005}.")
        table = pd.Series(by if isinstance(by, Mapping | pd.Series) else {0.0: by})
        return cls.of(table.index, table)

    def __call__(self, years: Array) -> Array:
        return np.interp(years, self.maturities, self.shifts)


@dataclass(frozen=True, eq=False)
class ShiftedCurve(Curve):
    """A curve whose zero yield at t years is that of `base`, plus `shift(t)`. `ratelab.Curve.shifted` makes one.

    Attributes
    ----------
    base
        The curve before the shift.
    shift
        A function from years to shifts in decimals a year.

    Examples
    --------
    >>> import ratelab
    >>> ratelab.ZeroCurve([1, 30], [0.03, 0.04]).shifted(0.01)
    ZeroCurve(2 maturities to 30 years, flat-forward) shifted by 100 bp
    """

    base: Curve
    shift: Callable[[Array], ArrayLike]

    def __repr__(self) -> str:
        if not isinstance(self.shift, ShiftTable):
            by = "a function of the maturity"
        elif (low := min(self.shift.shifts)) == (high := max(self.shift.shifts)):
            by = f"{1e4 * low:g} bp"
        else:
            by = f"{1e4 * low:g} to {1e4 * high:g} bp"
        return f"{self.base!r} shifted by {by}"

    @property
    def longest(self) -> float:
        return self.base.longest

    def integrated_forward(self, t: Terms) -> Array:
        years = years_from_zero(t, "t")
        return self.base.integrated_forward(years) + years * self._shift_at(years)

    def forward_rate(self, t: Terms) -> Array:
        years = years_from_zero(t, "t")
        return self.base.forward_rate(years) + self._shift_at(years) + years * _slope(self._shift_at, years)

    def _own_maturities(self) -> Array:
        return self.base._own_maturities()

    def _shift_at(self, years: Array) -> Array:
        return finite(self.shift(years), "A shift")


def require_curve(curve: Curve) -> Curve:
    if not isinstance(curve, Curve):
        raise InputError(
            f"curve must be a Curve, such as a ZeroCurve, not {type(curve).__name__}. Make one with "
            "ratelab.max_smooth_curves(history).zero_curve(), or with ratelab.ZeroCurve(maturities, rates)."
        )
    return curve


def _slope(function: Callable[[Array], Array], years: Array) -> Array:
    """From the right, and exact for a parabola."""
    here, near, far = (function(years + steps * SLOPE_STEP) for steps in range(3))
    return (4 * (near - here) - (far - here)) / (2 * SLOPE_STEP)
