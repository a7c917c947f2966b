"""Tables III and IV as the paper counts them. Both choices here are inferred from its numbers.

The counts are on zero yields a month apart, not on the quarterly forwards that the text names. Only that grid
gives days with eight humps, and it gives the published twelve.

A maturity past the day's longest quote counts as larger than any yield, as a missing value does in Stata,
whose layout Table VI has. So a short curve can shift up but never down, which gives the published ratio of
about two to one; one that falls at its end gains a minimum; and the first day, with no change at all, is up.
"""

import numpy as np
import pandas as pd

from ratelab.analyses.hjm.diagnostics import hump_counts, shift_table
from ratelab.curves.forward_curves import ForwardCurves
from ratelab.stats.shapes import count_moves

POINTS_A_YEAR = 12
MISSING = 1e6


def monthly_yields(curves: ForwardCurves) -> pd.DataFrame:
    """Zero yields by month to maturity, with NaN past each day's longest quote."""
    quoted = curves.zero_rates.notna() * np.round(POINTS_A_YEAR * curves.zero_rates.columns.to_numpy(dtype=float))
    months = np.arange(1, round(POINTS_A_YEAR * curves.zero_rates.columns[-1]) + 1)
    yields = curves.zero_yields_at(months / POINTS_A_YEAR).set_axis(months, axis=1)
    return yields.where(months <= quoted.max(axis=1).to_numpy()[:, None])


def shifts_as_published(yields: pd.DataFrame) -> pd.DataFrame:
    changes = np.diff(yields.to_numpy(), axis=0, prepend=np.nan)
    return shift_table(count_moves(np.nan_to_num(changes, copy=False, nan=MISSING)))


def humps_as_published(yields: pd.DataFrame) -> pd.DataFrame:
    return hump_counts(yields.fillna(MISSING))
