"""Intervals that keep their coverage on persistent rates, and what they say about reversion."""

from functools import partial

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from ratelab.core.arrays import Array
from ratelab.core.errors import UnsupportedData
from ratelab.short_rate.samples import kept_rates
from ratelab.stats.persistence import Interval, grid_bootstrap

DRAWS = 999
FEWEST_MOVES = 10  # Flipping the signs of fewer gives too few distinct samples.
NO_BOOTSTRAP = "No bootstrap is possible. The standard errors are asymptotic, and may be far too small."


def has_enough_moves(rates: Array | None) -> bool:
    return rates is not None and int(np.count_nonzero(np.diff(rates))) >= FEWEST_MOVES


def bootstrap_sample(rates: Array | None) -> Array:
    rates = kept_rates(rates, "a bootstrap")
    if not has_enough_moves(rates):
        raise UnsupportedData(f"A bootstrap needs a rate that moves at least {FEWEST_MOVES} times. Use more dates.")
    return rates


def linear_drift_intervals(rates: Array, dt: float, level: float, draws: int, seed: int) -> dict[str, Interval]:
    """For kappa and theta of any model whose drift is kappa (theta - r), whatever its volatility."""
    slopes, theta = grid_bootstrap(rates, level, draws, seed)
    fastest, slowest = (-float(np.log1p(slope)) / dt if slope > -1 else np.inf for slope in slopes)
    return {"kappa": (slowest, fastest), "theta": theta}


def volatility_interval(sigma: float, shocks: Array, relative_error: float, level: float) -> Interval:
    """From the shocks' own kurtosis, so fat tails widen it. `relative_error` is what the speed's error adds."""
    squares = shocks**2 / (np.mean(shocks**2) + 1e-300)
    error = np.sqrt(squares.var() / (4 * (len(shocks) - 4)) + relative_error**2)
    low, high = sigma * np.exp(np.array([-1, 1]) * stdtrit(len(shocks) - 4, (1 + level) / 2) * error)
    return float(low), float(high)


interval_table = partial(pd.DataFrame.from_dict, orient="index", columns=["lower", "upper"])


def reversion_verdict(reverts: bool, may_be_a_walk: bool) -> str:
    if not reverts:
        return "The estimate does not revert."
    if may_be_a_walk:
        return "The estimate reverts, but a random walk cannot be ruled out."
    return "The estimate reverts."
