"""The Hull-White model, fitted to today's curve."""

from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, require_finite, require_not_negative
from ratelab.core.errors import InputError
from ratelab.core.terms import Terms, in_years
from ratelab.core.units import check_decimals
from ratelab.curves.curve import Curve, require_curve
from ratelab.short_rate.explosion import sigma_scale
from ratelab.short_rate.model import Parametric
from ratelab.short_rate.options import OptionKind
from ratelab.short_rate.shifted import ShiftedToCurve
from ratelab.short_rate.sinusoidal import SinusoidalHullWhite
from ratelab.short_rate.vasicek import Vasicek

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class HullWhite(Parametric):
    """The Hull-White model: a normally distributed short rate that reprices today's curve exactly.

    The short rate r follows::

        dr = (theta(t) - (kappa + amplitude sin(omega t)) r) dt + sigma dW

    The function theta(t) is the one that reprices `curve`, so today's bond prices are the curve's whatever the
    parameters. Prices are in closed form, or exact up to a numerical integral if the speed has an amplitude.

    Today's short rate comes from the curve, so the methods do not take it. Where the curve's forward rate jumps, as
    that of a `ratelab.ZeroCurve` does by default, the short rate jumps too. `ratelab.calibrate_hull_white` finds kappa
    and sigma from quoted volatilities. `ratelab.simulate_paths` simulates the short rate, and
    `ratelab.simulate_scenarios` whole curves.

    Parameters
    ----------
    curve
        Today's curve, which may be any `ratelab.Curve`.
    kappa
        The speed of mean reversion, per year.
    sigma
        The volatility of the short rate, in decimals a year, so 0.01 is 100 basis points.
    amplitude
        How far the speed swings to each side of kappa, per year. By default the speed is constant.
    omega
        The frequency of that swing, in radians a year.

    Examples
    --------
    >>> import ratelab
    >>> curve = ratelab.ZeroCurve([1, 10, 30], [0.02, 0.03, 0.035])
    >>> model = ratelab.HullWhite(curve, kappa=0.05, sigma=0.01)
    >>> print(f"{model.zero_yield('10Y'):.4f} {model.cap('5Y', strike=0.03):.4f}")
    0.0300 0.0249
    """

    curve: Curve
    kappa: float
    sigma: float
    _: KW_ONLY
    amplitude: float = 0.0
    omega: float = 0.0

    def __post_init__(self) -> None:
        require_curve(self.curve)
        require_finite(kappa=self.kappa, amplitude=self.amplitude, omega=self.omega)
        require_not_negative(sigma=self.sigma)
        check_decimals(self.sigma, "sigma", sigma_scale(self.kappa), level=float(self.curve.zero_yield(1.0)))
        if self.amplitude and not self.omega:
            raise InputError("An amplitude needs a frequency: pass omega, in radians a year.")

    @property
    def r0(self) -> float:
        """Today's short rate, which is the curve's forward at 0."""
        return float(self.curve.forward_rate(0.0))

    @cached_property
    def dynamics(self) -> ShiftedToCurve:
        """The same model with the methods of `ratelab.Vasicek`, which take the short rate first."""
        if self.amplitude == 0:
            return ShiftedToCurve(self.curve, Vasicek(self.kappa, 0.0, self.sigma))
        return ShiftedToCurve(self.curve, SinusoidalHullWhite(self.kappa, self.amplitude, self.omega, 0.0, self.sigma))

    def mean(self, horizon: Terms) -> Array:
        """The expected short rate, under the risk-neutral measure.

        Parameters
        ----------
        horizon
            How far ahead to look, in years or as labels such as "5Y".

        Returns
        -------
        The mean at each horizon, in decimals a year.
        """
        return self.dynamics.mean(self.r0, horizon)

    def variance(self, horizon: Terms) -> Array:
        """The variance of the future short rate.

        Parameters
        ----------
        horizon
            How far ahead to look, in years or as labels such as "5Y".

        Returns
        -------
        The variance of the rate in decimals, for each horizon.
        """
        return self.dynamics.variance(horizon)

    def bond_price(self, maturity: Terms, *, time: float | str = 0.0, short_rate: ArrayLike | None = None) -> Array:
        """The price of a zero-coupon bond, today or at a later time.

        Parameters
        ----------
        maturity
            The time from `time` to the payment, in years or as labels such as "10Y".
        time
            The date of the valuation, in years from today or as a label.
        short_rate
            The short rate at `time`, in decimals a year. It is needed unless `time` is 0, and broadcasts with
            `maturity`.

        Returns
        -------
        The price of 1 paid at maturity.

        Examples
        --------
        A 10-year bond in five years' time, if the short rate is then 1% or 5%:

        >>> import ratelab
        >>> model = ratelab.HullWhite(ratelab.ZeroCurve([10], [0.03]), kappa=0.05, sigma=0.01)
        >>> model.bond_price("10Y", time="5Y", short_rate=[0.01, 0.05]).round(4).tolist()
        [0.8566, 0.6253]
        """
        return self.dynamics.bond_price(self._rate_at(time, short_rate), maturity, time=time)

    def zero_yield(self, maturity: Terms, *, time: float | str = 0.0, short_rate: ArrayLike | None = None) -> Array:
        """The continuously compounded zero yield, today or at a later time.

        Parameters
        ----------
        maturity
            The time from `time` to the payment, in years or as labels such as "10Y".
        time
            The date of the valuation, in years from today or as a label.
        short_rate
            The short rate at `time`, in decimals a year. It is needed unless `time` is 0, and broadcasts with
            `maturity`.

        Returns
        -------
        The yield in decimals a year.
        """
        return self.dynamics.zero_yield(self._rate_at(time, short_rate), maturity, time=time)

    def forward_rate(self, maturity: Terms, *, time: float | str = 0.0, short_rate: ArrayLike | None = None) -> Array:
        """The instantaneous forward rate, today or at a later time.

        Parameters
        ----------
        maturity
            The time from `time` to the forward's date, in years or as labels such as "10Y".
        time
            The date of the valuation, in years from today or as a label.
        short_rate
            The short rate at `time`, in decimals a year. It is needed unless `time` is 0, and broadcasts with
            `maturity`.

        Returns
        -------
        The forward rate in decimals a year.
        """
        return self.dynamics.forward_rate(self._rate_at(time, short_rate), maturity, time=time)

    def coupon_bond_price(self, maturity: float | str, coupon: float, *, coupons_per_year: int = 2) -> Array:
        """Today's price of a bond with fixed coupons.

        Coupons are counted back from the maturity. If that leaves a short first period, its coupon is paid in
        proportion, with a warning. The result is then near the clean price of a bond that was issued earlier.

        Parameters
        ----------
        maturity
            The time to the last payment, in years or as a label such as "10Y".
        coupon
            The coupon rate, in decimals a year.
        coupons_per_year
            How many coupons are paid in a year.

        Returns
        -------
        The price for a face value of 1.
        """
        return self.dynamics.coupon_bond_price(self.r0, maturity, coupon, coupons_per_year=coupons_per_year)

    def bond_option(self, expiry: Terms, maturity: Terms, strike: ArrayLike, *, kind: OptionKind = "call") -> Array:
        """The price of a European option on a zero-coupon bond.

        Parameters
        ----------
        expiry
            When the option expires, in years or as labels such as "1Y".
        maturity
            When the bond matures, in years or as labels. It counts from the valuation, not from the expiry.
        strike
            The price paid for the bond, for a face value of 1.
        kind
            "call" or "put".

        Returns
        -------
        The price for a face value of 1. Arrays broadcast.
        """
        return self.dynamics.bond_option(self.r0, expiry, maturity, strike, kind=kind)

    def cap(self, maturity: Terms, strike: ArrayLike | None = None, **options: Any) -> Array:
        """The price of a cap, with the conventions of `ratelab.Cap`.

        Parameters
        ----------
        maturity
            The end of the last period, in years or as labels such as "5Y".
        strike
            In decimals a year. By default it is the forward swap rate, which is at the money.
        **options
            `start` and `payments_per_year` are as in `ratelab.Cap`. `quote="normal"` or `quote="black"` asks for the
            implied volatility in place of the price, and `shift`, in decimals a year, is added to the rate in Black's
            formula.

        Returns
        -------
        The price for a notional of 1, or the implied volatility in decimals a year. Arrays of terms broadcast.
        """
        return self.dynamics.cap(self.r0, maturity, strike, **options)

    def floor(self, maturity: Terms, strike: ArrayLike | None = None, **options: Any) -> Array:
        """The price of a floor, with the conventions of `ratelab.Cap`.

        Parameters
        ----------
        maturity
            The end of the last period, in years or as labels such as "5Y".
        strike
            In decimals a year. By default it is the forward swap rate, which is at the money.
        **options
            The same keywords as for `cap`.

        Returns
        -------
        The price for a notional of 1, or the implied volatility in decimals a year. Arrays of terms broadcast.
        """
        return self.dynamics.floor(self.r0, maturity, strike, **options)

    def swaption(self, expiry: Terms, tenor: Terms, strike: ArrayLike | None = None, **options: Any) -> Array:
        """The price of a European swaption, with the conventions of `ratelab.Swaption`.

        Parameters
        ----------
        expiry
            When the option expires and the swap starts, in years or as labels such as "5Y".
        tenor
            The length of the swap, in years or as labels.
        strike
            The fixed rate, in decimals a year. By default it is the forward swap rate, which is at the money.
        **options
            `kind` and `payments_per_year` are as in `ratelab.Swaption`. `quote="normal"` or `quote="black"` asks for
            the implied volatility in place of the price, and `shift`, in decimals a year, is added to the rate in
            Black's formula.

        Returns
        -------
        The price for a notional of 1, or the implied volatility in decimals a year. Arrays of terms broadcast.

        Examples
        --------
        A column of expiries and a row of tenors give a grid, here of normal volatilities in basis points:

        >>> import ratelab
        >>> model = ratelab.HullWhite(ratelab.ZeroCurve([10], [0.03]), kappa=0.05, sigma=0.01)
        >>> (1e4 * model.swaption([["1Y"], ["5Y"]], ["2Y", "10Y"], quote="normal")).round(1).tolist()
        [[94.3, 78.9], [85.7, 71.7]]
        """
        return self.dynamics.swaption(self.r0, expiry, tenor, strike, **options)

    def plot(self, ax: "Axes | None" = None, *, years: float | str = 30) -> "Axes":
        """Draw the expected short rate with its 90% band, and today's zero yields.

        Parameters
        ----------
        ax
            The matplotlib axes to draw on. By default a new figure is made.
        years
            How far ahead to draw, in years or as a label such as "10Y".

        Returns
        -------
        The axes.
        """
        return self.dynamics.plot(ax, r0=self.r0, years=years)

    def _rate_at(self, time: float | str, short_rate: ArrayLike | None) -> ArrayLike:
        require_not_negative(time=(now := in_years(time, "time")))
        if short_rate is None and now != 0:
            raise InputError("A price at a later time depends on the short rate then: pass short_rate.")
        return self.r0 if short_rate is None else short_rate
