"""The coefficients of a one-factor Gaussian short rate, and the exact law that follows from them."""

from abc import ABC, abstractmethod
from functools import partial, reduce
from itertools import pairwise

import numpy as np

from ratelab.core.arrays import (
    Array,
)
from ratelab.short_rate.transition import Transition, step_transitions


class GaussianDynamics(ABC):
    """dr = (pull(t) - speed(t) r) dt + volatility(t) dW. A subclass states the coefficients."""

    sigma: float

    @abstractmethod
    def speed(self, time: Array) -> Array: ...

    @abstractmethod
    def speed_integral(self, time: Array) -> Array:
        """The integral of the speed from 0."""

    @abstractmethod
    def pull(self, time: Array) -> Array:
        """The speed times the level that the rate reverts to."""

    @property
    @abstractmethod
    def fastest(self) -> float:
        """The greatest speed or angular frequency in the coefficients, per year."""

    @property
    def jumps(self) -> tuple[float, ...]:
        """The rising times at which a coefficient jumps. Quadrature is exact only between them."""
        return ()

    def volatility(self, time: Array) -> Array:
        return np.full(np.shape(time), float(self.sigma))

    def steps(self, edges: Array) -> Transition:
        """The exact transition between each pair of neighbouring times."""
        law = partial(step_transitions, self.speed_integral, self.pull, self.volatility, fastest=self.fastest)
        pieces = pairwise([-np.inf, *self.jumps, np.inf])
        return reduce(Transition.then, (law(edges.clip(start, end)) for start, end in pieces))

    def transition(self, horizon: Array, time: float = 0.0) -> Transition:
        """The exact transition from `time` over each horizon."""
        ends, slots = np.unique(np.append(0.0, horizon), return_inverse=True)
        return self.steps(time + np.append(0.0, ends)).accumulate().take(slots[1:].reshape(horizon.shape))

    def loading(self, start: Array, end: Array) -> Array:
        """How far the log price at `start`, of 1 paid at `end`, falls with the short rate then."""
        starts, ends = np.broadcast_arrays(start, end)
        loadings = np.empty(ends.shape)
        for time in np.unique(start):
            loadings[starts == time] = self.transition(ends[starts == time] - time, time).loading
        return loadings
