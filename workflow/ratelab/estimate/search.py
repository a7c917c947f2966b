"""Global minimisation of many small problems at once: a grid, then Newton's method from its best valleys."""

from collections.abc import Callable, Sequence
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from ratelab.arrays import Array

Rows = NDArray[np.intp]
# Takes points (coordinate by point) and the problem that each belongs to.
Objective = Callable[[Array, Rows], Array]

PROBE = 1e-4
MOST_STEPS = 60
TWIN_CELLS = 2.5
RELATIVE_GAIN = 1e-10


def grid_points(axes: Sequence[Array]) -> Array:
    """Every combination, coordinate by point, with the last axis changing fastest."""
    return np.stack([axis.ravel() for axis in np.meshgrid(*axes, indexing="ij")])


def minimise_from_grid(
    objective: Objective, axes: Sequence[Array], on_grid: Array, valleys: tuple[int, int]
) -> tuple[Array, Array]:
    """Each problem's best point inside the grid's box, and its value.

    `on_grid` has a row for each problem and a column for each of `grid_points(axes)`. `valleys`
    says how many starts to take along the last axis, and along the first.
    """
    problems, cells = _starts(on_grid.reshape(len(on_grid), -1, len(axes[-1])), valleys)
    lower, upper = (np.array([[axis[end]] for axis in axes]) for end in (0, -1))
    points, values = _newton(objective, grid_points(axes)[:, cells], problems, lower, upper)
    points, values = _lowest(points, values, problems)
    # Valleys can come in close pairs along the first axis, which a grid takes for one: a speed and its
    # half give much the same curve, since convexity decays twice as fast as the mean.
    aside = np.eye(len(axes), 1) * TWIN_CELLS * (axes[0][1] - axes[0][0])
    problems = np.tile(np.arange(len(on_grid)), 3)
    restarts = np.clip(np.hstack([points - aside, points + aside]), lower, upper)
    twins, twin_values = _newton(objective, restarts, problems[len(on_grid) :], lower, upper)
    return _lowest(np.hstack([points, twins]), np.append(values, twin_values), problems)


def _lowest(points: Array, values: Array, problems: Rows) -> tuple[Array, Array]:
    order = np.lexsort((values, problems))
    best = order[np.unique(problems[order], return_index=True)[1]]
    return points[:, best], values[best]


def _starts(cube: Array, valleys: tuple[int, int]) -> tuple[Rows, Rows]:
    """Problems and grid cells. A valley that is hidden from one side of the grid shows from the other."""
    found = _best_valleys(cube, valleys[0])
    if valleys[1]:
        found = np.hstack([found, _best_valleys(cube.mT, valleys[1])[[0, 2, 1]]])
    return np.divmod(np.unique(np.ravel_multi_index(tuple(found), cube.shape)), cube[0].size)


def _best_valleys(cube: Array, valleys: int) -> Rows:
    """The positions of the lowest local minima along the last axis, once the middle one is minimised out."""
    profile = cube.min(axis=1)
    walls = np.pad(profile, ((0, 0), (1, 1)), constant_values=np.inf)
    floors = np.where((profile < walls[:, :-2]) & (profile <= walls[:, 2:]), profile, np.inf)
    ranked = np.argsort(floors, axis=1, kind="stable")[:, :valleys]
    exists = np.isfinite(np.take_along_axis(floors, ranked, axis=1))
    exists[:, 0] = True
    problems, last = np.nonzero(exists)[0], ranked[exists]
    return np.array([problems, cube[problems, :, last].argmin(axis=1), last])


def _newton(objective: Objective, points: Array, problems: Rows, lower: Array, upper: Array) -> tuple[Array, Array]:
    """Trust-region steps that never raise a value. A point drops out when it has nothing left to gain."""
    points, values = points.copy(), objective(points, problems)
    radius, active = np.full(len(values), 0.2), np.arange(len(values))
    for _ in range(MOST_STEPS):
        here, value = points[:, active], values[active]
        gradient, hessian = _derivatives(objective, here, problems[active], value)
        free = ~(((here <= lower) & (gradient > 0)) | ((here >= upper) & (gradient < 0)))
        gradient *= free
        step = _damped_step(gradient, hessian * free * free[:, None], radius[active])
        trial = np.clip(here + step, lower, upper)
        trial_value = objective(trial, problems[active])
        better = trial_value < value
        points[:, active[better]], values[active[better]] = trial[:, better], trial_value[better]
        length = np.linalg.norm(step, axis=0)
        radius[active] = np.where(better, np.clip(3 * length, radius[active], 2), length / 4)
        active = active[-(gradient * step).sum(axis=0) > RELATIVE_GAIN * value + 1e-24]
        if not len(active):
            break
    return points, values


def _derivatives(objective: Objective, points: Array, problems: Rows, value: Array) -> tuple[Array, Array]:
    size = len(points)
    probes = PROBE * np.eye(size)[:, :, None]
    up = np.array([objective(points + probe, problems) for probe in probes])
    down = np.array([objective(points - probe, problems) for probe in probes])
    hessian = np.eye(size)[:, :, None] * (up + down - 2 * value)
    for i, j in combinations(range(size), 2):
        corner = objective(points + probes[i] + probes[j], problems)
        hessian[i, j] = hessian[j, i] = corner - up[i] - up[j] + value
    return (up - down) / (2 * PROBE), hessian / PROBE**2


def _damped_step(gradient: Array, hessian: Array, radius: Array) -> Array:
    """Newton's step along each axis of curvature, downhill and at most `radius` long."""
    curvatures, directions = np.linalg.eigh(hessian.transpose(2, 0, 1))
    slopes = np.einsum("nij,in->nj", directions, gradient)
    lengths = slopes / np.maximum(curvatures, np.abs(slopes) / radius[:, None] + 1e-300)
    return -np.einsum("nij,nj->in", directions, lengths)
