"""Fit the HJM model to a history. `factors.py` has the method."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ratelab.curves.forward_curves import ForwardCurves
from ratelab.curves.max_smooth import max_smooth_curves
from ratelab.curves.screen import for_estimates
from ratelab.data.history import YieldHistory
from ratelab.hjm.factors import CURVE_YEARS, MOST_FACTORS, FactorFit, Volatility, fit_factors
from ratelab.hjm.model import HJMModel
from ratelab.hjm.sample import ForwardChanges, forward_changes


@dataclass(frozen=True)
class HJMFit(FactorFit):
    """`statistics` has each quarter's adjusted R-squared, and its RMSE as a rate for one quarter.

    With Newey-West `lags`, `std_errors` matches `model.loadings`, and `classes` says of each factor
    and quarter whether the volatility is "none", "constant", "cubic" or "cubic through zero".
    """

    model: HJMModel


def fit_hjm(
    history: YieldHistory | ForwardCurves,
    *,
    factors: int | Sequence[int] = MOST_FACTORS,
    volatility: Volatility = "cubic",
    floor: bool = True,
    cap: bool = True,
    lags: int | None = None,
) -> HJMFit:
    """Fit curves of up to 30 years. The model starts from the last curve that is quoted whole.

    `factors` is the most to choose among the quoted maturities, or the quarters themselves. A short
    history gets fewer factors, and under ten years of it constant volatility and drift.
    """
    curves = (
        history if isinstance(history, ForwardCurves) else max_smooth_curves(for_estimates(history), years=CURVE_YEARS)
    )
    sample = forward_changes(curves.forwards)
    return fit_to_changes(curves, sample, factors, volatility, floor=floor, cap=cap, lags=lags)


def fit_to_changes(
    curves: ForwardCurves, sample: ForwardChanges, factors: int | Sequence[int], volatility: Volatility, **options: Any
) -> HJMFit:
    """`fit_hjm` on the `forward_changes` of these curves, which several fits can share."""
    fit = fit_factors(curves, sample, factors, volatility, **options)
    return HJMFit(HJMModel(**vars(fit.model)), fit.statistics, fit.volatility_curves, fit.std_errors, fit.classes)
