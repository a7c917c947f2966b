"""The paper's curves: eleven yields on every day."""

import pandas as pd

from ratelab.calibration.curve_fits import fit_curves
from ratelab.calibration.fitted_curves import CurveFits
from ratelab.data.history import YieldHistory
from ratelab.data.treasury import TreasuryData
from ratelab.stages.calibrations import curve_fits
from ratelab.studies.windows import THIRTY_YEAR_ABSENT


def days_without_thirty_year(data: TreasuryData, start: str) -> pd.Index:
    """The Treasury's own adjustment to the 20-year is used where the download has it."""
    gap = data.curves.window(start).rates.loc[slice(*THIRTY_YEAR_ABSENT[1:])]
    return gap.index[gap[30.0].isna()]


def complete_curves(data: TreasuryData, start: str) -> YieldHistory:
    rates, missing = data.curves.window(start).rates.copy(), days_without_thirty_year(data, start)
    rates.loc[missing, 30.0] = rates.loc[missing, 20.0]
    return YieldHistory(rates.dropna())


def free_fits_from(sample: YieldHistory, model: str, history: YieldHistory, table: pd.DataFrame) -> CurveFits:
    """Free fits of `sample`, taken from the `table` of fits to `history` on every day with the very same quotes.

    That leaves only the days whose 30-year we filled in, which no stage has fitted.
    """
    quotes, theirs = sample.rates.align(history.rates.reindex(sample.dates), axis=1)
    same = (quotes.eq(theirs) | (quotes.isna() & theirs.isna())).all(axis=1)
    parts = [table.loc[sample.dates[same]]]
    if not same.all():
        parts.append(fit_curves(YieldHistory(sample.rates[~same]), model).in_percent())
    return curve_fits(pd.concat(parts).sort_index(), sample, model)
