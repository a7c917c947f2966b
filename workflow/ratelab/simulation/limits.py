"""What a run of scenarios may ask for: its years, its maturities, its starting curve and its memory."""

import os

import numpy as np

from ratelab.core.arrays import Array, finite_number, floats, require_choice
from ratelab.core.errors import InputError
from ratelab.core.terms import Terms, in_years
from ratelab.curves.conventions import QUARTER

DEFAULT_MATURITIES = (0.25, 1.0, 5.0, 10.0, 20.0)
LONGEST_YEARS = 200
STEPS_PER_YEAR = {"month": 12, "quarter": 4, "year": 1}
ALWAYS_CREDIBLE, NEVER_CREDIBLE = 0.3, 3.0  # As forward rates in decimals.


def quarters_in(years: float) -> int:
    if not (0 < finite_number(years, "years") <= LONGEST_YEARS and float(years / QUARTER).is_integer()):
        raise InputError(f"years must be a whole number of quarters from 0.25 to {LONGEST_YEARS}, not {years}.")
    return round(years / QUARTER)


def steps_in(years: float, step: str) -> int:
    require_choice(STEPS_PER_YEAR, step=step)
    steps, left = divmod(quarters_in(years) * STEPS_PER_YEAR[step], 4)
    if left:
        raise InputError(f"With a step of a {step}, years must be a whole number, not {years}.")
    return steps


def checked_maturities(maturities: Terms) -> Array:
    listed = sorted(in_years([*maturities], "maturities")) if isinstance(maturities, set | frozenset) else maturities
    years = np.array(floats(in_years(listed, "maturities"), "maturities"), ndmin=1)
    if years.ndim > 1 or not len(years) or not ((years > 0) & (years <= LONGEST_YEARS)).all():
        raise InputError(f"maturities must be years above 0 and up to {LONGEST_YEARS}, not {years.tolist()}.")
    return years


def require_decimal_forwards(forwards: Array, highest_seen: float) -> None:
    """Low rates in percent look like high ones in decimals, so the rates that the model was fitted to help decide."""
    if highest_seen > NEVER_CREDIBLE:
        raise InputError(f"The model's rates must be decimals a year, and {highest_seen:g} looks like percent.")
    limit = np.clip(4 * highest_seen, ALWAYS_CREDIBLE, max(1, 2 * highest_seen)) if highest_seen > 0 else 1
    if (largest := np.abs(forwards).max()) > limit:
        raise InputError(
            f"forwards must be decimals a year, and {largest:g} looks like percent to a model of rates up to "
            f"{highest_seen:.3g}. Divide them by 100."
        )


def require_memory(paths: int, numbers_per_path: int, remedy: str) -> None:
    needed, memory = 8 * paths * numbers_per_path, os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    if needed > memory:
        raise InputError(
            f"{paths:,} paths need {size_label(needed)} of memory, and this computer has {size_label(memory)}. {remedy}"
        )


def size_label(size: float) -> str:
    units = ("bytes", "kB", "MB", "GB", "TB", "PB")
    power = min((len(str(int(size))) - 1) // 3, len(units) - 1)
    return f"{size / 1000**power:,.1f} {units[power]}"
