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
    """dr = kappa (theta - r) dt + sigma dW, with rates in decimals a year and time in years.

    Everything is in closed form. A speed of zero is a random walk, and a negative one explodes.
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
