"""A fit near 100% is built in, so: do the model's bands hold later yields, and what do its limits do?

All of it is on the smoothest curves, whatever the replication's long end, and counts only the yields that exist.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ratelab.analyses.hjm import diagnostics
from ratelab.core.arrays import Array
from ratelab.curves.conventions import QUARTER
from ratelab.curves.forward_curves import ForwardCurves
from ratelab.exhibits.types import Settings
from ratelab.hjm.estimation import HJMFit, fit_to_changes
from ratelab.hjm.model import HJMModel
from ratelab.hjm.sample import ForwardChanges, forward_changes
from ratelab.simulation.design import Design
from ratelab.stats.draws import share_std_error
from ratelab.stats.shapes import principal_components
from ratelab.studies.vandeventer2019.coverage import COUNTS, later_coverage
from ratelab.studies.vandeventer2019.estimation import VOLATILITIES, starting_curve
from ratelab.studies.vandeventer2019.findings import fit_summary
from ratelab.studies.vandeventer2019.replication import Replication
from ratelab.studies.vandeventer2019.shapes import monthly_yields
from ratelab.studies.vandeventer2019.summaries import long_end_effects

LIMITS = {
    "floor and cap": (True, True),
    "no floor": (False, True),
    "no cap": (True, False),
    "neither": (False, False),
}
SAMPLE_YEARS, SAMPLE_CURVES = (1, 5, 10, 20, 25), 10


@dataclass(frozen=True)
class Audit:
    coverage: pd.DataFrame
    driftless: pd.DataFrame
    split: str
    limits: pd.DataFrame
    plain_regression: tuple[float, float]  # The least R-squared and the greatest RMSE.
    sample_curves: dict[int, dict[str, Array]]  # For Exhibits IX to XIII, by year and measure: quarter, path.
    smoothest_fits: pd.DataFrame
    shapes: dict[str, pd.DataFrame]  # Of forwards, and of quarterly and monthly yields.
    smoothest: dict[str, float]  # To set beside the replication's `long_end_effects`.


def audit(curves: ForwardCurves, replication: Replication, settings: Settings, seed: int) -> Audit:
    quarters = replication.settings["factor_quarters"]
    coverage, driftless = later_coverage(curves, replication.settings, settings["split"], seed)
    studied = curves.window(replication.settings["start"], replication.settings["end"])
    sample = forward_changes(studied.forwards)
    fits = {
        name: fit_to_changes(studied, sample, quarters, "cubic", floor=floor, cap=cap)
        for name, (floor, cap) in LIMITS.items()
    }
    both_kinds = {
        (count, kind): fit_to_changes(studied, sample, quarters[:count], kind)
        for count in COUNTS
        for kind in VOLATILITIES
    }
    start = starting_curve(curves, replication.settings).to_numpy()
    limits = {name: _limits(fit, start, settings["paths"], seed) for name, fit in fits.items()}
    signs = diagnostics.forward_signs(studied.forwards)
    counted = {"forwards": studied.forwards, "quarterly": studied.zero_yields, "monthly": monthly_yields(studied)}
    return Audit(
        coverage,
        driftless,
        settings["split"],
        pd.DataFrame.from_dict(limits, "index").rename_axis("variant"),
        _plain_regression(sample, quarters),
        _sample_curves(replication.model, seed),
        fit_summary(both_kinds),
        {name: diagnostics.shape_counts(values) for name, values in counted.items()},
        long_end_effects(principal_components(sample.changes), signs, fits["floor and cap"]),
    )


def _limits(fit: HJMFit, start: Array, paths: int, seed: int) -> dict[str, float]:
    model = fit.model.starting_from(start)
    row = {
        "least_adjusted_r2": fit.statistics["adjusted_r2"].min(),
        "greatest_rmse": 100 * fit.statistics["rmse"].max(),
    }
    yields = model.simulator(Design(30, "empirical", (0.25, 10))).all_paths(paths, seed).yields
    exploded = ~(np.abs(yields) < 1).all(axis=(0, 1))
    negative = np.mean((yields[40, 0] < 0) & (np.abs(yields[:41]) < 1).all(axis=(0, 1)))
    for name, share in (("exploded", exploded.mean()), ("negative_at_10y", negative)):
        row |= {name: 100 * share, f"{name}_std_error": 100 * share_std_error(share, paths)}
    return row


def _plain_regression(sample: ForwardChanges, quarters: list[int]) -> tuple[float, float]:
    """Every change on the ten factor quarters' changes, with no model of drift or volatility."""
    changes = sample.changes[np.isfinite(sample.changes).all(axis=1)]
    changes -= changes.mean(axis=0)
    factors = changes[:, np.array(quarters) - 2]
    misses = changes - factors @ np.linalg.lstsq(factors, changes)[0]
    return float(np.min(1 - misses.var(axis=0) / changes.var(axis=0))), float(QUARTER * misses.std(axis=0).max())


def _sample_curves(model: HJMModel, seed: int) -> dict[int, dict[str, Array]]:
    maturities = QUARTER * np.arange(1, model.quarters + 1)
    yields = {
        measure: model.simulator(Design(max(SAMPLE_YEARS), measure, maturities)).all_paths(SAMPLE_CURVES, seed).yields
        for measure in ("empirical", "risk-neutral")
    }
    return {years: {measure: paths[4 * years] for measure, paths in yields.items()} for years in SAMPLE_YEARS}
