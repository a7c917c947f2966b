"""The daily fits, and the two calibrated speeds of mean reversion."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ratelab.calibration.fitted_curves import CurveFits
from ratelab.calibration.to_prices import Bounds, calibrate_to_prices
from ratelab.core.errors import UnsupportedData
from ratelab.curves.days import last_whole_date
from ratelab.curves.max_smooth import max_smooth_curves
from ratelab.data.history import YieldHistory, period_ends
from ratelab.exhibits.types import Settings
from ratelab.stages.calibrations import curve_fits

BOUNDS = Bounds(kappa=(0.01, 5), amplitude=(0, 1), theta=(-0.05, 0.5), sigma=(0.0001, 0.1))


@dataclass(frozen=True)
class Curves:
    history: YieldHistory
    fits: dict[str, CurveFits]
    calibrations: pd.DataFrame | None


def analyse(history: YieldHistory, tables: dict[str, pd.DataFrame], settings: Settings) -> Curves:
    fits = {model: curve_fits(table, history, model) for model, table in tables.items()}
    if fits["nelson-siegel"].rmse.isna().all():
        raise UnsupportedData("Curve fits need at least four maturities on one date.")
    return Curves(history, fits, _calibrations(history, settings["cycle_years"]))


def _calibrations(history: YieldHistory, cycle_years: float) -> pd.DataFrame | None:
    zeros = max_smooth_curves(history.thinned(20), years=1).zero_rates
    months = period_ends(zeros.loc[:, zeros.loc[last_whole_date(history.rates)].notna()].dropna(), "M")
    if months.shape[1] < 6:
        return None
    rows = {}
    for name, omega in (("constant", None), (f"{cycle_years:g}-year sinusoid", 2 * np.pi / cycle_years)):
        fits = calibrate_to_prices(months, months.iloc[:, 0].to_numpy(), BOUNDS, omega)
        last = fits.iloc[-1]
        rows[name] = {
            **last[["kappa", "amplitude"]],
            **(100 * last[["theta", "sigma"]]),
            "rmse_bp": 1e4 * last["yield_rmse"],
            "month_ends": len(fits),
            "mean_rmse_bp": 1e4 * fits["yield_rmse"].mean(),
        }
    return pd.DataFrame.from_dict(rows, "index").rename_axis("speed")
