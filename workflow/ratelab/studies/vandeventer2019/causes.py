"""Evidence for the numbers that differ. Each range is spanned by two readings of what the paper leaves open.

Ruled out for Tables III and IV, by counts outside the build, of days all up, all down, and with 0, 1 and 8 humps:

    Published                              1,546    816  4,680  3,305  12
    Monthly yields: the replication        1,492    790  4,563  3,257  12
    The same, without missing yields       1,491  1,486  4,785  4,080  12
    The same, rounded to 0.001%            1,476    779  4,642  3,290  12
    Quarterly yields                       1,791    951  5,391  2,657   0
    Quarterly forwards                       338    126    944    533  97

Ruled out for Exhibit IV's R-squared of 87.2%: any floor, cap or way of fitting the cubic, since the scatter between
neighbouring groups limits a smooth curve to about 73%. Outside the build, a free cubic through other points gave 45% as
the paper describes them; 52% for the forward's whole change, or for only the days with a 30-year; 52% to 59% for groups
of 50 to 500 days; 44% sorted by the short forward or the final rate; and 40% for variances. An R-squared about zero
makes Exhibits III and IV alike, as the published ones are, but too high: 92.9% and 93.6%.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from ratelab.analyses.hjm.diagnostics import shift_table
from ratelab.curves.max_smooth import max_smooth_curves
from ratelab.data.history import YieldHistory
from ratelab.exhibits.prose import Prose
from ratelab.exhibits.types import labelled_values
from ratelab.hjm.sample import forward_changes
from ratelab.studies.evidence import Departure, Evidence, Range
from ratelab.studies.published import Published, cells
from ratelab.studies.vandeventer2019 import shapes
from ratelab.studies.vandeventer2019.drift import statistics_with_factor_drift
from ratelab.studies.vandeventer2019.replication import Replication
from ratelab.studies.vandeventer2019.summaries import accuracy_bounds

PROSE = Prose("ratelab.studies.vandeventer2019")


def evidence(published: Published, replication: Replication) -> Iterator[Evidence]:
    if japan := replication.japan:
        yield _between("short_end", "text_japan", labelled_values(japan.on_spline), labelled_values(japan.held_flat))
    if replication.substitute:
        return
    extra = round(published["table_1", "total | observations"]) - len(replication.history)
    if extra > 0:
        repeated = with_repeated_days(replication.shifts, extra)
        yield Departure("data", PROSE("cause_extra_days", days=extra), cells("table_3", repeated))
    sample, fits = forward_changes(replication.curves.forwards), (replication.fits[1, "cubic"], replication.best)
    own_rate = accuracy_bounds(*(fit.statistics for fit in fits))
    factor_rates = accuracy_bounds(*(statistics_with_factor_drift(sample, fit) for fit in fits))
    yield _between("drift", "text_numbers", labelled_values(own_rate), labelled_values(factor_rates))
    curves = max_smooth_curves(with_compounded_bills(replication.history), long_end=replication.curves.long_end)
    yield _between("bills", "table_4", replication.humps, shapes.humps_as_published(shapes.monthly_yields(curves)))


def with_repeated_days(shifts: pd.DataFrame, days: int) -> pd.DataFrame:
    """A whole curve that is carried into a day without quotes adds one unchanged day, and alters no other."""
    counts = shifts["observations"].drop("total")
    return shift_table(counts + days * (counts.index == "unchanged"))


def with_compounded_bills(history: YieldHistory) -> YieldHistory:
    """Read the quotes under 6 months as compounded twice a year, and restate them as the simple rates that we take."""
    rates = history.rates.copy()
    for years in history.maturities[history.maturities < 0.5]:
        rates[years] = np.expm1(2 * years * np.log1p(rates[years] / 2)) / years
    return replace(history, rates=rates)


def _between(reason: str, exhibit: str, one: pd.DataFrame, other: pd.DataFrame) -> Range:
    low, high = one.clip(upper=other), one.clip(lower=other)
    return Range("setting", PROSE(f"cause_{reason}"), cells(exhibit, low), cells(exhibit, high))
