"""A short rate whose speed of mean reversion oscillates."""

from dataclasses import dataclass

import numpy as np

from ratelab.core.arrays import Array, require_finite, require_not_negative
from ratelab.short_rate.gaussian import GaussianShortRate
from ratelab.short_rate.model import Parametric


@dataclass(frozen=True)
class SinusoidalHullWhite(GaussianShortRate, Parametric):
    """dr = (kappa + amplitude sin(omega t)) (theta - r) dt + sigma dW.

    Rates are decimals a year, t is in years, and omega is in radians a year. The rate is Gaussian,
    so prices are exact by quadrature.
    """

    kappa: float
    amplitude: float
    omega: float
    theta: float
    sigma: float

    def __post_init__(self) -> None:
        require_finite(kappa=self.kappa, amplitude=self.amplitude, omega=self.omega, theta=self.theta)
        require_not_negative(sigma=self.sigma)

    def speed(self, time: Array) -> Array:
        return self.kappa + self.amplitude * np.sin(self.omega * time)

    def speed_integral(self, time: Array) -> Array:
        return self.kappa * time + self.amplitude * sine_integral(self.omega, time)

    def pull(self, time: Array) -> Array:
        return self.speed(time) * self.theta

    @property
    def fastest(self) -> float:
        return abs(self.kappa) + abs(self.amplitude) + abs(self.omega)


def sine_integral(omega: float, time: Array) -> Array:
    """(1 - cos(omega t)) / omega, in a form that holds at omega = 0."""
    return omega * time**2 / 2 * np.sinc(omega * time / (2 * np.pi)) ** 2
