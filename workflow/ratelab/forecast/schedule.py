"""When a backtest forecasts and refits. Everything is counted in rows of the history."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ratelab.core.arrays import Array, whole_number
from ratelab.core.errors import InputError, UnsupportedData
from ratelab.core.terms import Terms, in_periods
from ratelab.data.history import FREQUENCIES, YieldHistory

HORIZON_YEARS = (1 / 252, 1 / 52, 1 / 12, 1 / 4, 1)
HORIZON_MONTHS = (3, 6, 12, 24, 60)  # Of today's forecast.
FEWEST_TO_FIT = 24
LABEL_SLACK = 0.1  # So a month is four weeks, and a week is five trading days.
FORECASTS_PER_HORIZON = 8  # Fewer independent outcomes say nothing about a horizon.


@dataclass(frozen=True)
class Schedule:
    rows: int
    periods_per_year: int
    horizons: tuple[int, ...]
    first_origin: int
    refit_every: int
    window: int

    def stretches(self, every: int = 1) -> Iterator[slice]:
        """The origins that share one fit, which may use rows up to the first of them."""
        step = self.refit_every * every
        return (slice(start, start + step) for start in range(self.first_origin, self.rows, step))


@dataclass(frozen=True)
class Forecasts:
    """Axes are horizon, origin and maturity. NaN is no forecast, or no interval."""

    means: Array
    deviations: Array

    @classmethod
    def blank(cls, schedule: Schedule, maturities: int) -> "Forecasts":
        shape = (len(schedule.horizons), schedule.rows, maturities)
        return cls(np.full(shape, np.nan), np.full(shape, np.nan))


def plan_backtest(history: YieldHistory, horizons: Terms | None = None) -> Schedule:
    """Start after five years or a third of the rows, refit yearly or ten times, and look back ten years."""
    rows, yearly = len(history), history.periods_per_year
    first = max(FEWEST_TO_FIT, min(5 * yearly, rows // 3))
    longest = (rows - first) // (FORECASTS_PER_HORIZON + 1)
    if longest < 1:
        needed = FEWEST_TO_FIT + FORECASTS_PER_HORIZON + 1
        raise UnsupportedData(f"A backtest needs {needed} dates, and the history has {rows}. Use a longer one.")
    if horizons is None:
        horizons = [steps for years in HORIZON_YEARS if (steps := max(1, round(years * yearly))) <= longest]
    counts = [horizon_rows(horizon, yearly) for horizon in np.ravel(np.asarray(horizons, object))]
    if not len(counts) or max(counts) > longest:
        raise InputError(f"With {rows} dates, horizons must be from 1 to {longest} rows, not {counts}.")
    refit = max(1, min(yearly, (rows - first) // 10))
    return Schedule(rows, yearly, tuple(sorted(set(counts))), first, refit, max(10 * yearly, FEWEST_TO_FIT))


def horizon_rows(horizon: int | str, periods_per_year: int) -> int:
    """A number counts rows, and so does "10D" in a daily history. Another label must be near a whole number of them."""
    if isinstance(horizon, str):
        in_days = periods_per_year == FREQUENCIES["daily"][1] and "d" in horizon.lower()
        rows = in_periods(horizon, 365 if in_days else periods_per_year, "horizons").item()
        if not periods_per_year or abs(rows - round(rows)) > LABEL_SLACK * rows:
            raise InputError(f"The horizon {horizon!r} is no whole number of the history's dates. Give that number.")
        horizon = round(rows)
    return whole_number(horizon, "Each of the horizons", at_least=1)


def horizon_words(rows: int, periods_per_year: int) -> str:
    """Such as "3 months", in the largest unit of which it is a whole number. A league may not know its frequency."""
    units = {"year": periods_per_year, "month": periods_per_year / 12}
    units |= {252: {"week": 5.0, "trading day": 1.0}, 52: {"week": 1.0}, 26: {"week": 0.5}}.get(periods_per_year, {})
    whole = ((rows / size, unit) for unit, size in units.items() if size and round(rows / size, 9).is_integer())
    count, unit = next(whole, (rows, "date"))
    return f"{count:.0f} {unit}{'s' if round(count) > 1 else ''}"


def checked_months(horizons: Terms) -> tuple[int, ...]:
    months = np.unique(in_periods(horizons, 12, "horizons"))
    if not len(months) or not np.isin(months, np.arange(3, 361, 3)).all():
        raise InputError(f"horizons must be months in whole quarters from 3 to 360, as in 3,12,60, not {horizons!r}.")
    return tuple(months.astype(int).tolist())
