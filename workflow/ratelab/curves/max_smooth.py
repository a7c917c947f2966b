"""Solve for the smoothest forward curve that reprices each day's quotes."""

from functools import partial

import numpy as np
import pandas as pd
from scipy.interpolate import BSpline

from ratelab.core.arrays import Array, require_choice, require_not_negative, rows_by_pattern
from ratelab.core.terms import in_years
from ratelab.curves.conventions import (
    QUARTER,
    coupon_schedule,
    discount_rate_to_zero,
    quoted_rates,
)
from ratelab.curves.days import require_history
from ratelab.curves.forward_curves import ForwardCurves
from ratelab.curves.forward_spline import LONG_ENDS, LongEnd, integrated_forward_basis
from ratelab.curves.zero_curve import ZeroCurve
from ratelab.data.history import YieldHistory

REPRICING_TOLERANCE = 1e-10
NEWTON_STEPS = 25
DAYS_AT_ONCE = 512
SLIGHT_PRICE = 0.1  # Once 1 is worth less than this, longer par yields say little about the rates beyond.


def max_smooth_curves(
    history: YieldHistory, *, years: float | str | None = None, long_end: LongEnd = "smoothest"
) -> ForwardCurves:
    """For each date, find the smoothest forward curve that reprices every quote.

    This is the usual way from quoted yields to zero rates and discount factors. Unlike `ratelab.fit_curves`, it leaves
    no error.

    Parameters
    ----------
    history
        Par yields, zero rates or bank-discount rates. `ratelab.YieldHistory` says how each kind is priced. The coupons
        of a par bond count back from its maturity.
    years
        How far the table of quarterly forwards reaches, in years or as a label. By default it reaches the longest
        maturity. The curves themselves always use every quote.
    long_end
        "smoothest" or "straight", as the notes explain.

    Returns
    -------
    A `ratelab.ForwardCurves`. Its `zero_curve(date)` is one day's curve.

    Notes
    -----
    The method is that of Adams and van Deventer (1994). Of all forward curves f that reprice the quotes, it takes the
    one with the least integral of the squared second derivative. That is a quartic spline. It is made flat at the
    longest maturity T, and the other end conditions follow from the minimum itself::

        f'(T) = 0,    f''(0) = f'''(0) = f'''(T) = 0

    `long_end="straight"` sets the second derivative to 0 at T, in place of the third. That curve is not quite the
    smoothest. The quarterly forwards stop at T.

    Every quote is repriced to 1e-10. A date whose quotes no such curve reprices is left empty. At very high rates,
    where only the longest par yields cannot be repriced, the day's curve ends before them. `ratelab.screen` gives that
    rule.

    Examples
    --------
    >>> import ratelab
    >>> history = ratelab.load_bundled().curves.window("2016")
    >>> curve = ratelab.max_smooth_curves(history).zero_curve("2016-06-20")
    >>> print(f"{history.series('10Y')['2016-06-20']:.2%} {curve.par_yield('10Y'):.2%} {curve.zero_yield('10Y'):.2%}")
    1.67% 1.67% 1.69%
    """
    require_choice(LONG_ENDS, long_end=long_end)
    reach = 0 if years is None else in_years(years, "years")
    require_not_negative(years=reach)
    quotes = require_history(history).rates.to_numpy()
    longest = min(history.maturities[-1], reach or np.inf)
    grid = QUARTER * np.arange(int(longest / QUARTER + 1e-9) + 1)
    forwards = np.full((len(quotes), len(grid) - 1), np.nan)
    zeros, errors = np.full(quotes.shape, np.nan), np.full(len(quotes), np.nan)
    groups = rows_by_pattern(np.isfinite(quotes))
    while groups:
        rows, present = groups.pop()
        knots = history.maturities[present]
        spline = integrated_forward_basis(knots, long_end)
        on_grid = np.diff(spline(grid[grid <= knots[-1] + 1e-9]), axis=0).T / QUARTER
        for start in range(0, len(rows), DAYS_AT_ONCE):
            days = rows[start : start + DAYS_AT_ONCE]
            integrals, errors[days] = reprice(quotes[days][:, present], knots, spline, history)
            forwards[days, : on_grid.shape[1]] = integrals @ on_grid
            zeros[np.ix_(days, present)] = integrals / knots
        # At high rates, try the days that failed again without their longest quote.
        if history.kind == "par" and len(knots) > 1:
            failed, shorter = rows[np.isnan(errors[rows])], present & (history.maturities < knots[-1])
            high = quotes[np.ix_(failed, shorter)][:, -1] * knots[-2] > -np.log(SLIGHT_PRICE)
            groups += [(failed[high], shorter)] if high.any() else []
    return ForwardCurves(
        pd.DataFrame(forwards, history.dates, pd.RangeIndex(1, len(grid), name="quarter")),
        pd.DataFrame(zeros, history.dates, history.maturities),
        pd.Series(errors, history.dates),
        long_end,
    )


def last_curve(history: YieldHistory) -> ZeroCurve:
    """The curve of the last date, however few its quotes."""
    return max_smooth_curves(history.window(history.dates[-1])).zero_curve()


def reprice(quotes: Array, knots: Array, spline: BSpline, history: YieldHistory) -> tuple[Array, Array]:
    """Minus the log price at each knot, and the error with which the quotes come back.

    `spline` interpolates between the knots, as weights on those values.
    """
    # Quotes that no curve can reprice overflow on the way; they are found below and left empty.
    with np.errstate(all="ignore"):
        if history.kind == "par":
            integrals = _solve_par(quotes, knots, spline, history.coupons_per_year)
        else:
            integrals = knots * (quotes if history.kind == "zero" else discount_rate_to_zero(quotes, knots))
        discount = partial(_discount, integrals, spline)
        misses = quoted_rates(discount, knots, history.kind, history.coupons_per_year) - quotes
        solved = np.abs(misses).max(axis=1) <= REPRICING_TOLERANCE
        error = np.sqrt(np.mean(misses**2, axis=1))
    return np.where(solved[:, None], integrals, np.nan), np.where(solved, error, np.nan)


def _discount(integrals: Array, spline: BSpline, times: Array) -> Array:
    return np.exp(-integrals @ spline(times).T)


def _solve_par(yields: Array, knots: Array, spline: BSpline, coupons_per_year: int) -> Array:
    """Newton's method on yield * annuity + price = 1, for all days at once."""
    schedules = [coupon_schedule(knot, coupons_per_year) for knot in knots]
    times, slots = np.unique(np.concatenate([due for due, _ in schedules]).round(12), return_inverse=True)
    accruals = np.zeros((len(times), len(knots)))
    bonds = np.repeat(np.arange(len(knots)), [len(due) for due, _ in schedules])
    accruals[slots, bonds] = np.concatenate([accrued for _, accrued in schedules])
    weights = spline(times)
    sensitivities = (accruals[:, :, None] * weights[:, None, :]).reshape(len(times), -1)
    identity = np.eye(len(knots))
    integrals = knots * coupons_per_year * np.log1p(yields / coupons_per_year)
    for _ in range(NEWTON_STEPS):
        prices, principal = np.exp(-integrals @ weights.T), np.exp(-integrals)
        excess = yields * (prices @ accruals) + principal - 1
        active = np.isfinite(excess).all(axis=1) & (np.abs(excess).max(axis=1) > 1e-14)
        if not active.any():
            break
        slopes = yields[active, :, None] * (prices[active] @ sensitivities).reshape(-1, *identity.shape)
        slopes += principal[active, :, None] * identity
        slopes[np.linalg.slogdet(slopes).sign == 0] = identity  # One singular day must not stop the others.
        integrals[active] += np.linalg.solve(slopes, excess[active, :, None])[..., 0].clip(-1, 1)
    return integrals
