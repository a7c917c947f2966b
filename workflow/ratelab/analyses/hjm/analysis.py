"""The HJM model of a history, and diagnostics of its forward curves."""

from dataclasses import dataclass

import pandas as pd

from ratelab.analyses.hjm import diagnostics
from ratelab.core.errors import UnsupportedData
from ratelab.curves.forward_curves import ForwardCurves
from ratelab.exhibits.types import Settings
from ratelab.hjm.estimation import HJMFit, fit_to_changes
from ratelab.hjm.model import HJMModel
from ratelab.hjm.sample import ForwardChanges, forward_changes
from ratelab.stats.shapes import principal_components


@dataclass(frozen=True)
class Estimate:
    fit: HJMFit
    sample: ForwardChanges

    @property
    def model(self) -> HJMModel:
        return self.fit.model


@dataclass(frozen=True)
class ForwardModel:
    fit: HJMFit
    diagnostics: dict[str, pd.DataFrame]


def estimate(curves: ForwardCurves, settings: Settings) -> Estimate:
    if curves.zero_rates.shape[1] < 2:
        raise UnsupportedData("A model of the whole curve needs at least two maturities.")
    sample = forward_changes(curves.forwards)
    lags = 3 * sample.rows_per_quarter // 2
    return Estimate(fit_to_changes(curves, sample, settings["factors"], settings["volatility"], lags=lags), sample)


def analyse(curves: ForwardCurves, estimate: Estimate) -> ForwardModel:
    sample = estimate.sample
    frames = {
        "components": principal_components(sample.changes[:, : sample.regime_ends[1]]).head(12),
        "shapes": diagnostics.shape_counts(curves.zero_yields),
        "forwards": diagnostics.forward_signs(curves.forwards).join(diagnostics.normality_by_quarter(curves, sample)),
    }
    return ForwardModel(estimate.fit, frames)
