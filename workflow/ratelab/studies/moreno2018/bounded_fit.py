"""Daily fits inside moving bounds, solved to convergence, for many sets of bounds at once.

Unlike the smooth mode of `fit_curves`, the level is tied to each day's longest quote, sigma itself may be
bounded, and the cycle may run on a clock. No fit uses a later day.

Newton steps in a trust region find a local minimum. Given the same start and box on every fifth day of the paper's
sample, SciPy's `least_squares` ends within a millionth of the same error, except on 8 of the Fourier model's 745 days.
There SciPy's error is lower once and higher seven times, by at most 0.06%.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ratelab.calibration.curve_fits import START_SHAPES, fits_with
from ratelab.calibration.families import Family, curve_family
from ratelab.calibration.fitted_curves import CurveFits
from ratelab.core.arrays import Array, equal_batches
from ratelab.core.errors import InputError, UnsupportedData, warn
from ratelab.data.history import YieldHistory

MODELS = ("nelson-siegel", "vasicek", "fourier")
# Always these sizes, so that one compilation serves every call, and no result depends on how work is shared out.
SETS_AT_ONCE, DAYS_AT_ONCE = 16, 128


@dataclass(frozen=True)
class DailyBounds:
    """Rates are decimals a year. Whatever is not named is free, within the family's own limits.

    `steps` is the largest change from one day to the next, of any parameter or of "sigma". The level stays within
    `level_band` of the day's longest quote, as far as its own step allows. `ranges` holds least and greatest
    values. `start` stands for the day before the first, whose steps and band are `first_day` times as wide.
    """

    steps: Mapping[str, float] = field(default_factory=dict)
    level_band: float = np.inf
    ranges: Mapping[str, Sequence[float]] = field(default_factory=dict)
    start: Mapping[str, float] = field(default_factory=dict)
    first_day: float = 1.0


def fit_within_bounds(
    history: YieldHistory, model: str, bounds: DailyBounds, *, clock: Array | None = None
) -> CurveFits:
    """`clock` is each day's time in years. The amplitudes come back with that day's phase, as in any `CurveFits`."""
    clock = np.zeros(len(history)) if clock is None else clock
    path = bounded_paths(history, model, [bounds], clock=clock)[0]
    return fits_with(history, model, with_phase(curve_family(model), path, clock))


def bounded_paths(history: YieldHistory, model: str, sets: Sequence[DailyBounds], *, clock: Array) -> Array:
    """Parameters by set of bounds, day and name. The amplitudes are those of time 0 on `clock`."""
    family, quotes = curve_family(model), history.rates.to_numpy()
    if model not in MODELS:
        raise InputError(f"Bounded fits are for {', '.join(MODELS)}, not {model}.")
    if not np.isfinite(quotes).all() or quotes.shape[1] < family.quotes_needed:
        raise UnsupportedData(f"Bounded {model} fits need {family.quotes_needed} maturities or more, and no gaps.")
    starts = range(0, len(sets), SETS_AT_ONCE)
    paths, converged = zip(
        *(_follow(history, family, sets[first : first + SETS_AT_ONCE], clock) for first in starts), strict=True
    )
    if failed := np.sum(~np.hstack(converged)):
        warn(f"{failed} daily {model} fits stopped before they had converged. Try narrower bounds.")
    return np.concatenate(paths, axis=2).transpose(2, 0, 1)


def with_phase(family: Family, parameters: Array, times: Array) -> Array:
    """A row a day, with each amplitude A made A exp(i omega time). Negative times undo that."""
    if "omega" not in family.parameters:
        return parameters
    x, y, omega = map(family.parameters.index, ("a1_x", "a1_y", "omega"))
    amplitudes = (parameters[:, x] + 1j * parameters[:, y]) * np.exp(1j * parameters[:, omega] * times)
    turned = parameters.copy()
    turned[:, x], turned[:, y] = amplitudes.real, amplitudes.imag
    return turned


def fitting_errors(history: YieldHistory, family: Family, parameters: Array) -> Array:
    """Quote less curve, and NaN for the quote that an anchored family takes as its short rate."""
    quotes = history.rates.to_numpy()
    errors = quotes - family.curve(parameters.T, quotes[:, 0], history.maturities[:, None]).T
    errors[:, : family.anchored] = np.nan
    return errors


def _follow(
    history: YieldHistory, family: Family, sets: Sequence[DailyBounds], clock: Array
) -> tuple[Array, NDArray[np.bool_]]:
    from ratelab.studies.moreno2018.bounded_scan import Reach, follow_in_boxes

    quotes, first = history.rates.to_numpy(), int(family.anchored)
    filled = [*sets, *[sets[0]] * (SETS_AT_ONCE - len(sets))]
    columns = zip(*(_as_arrays(family, bounds, quotes[0]) for bounds in filled), strict=True)
    yesterday, *reach = (np.stack(column, axis=-1, dtype=float) for column in columns)
    paths, converged = [], []
    for rows in equal_batches(len(quotes), DAYS_AT_ONCE):
        days = quotes[rows, first:], quotes[rows, 0], clock[rows], rows == 0
        path, done = follow_in_boxes(family.name, history.maturities[first:], days, yesterday, Reach(*reach))
        yesterday = path[-1]
        paths.append(path[..., : len(sets)])
        converged.append(done[:, : len(sets)])
    return np.concatenate(paths)[: len(quotes)], np.concatenate(converged)[: len(quotes)]


def _as_arrays(family: Family, bounds: DailyBounds, first_quotes: Array) -> tuple[ArrayLike, ...]:
    """The start, then the fields of the scan's `Reach`."""
    names = family.parameters
    known = {*names, *(["sigma"] if family.anchored else [])}
    if unknown := ({*bounds.steps, *bounds.start} - known) | (set(bounds.ranges) - set(names)):
        raise InputError(f"{family.name} has no such setting for {', '.join(sorted(unknown))}.")
    reach = np.array([*(bounds.steps.get(name, np.inf) for name in (*names, "sigma")), bounds.level_band], float)
    if not ((reach >= 0).all() and 0 < bounds.first_day < np.inf):
        raise InputError("Steps and the level's band cannot be negative, and the first day's factor must be positive.")
    limits = family.parameter_limits(np.abs(first_quotes).max())
    for name, (least, greatest) in bounds.ranges.items():
        if not least <= greatest:
            raise InputError(f"The range of {name} must rise, and {least:g} to {greatest:g} does not.")
        limits[:, names.index(name)] = np.clip([least, greatest], *limits[:, names.index(name)])
    given = {names[0]: first_quotes[-1], "variance": bounds.start.get("sigma", 0) ** 2, **START_SHAPES, **bounds.start}
    start = np.clip([given.get(name, 0) for name in names], *limits)
    return start, reach[:-2], *reach[-2:], bounds.first_day, *limits
