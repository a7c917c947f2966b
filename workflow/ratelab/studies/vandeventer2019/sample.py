"""The paper's yields and curves."""

from dataclasses import replace

import pandas as pd

from ratelab.curves.forward_curves import ForwardCurves
from ratelab.curves.forward_spline import LongEnd
from ratelab.data.history import YieldHistory
from ratelab.data.treasury import TreasuryData
from ratelab.stages.calibrations import forward_curves
from ratelab.studies.windows import as_treasury_published


def published_history(data: TreasuryData) -> YieldHistory:
    return as_treasury_published(data.curves)


def stored_curves(table: pd.DataFrame, long_end: LongEnd) -> ForwardCurves:
    """A stage's table lacks the end conditions, and rounds 1/12 enough to move an unchanged 1-month yield."""
    curves = forward_curves(table)
    zero_rates = curves.zero_rates.rename(columns=lambda years: round(12 * years) / 12)
    return replace(curves, zero_rates=zero_rates, long_end=long_end)
