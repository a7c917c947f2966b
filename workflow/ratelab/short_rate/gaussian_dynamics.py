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
    def speed(self, time: Array) -> Array:
        """The speed of mean reversion.

        Parameters
        ----------
        time
            Years from today.

        Returns
        -------
        The speed at each time, per year.
        """

    @abstractmethod
    def speed_integral(self, time: Array) -> Array:
        """The integral of the speed from today.

        Parameters
        ----------
        time
            Years from today.

        Returns
        -------
        The integral up to each time, which has no unit.
        """

    @abstractmethod
    def pull(self, time: Array) -> Array:
        """The drift at a short rate of 0, which is the speed times the level that the rate reverts to.

        Parameters
        ----------
        time
            Years from today.

        Returns
        -------
        The drift at each time, in decimals a year per year.
        """

    @property
    @abstractmethod
    def fastest(self) -> float:
        """The greatest speed or angular frequency in the coefficients, per year."""

    @property
    def jumps(self) -> tuple[float, ...]:
        """The rising times at which a coefficient jumps. Quadrature is exact only between them."""
        return ()

    def volatility(self, time: Array) -> Array:
        """The volatility of the short rate.

        Parameters
        ----------
        time
            Years from today.

        Returns
        -------
        The volatility at each time, in decimals a year.
        """
        return np.full(np.shape(time), float(self.sigma))

    def steps(self, edges: Array) -> Transition:
        """The exact law of each step of a simulation.

        Parameters
        ----------
        edges
            The rising times at which the steps begin and end, in years from today.

        Returns
        -------
        The same coefficients as `transition`, with an entry for each step.
        """
        law = partial(step_transitions, self.speed_integral, self.pull, self.volatility, fastest=self.fastest)
        pieces = pairwise([-np.inf, *self.jumps, np.inf])
        return reduce(Transition.then, (law(edges.clip(start, end)) for start, end in pieces))

    def transition(self, horizon: Array, time: float = 0.0) -> Transition:
        """The joint normal law of the future short rate and its integral, from which all prices follow.

        Parameters
        ----------
        horizon
            An array of years from `time`.
        time
            The start, in years from today.

        Returns
        -------
        A named tuple of arrays. It holds the variances and the covariance, and the coefficients that give each mean
        from the short rate at the start.
        """
        ends, slots = np.unique(np.append(0.0, horizon), return_inverse=True)
        return self.steps(time + np.append(0.0, ends)).accumulate().take(slots[1:].reshape(horizon.shape))

    def loading(self, start: Array, end: Array) -> Array:
        """The sensitivity of a zero-coupon bond to the short rate, which textbooks call B.

        Parameters
        ----------
        start, end
            The dates of the price and of the payment, in years from today.

        Returns
        -------
        How far the logarithm of the price falls for each unit of the short rate, in years.
        """
        starts, ends = np.broadcast_arrays(start, end)
        loadings = np.empty(ends.shape)
        for time in np.unique(start):
            loadings[starts == time] = self.transition(ends[starts == time] - time, time).loading
        return loadings
