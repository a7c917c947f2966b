"""Maturities as arguments: years, or labels such as "3M" and "10Y"."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, floats, non_negative
from ratelab.core.errors import InputError

Terms = ArrayLike | Sequence[float | str]
PER_YEAR = {"": 1, "y": 1, "m": 12, "w": 365 / 7, "d": 365}
LABEL = re.compile(r"(?:(\d+) ?y ?(?=\d+ ?m))?(\d+\.?\d*|\.\d+) ?(y|m|w|d|)")
LONG_UNIT = re.compile(r"(?:years?|yrs?|months?|mo|weeks?|wk|days?)\b")


def in_years(values: Any, name: str) -> Any:
    """The values with each label replaced by its years, in the same shape. All else is left for the caller to check."""
    if isinstance(values, str):
        return _label_years(values, name)
    if isinstance(values, list | tuple):
        return [in_years(value, name) for value in values]
    if getattr(getattr(values, "dtype", None), "kind", "") not in ("O", "U", "T"):
        return values
    years = in_years(values.tolist(), name)
    if isinstance(values, pd.Series):
        return pd.Series(years, values.index, name=values.name)
    return pd.Index(years, name=values.name) if isinstance(values, pd.Index) else np.array(years)


def years_from_zero(values: Terms, name: str) -> Array:
    """Years or labels as an array of floats, of which none may be negative."""
    return non_negative(in_years(values, name), name)


def in_periods(values: Any, per_year: int, name: str) -> Array:
    """Horizons that count months or dates, as a flat array. Only a label with a unit, such as "2Y", is converted."""

    def count(value: Any) -> Any:
        if isinstance(value, str) and value.strip()[-1:].isalpha():
            return round(_label_years(value, name) * per_year, 9)
        return in_years(value, name)

    return floats([count(value) for value in np.ravel(np.asarray(values, object))], name)


def _label_years(label: str, name: str) -> float:
    short = LONG_UNIT.sub(lambda unit: unit[0][0], label.strip().lower())
    if not (term := LABEL.fullmatch(short)):
        raise InputError(f"{name} must be a number of years, or a term such as '10Y' or '3M', not {label!r}.")
    return (12 * int(term[1] or 0) + float(term[2])) / PER_YEAR[term[3]]
