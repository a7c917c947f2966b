"""What a user may ask of a book's risk, from Python, a flag or the configuration. Text may carry its unit."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array, finite, finite_number
from ratelab.core.errors import InputError, warn
from ratelab.core.units import SHIFT, Unit, check_decimals
from ratelab.curves.conventions import QUARTER
from ratelab.curves.curve import Curve, Shift
from ratelab.curves.shocks import BASEL_SIZES, ShockSizes, basel_shocks, read_shift
from ratelab.data.history import FREQUENCIES
from ratelab.data.reader.maturities import parse_maturity, read_term
from ratelab.risk.past_moves import REPLAY_NAMES

TRADING_DAYS = FREQUENCIES["daily"][1]
TRADING_DAYS_PER = {"days": 1, "weeks": 5, "months": TRADING_DAYS / 12, "years": TRADING_DAYS}
USUAL_CURRENCY = "USD"
LONGEST_HORIZON = 10
HIGHEST_LEVEL = 0.9999
OneOrSeveral = str | float | Sequence[str | float]
Shocks = Mapping[str, Shift | str] | Sequence[str] | str
ByMaturity = Callable[[Array], Array]


@dataclass(frozen=True)
class Horizon:
    days: int  # Of trading.
    level: float

    @property
    def years(self) -> float:
        return self.days / TRADING_DAYS

    @property
    def method(self) -> str:
        return "historical" if self.years < QUARTER else "real-world"

    def __str__(self) -> str:
        if self.method == "historical":
            length = f"{self.days}-day"
        else:
            length = f"{self.years:g}-year" if self.years.is_integer() else f"{12 * self.years:g}-month"
        return f"{length} {100 * self.level:g}%"


def horizons(terms: OneOrSeveral, level: OneOrSeveral | None) -> list[Horizon]:
    """Each horizon at each level. Without one, days have 99% and longer horizons 99.5%."""
    days, levels = (
        list(map(_trading_days, _listed(terms))),
        None if level is None else list(map(_level, _listed(level))),
    )
    usual = {count: [0.99 if count < QUARTER * TRADING_DAYS else 0.995] for count in days}
    return list(dict.fromkeys(Horizon(count, each) for count in days for each in levels or usual[count]))


def key_maturities(terms: OneOrSeveral) -> Array:
    if not (listed := _listed(terms)):
        raise InputError("--key-rates needs a maturity, as in 2Y,5Y,10Y.")
    return np.unique([parse_maturity(str(term), "--key-rates") for term in listed])


def shock_sizes_of(currency: str, given: OneOrSeveral | None) -> ShockSizes:
    if given is None:
        if not currency:
            currency = USUAL_CURRENCY
            warn(f"No currency is given, so the shocks have the sizes for {currency}. Set --currency or --shock-sizes.")
        if currency not in BASEL_SIZES:
            raise InputError(
                f"The Basel shocks' sizes are known here for {', '.join(BASEL_SIZES)}, and not for {currency}. Give "
                "the parallel, short and long ones yourself, as in --shock-sizes 200bp,300bp,150bp."
            )
        return ShockSizes(*np.divide(BASEL_SIZES[currency], 10_000).tolist())
    sizes = [read_shift(size, "--shock-sizes") if isinstance(size, str) else size for size in _listed(given)]
    numbers = [finite_number(size, "Each of --shock-sizes") for size in sizes]
    if len(numbers) != 3 or min(numbers) < 0:
        raise InputError("--shock-sizes takes the parallel, the short and the long size, as in 200bp,300bp,150bp.")
    check_decimals(numbers, "shock_sizes", SHIFT)
    return ShockSizes(*numbers)


def currency_code(given: str | None, of_book: str) -> str:
    """Empty if neither names one."""
    if given is not None and not re.fullmatch(r"[A-Za-z]{3}", str(given)):
        raise InputError(f"--currency must be a code of three letters, such as USD, not {given!r}.")
    stated = of_book if re.fullmatch(r"[A-Z]{3}", of_book) else ""
    if given and stated not in ("", given.upper()):
        raise InputError(f"--currency is {given}, but the book's column says {stated}. Correct one of them.")
    return (given or stated).upper()


def all_shocks(curve: Curve, sizes: ShockSizes, own: Shocks, floor: Shift | str | None) -> dict[str, ByMaturity]:
    """The standard's six and the user's. None takes a rate below the floor, and a rate that is below it may stay."""
    shifts, named = basel_shocks(sizes), _named(own)
    if taken := set(named) & {*shifts, *REPLAY_NAMES}:
        raise InputError(f"The name {taken.pop()} belongs to a standard shock. Give yours another.")
    shifts |= {name: _by_maturity(curve, shift, "--shock", "bp") for name, shift in named.items()}
    if floor is None:
        return shifts
    lowest = _by_maturity(curve, floor, "--shock-floor", "percent")

    def floored(shift: ByMaturity) -> ByMaturity:
        return lambda years: np.maximum(shift(years), np.minimum(lowest(years) - curve.zero_yield(years), 0))

    return {name: floored(shift) for name, shift in shifts.items()}


def _named(given: Shocks) -> dict[str, Shift | str]:
    """From a mapping, or from texts such as `100bp` and `twist=2Y:-50bp,10Y:50bp`."""
    if isinstance(given, Mapping):
        return {str(name): shock for name, shock in given.items()}
    texts = [given] if isinstance(given, str) else given
    if not isinstance(texts, Sequence) or not all(isinstance(text, str) for text in texts):
        raise InputError("shocks must be a dict of shifts by name, as in {'up': 0.01}, or texts such as '100bp'.")
    parts = [text.rpartition("=") for text in texts]
    shocks: dict[str, Shift | str] = {name.strip() or f"shift {shift}": shift for name, _, shift in parts}
    if len(shocks) < len(texts):
        raise InputError("Two of --shock have the same name. Give each its own, as in --shock up=100bp.")
    return shocks


def _by_maturity(curve: Curve, given: Shift | str, name: str, bare: Unit) -> ByMaturity:
    shift = curve.shifted(read_shift(given, name, bare) if isinstance(given, str) else given).shift
    return lambda years: np.broadcast_to(finite(shift(years), name), years.shape)


def _listed(given: OneOrSeveral) -> list[Any]:
    if isinstance(given, str):
        return given.split(",")
    return list(given) if isinstance(given, Sequence | np.ndarray | pd.Series | pd.Index) else [given]


def _trading_days(text: str | float) -> int:
    term = None if str(text).strip().startswith("-") else read_term(str(text))
    days = term.amount * TRADING_DAYS_PER[term.unit or "years"] if term else 0
    quarters = days / TRADING_DAYS / QUARTER
    if (
        days < 0.99
        or abs(days - round(days)) > 0.02
        or (quarters > 1 and round(days) % (QUARTER * TRADING_DAYS))
        or quarters > 4 * LONGEST_HORIZON
    ):
        raise InputError(
            f"--horizon must be whole trading days under a quarter, such as 1D, 10D or 1M, or whole quarters up to "
            f"{LONGEST_HORIZON} years, such as 3M or 1Y, not {text!r}."
        )
    return round(days)


def _level(text: str | float) -> float:
    """No level is both a share and a percentage."""
    try:
        number = float(str(text).strip().removesuffix("%"))
    except ValueError:
        number = 0.0
    level = round(number / 100 if number > 1 or "%" in str(text) else number, 10)
    if not 0.5 <= level <= HIGHEST_LEVEL:
        raise InputError(f"--level must be from 50% to {100 * HIGHEST_LEVEL:g}%, as in 99.5% or 0.995, not {text!r}.")
    return level
