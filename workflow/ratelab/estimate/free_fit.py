"""Each day's global optimum, for days that share their maturities.

The linear coefficients are solved out, which leaves a search over one or two shape parameters. A
slight ridge pulls the coefficients toward a flat curve. It decides between fits that are equally
good, and is raised on the days where a coefficient would otherwise pass its limit.
"""

from functools import partial

import numpy as np

from ratelab.arrays import Array
from ratelab.estimate.families import SHAPE_GRIDS, Family
from ratelab.estimate.search import Rows, grid_points, minimise_from_grid
from ratelab.parallel import ordered_map

# At the first, a coefficient of 100% costs as much as missing one quote by 0.1 bp.
RIDGES = 1e-5 * np.sqrt(10) ** np.arange(11)
VALLEYS = 4
DAYS_AT_ONCE = 1024


def fit_freely(family: Family, maturities: Array, quotes: Array, short_rates: Array) -> Array:
    """Parameters, a row for each day. `quotes` has no gaps."""
    levels = quotes.mean(axis=1)
    # Every family moves one for one with its level, so the search sees only the curve's shape.
    centred = np.vstack([quotes.T, short_rates]) - levels
    limits = family.coefficient_limits(np.abs(quotes).max(axis=1, keepdims=True))
    parameters = np.empty((len(quotes), len(family.parameters)))
    pending = np.arange(len(quotes))
    for ridge in RIDGES:
        search = _Search(family, maturities, ridge)
        batches = np.array_split(centred[:, pending], -(-len(pending) // DAYS_AT_ONCE), axis=1)
        parameters[pending] = np.hstack(list(ordered_map(search.fit, batches))).T
        parameters[pending, 0] += levels[pending]
        pending = pending[(np.abs(parameters[pending, : limits.shape[1]]) > limits[pending]).any(axis=1)]
        if not len(pending):
            break
    return parameters


class _Search:
    """Fits batches of curves. A batch has a column for each day: its quotes, then its short rate."""

    def __init__(self, family: Family, maturities: Array, ridge: float) -> None:
        self.family, self.maturities, self.ridge = family, maturities[:, None], ridge
        self.axes = [np.log(SHAPE_GRIDS[shape]) for shape in family.shapes]
        self.pairs = np.triu_indices(len(maturities) + 1)
        self.error_forms, self.variance_forms = self._grid_forms()

    def fit(self, curves: Array) -> Array:
        errors = (curves[self.pairs[0]] * curves[self.pairs[1]]).T @ self.error_forms
        if self.family.anchored:
            shortfall = curves.T @ self.variance_forms
            errors += np.square(np.minimum(shortfall, 0, out=shortfall), out=shortfall)
        log_shapes, _ = minimise_from_grid(partial(self._error, curves), self.axes, errors, VALLEYS)
        return np.vstack([self._solve(log_shapes, curves)[0], np.exp(log_shapes)])

    def _grid_forms(self) -> tuple[Array, Array]:
        """At a grid point the least error is a quadratic form in the day's curve.

        So all days at all points take one matrix product. A second gives the fitted variance, scaled
        so that its square, where it is negative, is the cost of holding it at zero.
        """
        loadings = np.array(self.family.loadings(np.exp(grid_points(self.axes)), self.maturities, np)).T
        points, quotes, count = loadings.shape
        ridge = np.broadcast_to(self.ridge * np.eye(count), (points, count, count))
        basis, triangle = np.linalg.qr(np.concatenate([loadings, ridge], axis=1))
        targets = np.tile(np.eye(quotes, quotes + 1), (points, 1, 1))
        targets[:, :, -1] = loadings[:, :, 0] - 1
        explained = basis[:, :quotes].mT @ targets
        forms = targets.mT @ targets - explained.mT @ explained
        twice_off_diagonal = 2 - (self.pairs[0] == self.pairs[1])
        signs = np.sign(triangle[:, -1, -1:])
        return (forms[:, *self.pairs] * twice_off_diagonal).T, (signs * explained[:, -1]).T

    def _error(self, curves: Array, log_shapes: Array, days: Rows) -> Array:
        return self._solve(log_shapes, curves[:, days])[1]

    def _solve(self, log_shapes: Array, curves: Array) -> tuple[Array, Array]:
        """The ridge regression's coefficients and its penalised error, by elimination on whole rows of days."""
        loadings = np.array(self.family.loadings(np.exp(log_shapes), self.maturities, np))
        target = curves[:-1] - (1 - loadings[0]) * curves[-1]
        count = len(loadings)
        system = np.einsum("imn,jmn->ijn", loadings, loadings) + self.ridge**2 * np.eye(count)[:, :, None]
        right = np.einsum("imn,mn->in", loadings, target)
        for i in range(count - 1):
            factors = system[i + 1 :, i] / system[i, i]
            system[i + 1 :] -= factors[:, None] * system[i]
            right[i + 1 :] -= factors * right[i]
        for i in reversed(range(count)):
            right[i] /= system[i, i]
            if self.family.coefficients[i] == "variance":
                np.maximum(right[i], 0, out=right[i])
            right[:i] -= system[:i, i] * right[i]
        misses = target - np.einsum("imn,in->mn", loadings, right)
        return right, np.einsum("mn,mn->n", misses, misses) + self.ridge**2 * np.einsum("in,in->n", right, right)
