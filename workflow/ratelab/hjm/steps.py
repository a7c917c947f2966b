"""The compiled loops that step a block of HJM curves. Arrays have a row a quarter and a column a path.

A step is one pass over the block, which evaluates each loading's cubic where it is used. The factors' rates
and draws are carried from step to step: computed inside that pass, they would keep XLA from vectorising it.
"""

from functools import partial
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np

from ratelab.core.compiled import kernel
from ratelab.curves.conventions import QUARTER
from ratelab.hjm.dynamics import bounded_drift, range_position
from ratelab.hjm.far_end import CurveEnd

FOLDS = 8


class Factors(NamedTuple):
    quarters: Any
    low: Any  # factor, 1
    high: Any
    gap_rows: Any  # time, factor: see `Simulator`. None where no forward enters.


def risk_neutral_steps(start: Any, normals: Any, factors: Factors, end: CurveEnd, smooth: bool) -> tuple[Any, ...]:
    """Yields, spot rates and smoothness at every time.

    Row k of the state sums the spot rates so far and the first k forwards, so it gives the discounted price
    of a bond. With S the loadings summed likewise, it is a martingale if the row moves by S (z + S / 8).
    """
    averages = -np.diff(end.averages, prepend=0, append=0)
    read = np.flatnonzero(averages.any(axis=0))  # A yield needs only a few rows.
    sums, summed = _running_sums(start, end.added, end.loadings)
    return tuple(_step_sums(sums, summed, normals, factors, end, read, averages[:, read], smooth=smooth))


@kernel
def _running_sums(start: Any, added: Any, loadings: Any) -> tuple[Any, Any]:
    """Today's state, and S / 8. They are slow to compile, and apart from the loop one kernel serves every horizon.

    NumPy would add in another order, and 30 years of steps magnify that rounding to 1e-8 in a seed's paths.
    """
    forwards = [jnp.zeros_like(start[:1]), start, jnp.broadcast_to(added[:, None], (len(added), start.shape[1]))]
    summed = jnp.pad(jnp.cumsum(loadings, axis=-1), ((0, 0), (0, 0), (1, 1)))[..., None] * QUARTER / 2
    return jnp.cumsum(jnp.concatenate(forwards), axis=0), summed


@partial(kernel, static=("smooth",), wide=True)
def _step_sums(
    start: Any, summed: Any, normals: Any, factors: Factors, end: CurveEnd, read: Any, averages: Any, smooth: bool
) -> Any:
    (steps, _, paths), quarters, lead = normals.shape, len(start) - len(end.added) - 1, len(end.last_weights)

    def observe(sums: Any) -> tuple[Any, ...]:
        own = sums[: quarters + 1]
        bends = own[3:] - own[:-3] + 3 * (own[1:-2] - own[2:-1])
        return averages @ sums[read], sums[1] - sums[0], _sum_of_squares(bends) if smooth else None

    def positions(sums: Any, gaps: Any, time: Any) -> Any:
        rates = sums[factors.quarters] - sums[factors.quarters - 1]
        return range_position(rates if gaps is None else rates + gaps[factors.gap_rows[time]], *factors[1:3], jnp)

    def step(state: Any, time: Any) -> tuple[Any, Any]:
        sums, gaps, x, draws = state
        eighths = _cubics(summed, x)
        sums = _rolled(sums) + 2 / QUARTER * sum(each * (each + draws[j]) for j, each in enumerate(eighths))
        before = [weight * (sums[n - lead - 1] - sums[n - lead - 2]) for n, weight in enumerate(end.last_weights)]
        sums = sums.at[-1].set(sums[-2] + sum(before) + end.last_offsets[time - 1])
        if gaps is not None:
            gaps = gaps.at[time].set(gaps[time - 1] + 2 * sums[quarters - 1] - sums[quarters - 2] - sums[quarters])
        return (sums, gaps, positions(sums, gaps, time), normals[jnp.minimum(time, steps - 1)]), observe(sums)

    first = jnp.broadcast_to(start, (len(start), paths))
    gaps = None if factors.gap_rows is None else jnp.zeros((steps + 1, paths))
    later = jax.lax.scan(step, (first, gaps, positions(first, gaps, 0), normals[0]), jnp.arange(1, steps + 1))[1]
    yields, spots, smoothness = _from_today(observe(first), later)
    return yields + end.offsets[..., None], spots, smoothness


@partial(kernel, static=("smooth",), wide=True)
def empirical_steps(
    start: Any, normals: Any, factors: Factors, loadings: Any, drift: Any, averages: Any, smooth: bool
) -> tuple[Any, ...]:
    """The state is the forwards. `loadings` and `drift` repeat their last quarter, and so the curve does too."""
    steps, _, paths = normals.shape

    def observe(curve: Any) -> tuple[Any, ...]:
        bends = curve[2:] - 2 * curve[1:-1] + curve[:-2]
        return averages @ curve, curve[0], _sum_of_squares(bends) if smooth else None

    def positions(curve: Any) -> Any:
        return range_position(curve[factors.quarters - 1], factors.low, factors.high, jnp)

    def step(state: Any, time: Any) -> tuple[Any, Any]:
        curve, x, draws = state
        shocks = sum(each * draws[j] for j, each in enumerate(_cubics(loadings[..., None], x)))
        curve = _rolled(curve) + bounded_drift(_rolled(curve), drift[0], drift[1], jnp) + shocks
        return (curve, positions(curve), normals[jnp.minimum(time, steps - 1)]), observe(curve)

    first = jnp.broadcast_to(start, (len(start), paths))
    later = jax.lax.scan(step, (first, positions(first), normals[0]), jnp.arange(1, steps + 1))[1]
    return _from_today(observe(first), later)


def _cubics(coefficients: Any, positions: Any) -> list[Any]:
    """One array for each factor."""
    return [c[0] + x * (c[1] + x * (c[2] + x * c[3])) for c, x in zip(coefficients, positions, strict=True)]


def _rolled(rows: Any) -> Any:
    return jnp.concatenate([rows[1:], rows[-1:]])


def _sum_of_squares(rows: Any) -> Any:
    """XLA sums slowly along the first axis. Folding the rows first also spares writing most squares to memory."""
    squares, part = rows * rows, len(rows) // FOLDS
    folded = sum(squares[fold * part : (fold + 1) * part] for fold in range(FOLDS))
    return jnp.ones(part) @ folded + sum(squares[FOLDS * part :])


def _from_today(today: Any, later: Any) -> tuple[Any, ...]:
    return tuple(jax.tree.map(lambda first, rest: jnp.concatenate([first[None], rest]), today, later))
