"""The seven models of `fit_short_rate` as moment conditions, with parameters for one observation step."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ratelab.core.arrays import Array
from ratelab.short_rate.stochastic_mean import StochasticMean
from ratelab.stats.filters import one_sided_trends, ravn_uhlig_smoothing, trailing_means

DRIFT_POWERS = {"alpha": 0, "beta": 1, "theta1": 2, "theta2": -1}
AVERAGE_YEARS = 5


@dataclass(frozen=True)
class Conditions:
    """The instruments are powers of x, for the error and for its square. gamma is estimated if None."""

    drift: tuple[str, ...]
    gamma: float | None
    mean_powers: tuple[int, ...] = (0, 1)
    variance_powers: tuple[int, ...] = (0, 1)
    around_trend: bool = False

    def regressors(self, state: Array) -> Array:
        """A column for each term of the drift."""
        return powers_of(state, [DRIFT_POWERS[term] for term in self.drift])

    def moments(self, state: Array, changes: Array) -> Callable[[Array], Array]:
        """From the drift's terms, sigma2 and any free gamma, to a row of conditions for each change."""
        regressors, count, size = self.regressors(state), len(self.drift), np.abs(state)
        for_mean, for_variance = powers_of(state, self.mean_powers), powers_of(state, self.variance_powers)
        fixed_scale = None if self.gamma is None else size ** (2 * self.gamma)

        def at(params: Array) -> Array:
            errors = changes - regressors @ params[:count]
            excess = errors**2 - params[count] * (size ** (2 * params[-1]) if fixed_scale is None else fixed_scale)
            return np.concatenate([errors * for_mean.T, excess * for_variance.T]).T

        return at


SHORT_RATE_MODELS = {
    "CP": Conditions(("alpha", "beta", "theta1", "theta2"), None, (0, 1, 2, -1)),
    "AG": Conditions(("alpha", "beta", "theta1"), 1.5, (0, 1, 2), (0, 1, 3)),
    "CKLS": Conditions(("alpha", "beta"), None),
    "CIR": Conditions(("alpha", "beta"), 0.5),
    "Vasicek": Conditions(("alpha", "beta"), 0.0),
    "HZ": Conditions(("beta",), 0.0, around_trend=True),
    "MAVAS": Conditions(("beta",), 0.0, around_trend=True),
}


def powers_of(state: Array, powers: Sequence[int]) -> Array:
    """A column for each. It lies together in memory, which makes the many products and means along it quick."""
    return np.array([state**power for power in powers]).T


def real_time_trend(rates: Array, model: str, dt: float) -> Array:
    """For each series along the last axis."""
    if model == "HZ":
        return one_sided_trends(rates, ravn_uhlig_smoothing(1 / dt))
    return trailing_means(rates, max(1, round(AVERAGE_YEARS / dt)))


def expected_change(params: Mapping[str, float], state: Array) -> Array:
    """One step's drift at each value of x."""
    return np.sum([params[name] * state**power for name, power in DRIFT_POWERS.items() if name in params], axis=0)


def stochastic_mean_model(params: Mapping[str, float], dt: float, smoothing: float) -> StochasticMean:
    """HZ in yearly units. The trend's second difference has the variance sigma2 / smoothing a step."""
    variance = params["sigma2"]
    return StochasticMean(-params["beta"] / dt, math.sqrt(variance / dt), math.sqrt(variance / smoothing / dt**3))
