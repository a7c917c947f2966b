"""Estimate the HJM model's factors and drift.

Factors are taken in order. Factor j is its forward's 91-day change, less the drift and the earlier
factors' terms, over its own fitted volatility, made orthonormal to the earlier factors. Each quarter's
change is then regressed on a cubic in its own rate, and on every factor times a cubic in that
factor's rate. Quarters and factors past the short regime's end use only the rows that have them.
"""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, get_args

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from ratelab.core.arrays import Array, floats, require_choice, whole_number
from ratelab.core.errors import InputError, UnsupportedData
from ratelab.curves.conventions import QUARTER
from ratelab.curves.days import last_whole_date
from ratelab.curves.forward_curves import ForwardCurves
from ratelab.exhibits.labels import date_span
from ratelab.hjm.dynamics import HJMDynamics, range_position
from ratelab.hjm.regression import POWERS, Regressions
from ratelab.hjm.sample import ForwardChanges, choose_factor_quarters, take_rows
from ratelab.hjm.volatility_curve import VolatilityCurve, constant_volatility, fit_volatility_curve

Volatility = Literal["cubic", "constant"]
CURVE_YEARS, MOST_FACTORS = 30, 10
QUARTERS_FOR_CUBIC = 40
ROWS_PER_COEFFICIENT = 5


@dataclass(frozen=True, repr=False)
class FactorFit:
    """`HJMFit` explains the fields."""

    model: HJMDynamics
    statistics: pd.DataFrame
    volatility_curves: list[VolatilityCurve]
    std_errors: Array | None = None
    classes: pd.DataFrame | None = None

    def __repr__(self) -> str:
        return textwrap.fill(self.summary(), 100)

    def summary(self) -> str:
        """The factors, the dates and the worst of the regressions, in two sentences."""
        kind = "cubic" if self.model.loadings[:, 1:].any() else "constant"
        return (
            f"HJM model with {kind} volatility and factors at quarters "
            f"{', '.join(map(str, self.model.factor_quarters))}, fitted to {self.model.fitted_to}. "
            f"The least adjusted R-squared is {self.statistics['adjusted_r2'].min():.3f}, and the greatest RMSE "
            f"is {self.statistics['rmse'].max():.4%} a quarter."
        )


def fit_factors(curves: ForwardCurves, sample: ForwardChanges, *, lags: int | None = None, **options: Any) -> FactorFit:
    """`fit_dynamics` with the regressions' statistics, which a backtest has no use for. `lags` adds standard errors."""
    model, fits, volatility_curves = fit_dynamics(curves, sample, **options)
    quarters = model.factor_quarters
    index = pd.RangeIndex(2, sample.regime_ends[1] + 2, name="quarter")
    statistics = pd.concat(map(_statistics, fits)).set_axis(index)
    if lags is None:
        return FactorFit(model, statistics, volatility_curves)
    errors, classes = [], []
    for fit in fits:
        for estimates, covariance in zip(fit.coefficients, fit.covariances(whole_number(lags, "lags")), strict=True):
            errors.append(_padded(np.sqrt(np.diag(covariance))[None], len(quarters))[1:])
            classes.append([_classify(estimates, covariance, number) for number in range(len(quarters))])
    std_errors = np.concatenate(errors, axis=-1)
    return FactorFit(model, statistics, volatility_curves, std_errors, pd.DataFrame(classes, index, quarters))


def fit_dynamics(
    curves: ForwardCurves,
    sample: ForwardChanges,
    factors: int | Sequence[int] = MOST_FACTORS,
    volatility: Volatility = "cubic",
    *,
    floor: bool = True,
    cap: bool = True,
) -> tuple[HJMDynamics, list[Regressions], list[VolatilityCurve]]:
    """`fit_hjm` explains the options. `sample` is the `forward_changes` of the curves."""
    require_choice(get_args(Volatility), volatility=volatility)
    short, long = sample.regime_ends
    terms = 4 if sample.independent_quarters >= QUARTERS_FOR_CUBIC else 1
    cubic = volatility == "cubic" and terms == 4
    affordable = max(1, (sample.rows_for(long + 1).sum() // ROWS_PER_COEFFICIENT - terms) // (4 if cubic else 1))
    quarters = _factor_quarters(sample, curves, factors, affordable)
    regimes = [_Regime(sample, range(2, short + 2), terms, len(quarters))]
    regimes += [_Regime(sample, range(short + 2, long + 2), terms, len(quarters))] if long > short else []
    added = {quarter: _add_factor(sample, regimes, quarter, cubic, floor, cap) for quarter in quarters}
    # Beside a pegged rate, the drift leaves nothing of a forward's change. It is dropped, unless it was asked for.
    still = [quarter for quarter, curve in added.items() if curve is None]
    if still and (np.ndim(factors) or len(still) == len(added)):
        raise UnsupportedData(f"Quarter {still[0]} has no movement of its own to be a factor. Use other factors.")
    quarters = tuple(quarter for quarter in quarters if quarter not in still)
    volatility_curves = [curve for curve in added.values() if curve is not None]
    fits = [regime.regress(regime.quarters) for regime in regimes]
    coefficients = np.concatenate([_padded(fit.coefficients, len(quarters)) for fit in fits], axis=-1)
    day = last_whole_date(curves.zero_rates[curves.forwards.iloc[:, 0].notna()], QUARTER * (long + 1))
    model = HJMDynamics(
        quarters,
        np.array([(curve.low, curve.high) for curve in volatility_curves]),
        coefficients[1:],
        np.hstack([fit.rate_ranges for fit in fits]),
        coefficients[0],
        np.zeros(long + 1),
        fitted_to=date_span(curves.forwards.index[curves.forwards.index >= sample.dates[regimes[0].rows[0]]]),
    ).starting_from(curves.forwards.loc[day].to_numpy(), f"{day:%Y-%m-%d}")
    return model, fits, volatility_curves


def _factor_quarters(
    sample: ForwardChanges, curves: ForwardCurves, factors: int | Sequence[int], affordable: int
) -> tuple[int, ...]:
    short, long = sample.regime_ends
    if floats(factors, "factors").ndim == 0:
        most = min(whole_number(factors, "factors", at_least=1), affordable, int(sample.independent_quarters // 4))
        return choose_factor_quarters(sample, curves.zero_rates.columns.to_numpy(dtype=float), most)
    chosen = [whole_number(quarter, "Each factor's quarter") for quarter in floats(factors, "factors").ravel()]
    if not chosen or len(set(chosen)) < len(chosen) or not all(2 <= quarter <= long + 1 for quarter in chosen):
        raise InputError(f"Factor quarters must be distinct and from 2 to {long + 1}, not {chosen}.")
    if len(chosen) > affordable:
        raise UnsupportedData(f"This history is long enough for {affordable} factors, not {len(chosen)}.")
    return tuple(sorted(chosen, key=lambda quarter: quarter - 1 > short))


class _Regime:
    """The rows that have all these quarters, and the terms of the factors so far that all those rows have."""

    def __init__(self, sample: ForwardChanges, quarters: range, drift_terms: int, most_factors: int) -> None:
        self.sample, self.quarters, self.drift_terms = sample, quarters, drift_terms
        self.rows = np.flatnonzero(sample.rows_for(quarters[0]))
        self.terms, self.products = np.empty((4 * most_factors, len(self.rows))), np.empty((4 * most_factors,) * 2)
        self.used = 0

    def add(self, terms: Array) -> None:
        """A factor's shocks times the powers of x, for all rows of the sample. NaN outside its own regime."""
        own = terms[:, self.rows]
        if np.isfinite(own[0]).all():
            new, self.used = slice(self.used, self.used + 4), self.used + 4
            self.terms[new] = own
            across = own @ self.terms[: self.used].T
            self.products[new, : self.used], self.products[: self.used, new] = across, across.T

    def regress(self, quarters: range) -> Regressions:
        columns = slice(quarters.start - 2, quarters.stop - 2)
        rates, changes = (
            take_rows(values[:, columns], self.rows).T for values in (self.sample.levels, self.sample.changes)
        )
        shared = slice(self.used)
        return Regressions(rates, changes, self.terms[shared], self.products[shared, shared], self.drift_terms)


def _add_factor(
    sample: ForwardChanges, regimes: list[_Regime], quarter: int, cubic: bool, floor: bool, cap: bool
) -> VolatilityCurve | None:
    regime = next(regime for regime in regimes if quarter in regime.quarters)
    own = regime.regress(range(quarter, quarter + 1)).residuals[0]
    if own.std() < 1e-12:
        return None
    rates = sample.levels[:, quarter - 2]
    seen = rates[sample.lengths >= sample.regime_ends[1]]
    curve = (
        fit_volatility_curve(rates[regime.rows], own, seen, floor=floor, cap=cap) if cubic else constant_volatility(own)
    )
    scaled = own / curve(rates[regime.rows])
    # The earlier shocks are all but orthonormal, so their normal equations lose nothing.
    before = np.vstack([np.ones(len(own)), regime.terms[: regime.used : 4]])
    scaled -= np.linalg.lstsq(before @ before.T, before @ scaled)[0] @ before
    shocks = np.full(len(rates), np.nan)
    shocks[regime.rows] = scaled / scaled.std()
    x = range_position(rates, curve.low, curve.high)
    terms = np.array([shocks, shocks * x, shocks * x * x, shocks * x * x * x])
    for each in regimes:
        each.add(terms)
    return curve


def _statistics(fit: Regressions) -> pd.DataFrame:
    variances, rows = fit.variances, fit.changes.shape[1]
    totals = (np.vecdot(fit.changes, fit.changes) - fit.changes.sum(axis=1) ** 2 / rows) / (rows - 1)
    adjusted_r2 = 1 - variances / np.maximum(totals, 1e-300)
    return pd.DataFrame({"adjusted_r2": adjusted_r2, "rmse": QUARTER * np.sqrt(variances), "rows": rows})


def _padded(values: Array, factors: int) -> Array:
    """From (quarter, coefficient) to (drift or factor, power, quarter), with zeros for factors that a regime lacks."""
    return np.pad(values.T, ((0, 4 * (1 + factors) - values.shape[1]), (0, 0))).reshape(1 + factors, 4, -1)


def _classify(coefficients: Array, covariance: Array, factor: int) -> str:
    """By Wald tests at 5%: of all four coefficients, of the three powers, and of the constant."""

    def significant(powers: np.ndarray) -> bool:
        terms = [i for i in 4 * (factor + 1) + powers if i < len(coefficients) and covariance[i, i] > 0]
        if not terms:
            return False
        errors = np.sqrt(np.diag(covariance)[terms])
        ratios, correlation = coefficients[terms] / errors, covariance[np.ix_(terms, terms)]
        return bool(chdtrc(len(terms), ratios @ np.linalg.pinv(correlation / np.outer(errors, errors)) @ ratios) < 0.05)

    if not significant(POWERS):
        return "none"
    if not significant(POWERS[1:]):
        return "constant"
    return "cubic" if significant(POWERS[:1]) else "cubic through zero"
