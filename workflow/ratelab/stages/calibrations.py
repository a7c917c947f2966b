"""Daily curve fits in shards, as one table with the columns of `ratelab fit`, and back."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ratelab.calibration.curve_fits import fit_curves, fits_with
from ratelab.calibration.families import curve_family
from ratelab.calibration.fitted_curves import CurveFits
from ratelab.curves.forward_curves import ForwardCurves
from ratelab.data.history import YieldHistory


def fit_share(
    history: YieldHistory, model: str, *, harmonics: int, share: int, shares: int
) -> CurveFits | list[CurveFits]:
    """Free fits of one of `shares` equal runs of dates, or an empty list if it has none.

    No date's fit depends on which others are in its run.
    """
    dates = history.dates[len(history) * share // shares : len(history) * (share + 1) // shares]
    return fit_curves(history.window(dates[0], dates[-1]), model, harmonics=harmonics) if len(dates) else []


def merged_table(shards: Sequence[Any]) -> pd.DataFrame:
    """Shards are fits of consecutive dates: dataclasses whose pandas fields have a row a date."""
    first, *_ = shards = [shard for shard in shards if not isinstance(shard, list)]
    dated = [name for name, value in vars(first).items() if isinstance(value, pd.Series | pd.DataFrame)]
    fits = replace(first, **{name: _joined([getattr(shard, name) for shard in shards]) for name in dated})
    return max_smooth_table(fits) if isinstance(fits, ForwardCurves) else fits.in_percent()


def _joined(parts: list[Any]) -> Any:
    """In one layout whatever the parts were, since the order of a sum decides its last bit."""
    whole = pd.concat(parts, sort=parts[0].ndim == 2 and parts[0].columns.dtype == float)
    if whole.ndim == 1:
        return whole
    return pd.DataFrame(np.asfortranarray(whole.to_numpy()), whole.index, whole.columns)


def curve_fits(table: pd.DataFrame, history: YieldHistory, model: str, harmonics: int = 1) -> CurveFits:
    """The fits to `history` that `table` records."""
    family = curve_family(model, harmonics)
    parameters = table.rename(columns={"sigma": "variance"})[list(family.parameters)].copy()
    parameters[list(family.coefficients)] /= 100
    if family.anchored:
        parameters["variance"] **= 2
    return fits_with(history, model, parameters.to_numpy(), table["flag"].tolist(), harmonics)


def max_smooth_table(curves: ForwardCurves) -> pd.DataFrame:
    """The curve's parameters are its zero rates at the quoted maturities. Its quarterly forwards follow."""
    quality = {
        "smoothness": 1e4 * curves.smoothness,
        "rmse_bp": 1e4 * curves.repricing_error,
        "flag": np.where(curves.repricing_error.isna(), "finds no curve that reprices these quotes", ""),
    }
    return pd.concat([100 * curves.to_frame(), pd.DataFrame(quality)], axis=1)


def forward_curves(table: pd.DataFrame) -> ForwardCurves:
    """The curves that a `max_smooth_table` records."""
    zeros, forwards = (table.filter(regex=f"^{kind}_") for kind in ("zero", "forward"))
    quarters = pd.RangeIndex(1, forwards.shape[1] + 1, name="quarter")
    maturities = [float(name.removeprefix("zero_")) for name in zeros]
    return ForwardCurves(
        pd.DataFrame(forwards.to_numpy() / 100, table.index, quarters),
        pd.DataFrame(zeros.to_numpy() / 100, table.index, maturities),
        table["rmse_bp"] / 1e4,
    )
