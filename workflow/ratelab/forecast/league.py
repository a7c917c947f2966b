"""One rolling, real-time backtest of every model that forecasts."""

from collections.abc import Callable, Collection
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.optimize import lsq_linear
from scipy.special import ndtri

from ratelab.core.arrays import Array
from ratelab.core.errors import InputError
from ratelab.core.progress import progress
from ratelab.core.terms import Terms
from ratelab.curves.days import last_whole_date, require_history
from ratelab.data.history import YieldHistory
from ratelab.exhibits.labels import kind_label
from ratelab.exhibits.prose import Prose
from ratelab.forecast import curve_models, series_models
from ratelab.forecast.league_table import BENCHMARK, COMBINATION, League
from ratelab.forecast.schedule import (
    FORECASTS_PER_HORIZON,
    HORIZON_MONTHS,
    Forecasts,
    Schedule,
    checked_months,
    plan_backtest,
)
from ratelab.stats.forecast_tests import diebold_mariano

PROSE = Prose("ratelab.forecast")
MODELS: dict[str, Callable[[YieldHistory, Schedule], Forecasts]] = {
    BENCHMARK: series_models.no_change,
    "vasicek": series_models.vasicek,
    "cir": series_models.cir,
    "ckls": series_models.ckls,
    "hz": series_models.hz,
    "dynamic-nelson-siegel": curve_models.dynamic_nelson_siegel,
    "fourier": curve_models.fourier,
    "hjm": curve_models.hjm_mean,
}
NEEDS = {
    "cir": "positive rates",
    "ckls": "positive rates",
    "dynamic-nelson-siegel": "4 maturities",
    "fourier": "7 maturities",
    "hjm": "3 maturities and two years of 91-day changes",
}
COVERAGE = 0.9
PRIOR_OUTCOMES = 50  # The combination starts as if it had seen no change win this many times.
MOST_MATURITIES = 20
SCORES = ["forecasts", "rmse_bp", "relative_rmse", "dm_statistic", "dm_pvalue", "coverage_90"]
PAST_ERRORS = ["forecasts", "rmse_bp", "relative_rmse", "dm_pvalue"]


def backtest(history: YieldHistory, *, horizons: Terms | None = None) -> League:
    """Run the forecast league: several models forecast from every date, with only the data known on it.

    Each entry is scored against the forecast of no change, which is hard to beat.

    Parameters
    ----------
    history
        At least 33 dates. Of more than 20 maturities, 20 are used. Every quote is used as it is.
    horizons
        How far ahead to forecast, in dates of the history or as labels such as "3M". In a daily history, "10D" is 10
        dates, "1W" is 5 and "1M" is 21. By default they are a day, a week, a month, a quarter and a year, as far as the
        history's frequency and length allow.

    Returns
    -------
    A `ratelab.League`, with each entry's errors by maturity and horizon.

    Notes
    -----
    The entries are:

    - `no-change`: today's quote. Its interval comes from the changes of the last year, and of at least 24 dates.
    - `vasicek`, `cir` (Cox, Ingersoll and Ross) and `ckls` (Chan, Karolyi, Longstaff and Sanders): each maturity
      reverts to a mean of its own, which is estimated by maximum likelihood or quasi-likelihood. An estimate that does
      not revert forecasts no change. `cir` and `ckls` forecast only from positive rates.
    - `hz` (a stochastic mean, as in `ratelab.StochasticMean`): each maturity's changes are regressed on its distance
      from a one-sided Hodrick-Prescott trend.
    - `dynamic-nelson-siegel`: the level, slope and hump of Nelson-Siegel curves each follow a first-order
      autoregression. The decay is fixed at 0.7308 a year, after Diebold and Li (2006). It needs 4 maturities.
    - `fourier`: the parameters of the smooth Fourier fits of `ratelab.fit_curves` each follow such an autoregression.
      It needs 7 maturities.
    - `hjm` (Heath, Jarrow and Morton): the curve follows the empirical drift of a three-factor model of
      `ratelab.fit_hjm`, which is its exact mean one quarter ahead. It needs 3 maturities and two years of changes.
    - `combination`: no change, plus a share of each model's move. The shares are learnt from forecasts whose outcome
      was known. They are not negative, sum to 1 at most, and are shrunk toward 0.

    Forecasts start after five years, or after a third of a shorter history, and never before 24 dates. `vasicek`,
    `cir`, `ckls` and `hz` are refitted yearly, on the last ten years. The combination is refitted yearly, `hjm` every
    five years, and the two curve models on every date, each on all earlier data. A short history is refitted more
    often, and the result's `method` says how often.

    The two curve models carry the day's fitting error forward. They and the combination have no intervals, and the
    other intervals are normal. A horizon is scored only where eight such horizons have passed end to end.

    Examples
    --------
    >>> import ratelab
    >>> league = ratelab.backtest(ratelab.load_bundled().bills.window("1980", "2007"), horizons=["1M", "1Y"])
    >>> league.to_frame().query("model == 'vasicek'")[["horizon", "relative_rmse"]].round(2)
       horizon  relative_rmse
    2        1           1.15
    3       12           1.20
    """
    history = require_history(history).thinned(MOST_MATURITIES)
    return _league(history, plan_backtest(history, horizons))


def league_forecasts(history: YieldHistory, *, horizons: Terms = HORIZON_MONTHS) -> pd.DataFrame:
    """Every league entry's forecast from the last whole curve, beside its past error against no change.

    `ratelab.backtest` describes the entries. One that cannot forecast today has no row.

    Parameters
    ----------
    history
        Of more than 20 maturities, 20 are used.
    horizons
        Whole quarters ahead, in months or as labels such as "2Y".

    Returns
    -------
    A DataFrame with a row for each `model`, `maturity` in years and `horizon_months`. `today` and `forecast` are in
    decimals a year, and in the history's own kind of rate. `forecasts`, `rmse_bp`, `relative_rmse` and `dm_pvalue` are
    as in a `ratelab.League`. They are NaN where fewer than eight such horizons have passed end to end, so a record at
    60 months takes about 50 years of data.

    Examples
    --------
    >>> import ratelab
    >>> table = ratelab.league_forecasts(ratelab.load_bundled().bills, horizons=[12]).set_index("model")
    >>> print(f"{table.today['vasicek']:.2%} {table.forecast['vasicek']:.2%} {table.relative_rmse['vasicek']:.2f}")
    3.13% 2.74% 1.05
    """
    history, months = require_history(history).thinned(MOST_MATURITIES), checked_months(horizons)
    if history.periods_per_year < 4 and any(each * history.periods_per_year % 12 for each in months):
        raise InputError(f"Each horizon must span a whole number of the history's {history.frequency} dates.")
    rows = {round(each * history.periods_per_year / 12): each for each in months}
    latest = _league(history, replace(plan_backtest(history), horizons=tuple(rows))).latest
    assert latest is not None
    return latest.rename(rows, level="horizon").rename_axis(index={"horizon": "horizon_months"}).reset_index()


def league_summary(history: YieldHistory, table: pd.DataFrame) -> str:
    """What the table of `ratelab.league_forecasts` holds, and what it lacks."""
    return PROSE(
        "league_today",
        date=last_whole_date(history.thinned(MOST_MATURITIES).rates),
        kind=kind_label(history.kind, history.coupons_per_year),
        means=table.groupby("model")["relative_rmse"].mean().drop(BENCHMARK).dropna().sort_values(),
        unscored=[months for months, rows in table.groupby("horizon_months") if rows["rmse_bp"].isna().all()],
        left_out=_left_out(table["model"].unique()),
        thinned=MOST_MATURITIES if len(history.maturities) > MOST_MATURITIES else 0,
    )


def _left_out(present: Collection[str]) -> dict[str, str]:
    absent = [name for name in (*MODELS, COMBINATION) if name not in present]
    return {name: f"it needs {NEEDS.get(name, 'more dates with a rate that moves')}" for name in absent}


def _league(history: YieldHistory, schedule: Schedule) -> League:
    forecasts, outcomes = make_forecasts(history, schedule), _outcomes(history, schedule)
    origins = slice(schedule.first_origin, None)
    rows, latest, last = [], [], history.dates.get_loc(last_whole_date(history.rates))
    for name, forecast in forecasts.items():
        errors, benchmark = outcomes - forecast.means, outcomes - forecasts[BENCHMARK].means
        for column, maturity in enumerate(history.maturities):
            for layer, horizon in enumerate(schedule.horizons):
                cell = (layer, origins, column)
                if np.isfinite(mean := forecast.means[layer, last, column]):
                    latest.append((name, maturity, horizon, history.rates.iat[last, column], mean))
                if scores := _score(errors[cell], benchmark[cell], forecast.deviations[cell], horizon):
                    rows.append((name, maturity, horizon, *scores))
    keys = ["model", "maturity", "horizon"]
    table = pd.DataFrame(rows, columns=keys + SCORES).set_index(keys)
    left_out = _left_out(table.index.unique("model"))
    today = pd.DataFrame(latest, columns=[*keys, "today", "forecast"]).dropna().set_index(keys)
    return League(
        table, left_out, _describe(history, schedule), today.join(table[PAST_ERRORS]), history.periods_per_year
    )


def make_forecasts(history: YieldHistory, schedule: Schedule) -> dict[str, Forecasts]:
    forecasts = {name: model(history, schedule) for name, model in progress(MODELS.items(), "forecasting")}
    return {**forecasts, COMBINATION: _combine(forecasts, _outcomes(history, schedule), schedule)}


def _outcomes(history: YieldHistory, schedule: Schedule) -> Array:
    return np.array([history.rates.shift(-horizon) for horizon in schedule.horizons])


def _combine(forecasts: dict[str, Forecasts], outcomes: Array, schedule: Schedule) -> Forecasts:
    """No change plus a share of each model's move, learnt from forecasts whose outcome was known."""
    today = forecasts[BENCHMARK].means
    combined = Forecasts.blank(schedule, today.shape[-1])
    for layer, column in np.ndindex(len(schedule.horizons), today.shape[-1]):
        cell, horizon = (layer, slice(None), column), schedule.horizons[layer]
        means = np.column_stack([forecast.means[cell] for name, forecast in forecasts.items() if name != BENCHMARK])
        changes = outcomes[cell] - today[cell]
        moves = np.nan_to_num(means - today[cell][:, None])
        scored = np.column_stack([moves, changes])[np.isfinite(changes)]
        rows = np.flatnonzero(np.isfinite(changes))
        for origins in schedule.stretches():
            known = scored[slice(*np.searchsorted(rows, [schedule.first_origin, origins.start - horizon + 1]))]
            combined.means[layer, origins, column] = today[cell][origins] + moves[origins] @ _weights(known, horizon)
    return combined


def _weights(known: Array, horizon: int) -> Array:
    """Ridge regression of the last column on the others, with weights from 0 up that sum to 1 at most."""
    models = known.shape[1] - 1
    if len(known) < FORECASTS_PER_HORIZON * horizon or not known[:, -1].any():
        return np.zeros(models)
    products = known.T @ known / (known[:, -1] @ known[:, -1])
    ridge = PRIOR_OUTCOMES * horizon / len(known)
    root = np.linalg.cholesky(products[:-1, :-1] + ridge * np.eye(models))
    # SciPy's quicker `nnls` can miss the minimum, unannounced, where a model forecasts no move.
    weights = lsq_linear(root.T, np.linalg.solve(root, products[:-1, -1]), (0, np.inf), method="bvls").x
    return weights / max(1, weights.sum())


def _score(errors: Array, benchmark: Array, deviations: Array, horizon: int) -> tuple[float, ...]:
    made = np.isfinite(errors) & np.isfinite(benchmark)
    if made.sum() < FORECASTS_PER_HORIZON * horizon:
        return ()
    errors, benchmark, deviations = errors[made], benchmark[made], deviations[made]
    rmse, benchmark_rmse = np.sqrt(np.mean(errors**2)), np.sqrt(np.mean(benchmark**2))
    test = diebold_mariano(errors, benchmark, horizon)
    inside = (np.abs(errors) <= ndtri((1 + COVERAGE) / 2) * deviations)[np.isfinite(deviations)]
    relative = (rmse + 1e-15) / (benchmark_rmse + 1e-15)  # Two perfect forecasts tie.
    coverage = inside.mean() if len(inside) else np.nan
    return len(errors), 1e4 * rmse, relative, test.cosine_statistic, test.cosine_pvalue, coverage


def _describe(history: YieldHistory, schedule: Schedule) -> str:
    return (
        f"Forecasts start on {history.dates[schedule.first_origin]:%Y-%m-%d}, and horizons count "
        f"{history.frequency} rows. Vasicek, CIR, CKLS and HZ are refitted every {schedule.refit_every} rows on "
        f"at most the last {schedule.window}. The combination is refitted as often, the HJM model every "
        f"{schedule.refit_every * curve_models.HJM_REFITS_APART} rows, and the two curve models on every row, "
        "each on all earlier data."
    )
