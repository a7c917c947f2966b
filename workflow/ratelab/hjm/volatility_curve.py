"""A factor's own volatility as a cubic in its rate, with a floor and a cap."""

from dataclasses import dataclass, field

import numpy as np
from numpy.polynomial import Polynomial

from ratelab.core.arrays import Array
from ratelab.stats.shapes import volatility_by_level

GROUP_SIZE = 25
FEWEST_GROUPS = 8
NARROWEST_RANGE = 0.05  # As a share of the rates seen. A narrower one cannot carry a cubic.


@dataclass(frozen=True)
class VolatilityCurve:
    """The cubic between the rates `low` and `high`, constant outside them, and never below `least`."""

    cubic: Polynomial
    low: float
    high: float
    least: float
    group_levels: Array = field(repr=False)
    group_volatilities: Array = field(repr=False)

    def __call__(self, rates: Array) -> Array:
        return np.maximum(self.cubic(np.clip(rates, self.low, self.high)), self.least)

    @property
    def r_squared(self) -> float:
        misses = self.group_volatilities - self(self.group_levels)
        return float(1 - np.mean(misses**2) / self.group_volatilities.var())


def constant_volatility(changes: Array) -> VolatilityCurve:
    return VolatilityCurve(Polynomial([changes.std()]), 0.0, 0.0, 0.0, np.empty(0), np.empty(0))


def fit_volatility_curve(
    rates: Array, changes: Array, seen: Array, *, floor: bool = True, cap: bool = True
) -> VolatilityCurve:
    """Fit the cubic to the standard deviations of groups of 25 sorted by rate.

    `seen` are the rates on the rows that have the whole curve. The cap is the rate where the
    cubic peaks among them. The floor is the cubic's value at a zero rate, or at the lowest rate seen if
    that is higher; `low` is the last rate before the peak at which the cubic is not above it.
    """
    levels, volatilities = volatility_by_level(rates, changes, GROUP_SIZE)
    ordered = np.sort(seen)
    lowest, highest = max(ordered[:GROUP_SIZE].mean(), 0), ordered[-GROUP_SIZE:].mean()
    if len(levels) < FEWEST_GROUPS or highest <= lowest:
        return constant_volatility(changes)
    cubic = Polynomial.fit(np.maximum(levels, 0) if floor else levels, volatilities, 3, full=True)[0]
    least = max(volatilities.min(), 0.02 * changes.std())
    grid = np.linspace(lowest, highest, 2001)
    values = cubic(grid)
    peak = int(values.argmax())
    start = np.flatnonzero(values[: peak + 1] <= max(values[0], least)).max()
    low, high = grid[start] if floor else -np.inf, grid[peak] if cap else np.inf
    if high - low < NARROWEST_RANGE * np.ptp(grid):
        return VolatilityCurve(Polynomial([changes.std()]), 0.0, 0.0, 0.0, levels, volatilities)
    return VolatilityCurve(cubic, low, high, least, levels, volatilities)
