"""What a scenario model would have said at each past quarter-end, beside what happened."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtr

from ratelab.core.arrays import Array, require_choice, whole_number
from ratelab.core.errors import InputError, UnsupportedData
from ratelab.core.parallel import one_blas_thread, ordered_map
from ratelab.core.progress import progress
from ratelab.core.terms import Terms, in_periods
from ratelab.curves.conventions import QUARTER
from ratelab.curves.month_ends import LONGEST_QUARTER, MonthEnds, fading_weights, month_ends
from ratelab.data.history import Date, YieldHistory
from ratelab.scenarios.models import all_measures, model_and_measure, options_for
from ratelab.simulation.blocks import BLOCK, BlockSimulator, block_count
from ratelab.simulation.design import RISK_NEUTRAL, Design
from ratelab.simulation.limits import checked_maturities, require_memory
from ratelab.simulation.model import ScenarioModel
from ratelab.simulation.paths import Scenarios

HORIZONS = (3, 12, 36, 60)
PATHS = 2000
SCORED_QUARTERS = (1, 4, 8, 20, 40)
PERCENTILES = (1, 5, 50, 95, 99)
TRAINING_MONTHS = 120  # Before the first origin, or half of a shorter history.
QUARTERLY_FITS = 60  # After 15 years of origins a quarter adds little to a fit, and each fit costs more.
EWMA_HALF_LIFE = 12  # Months.
SLACK_DAYS = 16  # An outcome counts if it is dated this near to its origin plus its horizon.
Columns = dict[str, np.ndarray]  # A frame for each origin would be slow to make.


@one_blas_thread()
def past_forecasts(
    history: YieldHistory,
    *,
    measure: str | Sequence[str] | None = None,
    first_origin: Date | None = None,
    maturities: Terms | None = None,
    horizons: Sequence[int | str] = HORIZONS,
    paths: int = PATHS,
    seed: int = 0,
    refit_quarters: int = 1,
    dynamics: str | None = None,
    options: Mapping[str, Any] | None = None,
) -> pd.DataFrame:
    """What a scenario model would have said at each past quarter-end, beside what happened.

    These are the single forecasts that `ratelab.validate` scores. Each uses only the data up to its origin, and random
    numbers of that origin's own.

    Parameters
    ----------
    history, measure, first_origin, maturities, horizons, paths, seed, dynamics, options
        As for `ratelab.validate`. Maturities are in years and horizons in months, or either are labels such as "1Y".
    refit_quarters
        A model that is slow to fit is fitted only at every so many origins. Between them, its last fit starts from the
        origin's curve.

    Returns
    -------
    A row for each `measure`, `origin`, `horizon_months` and `maturity`, with rates in decimals a year. `p1`, `p5`,
    `p50`, `p95` and `p99` are the percentiles of the zero yield on the date `due`, and `outcome` is the yield that
    came. `crps`, `crps_walk` and `crps_ewma` are the continuous ranked probability scores of the model and of the two
    random walks. `dynamics` names the model.

    Notes
    -----
    The outcome is the zero yield at the end of the month that is due. It is NaN, as the scores are, if the history has
    no curve within 16 days of that date. An origin with too little data for a fit is left out.

    Examples
    --------
    >>> import ratelab
    >>> history = ratelab.load_bundled().curves.window("2006", "2016")
    >>> bands = ratelab.past_forecasts(
    ...     history, measure="real-world", first_origin="2015-12-31", maturities=["10Y"], horizons=["1Y"]
    ... )
    >>> (100 * bands.loc[0, ["p5", "p95", "outcome"]].astype(float)).round(1).to_dict()
    {'p5': 1.1, 'p95': 3.7, 'outcome': 2.5}
    """
    kinds = _backtested(dynamics, measure)
    months, steps = month_ends(history), _quarters(in_periods(horizons, 12, "horizons") / 12, "horizons", "months")
    quarters = _scored_quarters(months, maturities)
    origins, paths, seed = (
        backtest_origins(months, first_origin),
        whole_number(paths, "paths", at_least=100),
        whole_number(seed, "seed"),
    )
    require_memory(paths, 4 * len(steps) * len(quarters), "Ask for fewer: a few thousand are enough.")
    refit = whole_number(refit_quarters, "refit_quarters", at_least=1)
    fitters = {name: kind.past_fits(history, options_for(kind, name, options or {})) for name, kind in kinds.items()}
    due, outcomes = _outcomes(months, steps, quarters)
    reasons = {}

    def forecast(job: tuple[str, int]) -> Columns | None:
        name, place = job
        origin, every = origins[place], max(refit, 4) if first_origin is None and place >= QUARTERLY_FITS else refit
        try:
            model = fitters[name](months.dates[origin], months.dates[origins[place // every * every]])
        except UnsupportedData as error:
            reasons[name] = str(error)
            return None
        sample = _sample(model, name, steps, quarters, paths, seed, months.dates[origin])
        return _rows(name, kinds[name].name, sample, months, origin, steps, quarters, due[origin], outcomes[origin])

    jobs = [(name, place) for name in kinds for place in range(len(origins))]
    found = [rows for rows in progress(ordered_map(forecast, jobs), "origins", len(jobs)) if rows is not None]
    if not any(np.isfinite(rows["outcome"]).any() for rows in found):
        reason = next(iter(reasons.values()), "Use a longer history, or an earlier first origin.")
        raise UnsupportedData(f"No forecast has an outcome to be scored on. {reason}")
    table = pd.DataFrame({name: np.concatenate([rows[name] for rows in found]) for name in found[0]})
    return table.assign(origin=months.dates[table["origin"]])


def sample_crps(ordered: Array, outcomes: Array) -> Array:
    """E|X - y| - E|X - X'| / 2, without bias, from samples that are sorted along the last axis."""
    count = ordered.shape[-1]
    spread = ordered @ (2 * np.arange(count) + 1 - count) / (count * (count - 1))
    return np.abs(ordered - outcomes[..., None]).mean(axis=-1) - spread


def normal_crps(errors: Array, deviations: Array) -> Array:
    deviations = np.maximum(deviations, 1e-14)
    z = errors / deviations
    return deviations * (z * (2 * ndtr(z) - 1) + np.sqrt(2 / np.pi) * np.exp(-(z**2) / 2) - 1 / np.sqrt(np.pi))


def _quarters(years: Array, name: str, unit: str) -> np.ndarray:
    quarters = np.unique(years) / QUARTER
    if (
        not len(quarters)
        or not ((quarters >= 1) & (quarters <= LONGEST_QUARTER) & (quarters == quarters.round())).all()
    ):
        raise InputError(f"{name} must be in {unit}, and whole quarters from 3 months to 30 years.")
    return quarters.astype(int)


def _scored_quarters(months: MonthEnds, maturities: Terms | None) -> np.ndarray:
    quoted = np.flatnonzero(np.isfinite(months.zeros).any(axis=0)) + 1
    if maturities is None:
        return np.intersect1d(np.clip(SCORED_QUARTERS, quoted[0], quoted[-1]), quoted)
    quarters = _quarters(checked_maturities(maturities), "maturities", "years")
    if not np.isin(quarters, quoted).all():
        raise UnsupportedData(f"maturities must lie within the quoted {quoted[0] / 4:g} to {quoted[-1] / 4:g} years.")
    return quarters


def backtest_origins(months: MonthEnds, first: Date | None = None) -> list[int]:
    """The last month with a curve in each calendar quarter, but for the last quarter, which may be unfinished."""
    rows = np.flatnonzero(months.dates.notna())
    dates = months.dates[rows]
    ends = rows[:-1][np.diff(4 * dates.year + dates.quarter) > 0]
    if first is None:
        return ends[ends >= min(TRAINING_MONTHS, len(months.dates) // 2)].tolist()
    try:
        month = pd.Period(first, "M") if isinstance(first, str) else pd.Period(pd.Timestamp(first.isoformat()), "M")
        return ends[months.dates[ends].tz_localize(None) >= month.start_time].tolist()
    except (AttributeError, TypeError, ValueError):
        raise InputError(f"The first origin must be a date such as 2006-03-31, not {first!r}.") from None


def _backtested(dynamics: str | None, measure: str | Sequence[str] | None) -> dict[str, type[ScenarioModel]]:
    """The model of each measure. Risk-neutral paths are no forecast, so they are scored only for a named model."""
    known = all_measures() if dynamics is None else model_and_measure(dynamics, None)[0].measures
    usual = [each for each in known if each != RISK_NEUTRAL] or [RISK_NEUTRAL]
    measures = usual if measure is None else [measure] if isinstance(measure, str) else list(measure)
    for each in measures or [""]:
        require_choice(known if dynamics else usual, measure=each)
    return {each: model_and_measure(dynamics, each)[0] for each in measures}


def _sample(
    model: ScenarioModel,
    measure: str,
    steps: np.ndarray,
    quarters: np.ndarray,
    paths: int,
    seed: int,
    day: pd.Timestamp,
) -> Array:
    """Sorted yields: horizon, maturity, path."""
    simulator = model.simulator(Design(QUARTER * steps[-1], measure, QUARTER * quarters, antithetic=True))
    return np.sort(np.concatenate([block.yields[steps] for block in origin_blocks(simulator, paths, seed, day)], -1))


def origin_blocks(simulator: BlockSimulator, paths: int, seed: int, day: pd.Timestamp) -> Iterator[Scenarios]:
    """With draws that belong to the origin's month."""
    first = (12 * day.year + day.month) << 32
    return (simulator.block(simulator.normals(seed, first + n), paths - n * BLOCK) for n in range(block_count(paths)))


def _outcomes(months: MonthEnds, steps: np.ndarray, quarters: np.ndarray) -> tuple[np.ndarray, Array]:
    """The date due, by month of origin and horizon, and the yields that came, by those and maturity."""
    dates = months.dates.tz_localize(None)
    due = np.column_stack([dates + pd.DateOffset(months=3 * step) for step in steps.tolist()])
    later = np.minimum(np.arange(len(dates))[:, None] + 3 * steps, len(dates) - 1)
    late = dates.to_numpy("datetime64[D]")[later] - due.astype("datetime64[D]")
    on_time = np.abs(late) <= np.timedelta64(SLACK_DAYS, "D")
    return due, np.where(on_time[..., None], months.zeros[:, quarters - 1][later], np.nan)


def _rows(
    measure: str,
    dynamics: str,
    sample: Array,
    months: MonthEnds,
    origin: int,
    steps: np.ndarray,
    quarters: np.ndarray,
    due: np.ndarray,
    outcomes: Array,
) -> Columns:
    """One origin's part of the table, with the origin as its row of `months`."""
    today = months.zeros[origin, quarters - 1]
    walks = [
        normal_crps(outcomes - today, np.sqrt(np.outer(steps, each))) for each in _variances(months, origin, quarters)
    ]
    ranks = np.divide(PERCENTILES, 100) * (sample.shape[-1] - 1)
    bands = (sample[..., np.floor(ranks).astype(int)] + sample[..., np.ceil(ranks).astype(int)]) / 2
    values = {
        "measure": measure,
        "origin": origin,
        "horizon_months": 3 * steps[:, None],
        "maturity": QUARTER * quarters,
        "due": due[:, None],
        **{f"p{percentile}": bands[..., column] for column, percentile in enumerate(PERCENTILES)},
        "outcome": outcomes,
        **dict(zip(("crps", "crps_walk", "crps_ewma"), (sample_crps(sample, outcomes), *walks), strict=True)),
        "dynamics": dynamics,
    }
    quoted = np.isfinite(today)
    return {name: np.broadcast_to(value, outcomes.shape)[:, quoted].ravel() for name, value in values.items()}


def _variances(months: MonthEnds, origin: int, quarters: np.ndarray) -> tuple[Array, Array]:
    """Each walk's quarterly variance: the mean square of the yield's past 3-month changes, evenly and by age.

    Where a yield was not yet quoted, the nearest one that was stands in.
    """
    past = months.nearest_zeros[: origin + 1, quarters - 1]
    squares = (past[3:] - past[:-3]) ** 2
    known = np.isfinite(squares[:, 0])
    return squares[known].mean(axis=0), fading_weights(known, EWMA_HALF_LIFE) @ np.nan_to_num(squares)
