"""The Vasicek model."""

from dataclasses import dataclass

import numpy as np

from ratelab.core.arrays import Array, require_finite, require_not_negative
from ratelab.short_rate.decay import integral_variance, mean_decay
from ratelab.short_rate.gaussian import GaussianShortRate
from ratelab.short_rate.model import Parametric
from ratelab.short_rate.transition import Transition


@dataclass(frozen=True)
class Vasicek(GaussianShortRate, Parametric):
    """Vasicek's model: a short rate that reverts to a constant level, with a constant volatility.

    The short rate r follows::

        dr = kappa (theta - r) dt + sigma dW

    It is normally distributed, so it can be negative. All prices are in closed form, and stay accurate as kappa goes to
    0. Each price takes the short rate as its first argument. `ratelab.fit_vasicek` estimates the model from a history,
    and `ratelab.HullWhite` is the version that matches today's curve.

    Parameters
    ----------
    kappa
        The speed of mean reversion, per year. At 0 the rate is a random walk, and below 0 it explodes.
    theta
        The level to which the rate reverts, in decimals a year.
    sigma
        The volatility of the short rate, in decimals a year, so 0.01 is 100 basis points.

    Notes
    -----
    A model that reverts too little gives long bonds absurd prices. This and the other short-rate models refuse such a
    price with `ratelab.InputError`, whether it comes from a formula or from simulation. The limits are these:

    - A yield may move by at most 10 times a change in the short rate. That is passed when kappa times the maturity is
      below -3.6.
    - If the model does not revert, or has the wandering trend of `ratelab.StochasticMean`, the rate's variance may lift
      a price to at most twice its face value.
    - In any other model, a price that the variance lifts to 10 times its face value gets a warning, and one lifted to a
      million times is refused.
    - If the model has no formula and does not revert, a simulated price is refused above twice its face value, or where
      its yield is more than about 50 percentage points above the short rate.

    A model that does not revert also warns where a yield is over 100 basis points from the short rate. Negative rates
    alone may lift a price without limit.

    Examples
    --------
    >>> import ratelab
    >>> model = ratelab.Vasicek(kappa=0.3, theta=0.03, sigma=0.01)
    >>> model.bond_price(0.02, ["1Y", "10Y", "30Y"]).round(4).tolist()
    [0.9789, 0.7669, 0.4262]
    >>> model.bond_option(0.02, expiry=1, maturity=3, strike=[0.93, 0.95]).round(4).tolist()
    [0.0222, 0.0062]
    """

    kappa: float
    theta: float
    sigma: float

    def __post_init__(self) -> None:
        require_finite(kappa=self.kappa, theta=self.theta)
        require_not_negative(sigma=self.sigma)

    def speed(self, time: Array) -> Array:
        return np.full(np.shape(time), float(self.kappa))

    def speed_integral(self, time: Array) -> Array:
        return self.kappa * time

    def pull(self, time: Array) -> Array:
        return self.speed(time) * self.theta

    @property
    def fastest(self) -> float:
        return abs(self.kappa)

    def loading(self, start: Array, end: Array) -> Array:
        return (end - start) * mean_decay(self.kappa * (end - start))

    def transition(self, horizon: Array, time: float = 0.0) -> Transition:
        scaled = self.kappa * horizon
        mean = mean_decay(scaled)
        loading = horizon * mean
        return Transition(
            decay=np.exp(-scaled),
            rate_shift=self.theta * self.kappa * loading,
            loading=loading,
            integral_shift=self.theta * (horizon - loading),
            rate_variance=self.sigma**2 * horizon * mean_decay(2 * scaled),
            covariance=self.sigma**2 * loading**2 / 2,
            integral_variance=self.sigma**2 * horizon**3 * integral_variance(scaled, mean),
        )
