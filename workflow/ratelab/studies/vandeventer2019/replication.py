"""The paper's curves, diagnostics and ten models."""

from dataclasses import dataclass

import pandas as pd

from ratelab.analyses.hjm import diagnostics
from ratelab.curves.forward_curves import ForwardCurves
from ratelab.data.history import YieldHistory
from ratelab.data.treasury import TreasuryData
from ratelab.exhibits.types import Settings
from ratelab.hjm.estimation import HJMFit, Volatility
from ratelab.hjm.model import HJMModel
from ratelab.hjm.sample import forward_changes
from ratelab.stats.shapes import principal_components
from ratelab.studies.vandeventer2019 import shapes
from ratelab.studies.vandeventer2019.estimation import FACTOR_COUNTS, Estimates
from ratelab.studies.vandeventer2019.japan import Japan
from ratelab.studies.vandeventer2019.sample import published_history
from ratelab.studies.windows import moved_note, substitute_note

FIRST_FORWARD = 2  # The paper numbers its forwards from the one for days 91 to 182.


@dataclass(frozen=True)
class Replication:
    history: YieldHistory
    curves: ForwardCurves
    substitute: str
    moved: str
    regimes: pd.DataFrame
    normality: pd.DataFrame
    shifts: pd.DataFrame
    humps: pd.DataFrame
    signs: pd.DataFrame  # From the spot rate on.
    components: pd.DataFrame
    complete_rows: int
    fits: dict[tuple[int, Volatility], HJMFit]
    model: HJMModel  # The largest cubic model, on the curve to simulate from.
    japan: Japan | None
    settings: Settings

    @property
    def best(self) -> HJMFit:
        return self.fits[FACTOR_COUNTS[-1], "cubic"]


def replicate(
    data: TreasuryData, all_curves: ForwardCurves, estimates: Estimates, settings: Settings, japan: Japan | None = None
) -> Replication:
    start, end, day = settings["start"], settings["end"], settings["curve_date"]
    history, curves = published_history(data).window(start, end), all_curves.window(start, end)
    sample, yields = forward_changes(curves.forwards), shapes.monthly_yields(curves)
    covered = data.curves.covers(start, max(end, day), [1, 3, 5, 10])
    shown = f"{history.span}, simulated from {estimates.model.curve_date}"
    moved = moved_note("vandeventer2019", settings, shown)
    return Replication(
        history,
        curves,
        moved or substitute_note(covered, f"{start} to {end}", shown),
        moved,
        diagnostics.data_regimes(history, tuple(settings["late_regime_starts"])),
        diagnostics.normality_by_quarter(curves, sample),
        shapes.shifts_as_published(yields),
        shapes.humps_as_published(yields),
        diagnostics.forward_signs(curves.forwards),
        principal_components(sample.changes),
        int((sample.lengths == sample.changes.shape[1]).sum()),
        estimates.fits,
        estimates.model,
        japan,
        settings,
    )
