"""A short rate that reverts to a cyclical mean."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from types import ModuleType

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array, require_finite, require_positive
from ratelab.core.errors import InputError
from ratelab.exhibits.printing import short_repr
from ratelab.short_rate.decay import mean_decay
from ratelab.short_rate.gaussian import GaussianShortRate
from ratelab.short_rate.model import Parametric
from ratelab.short_rate.transition import Transition
from ratelab.short_rate.vasicek import Vasicek


@dataclass(frozen=True)
class FourierMean(GaussianShortRate, Parametric):
    """A short rate that reverts to a cyclical level, as in Moreno, Novales and Platania (2018).

    The short rate r follows::

        dr = kappa (alpha + sum over n of Re[A_n exp(i n omega t)] - r) dt + sigma dW

    Prices are in closed form. Without amplitudes this is `ratelab.Vasicek`, which also describes when a price is
    refused.

    Parameters
    ----------
    kappa
        The speed of mean reversion, per year.
    alpha
        The centre of the cycle, in decimals a year.
    sigma
        The volatility of the short rate, in decimals a year, so 0.01 is 100 basis points.
    omega
        The frequency of the first harmonic, in radians a year. A cycle lasts 2 pi / omega years.
    amplitudes
        A_1, A_2 and so on, in decimals a year. Each is a complex number, whose angle is the phase at time 0.

    Notes
    -----
    With one harmonic, the zero yield R at time 0 for the maturity T is given by::

        R T = B r + (T - B) alpha
              - sigma^2 / (2 kappa^2) (T - 2 B + (1 - exp(-2 kappa T)) / (2 kappa))
              + Re[A kappa / (kappa + i omega) ((exp(i omega T) - 1) / (i omega) - B)]

        B = (1 - exp(-kappa T)) / kappa

    Examples
    --------
    >>> import ratelab
    >>> model = ratelab.FourierMean(kappa=0.5, alpha=0.04, sigma=0.01, omega=0.6, amplitudes=[0.02 - 0.01j])
    >>> model.zero_yield(0.03, ["1Y", "3Y", "10Y"]).round(4).tolist()
    [0.0367, 0.0443, 0.0372]
    """

    kappa: float
    alpha: float
    sigma: float
    omega: float
    amplitudes: Sequence[complex] = ()

    def __post_init__(self) -> None:
        self._without_cycle()
        require_positive(omega=self.omega)
        values = np.asarray(self.amplitudes)
        if values.ndim != 1 or values.dtype.kind not in "cfiu" or not np.isfinite(values).all():
            raise InputError("amplitudes must be a list of finite numbers, real or complex, one for each harmonic.")
        object.__setattr__(self, "amplitudes", tuple(self.amplitudes))

    def __repr__(self) -> str:
        return short_repr(self)

    @property
    def params(self) -> pd.Series:
        """The parameters by name. The amplitude A_1 is `real_1` plus i times `imaginary_1`, and so on."""
        params = super().params
        for order, amplitude in enumerate(self.amplitudes, start=1):
            params[f"real_{order}"], params[f"imaginary_{order}"] = amplitude.real, amplitude.imag
        return params

    def speed(self, time: Array) -> Array:
        return self._without_cycle().speed(time)

    def speed_integral(self, time: Array) -> Array:
        return self.kappa * time

    def pull(self, time: Array) -> Array:
        cycle = sum((amplitude * np.exp(1j * omega * time)).real for omega, amplitude in self._harmonics())
        return self.speed(time) * (self.alpha + cycle)

    @property
    def fastest(self) -> float:
        return abs(self.kappa) + self.omega * len(self.amplitudes)

    def loading(self, start: Array, end: Array) -> Array:
        return self._without_cycle().loading(start, end)

    def transition(self, horizon: Array, time: float = 0.0) -> Transition:
        law = self._without_cycle().transition(horizon)
        rate_shift, integral_shift = law.rate_shift, law.integral_shift
        for omega, amplitude in self._harmonics():
            now = amplitude * np.exp(1j * omega * time)
            response = self.kappa / (self.kappa + 1j * omega) * (np.exp(1j * omega * horizon) - law.decay)
            on_real, on_imaginary = cycle_loadings(self.kappa, omega, horizon, mean_decay(self.kappa * horizon))
            rate_shift = rate_shift + (now * response).real
            integral_shift = integral_shift + (now.real * on_real + now.imag * on_imaginary) * horizon
        return law._replace(rate_shift=rate_shift, integral_shift=integral_shift)

    def under_real_world(self, price_of_risk: float) -> "FourierMean":
        """The model of the actual short rate, if this one prices bonds: its level is alpha + lambda sigma / kappa.

        Parameters
        ----------
        price_of_risk
            The constant lambda, per square root of a year. The actual drift exceeds the one that prices by lambda times
            sigma, so lambda is negative where long bonds earn a premium.

        Returns
        -------
        A model for forecasts and simulation. Prices still come from the original one.

        Examples
        --------
        >>> import ratelab
        >>> round(ratelab.FourierMean(0.25, 0.05, 0.01, 1.0, [0.01]).under_real_world(-0.5).alpha, 6)
        0.03
        """
        require_finite(price_of_risk=price_of_risk)
        require_positive(kappa=self.kappa)
        return replace(self, alpha=self.alpha + price_of_risk * self.sigma / self.kappa)

    def _harmonics(self) -> Iterator[tuple[float, complex]]:
        return ((order * self.omega, amplitude) for order, amplitude in enumerate(self.amplitudes, start=1))

    def _without_cycle(self) -> Vasicek:
        return Vasicek(self.kappa, self.alpha, self.sigma)


def cycle_loadings(
    kappa: Array | float, omega: Array | float, maturity: Array, mean: Array, xp: ModuleType = np
) -> tuple[Array, Array]:
    """What the real and the imaginary part of A add to the expected average rate until `maturity`, from phase 0.

    That is Re[A kappa / (kappa + i omega) ((exp(i omega tau) - 1) / (i omega tau) - S)], where S = `mean` is
    `mean_decay(kappa tau)`.
    """
    real, out_of_phase = mean_rotation(omega * (maturity + 1e-100), xp)
    in_phase = real - mean
    gain = kappa / (kappa * kappa + omega * omega)
    by_kappa, by_omega = gain * kappa, gain * omega
    return by_kappa * in_phase + by_omega * out_of_phase, by_omega * in_phase - by_kappa * out_of_phase


def mean_rotation(angle: Array, xp: ModuleType = np) -> tuple[Array, Array]:
    """The real and the imaginary part of (exp(i angle) - 1) / (i angle), for an angle that is not zero."""
    # One tangent gives both the sine and 1 - cos, the latter without cancellation.
    half = angle * 0.5
    tangent = xp.tan(half)
    real = tangent / ((1 + tangent * tangent) * half)
    return real, real * tangent
