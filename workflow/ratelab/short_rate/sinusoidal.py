"""A short rate whose speed of mean reversion oscillates."""

from dataclasses import dataclass

import numpy as np

from ratelab.core.arrays import Array, require_finite, require_not_negative
from ratelab.short_rate.gaussian import GaussianShortRate
from ratelab.short_rate.model import Parametric


@dataclass(frozen=True)
class SinusoidalHullWhite(GaussianShortRate, Parametric):
    """A Vasicek model whose speed of mean reversion rises and falls in a cycle, as in Jha (2025).

    The short rate r follows::

        dr = (kappa + amplitude sin(omega t)) (theta - r) dt + sigma dW

    The rate is normally distributed, so prices need no simulation: they are exact up to a numerical integral. The level
    theta is constant. To match today's curve with such a speed, give `ratelab.HullWhite` an amplitude. Prices that have
    exploded are refused, as `ratelab.Vasicek` describes.

    Parameters
    ----------
    kappa
        The average speed of mean reversion, per year.
    amplitude
        How far the speed swings to each side of kappa, per year.
    omega
        The frequency of the cycle, in radians a year. A cycle lasts 2 pi / omega years.
    theta
        The level to which the rate reverts, in decimals a year.
    sigma
        The volatility of the short rate, in decimals a year, so 0.01 is 100 basis points.

    Examples
    --------
    >>> import ratelab
    >>> model = ratelab.SinusoidalHullWhite(kappa=0.3, amplitude=0.2, omega=0.5, theta=0.04, sigma=0.01)
    >>> model.zero_yield(0.02, ["1Y", "10Y"]).round(4).tolist()
    [0.023, 0.0349]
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
