"""The comparisons that the paper leaves out: no change, equally large rivals, other bounds, its stated method."""

from dataclasses import dataclass

import pandas as pd

from ratelab.calibration.fitted_curves import CurveFits
from ratelab.exhibits.types import Settings
from ratelab.studies.moreno2018.draws import total_errors
from ratelab.studies.moreno2018.paper_numbers import forecast_sums, forecast_tests, significant_cells
from ratelab.studies.moreno2018.procedure import MODELS, Run, run_of
from ratelab.studies.moreno2018.replication import Replication, squared_sum

NO_CHANGE = "no change"
# From what we infer that the paper did to what it states: the parameters' forecast, and the test's variance.
METHODS = (("var-of-changes", "short"), ("var-of-changes", "standard"), ("ar-of-levels", "standard"))


@dataclass(frozen=True)
class Audit:
    # By forecast and horizon: no change, the three models, and the three with their fitting error carried.
    errors: dict[tuple[str, int], pd.DataFrame]
    free_fits: pd.DataFrame
    bounds: pd.DataFrame
    methods: pd.DataFrame
    draws: pd.DataFrame


def audit(replication: Replication, free_fits: dict[str, CurveFits], other_bounds: pd.DataFrame) -> Audit:
    free = {name: _free_summary(replication, fits) for name, fits in free_fits.items()}
    is_drawn = other_bounds["looseness"].isna()
    return Audit(
        _rival_errors(replication),
        pd.DataFrame.from_dict(free, "index").rename_axis("model"),
        _trade_offs(replication, other_bounds[~is_drawn].set_index("looseness")),
        _methods(replication),
        other_bounds[is_drawn],
    )


def _rival_errors(replication: Replication) -> dict[tuple[str, int], pd.DataFrame]:
    rates, errors, carried = replication.history.rates, {}, {}
    for model, run in replication.runs.items():
        for horizon, frame in run.forecast_errors.items():
            errors[NO_CHANGE, horizon] = 100 * rates.diff(horizon).loc[frame.index]
            errors[model, horizon] = frame
            at_origin = run.fit_errors.fillna(0).shift(horizon).loc[frame.index]
            carried[f"{model}, error carried", horizon] = frame - at_origin
    return errors | carried


def _free_summary(replication: Replication, fits: CurveFits) -> dict[str, float]:
    errors = 100 * fits.errors
    inside = replication.in_sample(errors)
    return {
        "parameters": len(fits.family.parameters),
        "maturities_fitted": int(inside.notna().any().sum()),
        "squared_errors": squared_sum(inside),
        "squared_errors_from_3m": squared_sum(inside.iloc[:, 1:]),
        "later_days": len(errors) - len(inside),
        "later_squared_errors_from_3m": squared_sum(errors.iloc[len(inside) :, 1:]),
    }


def _trade_offs(replication: Replication, scaled: pd.DataFrame) -> pd.DataFrame:
    totals = total_errors(replication, scaled)
    by_model = {model: pd.DataFrame({name: frame[model] for name, frame in totals.items()}) for model in MODELS}
    return pd.concat(by_model, names=["model"])


def _methods(replication: Replication) -> pd.DataFrame:
    rows = {}
    for forecast, variance in METHODS:
        runs = _forecast_again(replication, {**replication.settings, "parameter_forecast": forecast})
        totals, tests = forecast_sums(replication, runs).sum(), forecast_tests(replication, runs, variance)
        for horizon in replication.settings["horizons"]:
            rows[horizon, forecast, variance] = {model: totals[f"{model}_{horizon}d"] for model in MODELS} | {
                f"{word}_than_{rival}": count
                for rival in MODELS[1:]
                for word, count in significant_cells(tests[f"{rival}_{horizon}d"].to_numpy()).items()
            }
    by_horizon = dict(sorted(rows.items(), key=lambda row: row[0][0]))
    return pd.DataFrame.from_dict(by_horizon, "index").rename_axis(["horizon", "parameter_forecast", "test_variance"])


def _forecast_again(replication: Replication, settings: Settings) -> dict[str, Run]:
    return {
        model: run_of(replication.history, model, run.parameters.to_numpy(), replication.forecast_days, settings)
        for model, run in replication.runs.items()
    }
