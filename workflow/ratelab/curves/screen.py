"""The one screen of a history, which every command and the report use."""

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ratelab.core.errors import warn
from ratelab.curves.days import LOOK_BACK, require_history
from ratelab.data.findings import DataFinding, DataFindings, day, some_days
from ratelab.data.history import YieldHistory
from ratelab.data.outliers import suspect_quotes, without
from ratelab.exhibits.labels import maturity_label, maturity_labels

# Far out on a curve of high rates, the forward between two quotes as a multiple of the longer one.
SENSIBLE_FORWARD = (0.25, 1.5)


def screen(history: YieldHistory) -> DataFindings:
    """Look for slips in a history, and for what a result from it would silently rest on.

    A slip is a suspected error in the data, such as a mistyped quote. The history is never changed.

    Parameters
    ----------
    history
        As `ratelab.read` gives it.

    Returns
    -------
    A `ratelab.DataFindings`, which lists the suspected slips and the notes. Its `to_frame` gives them as a table.

    Notes
    -----
    Each finding names its `check`. A point is a percentage point. These are suspected slips:

    - "outlier": a quote, or a run of them, is far from the maturities beside it and from its own nearest dates. Or the
      last curve has a kink of 1.5 points inside it, or of 3 points at an end. Those limits grow at rates above 5%.
    - "jump": one maturity leaves the others and stays away, either in the last five dates or by over 40% of its level.
    - "whole curve": all quotes jump by over 1.5 points and are back within three dates. Or they change their size fifty
      times, as in a row of zeros or of decimals.
    - "no curve": no curve reprices a date's quotes, so whatever needs zero rates leaves that date out.

    These are notes:

    - "erratic": one maturity has a smaller lasting jump, or three or more jumps. A change of bond or a noisy fitted
      curve can do that.
    - "gap": the dates have a gap of over a month, and of over three usual steps.
    - "missing quotes": the last date lacks an end of the past year's curves, or half of their maturities.
    - "short curve": rates are so high that the longest quotes fix no sensible rates.

    The commands add three more checks to a result's record. "extrapolation" says that it needs rates outside the quoted
    maturities, "reader" that `ratelab.read` had to assume something, and "units" that a flag seems to be in the wrong
    units.

    **When a quote is suspect.** A maturity's own move is the part of its change that neither neighbouring maturity
    shares. It is suspect if it is over 40 basis points, is over ten times the usual one of the 30 dates on each side,
    and is soon taken back. A move that lasts, or one on the last date, must be over 75 basis points and fifteen times
    the usual. The shortest maturity really does jump, so it must move by 1.5 points.

    So a small error can pass. So can one that was there from the first date to the last, unless it kinks the curve.

    **What is done about a slip.** `ratelab.read`, the curve fits and the forecast league use every quote as it is. The
    scenario models and their backtest, the forecast, the term premium, the principal components and a book's value at
    risk leave out a suspect quote that later dates contradict, and say so. A suspect quote on the last date is kept,
    since it may prove real.

    **Very high rates.** At a par yield of 25%, a payment in 20 years is worth under 1% of its amount. The 30-year yield
    then says next to nothing about rates past 20 years, and a few basis points can ask for a price below zero. Where 1
    paid at the previous maturity is worth less than 0.1, two rules apply:

    - A quote that no smooth curve reprices is left out, and that date's curve ends at the quote before it.
    - Estimates also leave out a quote that needs a forward rate under a quarter of it, or over 1.5 times it.

    Examples
    --------
    >>> import ratelab
    >>> rates = ratelab.load_bundled().curves.window("2012").to_frame()
    >>> rates.loc["2012-06-29", 7.0] = 0.031
    >>> ratelab.screen(ratelab.YieldHistory(rates)).slips.to_frame()[["check", "date", "maturity"]]
         check        date  maturity
    0  outlier  2012-06-29       7.0
    """
    quotes = suspect_quotes(require_history(history))
    return DataFindings(
        [*quotes, *_curve_trouble(without(history, quotes))[0], *_gaps(history), *missing_today(history)]
    )


def for_estimates(history: YieldHistory) -> YieldHistory:
    """The history less its suspected slips, so that no model of its dynamics hangs on one cell. It warns of each."""
    quotes = suspect_quotes(require_history(history))
    kept = without(history, quotes)
    trouble, loose = _curve_trouble(kept)
    DataFindings([*DataFindings(quotes).slips, *trouble]).warn()
    if count := history.rates.count().sum() - kept.rates.count().sum():
        warn(f"The estimate leaves out the {count:,} suspect quote{'s' if count > 1 else ''} before the last date.")
    return replace(kept, rates=kept.rates.mask(loose.reindex_like(kept.rates).eq(True))) if trouble else kept


def outside_quotes(quotes: pd.Series, maturities: ArrayLike, result: str) -> DataFindings:
    """A note for each end at which a result needs rates beyond the quoted ones.

    Parameters
    ----------
    quotes
        One date's row of a history, which is named by its date.
    maturities
        The years at which the result reads the curve.
    result
        Its name, to begin a sentence: "The book's value".
    """
    quoted, needed = quotes.dropna().index.to_numpy(float), np.atleast_1d(np.asarray(maturities, float))
    # A few days' difference, as between 13 weeks and 3 months, is no extrapolation.
    ends = (
        ("shortest", quoted[0], needed[needed < quoted[0] - 0.02]),
        ("longest", quoted[-1], needed[needed > quoted[-1] + 0.05]),
    )
    found = DataFindings()
    for name, edge, outside in ends:
        if len(outside):
            furthest = float(outside[np.abs(outside - edge).argmax()])
            words = (
                f"{result} rests on rates as far as {maturity_label(furthest)}, but the {name} quote of "
                f"{day(quotes.name)} is {maturity_label(edge)}. Those rates are extrapolated. Add a quote there if you "
                "have one."
            )
            found.append(DataFinding("note", "extrapolation", words, day(quotes.name), furthest))
    return found


def _curve_trouble(history: YieldHistory) -> tuple[list[DataFinding], pd.DataFrame]:
    """The findings, and for the dates concerned a mask of the long quotes that fix no sensible rates."""
    if history.kind == "zero" or not (doubtful := _hard_to_reprice(history)).any():
        return [], pd.DataFrame()
    from ratelab.curves.max_smooth import SLIGHT_PRICE, max_smooth_curves  # SciPy is slow to load, and seldom needed.

    part = replace(history, rates=history.rates[doubtful])
    zeros = max_smooth_curves(part, years=0.25).zero_rates
    empty, found = zeros.isna().all(axis=1), []
    if len(dates := part.dates[empty]):
        quotes = part.rates.loc[dates[-1]].dropna()
        # The quote that rises most steeply, for its length, is the one that needs a price below zero.
        maturity = float((quotes.diff().fillna(0) * quotes.index).idxmax())
        words = (
            f"No curve reprices the quotes of {some_days(dates)}, so whatever needs a zero curve leaves "
            f"{'that date' if len(dates) == 1 else 'those dates'} out. Check the {maturity_label(maturity)} quote of "
            f"{day(dates[-1])}, and the units and the kind of rate."
        )
        found.append(DataFinding("slip", "no curve", words, day(dates[-1]), maturity))
    integrals, years = zeros * part.maturities, zeros * 0 + part.maturities
    before, start = (each.ffill(axis=1).shift(axis=1) for each in (integrals, years))
    ratios = (integrals - before) / (years - start) / part.rates
    wild = (before > -np.log(SLIGHT_PRICE)) & ((ratios < SENSIBLE_FORWARD[0]) | (ratios > SENSIBLE_FORWARD[1]))
    loose = ((wild.cummax(axis=1) | zeros.isna()) & part.rates.notna())[~empty]
    if loose.any(axis=None):
        dates, maturities = loose.index[loose.any(axis=1)], loose.columns[loose.any()]
        words = (
            f"On {some_days(dates)}, rates are so high that the longest quotes ({maturity_labels(maturities)}) hardly "
            "depend on rates that far out, and no sensible curve reprices them. Models are estimated without those "
            "quotes, and a curve that cannot reach them ends before them."
        )
        found.append(DataFinding("note", "short curve", words, day(dates[-1]), float(maturities[0])))
    return found, loose


def _hard_to_reprice(history: YieldHistory) -> np.ndarray:
    """The dates on which a rough bootstrap puts some price far from that of a flat curve. Most histories have none."""
    rates = history.rates.to_numpy()
    if history.kind == "discount":
        return np.asarray((rates * history.maturities > 0.9).any(axis=1))
    annuity, reached = np.zeros((2, len(rates)))
    price, hard = np.ones(len(rates)), np.zeros(len(rates), bool)
    with np.errstate(all="ignore"):
        for years, quotes in zip(history.maturities, rates.T + 1e-12, strict=True):
            known = np.isfinite(quotes)
            annuity = np.where(known, annuity - price * np.expm1(-quotes * (years - reached)) / quotes, annuity)
            price, reached = np.where(known, 1 - quotes * annuity, price), np.where(known, years, reached)
            hard |= known & ~(np.abs(np.log(price) + quotes * years) < 0.3)
    return hard


def _gaps(history: YieldHistory) -> list[DataFinding]:
    days = np.diff(history.dates.to_numpy()) / np.timedelta64(1, "D")
    if not (count := int(np.sum(days > history.longest_step))):
        return []
    before, after = (day(history.dates[days.argmax() + side]) for side in (0, 1))
    others = f", the longest of {count} gaps" if count > 1 else ""
    words = (
        f"The {history.frequency} history has no date between {before} and {after}{others}. Check the dates on both "
        "sides. To use one side only, set --start or --end."
    )
    return [DataFinding("note", "gap", words, after)]


def missing_today(history: YieldHistory) -> list[DataFinding]:
    """Series are published apart, so the last date may lack an end of the past year's curves, or most of one."""
    recent = history.rates.loc[history.dates[-1] - LOOK_BACK :].dropna(how="all", axis=1)
    today = recent.iloc[-1].dropna()
    lost = recent.loc[:, (recent.columns < today.index[0]) | (recent.columns > today.index[-1])]
    if 2 * len(today) <= recent.count(axis=1).max():
        lost = recent.drop(columns=today.index)
    if lost.empty:
        return []
    counts = lost.count(axis=1)
    whole = day(counts.index[counts == counts.max()][-1])
    words = (
        f"The last date, {day(today.name)}, is only partly quoted: it lacks {maturity_labels(lost.columns)}. Its curve "
        f"is a guess there. For a fuller one, add --end {whole}."
    )
    return [DataFinding("note", "missing quotes", words, day(today.name), float(lost.columns[0]))]
