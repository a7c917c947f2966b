"""Fit to a date, and see how often the models' 90% bands hold the yields that came later."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array
from ratelab.core.errors import UnsupportedData
from ratelab.curves.conventions import QUARTER, zero_yields
from ratelab.curves.forward_curves import ForwardCurves
from ratelab.data.history import period_ends
from ratelab.exhibits.types import Settings
from ratelab.hjm.estimation import fit_to_changes
from ratelab.hjm.model import HJMModel
from ratelab.hjm.sample import forward_changes
from ratelab.simulation.design import Design
from ratelab.studies.vandeventer2019.estimation import VOLATILITIES

MATURITIES = (0.25, 1.0, 5.0, 10.0, 20.0)
HORIZON_QUARTERS = (1, 4, 12)
COUNTS = (1, 3, 10)
BAND = (0.05, 0.95)


def later_coverage(
    curves: ForwardCurves, settings: Settings, split: str, seed: int, counts: Sequence[int] = COUNTS
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """From each later quarter-end, one block of empirical paths. No model is ever refitted.

    The paper does not give its drift, so ours is no test of it. The second table is of the smallest and the largest
    models without any, where today's forwards are the forecast.
    """
    training = curves.window(settings["start"], split)
    origins = period_ends(curves.forwards.dropna(how="all"), "Q").iloc[:-1].loc[training.forwards.index[-1] :]
    if len(origins) <= max(HORIZON_QUARTERS):
        raise UnsupportedData(
            "vandeventer2019.audit.split must leave more than three years of later data. Make it earlier."
        )
    sample = forward_changes(training.forwards)
    models = {
        (count, kind): near_part(fit_to_changes(training, sample, settings["factor_quarters"][:count], kind).model)
        for count in counts
        for kind in VOLATILITIES
    }
    driftless = {
        key: replace(model, drift=np.zeros_like(model.drift))
        for key, model in models.items()
        if key[0] in (counts[0], counts[-1])
    }
    quoted = min(origins.count(axis=1).min(), *(model.quarters for model in models.values()))
    maturities, starts = (
        tuple(years for years in MATURITIES if years <= QUARTER * quoted),
        origins.ffill(axis=1).to_numpy(),
    )
    observed = pd.DataFrame(
        zero_yields(starts)[:, [round(years / QUARTER) - 1 for years in maturities]], columns=maturities
    )
    bands = iter(_bands([*models.values(), *driftless.values()], starts, maturities, seed))
    drifting, without = (
        pd.concat({key: _scores(next(bands), observed) for key in group}, names=["factors", "volatility"])
        for group in (models, driftless)
    )
    return drifting, without


def coverage_summary(coverage: pd.DataFrame) -> pd.DataFrame:
    """Averaged over maturities and horizons."""
    return coverage.drop(columns="origins").groupby(["factors", "volatility"], sort=False).mean()


def scores_by_horizon(coverage: pd.DataFrame) -> pd.DataFrame:
    """The summary, with the interval score at each horizon, and for the 3-month yield alone."""
    scores = coverage["interval_score"]
    by_horizon = scores.groupby(["factors", "volatility", "years_ahead"]).mean().unstack()
    shortest = scores.xs(MATURITIES[0], level="maturity").groupby(["factors", "volatility"]).mean()
    named = by_horizon.rename(columns=lambda years: f"score_{12 * years:g}m_ahead")
    return coverage_summary(coverage).join(named).assign(score_of_3m_yield=shortest)


def near_part(model: HJMModel) -> HJMModel:
    """Without the quarters that cannot reach a scored yield or a factor's rate by the last horizon."""
    kept = max(round(max(MATURITIES) / QUARTER), *model.factor_quarters) + max(HORIZON_QUARTERS)
    moving = {name: getattr(model, name)[..., : kept - 1] for name in ("loadings", "drift", "drift_ranges")}
    return replace(model, forwards=model.forwards[:kept], quoted_quarters=None, **moving)


def _bands(models: list[HJMModel], starts: Array, maturities: tuple[float, ...], seed: int) -> Array:
    """By model, origin, end of the band, horizon and maturity."""
    from ratelab.hjm.engine import Simulator

    years = QUARTER * max(HORIZON_QUARTERS)
    simulators = [Simulator(model, Design(years, "empirical", maturities)) for model in models]
    widest = max(simulators, key=lambda simulator: simulator.draws)
    bands = []
    for number, start in enumerate(starts):
        stream = widest.normals(seed, number)  # A model with fewer factors would draw the first of these.
        steps, _, paths = stream.shape
        for simulator in simulators:
            normals = stream.ravel()[: steps * simulator.draws * paths].reshape(steps, -1, paths)
            block = simulator.advance(start[: simulator.model.quarters, None], normals)
            bands.append(np.quantile(np.sort(block.yields[list(HORIZON_QUARTERS)]), BAND, axis=-1))
    return np.reshape(bands, (len(starts), len(models), *bands[0].shape)).swapaxes(0, 1)


def _scores(bands: Array, observed: pd.DataFrame) -> pd.DataFrame:
    frames = {}
    for layer, horizon in enumerate(HORIZON_QUARTERS):
        low, high, outcomes = bands[:-horizon, 0, layer], bands[:-horizon, 1, layer], observed.to_numpy()[horizon:]
        misses = np.maximum(low - outcomes, 0) + np.maximum(outcomes - high, 0)
        columns = {
            "origins": len(outcomes),
            "coverage": np.mean(misses == 0, axis=0),
            "below": np.mean(outcomes < low, axis=0),
            "width": 100 * np.mean(high - low, axis=0),
            "interval_score": 100 * np.mean(high - low + misses / BAND[0], axis=0),
        }
        frames[horizon * QUARTER] = pd.DataFrame(columns, observed.columns)
    return pd.concat(frames, names=["years_ahead", "maturity"])
