"""Short rates whose volatility depends on their level."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, finite, require_finite, require_not_negative, require_positive
from ratelab.core.errors import InputError
from ratelab.core.terms import Terms
from ratelab.core.units import require_decimals
from ratelab.exhibits.plots import lines
from ratelab.exhibits.plotting import axes_or_new
from ratelab.short_rate.gaussian import GaussianShortRate
from ratelab.short_rate.model import Parametric, WithOutlook
from ratelab.short_rate.options import OptionKind
from ratelab.short_rate.rate_options import Pricer, RateOptions
from ratelab.short_rate.square_root import SquareRoot
from ratelab.short_rate.vasicek import Vasicek

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class _WithClosedForm(RateOptions, Parametric):
    @abstractmethod
    def closed_form(self) -> GaussianShortRate | SquareRoot:
        """The same dynamics, as the object that holds the formulas for its prices."""

    def bond_price(self, r0: ArrayLike, maturity: Terms) -> Array:
        """The price of a zero-coupon bond, in closed form.

        Parameters
        ----------
        r0
            The short rate, in decimals a year.
        maturity
            The time to the payment, in years or as labels such as "10Y".

        Returns
        -------
        The price of 1 paid at maturity. `r0` and `maturity` broadcast.
        """
        return self.closed_form().bond_price(r0, maturity)

    def zero_yield(self, r0: ArrayLike, maturity: Terms) -> Array:
        """The continuously compounded zero yield, in closed form.

        Parameters
        ----------
        r0
            The short rate, in decimals a year.
        maturity
            The time to the payment, in years or as labels such as "10Y".

        Returns
        -------
        The yield in decimals a year, which is `r0` at a maturity of 0. `r0` and `maturity` broadcast.
        """
        return self.closed_form().zero_yield(r0, maturity)

    def bond_option(
        self, r0: ArrayLike, expiry: Terms, maturity: Terms, strike: ArrayLike, *, kind: OptionKind = "call"
    ) -> Array:
        """The price of a European option on a zero-coupon bond, in closed form.

        Parameters
        ----------
        r0
            The short rate, in decimals a year.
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
        return self.closed_form().bond_option(r0, expiry, maturity, strike, kind=kind)

    def pricer(self, r0: float) -> Pricer:
        return self.closed_form().pricer(r0)


@dataclass(frozen=True)
class CKLS(_WithClosedForm):
    """The model of Chan, Karolyi, Longstaff and Sanders (CKLS), whose volatility is a power of the short rate.

    With two further terms in the drift, the short rate r follows::

        dr = (alpha + beta r + theta1 r^2 + theta2 / r) dt + sigma r^gamma dW

    CKLS itself has neither theta. The model of Ahn and Gao has theta1 and gamma = 1.5, and that of Chapman and Pearson
    has both thetas. `ratelab.fit_short_rate` estimates all three.

    Without the thetas, gamma = 0 is `ratelab.Vasicek`, and gamma = 0.5 with an alpha that is not negative is
    `ratelab.CIR`. Only those two cases have formulas. For any other, the methods that give prices raise
    `ratelab.InputError`, and `ratelab.simulate_bond_prices` prices bonds instead.

    Parameters
    ----------
    alpha
        The constant in the drift, in decimals a year per year.
    beta
        The slope of the drift, per year. In a linear drift, it is minus the speed of mean reversion.
    sigma
        The scale of the volatility, for rates in decimals and time in years.
    gamma
        The power of the rate in the volatility.
    theta1, theta2
        The coefficients of r^2 and 1 / r in the drift, for rates in decimals and time in years.

    Examples
    --------
    >>> import ratelab
    >>> model = ratelab.CKLS(alpha=0.01, beta=-0.2, sigma=0.8, gamma=1.5)
    >>> model.drift([0.02, 0.08]).round(4).tolist()
    [0.006, -0.006]
    >>> print(f"{ratelab.CKLS(alpha=0.01, beta=-0.2, sigma=0.08, gamma=0.5).bond_price(0.03, '10Y'):.4f}")
    0.6687
    """

    alpha: float
    beta: float
    sigma: float
    gamma: float
    theta1: float = 0.0
    theta2: float = 0.0

    def __post_init__(self) -> None:
        require_finite(alpha=self.alpha, beta=self.beta, gamma=self.gamma, theta1=self.theta1, theta2=self.theta2)
        require_not_negative(sigma=self.sigma)

    @property
    def needs_positive_rates(self) -> bool:
        """Whether the drift or the volatility has no meaning at a negative rate."""
        return self.gamma != 0 or self.theta2 != 0

    @property
    def is_square_root(self) -> bool:
        """Whether this is the model of Cox, Ingersoll and Ross, at any speed of reversion."""
        return self.gamma == 0.5 and self.theta1 == self.theta2 == 0 and self.alpha >= 0 and self.sigma > 0

    @property
    def is_gaussian(self) -> bool:
        """Whether this is Vasicek's model."""
        return self.gamma == self.theta1 == self.theta2 == 0

    @property
    def reverts(self) -> bool:
        """Whether the drift pulls a high rate down."""
        return bool((self.theta1 or self.beta) < 0)

    def drift(self, rate: ArrayLike) -> Array:
        """The expected change of the short rate.

        Parameters
        ----------
        rate
            The short rate, in decimals a year.

        Returns
        -------
        The drift at each rate, in decimals a year per year.
        """
        level = finite(rate, "rate")
        if self.theta2 and not level.all():
            raise InputError("A drift in 1 / r has no value at a rate of 0.")
        inverse = self.theta2 / level if self.theta2 else 0.0
        return self.alpha + self.beta * level + self.theta1 * level**2 + inverse

    def plot(self, ax: "Axes | None" = None, *, highest: float = 0.15) -> "Axes":
        """Draw the drift and the volatility against the level of the short rate.

        Parameters
        ----------
        ax
            The matplotlib axes to draw on. By default a new figure is made.
        highest
            The highest short rate that is drawn, in decimals a year.

        Returns
        -------
        The axes.
        """
        require_positive(highest=highest)
        require_decimals(highest, "highest")
        rates = np.linspace(0, highest, 101)[1:]
        curves = pd.DataFrame({"drift": self.drift(rates), "volatility": self.sigma * rates**self.gamma}, 100 * rates)
        lines(ax := axes_or_new(ax), 100 * curves, "Percentage points a year", "Short rate (%)")
        ax.axhline(0, color="0.5", lw=0.7)
        return ax

    def closed_form(self) -> GaussianShortRate | SquareRoot:
        """The same model in the form that has exact prices."""
        if self.is_square_root:
            return SquareRoot(self.alpha, -self.beta, self.sigma)
        if self.is_gaussian and abs(self.beta) < 1e-4:
            return _SlowDrift(self.alpha, -self.beta, self.sigma)
        if self.is_gaussian:
            return Vasicek(-self.beta, -self.alpha / self.beta, self.sigma)
        raise InputError(
            "This model has no closed form, which needs a linear drift, and gamma = 0, or gamma = 0.5 with "
            "alpha >= 0. Price it with simulate_bond_prices(model, r0, maturities, dt=...)."
        )


@dataclass(frozen=True)
class CIR(_WithClosedForm, WithOutlook):
    """The model of Cox, Ingersoll and Ross (CIR): a short rate that reverts, and is never negative.

    The short rate r follows::

        dr = kappa (theta - r) dt + sigma sqrt(r) dW

    All prices are in closed form, and each takes the short rate as its first argument. The rate can touch 0 if 2 kappa
    theta is less than sigma^2, and such parameters are allowed. `ratelab.fit_cir` estimates the model from a history.

    Parameters
    ----------
    kappa
        The speed of mean reversion, per year. It must be positive, as must the other two.
    theta
        The level to which the rate reverts, in decimals a year.
    sigma
        The volatility divided by the square root of the rate. At a rate of 4%, 0.05 is 100 basis points a year.

    Examples
    --------
    >>> import ratelab
    >>> model = ratelab.CIR(kappa=0.3, theta=0.04, sigma=0.05)
    >>> model.zero_yield(0.02, ["1Y", "10Y", "30Y"]).round(4).tolist()
    [0.0227, 0.0334, 0.0374]
    >>> print(f"{model.cap(0.02, '5Y', strike=0.03):.4f}")
    0.0164
    """

    kappa: float
    theta: float
    sigma: float

    def __post_init__(self) -> None:
        require_positive(kappa=self.kappa, theta=self.theta, sigma=self.sigma)

    def as_ckls(self) -> CKLS:
        """The same model as a `ratelab.CKLS`."""
        return CKLS(alpha=self.kappa * self.theta, beta=-self.kappa, sigma=self.sigma, gamma=0.5)

    def closed_form(self) -> SquareRoot:
        return SquareRoot(self.kappa * self.theta, self.kappa, self.sigma)

    def _outlook(self, r0: float, times: Array) -> tuple[Array, Array]:
        return self.closed_form().outlook(r0, times)

    def _yields(self, r0: float, maturities: Array) -> Array:
        return self.zero_yield(r0, maturities)


@dataclass(frozen=True)
class _SlowDrift(GaussianShortRate):
    """dr = (alpha - kappa r) dt + sigma dW, where kappa is too small for the level alpha / kappa to be of use."""

    alpha: float
    kappa: float
    sigma: float

    def speed(self, time: Array) -> Array:
        return np.full(np.shape(time), float(self.kappa))

    def speed_integral(self, time: Array) -> Array:
        return self.kappa * time

    def pull(self, time: Array) -> Array:
        return np.full(np.shape(time), float(self.alpha))

    @property
    def fastest(self) -> float:
        return abs(self.kappa)
