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
    """dr = (theta(t) - (kappa + amplitude sin(omega t)) r) dt + sigma dW, with the theta(t) that reprices `curve`.

    Rates are decimals a year, time is in years, and omega is in radians a year. Prices are today's,
    unless a later `time` is given with the `short_rate` then. Maturities count from `time`.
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
        """The same model with the methods of `Vasicek`, which take the short rate first."""
        if self.amplitude == 0:
            return ShiftedToCurve(self.curve, Vasicek(self.kappa, 0.0, self.sigma))
        return ShiftedToCurve(self.curve, SinusoidalHullWhite(self.kappa, self.amplitude, self.omega, 0.0, self.sigma))

    def mean(self, horizon: Terms) -> Array:
        return self.dynamics.mean(self.r0, horizon)

    def variance(self, horizon: Terms) -> Array:
        return self.dynamics.variance(horizon)

    def bond_price(self, maturity: Terms, *, time: float | str = 0.0, short_rate: ArrayLike | None = None) -> Array:
        """The price of 1 paid `maturity` years after `time`. `maturity` and `short_rate` broadcast."""
        return self.dynamics.bond_price(self._rate_at(time, short_rate), maturity, time=time)

    def zero_yield(self, maturity: Terms, *, time: float | str = 0.0, short_rate: ArrayLike | None = None) -> Array:
        return self.dynamics.zero_yield(self._rate_at(time, short_rate), maturity, time=time)

    def forward_rate(self, maturity: Terms, *, time: float | str = 0.0, short_rate: ArrayLike | None = None) -> Array:
        return self.dynamics.forward_rate(self._rate_at(time, short_rate), maturity, time=time)

    def coupon_bond_price(self, maturity: float | str, coupon: float, *, coupons_per_year: int = 2) -> Array:
        """The price of 1 at maturity and a yearly `coupon`. A short first period pays in proportion, with a warning."""
        return self.dynamics.coupon_bond_price(self.r0, maturity, coupon, coupons_per_year=coupons_per_year)

    def bond_option(self, expiry: Terms, maturity: Terms, strike: ArrayLike, *, kind: OptionKind = "call") -> Array:
        """A European option on the zero-coupon bond, per unit of face value."""
        return self.dynamics.bond_option(self.r0, expiry, maturity, strike, kind=kind)

    def cap(self, maturity: Terms, strike: ArrayLike | None = None, **options: Any) -> Array:
        """For a notional of 1. The keywords are those of `ratelab.Cap`, and `quote` and `shift`.

        `quote` may ask for the "normal" or the "black" implied volatility in place of the price.
        """
        return self.dynamics.cap(self.r0, maturity, strike, **options)

    def floor(self, maturity: Terms, strike: ArrayLike | None = None, **options: Any) -> Array:
        """As `cap`."""
        return self.dynamics.floor(self.r0, maturity, strike, **options)

    def swaption(self, expiry: Terms, tenor: Terms, strike: ArrayLike | None = None, **options: Any) -> Array:
        """For a notional of 1. The keywords are those of `ratelab.Swaption`, and `quote` and `shift` as in `cap`."""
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
