"""A Gaussian short rate, shifted so that it reprices a curve."""

from dataclasses import dataclass

import numpy as np

from ratelab.core.arrays import Array
from ratelab.core.errors import InputError
from ratelab.core.terms import Terms
from ratelab.curves.curve import Curve
from ratelab.short_rate.explosion import exploded
from ratelab.short_rate.gaussian import GaussianShortRate
from ratelab.short_rate.transition import Transition


@dataclass(frozen=True)
class ShiftedToCurve(GaussianShortRate):
    """r(t) = x(t) + shift(t), where x starts at 0, follows `noise` and reverts to 0.

    The shift is the curve's forward plus the covariance of x with its own integral. Working with it,
    and not with theta(t), needs no slope of the forward, so a curve with jumps is repriced exactly.
    """

    curve: Curve
    noise: GaussianShortRate

    def speed(self, time: Array) -> Array:
        return self.noise.speed(time)

    def speed_integral(self, time: Array) -> Array:
        return self.noise.speed_integral(time)

    def volatility(self, time: Array) -> Array:
        return self.noise.volatility(time)

    def pull(self, time: Array) -> Array:
        raise InputError("Hull-White's drift is infinite where its forward curve jumps. Use scheme='exact'.")

    @property
    def fastest(self) -> float:
        return self.noise.fastest

    @property
    def rate_level(self) -> float:
        return float(np.max(self.curve.forward_rate([0.0, 1.0, 5.0])))

    def steps(self, edges: Array) -> Transition:
        return self._shifted(self.noise.steps(edges), edges[:-1], edges[1:])

    def transition(self, horizon: Array, time: float = 0.0) -> Transition:
        return self._shifted(self.noise.transition(horizon, time), np.asarray(float(time)), time + horizon)

    def loading(self, start: Array, end: Array) -> Array:
        return self.noise.loading(start, end)

    def variance(self, horizon: Terms, *, time: float | str = 0.0) -> Array:
        return self.noise.variance(horizon, time=time)

    def _log_price(self, rate: Array, maturity: Array, time: float) -> Array:
        """ln P(t, T) = ln(P(0, T) / P(0, t)) - B (r - f(0, t)) - B^2 Var r(t) / 2."""
        log_price = self.curve.integrated_forward(time) - self.curve.integrated_forward(time + maturity)
        excess = rate - self.curve.forward_rate(time)
        if time == 0 and not excess.any():
            return log_price + excess
        with np.errstate(over="ignore", invalid="ignore"):
            loading = self.loading(np.asarray(float(time)), time + maturity)
            log_price = log_price - loading * (excess + loading * self.variance(time) / 2)
        if not (sound := np.abs(log_price) < 700).all():
            raise exploded(maturity, ~sound)
        return log_price

    def _shifted(self, law: Transition, start: Array, end: Array) -> Transition:
        (shift_before, area_before), (shift_after, area_after) = self._shift(start), self._shift(end)
        return law._replace(
            rate_shift=shift_after - law.decay * shift_before,
            integral_shift=area_after - area_before - law.loading * shift_before,
        )

    def _shift(self, time: Array) -> tuple[Array, Array]:
        """The shift, and its integral from 0."""
        law = self.noise.transition(time)
        return (
            self.curve.forward_rate(time) + law.covariance,
            self.curve.integrated_forward(time) + law.integral_variance / 2,
        )
