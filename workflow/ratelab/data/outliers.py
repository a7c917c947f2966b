"""Quotes that look like slips, judged against their neighbours in maturity and in time.

A maturity's own move is the part of its change, from one date to the next, that neither neighbouring maturity
shares. Markets move neighbours together, so a typing error stands out as a large own move that is taken back.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array
from ratelab.data.findings import DataFinding, day, some_days
from ratelab.data.history import YieldHistory
from ratelab.exhibits.labels import maturity_label

REMEDY = "Check it against the source, and correct it or leave the cell empty."
NEARBY = 30  # The dates on each side whose moves say what is usual.
NEIGHBOURS = 3  # How many maturities away a neighbour may be, if nearer ones are not quoted.


class Bar(NamedTuple):
    """A move is suspect if it is over `least`, and over `times` the upper quartile of the moves nearby."""

    least: float
    times: float


# Bills and the ends of a history have fewer neighbours to judge by, and real markets do jump there.
TAKEN_BACK, LASTING = Bar(0.004, 10), Bar(0.0075, 15)
SHORTEST, WHOLE_CURVE = Bar(0.015, 10), Bar(0.015, 12)
# A lasting jump, or one of ERRATIC or more in a maturity, is more often the market's or the publisher's than a slip.
# It is a slip all the same if it is over the share GROSS of the quote, or in the last RECENT dates.
ERRATIC, GROSS, RECENT = 3, 0.4, 5
KINK, END_KINK = 0.015, 0.03  # Of one curve alone, at rates up to 5%.
OTHER_UNITS = 50  # A curve this many times its neighbour's size is in other units.


def suspect_quotes(history: YieldHistory) -> list[DataFinding]:
    """Lone quotes, runs of them and whole dates that are out of line, each with the date and the remedy."""
    rates, found = history.rates.to_numpy(), []
    days = history.dates.tz_localize(None).to_numpy().astype("datetime64[D]")
    clock = days.astype(float) / (history.longest_step + 0.5)
    for column in range(rates.shape[1] if rates.shape[1] > 1 else 0):
        found += _of_maturity(history, rates, clock, column)
    if not any(finding.check == "jump" or finding.date == day(history.dates[-1]) for finding in found):
        found += _kinks(history.rates.iloc[-1].dropna())
    return [*found, *(_of_whole_curves(history, rates, clock) if len(rates) > 1 else [])]


def without(history: YieldHistory, findings: list[DataFinding]) -> YieldHistory:
    """The history less the suspect quotes that later dates contradict. The last date's may yet prove real."""
    runs = [each for each in findings if each.until and each.until != day(history.dates[-1])]
    if not runs:
        return history
    rates = history.rates.copy()
    for run in runs:
        rates.loc[run.date : run.until, slice(None) if run.maturity is None else run.maturity] = np.nan
    return replace(history, rates=rates)


def _of_maturity(history: YieldHistory, rates: Array, clock: Array, column: int) -> list[DataFinding]:
    """`clock` is each date in units of the longest step that is no gap."""
    rows = np.flatnonzero(np.isfinite(rates[:, column]))
    quotes, maturity = pd.Series(rates[rows, column], history.dates[rows]), float(history.maturities[column])
    if np.abs(moves := np.diff(quotes)).max(initial=0) <= TAKEN_BACK.least:
        return []
    shorter, longer = (moves - _neighbour_moves(rates, rows, column, side) for side in (-1, 1))
    apart = np.fmin(np.abs(shorter), np.abs(longer))
    alone = ~(shorter * moves <= 0) & ~(longer * moves <= 0) & (2 * apart > np.abs(moves)) & (np.diff(clock[rows]) <= 1)
    own = np.where(alone, np.sign(moves) * np.minimum(apart, np.abs(moves)), 0)
    sizes = _times_usual(own, apart, np.abs(own) > TAKEN_BACK.least)

    def over(bar: Bar) -> np.ndarray:
        return (np.abs(own) > np.where(np.isnan(shorter), SHORTEST.least, bar.least)) & (sizes > bar.times)

    runs, found = list(_runs(own, over(TAKEN_BACK), over(LASTING))), []
    for first, last in runs:
        step = max(first, 1) - 1
        gross = abs(own[step]) > GROSS * quotes.iloc[step : step + 2].abs().max()
        if gross or first >= len(quotes) - RECENT or (last is not None and len(runs) < ERRATIC):
            found.append(_out_of_line(quotes, maturity, first, last))
    if others := [date for first, _ in runs if day(date := quotes.index[first]) not in {each.date for each in found}]:
        words = (
            f"The {maturity_label(maturity)} quote jumps on {some_days(others)}, while the maturities beside it do "
            "not. A change of bond or a fitted curve's noise can do that. To leave it out, use --start or --columns."
        )
        found.append(DataFinding("note", "erratic", words, day(others[-1]), maturity))
    return found


def _out_of_line(quotes: pd.Series, maturity: float, first: int, last: int | None) -> DataFinding:
    label, date, quote = maturity_label(maturity), day(quotes.index[first]), _percent(quotes.iloc[first])
    if last is None:
        words = (
            f"The {label} quote goes from {_percent(quotes.iloc[first - 1])} to {quote} on {date}, while the "
            "maturities beside it do not, and it stays there."
        )
        return DataFinding("slip", "jump", f"{words} {REMEDY}", date, maturity)
    around = " and ".join(_percent(quotes.iloc[at]) for at in (first - 1, last + 1) if 0 <= at < len(quotes))
    span = f" It is out of line until {day(quotes.index[last])}." if last > first else ""
    words = f"The {label} quote is {quote} on {date}, far from the maturities beside it and from its {around} nearby."
    return DataFinding("slip", "outlier", f"{words}{span} {REMEDY}", date, maturity, day(quotes.index[last]))


def _of_whole_curves(history: YieldHistory, rates: Array, clock: Array) -> Iterator[DataFinding]:
    """A row of zeros for a holiday, or rows pasted in other units. A crisis may move a whole curve for good."""
    changes = pd.DataFrame(np.diff(rates[:, :: 1 + rates.shape[1] // 12], axis=0))
    moves = np.where(np.diff(clock) <= 1, changes.median(axis=1).fillna(0), 0)
    levels = np.nanmax(np.abs(rates), axis=1)
    larger, smaller = np.maximum(levels[1:], levels[:-1]), np.minimum(levels[1:], levels[:-1])
    rescaled = (np.abs(moves) > larger / 3) & (larger > 0.005) & (larger > OTHER_UNITS * smaller)
    suspect = _times_usual(moves, np.abs(moves), np.abs(moves) > WHOLE_CURVE.least) > WHOLE_CURVE.times
    for first, last in _runs(moves, suspect | rescaled, rescaled):
        if last is not None and last - first > 2 and not rescaled[first - 1]:
            continue
        step, date = max(first, 1) - 1, day(history.dates[first])
        after = "" if last in (None, first) else f", and moves back after {day(history.dates[last])}"
        yield DataFinding(
            "slip",
            "whole curve",
            f"Every quote of {date} is about {100 * abs(moves[step]):.3g} points from that of the date "
            f"{'before' if first else 'after'}{after}. Check the units and the date there, and correct or remove "
            "those rows.",
            date,
            until=None if last is None else day(history.dates[last]),
        )


def _kinks(curve: pd.Series) -> Iterator[DataFinding]:
    """The last curve by itself, which may be the only one, or have been wrong all along."""
    if len(curve) < 4:
        return
    steps, room = np.diff(curve.to_numpy()), max(1.0, curve.median() / 0.05)
    peaks = np.where(steps[:-1] * steps[1:] < 0, np.minimum(np.abs(steps[:-1]), np.abs(steps[1:])), 0) / KINK
    ends = [abs(steps[end]) / max(END_KINK, 3 * abs(steps[inner])) for end, inner in ((0, 1), (-1, -2))]
    sizes = np.array([ends[0], *peaks, ends[1]])
    if sizes.max() > room:
        maturity, date = float(curve.index[sizes.argmax()]), day(curve.name)
        words = f"The {maturity_label(maturity)} quote is {_percent(curve[maturity])} on {date}"
        yield DataFinding("slip", "outlier", f"{words}, far from the maturities beside it. {REMEDY}", date, maturity)


def _neighbour_moves(rates: Array, rows: np.ndarray, column: int, side: int) -> Array:
    """Between these rows, the change of the nearest maturity on one side that has both. NaN if there is none."""
    moves = np.full(len(rows) - 1, np.nan)
    for other in range(column + side, column + side * (NEIGHBOURS + 1), side):
        if 0 <= other < rates.shape[1] and np.isnan(moves).any():
            moves = np.where(np.isnan(moves), np.diff(rates[rows, other]), moves)
    return moves


def _times_usual(moves: Array, yardstick: Array, wanted: np.ndarray) -> Array:
    """Each wanted move over the upper quartile of the `yardstick` nearby, apart from the steps next to it."""
    ratios, steps = np.zeros(len(moves)), np.flatnonzero(wanted)
    around = steps[:, None] + NEARBY + np.r_[-NEARBY:-1, 2 : NEARBY + 1]
    nearby = np.sort(np.pad(yardstick, NEARBY, constant_values=np.nan)[around], axis=1)
    counts = np.isfinite(nearby).sum(axis=1)
    median, quartile = (nearby[np.arange(len(steps)), quarters * counts // 4] for quarters in (2, 3))
    usual = np.minimum(quartile, 4 * median + 0.001)  # Many slips together must not pass for the usual.
    # With next to no history, a move is judged against 20 bp.
    ratios[steps] = np.abs(moves[steps]) / np.maximum(np.nan_to_num(usual, nan=0.002), 1e-6)
    return ratios


def _runs(moves: Array, suspect: np.ndarray, lasting: np.ndarray) -> Iterator[tuple[int, int | None]]:
    """The first and last position of each run that a suspect move begins and the next one takes back.

    A move that is not taken back counts only if it is `lasting`, and its run then has no last position.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        undone = np.abs(np.log2(-moves[1:] / moves[:-1])) < 1
    # A large move's partner may be under the bar, if the market happened to go the same way.
    suspect = suspect | np.append(undone & lasting[1:], False) | np.append(False, undone & lasting[:-1])
    steps, done = np.flatnonzero(suspect).tolist(), -1
    for step, later in zip(steps, [*steps[1:], None], strict=False):
        if step <= done:
            continue
        if later is not None and 0.5 < -moves[later] / moves[step] < 2 and (later - step <= 3 or lasting[step]):
            done = later
            yield step + 1, later
        elif lasting[step]:
            yield {0: (0, 0), len(moves) - 1: (step + 1, step + 1)}.get(step, (step + 1, None))


def _percent(rate: float) -> str:
    return f"{100 * rate + 0.0:.4g}%"
