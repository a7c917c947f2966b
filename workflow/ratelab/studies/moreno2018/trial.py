"""The paper's comparison on any history, without the bounds that were inferred for the US.

The fit is judged at each date's global optimum. Forecasts need parameters that move smoothly, so they come from the
library's smooth fits, whose only bound is on each step. All three models are scored on the same quotes.

It needs 8 maturities, and splits after a third by default. Where the shortest quote is beyond 3 months, the Fourier and
Vasicek models get a short rate on the line through the two shortest quotes.
"""

from dataclasses import replace
from typing import Any, Literal

import numpy as np
import pandas as pd

from ratelab.calibration.curve_fits import fit_curves
from ratelab.calibration.fitted_curves import CurveFits
from ratelab.data.history import YieldHistory
from ratelab.exhibits.labels import date_span, maturity_label, maturity_labels
from ratelab.exhibits.types import Claim, Finding, Section, Settings
from ratelab.studies.moreno2018.audit import NO_CHANGE
from ratelab.studies.moreno2018.figures import data_figures
from ratelab.studies.moreno2018.findings import PROSE, forecast_finding, leads, no_change_finding
from ratelab.studies.moreno2018.paper_numbers import estimates, fit_sums, forecast_sums, forecast_tests
from ratelab.studies.moreno2018.procedure import MODELS, Run, run_of
from ratelab.studies.moreno2018.replication import Replication, squared_sum
from ratelab.studies.moreno2018.tables import period_spans, with_marks
from ratelab.studies.trials import STEP_NAMES, Trial, after_split, complete_curves, in_rows, last_known

HORIZON_DAYS = [1, 5, 21]
FEWEST_MATURITIES = 8  # The short rate, the Fourier model's six parameters, and one to spare.
FEWEST_ROWS = 24
LONGEST_SHORT_RATE, MONTH = 0.26, 1 / 12
FORECASTS = {"ar-of-levels": "how_stated", "var-of-changes": "how_inferred"}


def trial(history: YieldHistory, settings: Settings, seed: int) -> Trial:
    quoted = complete_curves(history, settings, fewest=FEWEST_MATURITIES)
    horizons, step = in_rows(HORIZON_DAYS, quoted), STEP_NAMES[quoted.frequency]
    fewest = max(FEWEST_ROWS, 3 * max(horizons))
    outcomes = quoted.dates[quoted.dates > last_known(quoted.dates, settings, 1 / 3, (fewest, 3 * fewest))]
    periods = {
        name: outcomes[rows] for name, rows in zip("ABC", np.array_split(np.arange(len(outcomes)), 3), strict=True)
    }
    design = {"horizons": horizons, "days_per_year": quoted.periods_per_year, "calendar_phase": False, "end": None}
    anchored = with_short_rate(quoted)

    def fitted(model: str, mode: Literal["free", "smooth"] = "free") -> CurveFits:
        return fit_curves(quoted if model == "nelson-siegel" else anchored, model, mode=mode)

    paths = {model: fitted(model, mode="smooth").parameters.to_numpy() for model in MODELS}
    runs = {
        method: {
            model: _on_quotes(run_of(anchored, model, path, outcomes, design | {"parameter_forecast": method}), quoted)
            for model, path in paths.items()
        }
        for method in FORECASTS
    }
    stated = Replication(quoted, "", 0, runs["ar-of-levels"], periods, design)
    scored = anchored.maturities[1:]
    free = {model: squared_sum(after_split(100 * fitted(model).errors[scored], settings)) for model in MODELS}
    totals = {method: _totals(quoted, own, outcomes) for method, own in runs.items()}
    fit = fit_sums(stated, stated.runs).loc[[maturity_label(years) for years in scored]]
    frames = {
        "table_1": estimates(stated, stated.runs, fit.sum()),
        "table_2": fit,
        "table_3": forecast_sums(stated, stated.runs),
        "table_4": with_marks(forecast_tests(stated, stated.runs, "standard")),
        "free_fits": pd.Series(free, name="squared_errors").rename_axis("model").to_frame(),
        "forecasts": pd.concat(totals, names=["parameter_forecast", "horizon"]),
    }
    facts: dict[str, Any] = {
        "step": step,
        "periods": period_spans(stated),
        "fitted": date_span(after_split(quoted.rates, settings).index),
    }
    survives = Finding.of(
        Finding(leads(pd.DataFrame([free])), PROSE("finding_fit", how="Without bounds", fit=free)),
        *(forecast_finding(how, totals[method], step) for method, how in FORECASTS.items()),
    )
    no_change = no_change_finding(stated.runs["fourier"].forecast_errors, quoted.rates, step)
    claim = Claim(PROSE("own_claim"), None, survives, no_change=no_change)
    shown = maturity_labels(quoted.maturities)
    summary = PROSE("own_summary", span=quoted.span, maturities=shown, extrapolated=anchored is not quoted)
    tables = {name: PROSE.table(f"own_{name}", frame, **facts) for name, frame in frames.items()}
    return Trial(Section(PROSE("title"), summary, tables, claim), data_figures(stated))


def with_short_rate(history: YieldHistory) -> YieldHistory:
    """Two of the models start from the shortest quote. Past 3 months, that alone would lose them the comparison.

    There they get a 1-month rate on the line through the same date's two shortest quotes.
    """
    (first, second), rates = history.maturities[:2], history.rates
    if first <= LONGEST_SHORT_RATE:
        return history
    short = rates[first] + (MONTH - first) * (rates[second] - rates[first]) / (second - first)
    return replace(history, rates=rates.join(short.rename(MONTH)))


def _on_quotes(run: Run, quoted: YieldHistory) -> Run:
    errors = {horizon: frame[quoted.maturities] for horizon, frame in run.forecast_errors.items()}
    return Run(run.parameters, run.fit_errors[quoted.maturities], errors)


def _totals(quoted: YieldHistory, runs: dict[str, Run], outcomes: pd.DatetimeIndex) -> pd.DataFrame:
    """Squared forecast errors, with a row for each horizon."""
    totals = pd.DataFrame(
        {
            model: {horizon: squared_sum(errors) for horizon, errors in run.forecast_errors.items()}
            for model, run in runs.items()
        }
    )
    totals[NO_CHANGE] = [squared_sum(100 * quoted.rates.diff(horizon).loc[outcomes]) for horizon in totals.index]
    return totals
