"""The array type and the argument checks that the numerical modules share."""

import math
import reprlib
from collections.abc import Collection
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ratelab.core.errors import InputError, UnsupportedData, warn
from ratelab.core.labels import dates_of, gaps_after, steps_in_days, time_order

Array = NDArray[np.float64]


def finite_series(values: ArrayLike, purpose: str, at_least: int) -> Array:
    """One series as floats, oldest first if it has dates. Refused if it has gaps or is too short for `purpose`."""
    series = floats(values, f"{purpose}: the series")
    if series.ndim != 1:
        raise InputError(f"{purpose} needs one series, not an array of shape {series.shape}.")
    if not np.isfinite(series).all():
        position = int(np.argmin(np.isfinite(series)))
        raise InputError(f"{purpose}: value {position} is missing or infinite. Drop or fill it first.")
    if len(series) < at_least:
        raise UnsupportedData(f"{purpose} needs at least {at_least} values, and has {len(series)}.")
    return series[time_order(values, purpose)]


def evenly_spaced(values: ArrayLike, purpose: str, at_least: int) -> Array:
    """As `finite_series`, for a method that takes each row as one step. Dates that have a gap get a warning."""
    series = finite_series(values, purpose, at_least)
    if (dates := dates_of(values)) is not None and len(gaps := gaps_after(dates := dates.sort_values())):
        days = steps_in_days(dates)
        others = f" It is the longest of {len(gaps)}." if len(gaps) > 1 else ""
        warn(
            f"{purpose} takes a gap of {days.max():.0f} days, after {dates[days.argmax()]:%Y-%m-%d}, as one step."
            f"{others} Fill it, or use the dates on one side, as YieldHistory.unbroken_series does for a long gap."
        )
    return series


def floats(values: object, name: str) -> Array:
    """Numbers of any shape. pandas' missing values become NaN."""
    try:
        if hasattr(values, "to_numpy") and np.asarray(values).dtype == object:
            values = values.to_numpy(dtype=float, na_value=np.nan)
        if values is not None and np.asarray(values).dtype.kind not in "mMcSU":
            return np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        pass
    raise InputError(f"{name} must be a number, or a list or array of numbers, not {reprlib.repr(values)}.")


def finite(values: ArrayLike, name: str) -> Array:
    array = floats(values, name)
    if not np.isfinite(array).all():
        raise InputError(f"{name} must be finite. Drop or fill what is missing.")
    return array


def require_choice(choices: Collection[str], **values: object) -> None:
    for name, value in values.items():
        if not isinstance(value, str) or value not in choices:
            raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}.")


def non_negative(values: ArrayLike, name: str) -> Array:
    array = floats(values, name)
    if not (np.isfinite(array) & (array >= 0)).all():
        raise InputError(f"{name} must be finite and not negative.")
    return array


def positive(values: ArrayLike, name: str) -> Array:
    array = floats(values, name)
    if not (np.isfinite(array) & (array > 0)).all():
        raise InputError(f"{name} must be finite and above 0.")
    return array


def require_positive(**values: float) -> None:
    for name, value in values.items():
        if not (_is_number(value) and value > 0):
            raise InputError(f"{name} must be positive, and one number, not {_shown(value)}.")


def require_not_negative(**values: float) -> None:
    for name, value in values.items():
        if not (_is_number(value) and value >= 0):
            raise InputError(f"{name} must be one number, finite and not negative, not {_shown(value)}.")


def require_finite(**values: float) -> None:
    for name, value in values.items():
        finite_number(value, name)


def finite_number(value: Any, name: str) -> float:
    if not _is_number(value):
        raise InputError(f"{name} must be a finite number, not {_shown(value)}.")
    return float(value)


def require_share(**values: float) -> None:
    for name, value in values.items():
        if not (_is_number(value) and 0 < value < 1):
            raise InputError(f"{name} must lie between 0 and 1, as 0.95 does, not {_shown(value)}.")


def whole_number(value: Any, name: str, *, at_least: int = 0) -> int:
    """A count, which may come as 1e5 or as a NumPy integer."""
    if not (_is_number(value) and value == int(value) and value >= at_least):
        raise InputError(f"{name} must be a whole number from {at_least} up, not {_shown(value)}.")
    return int(value)


def broadcast(**arrays: np.ndarray) -> tuple[np.ndarray, ...]:
    """The arrays in one common shape."""
    try:
        return np.broadcast_arrays(*arrays.values())
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
        raise InputError(
            f"These shapes do not pair up: {shapes}. Give equal lengths, or a column and a row for a grid."
        ) from None


def _is_number(value: Any) -> bool:
    if isinstance(value, int):
        return not isinstance(value, bool)
    scalar = isinstance(value, Real) or (getattr(value, "shape", None) == () and value.dtype.kind in "fiu")
    return scalar and math.isfinite(value)


def _shown(value: object) -> str:
    return str(value) if isinstance(value, Real) else reprlib.repr(value)


def aligned_empty(*shape: int) -> Array:
    """Memory that starts on a 64-byte boundary, which JAX reads in place instead of copying."""
    spare = np.empty(math.prod(shape) + 7)
    return spare[-spare.ctypes.data % 64 // 8 :][: math.prod(shape)].reshape(shape)


def evenly_picked(count: int, most: int) -> NDArray[np.intp]:
    """At most `most` of `count` positions, the first and the last among them."""
    return np.linspace(0, count - 1, min(count, most)).round().astype(np.intp)


def equal_batches(count: int, size: int) -> NDArray[np.intp]:
    """The positions up to `count` in rows of `size`, so that one compiled kernel serves any count.

    The last position repeats to fill its row.
    """
    return np.minimum(np.arange(-(-count // size) * size), count - 1).reshape(-1, size)


def rows_by_pattern(present: NDArray[np.bool_]) -> list[tuple[NDArray[np.intp], NDArray[np.bool_]]]:
    """Group the rows of a mask by which columns they have: (row numbers, columns) for each group."""
    if len(present) and (present == present[0]).all():
        return [(np.arange(len(present)), present[0])]
    groups: dict[bytes, list[int]] = {}
    for row, pattern in enumerate(np.packbits(present, axis=1)):
        groups.setdefault(pattern.tobytes(), []).append(row)
    return [(np.array(rows), present[rows[0]]) for rows in groups.values()]
