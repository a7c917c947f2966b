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
    def closed_form(self) -> GaussianShortRate | SquareRoot: ...

    def bond_price(self, r0: ArrayLike, maturity: Terms) -> Array:
        return self.closed_form().bond_price(r0, maturity)

    def zero_yield(self, r0: ArrayLike, maturity: Terms) -> Array:
        return self.closed_form().zero_yield(r0, maturity)

    def bond_option(
        self, r0: ArrayLike, expiry: Terms, maturity: Terms, strike: ArrayLike, *, kind: OptionKind = "call"
    ) -> Array:
        """A European option on the zero-coupon bond, per unit of face value."""
        return self.closed_form().bond_option(r0, expiry, maturity, strike, kind=kind)

    def pricer(self, r0: float) -> Pricer:
        return self.closed_form().pricer(r0)


@dataclass(frozen=True)
class CKLS(_WithClosedForm):
    """dr = (alpha + beta r + theta1 r^2 + theta2 / r) dt + sigma r^gamma dW, in decimals a year and years.

    Without the thetas it is the model of Chan, Karolyi, Longstaff and Sanders, and with both that of
    Chapman and Pearson. Ahn and Gao have theta1 and gamma = 1.5. Without the thetas, gamma = 0 is
    Vasicek and gamma = 0.5 is CIR, and those two have prices in closed form.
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
        return self.gamma != 0 or self.theta2 != 0

    @property
    def is_square_root(self) -> bool:
        return self.gamma == 0.5 and self.theta1 == self.theta2 == 0 and self.alpha >= 0 and self.sigma > 0

    @property
    def is_gaussian(self) -> bool:
        return self.gamma == self.theta1 == self.theta2 == 0

    @property
    def reverts(self) -> bool:
        """Whether the drift pulls a high rate down."""
        return bool((self.theta1 or self.beta) < 0)

    def drift(self, rate: ArrayLike) -> Array:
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
    """dr = kappa (theta - r) dt + sigma sqrt(r) dW, with rates in decimals a year and time in years."""

    kappa: float
    theta: float
    sigma: float

    def __post_init__(self) -> None:
        require_positive(kappa=self.kappa, theta=self.theta, sigma=self.sigma)

    def as_ckls(self) -> CKLS:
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
