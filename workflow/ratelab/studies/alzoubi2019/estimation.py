"""Estimates as the paper tabulates them, with their in-sample errors. Parameters are for one month."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array
from ratelab.short_rate.moments import DRIFT_POWERS, SHORT_RATE_MODELS, expected_change, fit_short_rate
from ratelab.stats.gmm import GMMResult
from ratelab.studies.alzoubi2019.sample import MONTH, base_model, states

FIXED_MEAN = ("CP", "AG", "CKLS", "CIR", "Vasicek")
PARAMETERS = [*DRIFT_POWERS, "sigma2", "gamma"]


def standard_estimate(sample: pd.DataFrame, model: str) -> GMMResult:
    """The library's iterated GMM on the appendix's conditions, which depends on no unit and no first step."""
    return fit_short_rate(sample["rate"], base_model(model), MONTH, trend=sample.get(model), iterate=True, warn=False)


def gmm_table(sample: pd.DataFrame, fits: Mapping[str, GMMResult]) -> pd.DataFrame:
    rows = {}
    for model, fit in fits.items():
        values, pvalues = all_parameters(fit.params, model), fit.pvalues
        row: dict[str, float] = {}
        for name in PARAMETERS:
            row |= {name: values[name], f"{name}_p": pvalues.get(name, np.nan)}
        rows[model] = {**row, "j": fit.j_statistic, "j_p": fit.j_pvalue, **accuracy(sample, model, fit.params)}
    return by_model(rows)


def by_model(rows: Mapping[str, Mapping[str, float]]) -> pd.DataFrame:
    return pd.DataFrame.from_dict(dict(rows), "index").rename_axis("model")


def all_parameters(params: pd.Series, model: str) -> dict[str, float]:
    """The estimates, and the values that the model fixes."""
    fixed = {"gamma": SHORT_RATE_MODELS[base_model(model)].gamma or 0.0}
    return dict.fromkeys(PARAMETERS, 0.0) | fixed | dict(params)


def drift_of(row: pd.Series, model: str) -> pd.Series:
    """The model's own drift terms, out of a row of a table."""
    return row[list(SHORT_RATE_MODELS[base_model(model)].drift)]


def residuals(sample: pd.DataFrame, model: str, params: pd.Series) -> Array:
    """Outcome less forecast, one month ahead. The published mean errors have that sign."""
    return np.diff(sample["rate"]) - expected_change(params, states(sample, model)[:-1])


def accuracy(sample: pd.DataFrame, model: str, params: pd.Series) -> dict[str, float]:
    errors = residuals(sample, model, params)
    sizes, outcomes = np.abs(errors), sample["rate"].to_numpy()[1:]
    return {
        "rmse": np.sqrt(np.mean(sizes**2)),
        "mae": sizes.mean(),
        "me": errors.mean(),
        "mape": 100 * np.mean(sizes / outcomes) if outcomes.min() > 0 else np.nan,  # Percent of the rate.
    }
