"""The term premium of any history, and how far other reasonable choices move it."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import pandas as pd

from ratelab.core.arrays import whole_number
from ratelab.core.errors import InputError, UnsupportedData, warn
from ratelab.core.parallel import one_blas_thread
from ratelab.curves.days import last_whole_date, require_history
from ratelab.curves.month_ends import month_ends
from ratelab.curves.screen import for_estimates
from ratelab.data.history import Date, YieldHistory
from ratelab.exhibits.labels import date_span, maturity_label
from ratelab.exhibits.prose import Prose
from ratelab.forecast.affine_model import AffineModel, affine_models, consecutive_rows
from ratelab.forecast.premium_result import VARIANTS, TermPremium
from ratelab.forecast.zero_grid import LONGEST_YEARS, SLACK, Misses, ZeroGrid, quoted_ends, zero_grid

PROSE = Prose("ratelab.forecast")
LARGEST_MISS = 0.001
FEWEST_CHANGES, ENOUGH_YEARS = 24, 20
AFTER_THE_GREAT_INFLATION = pd.Timestamp("1990-01-01")


def term_premium(
    history: YieldHistory, *, daily: bool = False, later_start: Date | None = None, seed: int = 0
) -> TermPremium:
    """Split each yield into the mean short rate that investors expect, and a premium for the risk.

    The method is that of Adrian, Crump and Moench (2013), which the Federal Reserve Bank of New York uses. There is an
    estimate for each month-end and each whole year of maturity. The last date is that of the last whole curve, even in
    the middle of a month.

    Parameters
    ----------
    history
        Yields of any kind, at three maturities or more. The model reaches 10 years, or as far as they do.
    daily
        Give every date of the history, from the model of the month-ends.
    later_start
        The date at which the shorter sample and the real-time estimates begin. By default it is 1990, if the
        history has 10 years before that and 20 after, and otherwise the middle of the history.
    seed
        Of the bootstrap that measures the bias in persistence. The estimate itself draws nothing.

    Returns
    -------
    A `ratelab.TermPremium`, in continuously compounded decimals a year. Its `yield` is the model's zero yield.
    `expected` is the yield if risk earned nothing, which is the mean expected short rate less a little convexity.
    `premium` is their difference.

    Notes
    -----
    **Method.**

    1. Each month-end's quotes become zero yields at every month of maturity, by `ratelab.max_smooth_curves`. With fewer
       than three quotes for each year of maturity, a Nelson-Siegel curve is then fitted to those yields. Without that
       step, the fourth and fifth factors would follow the wiggles between the quotes, and could explode.
    2. The state is the first five principal components of the yields from 3 months up. Fewer are taken if that fits
       better, or avoids explosive prices. The state follows a vector autoregression, which reverts to the sample's
       mean.
    3. The one-month excess returns of bonds of 6, 12, 24, ... 120 months are regressed on the last state and on the
       shocks. That gives the prices of risk. Yields are then computed with those prices, and without them.

    A quarterly or yearly history takes its own step in place of the month. No change spans a gap in the months. Quotes
    that `ratelab.screen` suspects, and that later dates contradict, are left out.

    **Variants.** The premium depends on the level that rates are expected to return to, and on how fast they return.
    Even 60 years of data say little of either. So three variants are estimated too:

    - `later_start` uses only the sample from that date.
    - `bias_corrected` allows for least squares making rates revert too fast. It removes the bias that 1,000 bootstrap
      draws find, as far as the model stays stationary.
    - `real_time` estimates each year, from the later start, by a model of the data before that year.

    A variant is NaN where its fit is refused or explosive. The range runs from the lowest of the four estimates to the
    highest, and is no confidence interval. Today's real-time estimate is nearly the final one, so the range does not
    show the revision that is still to come. `ratelab.TermPremium.summary` gives that revision's usual size.

    **Refusals.** `ratelab.UnsupportedData` is raised if:

    - there are under 24 monthly changes, or the last date has no yield of 2 years or longer;
    - the model misses its curves by over 10 basis points (root mean square, from 1 year up), or misses the quotes by as
      much on the median date.

    **Warnings.** There is one if:

    - the history has under 20 years;
    - the model misses the quotes by over 10 basis points, but only because of some noisy years;
    - a root is explosive: 1 or more in the expectations, or in the prices one that grows by a factor of e within the
      longest maturity;
    - the 1-month yield or the longest is extrapolated;
    - a month-end is left out. That happens if it has under 3 quotes, none of 2 years or shorter, or none as long as 70%
      of the longest maturity.

    Examples
    --------
    >>> import ratelab, warnings
    >>> with warnings.catch_warnings(action="ignore"):  # The 1-month yield is extrapolated until 2001.
    ...     premium = ratelab.term_premium(ratelab.load_bundled().curves)
    >>> print(f"{premium.longest['premium'].iloc[-1]:.2%}")
    0.38%
    """
    seed = whole_number(seed, "seed")
    last = require_history(history).dates[-1]
    history = for_estimates(history.window(end=last_whole_date(history.rates, LONGEST_YEARS)))
    ends = month_ends(history).dates.dropna()
    step, years = max(1, 12 // history.periods_per_year), _longest_year(history)
    shown = zero_grid(history if daily else replace(history, rates=history.rates.loc[ends]), step, years)
    sample = shown.on(ends.intersection(shown.zeros.index))
    model, misses = _fit(sample)
    start = _later_start(sample.zeros.index, later_start)
    fitted, expected = model.fitted(shown.zeros), model.expected(shown.zeros)
    columns = {
        "yield": fitted,
        "expected": expected,
        "premium": fitted - expected,
        "later_start": _variant(sample.on(sample.zeros.loc[start:].index), shown.zeros.loc[start:]),
        "bias_corrected": _premium(model.bias_corrected(seed), shown.zeros) if model.root < 1 else np.nan * fitted,
        "real_time": _real_time(sample, shown.zeros, start),
    }
    whole_years = np.arange(1, years + 1)
    table = pd.DataFrame(
        {name: frame.reindex(fitted.index)[whole_years].to_numpy().ravel() for name, frame in columns.items()},
        pd.MultiIndex.from_product([fitted.index, whole_years], names=["date", "maturity"]),
    )
    premia = table[["premium", *VARIANTS]]
    table = table.assign(low=premia.min(axis=1), high=premia.max(axis=1))
    doubts = _doubts(model, misses, sample, ends)
    if fitted.index[-1] < last:
        doubts = (PROSE("premium_ends_early", date=fitted.index[-1], last=last), *doubts)
    for doubt in doubts:
        warn(doubt)
    return TermPremium(table, model, misses, start, date_span(sample.zeros.index), sample.smoothed, doubts)


def _longest_year(history: YieldHistory) -> int:
    years = min(LONGEST_YEARS, int(history.rates.iloc[-1].last_valid_index() + SLACK))
    if years < 2:
        raise UnsupportedData("A term premium needs yields of 2 years or longer on the last date. Add such a yield.")
    return years


@one_blas_thread()
def _fit(sample: ZeroGrid) -> tuple[AffineModel, Misses]:
    """The number of factors that comes closest to the curves, if possible without explosive prices."""
    changes = len(consecutive_rows(sample.zeros.index, round(12 * sample.zeros.columns[0])))
    if changes < FEWEST_CHANGES:
        raise UnsupportedData(
            f"A term premium needs {FEWEST_CHANGES} changes of a whole curve from one month-end to the next, and this "
            f"history has {changes}. Use a longer one, at best of {ENOUGH_YEARS} years or more."
        )
    if sample.zeros.diff().abs().max(axis=None) < 1e-9:
        raise UnsupportedData("The yields never move, so there is no term premium to estimate.")
    fits = [(model, sample.misses(model.fitted(sample.zeros))) for model in affine_models(sample.zeros)]
    close = [(model, misses) for model, misses in fits if misses.decisive <= LARGEST_MISS]
    if not close:
        least = min(misses.decisive for _, misses in fits)
        raise UnsupportedData(PROSE("premium_misses", miss=1e4 * least, limit=1e4 * LARGEST_MISS))
    return min(close, key=lambda fit: (fit[0].prices_explode, fit[1].curves))


def _premium(model: AffineModel, zeros: pd.DataFrame) -> pd.DataFrame:
    return model.fitted(zeros) - model.expected(zeros)


def _variant(sample: ZeroGrid, zeros: pd.DataFrame) -> pd.DataFrame:
    """The premium of `zeros` by a model of another sample. NaN if that is refused, or its expectations explode."""
    with suppress(UnsupportedData):
        if (model := _fit(sample)[0]).root < 1:
            return _premium(model, zeros)
    return np.nan * zeros


def _real_time(sample: ZeroGrid, zeros: pd.DataFrame, start: pd.Timestamp) -> pd.DataFrame:
    """From `start`, each calendar year by a model of the data before it."""
    dates, later = sample.zeros.index, zeros.loc[start:]
    years = later.groupby(later.index.year)
    return pd.concat(_variant(sample.on(dates[dates.year < year]), rows) for year, rows in years)


def _later_start(dates: pd.DatetimeIndex, given: Date | None) -> pd.Timestamp:
    if given is None:
        usual = AFTER_THE_GREAT_INFLATION.tz_localize(dates.tz)
        fits = dates[0].year + 10 <= usual.year <= dates[-1].year - ENOUGH_YEARS
        return usual if fits else dates[len(dates) // 2].replace(day=1)
    with suppress(TypeError, ValueError):
        if dates[0] < (start := pd.Timestamp(given, tz=dates.tz)) < dates[-1]:
            return start
    raise InputError(f"The later start must be a date within {date_span(dates)}, not {given!r}.")


def _doubts(model: AffineModel, misses: Misses, sample: ZeroGrid, ends: pd.DatetimeIndex) -> tuple[str, ...]:
    grid, (shortest, longest) = sample.zeros.columns, quoted_ends(sample.quotes)
    years, unused = len(sample.zeros) * grid[0], ends.difference(sample.zeros.index)
    sides = {
        "premium_short_end": (shortest[shortest > grid[0] + SLACK], grid[0], shortest.max()),
        "premium_long_end": (longest[longest < grid[-1] - SLACK], grid[-1], longest.min()),
    }
    doubts = [PROSE("premium_explosive", root=model.root)] if model.root >= 1 else []
    if years < ENOUGH_YEARS:
        doubts.append(PROSE("premium_short_history", years=years, enough=ENOUGH_YEARS))
    if model.prices_explode:
        doubts.append(PROSE("premium_explosive_prices"))
    if misses.quotes > LARGEST_MISS:
        doubts.append(PROSE("premium_noisy_quotes", misses=misses))
    for key, (days, needed, furthest) in sides.items():
        if len(days):
            labels = {"needed": maturity_label(needed), "furthest": maturity_label(furthest)}
            doubts.append(PROSE(key, count=len(days), total=len(shortest), span=date_span(days.index), **labels))
    if len(unused):
        doubts.append(PROSE("premium_unused", count=len(unused), span=date_span(unused), years=grid[-1]))
    return tuple(doubts)
