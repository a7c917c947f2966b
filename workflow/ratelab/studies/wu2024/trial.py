"""The thesis's claim on any history: full sums, one size of step, and rolling forecasts that no test has chosen.

It needs 4 years, and a window that reverts. Without a split, Table 4 is tested on the last two months, or 12 dates.
"""

from typing import Any

import pandas as pd

from ratelab.core.errors import UnsupportedData
from ratelab.data.history import YieldHistory
from ratelab.exhibits.labels import date_span, maturity_label
from ratelab.exhibits.types import Claim, Section, Settings
from ratelab.short_rate.vasicek import Vasicek
from ratelab.studies.trials import STEP_NAMES, Trial, after_split, in_rows, last_known, one_rate
from ratelab.studies.wu2024.audit import backtest_scores, interval_hits, rolling_regression
from ratelab.studies.wu2024.figures import coverage_chart, data_figures
from ratelab.studies.wu2024.findings import PROSE, corrected_findings, coverage_table
from ratelab.studies.wu2024.replication import (
    ESTIMATES,
    FEW_YEARS,
    Replication,
    bootstrap_forecasts,
    named_windows,
    ranked_windows,
)
from ratelab.studies.wu2024.tables import forecast_numbers, no_change_rmse

# In trading days: the thesis's test, its latest window and its rolling ones, and the audit's horizons.
TEST_DAYS, WINDOW_DAYS, HORIZON_DAYS = 42, [290, 2520], [1, 21, 42]
FEWEST_ROWS = 24  # Of a window, and of a backtest's forecasts.
CORRECTED = {"short_sums": False, "estimation_dt": 1, "forecast_dt": 1, "paths": 1000}
SCHEMES = {"table_1": "few years", "table_2": "partitioned", "table_3": "rolling"}


def trial(history: YieldHistory, settings: Settings, seed: int) -> Trial:
    history = one_rate(history, settings, papers=1.0)
    rates, step = 100 * history.rates.iloc[:, 0], STEP_NAMES[history.frequency]
    (test_rows,) = in_rows([TEST_DAYS], history, fewest=12)
    fewest = (FEW_YEARS + 1) * history.periods_per_year, test_rows
    known = last_known(history.dates, settings, 1 - test_rows / len(rates), fewest)
    run = _as_in_the_thesis(rates, known, test_rows, seed)
    lengths = [rows for rows in in_rows(WINDOW_DAYS, history, FEWEST_ROWS) if rows <= len(rates) / 2]
    regressions = {rows: after_split(rolling_regression(rates, rows), settings) for rows in lengths}
    scores = {
        (rows, horizon): backtest_scores(rates, regression, horizon, 1.0)
        for rows, regression in regressions.items()
        for horizon in in_rows(HORIZON_DAYS, history)
        if len(regression) >= FEWEST_ROWS + 2 * horizon
    }
    if not scores:
        raise UnsupportedData(PROSE("own_too_short"))
    backtest = pd.DataFrame.from_dict(scores, "index").rename_axis(["window_days", "horizon_days"])
    hits = {rows: interval_hits(rates, regressions[rows]) for rows in backtest.index.unique(0)}
    forecast, errors = forecast_numbers(run)
    frames = {name: run.windows.loc[run.windows["scheme"] == scheme, ESTIMATES] for name, scheme in SCHEMES.items()}
    frames["table_4"] = run.windows.loc[named_windows(run), [*ESTIMATES, "rmse", "rank"]]
    frames |= {"text_forecast": forecast, "backtest": backtest, "coverage": coverage_table(hits)}
    facts: dict[str, Any] = {"step": step, "test_days": date_span(run.test.index), "no_change": no_change_rmse(run)}
    tables = {
        name: PROSE.table(f"own_{name}", frame, std_errors=errors if frame is forecast else None, **facts)
        for name, frame in frames.items()
    }
    survives, no_change = corrected_findings(backtest, next(iter(hits.values())), step)
    rate = maturity_label(history.maturities[0])
    summary = PROSE("own_summary", rate=rate, span=history.span, step=step)
    section = Section(PROSE("title"), summary, tables, Claim(PROSE("own_claim"), None, survives, no_change=no_change))
    return Trial(section, data_figures(run, rate) | {"coverage": coverage_chart(hits)})


def _as_in_the_thesis(rates: pd.Series, known: pd.Timestamp, test_rows: int, seed: int) -> Replication:
    """The windows up to `known`, their ranking on the next rows, and a forecast of the last of those."""
    test, settings = rates[rates.index > known].iloc[:test_rows], CORRECTED | {"first_year": rates.index[0].year}
    dates = {"train_end": known, "test_start": test.index[0], "test_end": test.index[-1]}
    windows = ranked_windows(rates, dates | {"stated_test_end": test.index[-1]}, settings)
    reverting = windows[windows["a"] > 0]
    if reverting.empty:
        raise UnsupportedData(PROSE("own_no_reversion"))
    latest = max(reverting.index, key=lambda name: (name[-4:], name[:4]))
    model, (origin, outcome) = Vasicek(*reverting.loc[latest, ESTIMATES]), test.iloc[-2:]
    draws = bootstrap_forecasts(model, origin, settings, observations=reverting.loc[latest, "observations"], seed=seed)
    return Replication(
        rates, "", "another history", dates, 0, windows, test, model, origin, outcome, draws, {}, settings
    )
