"""Any history as zero yields at every month of maturity, which the affine model needs."""

import warnings
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from ratelab.calibration.curve_fits import fit_curves
from ratelab.core.arrays import Array
from ratelab.core.errors import RatelabWarning, UnsupportedData
from ratelab.curves.max_smooth import max_smooth_curves
from ratelab.data.history import YieldHistory

LONGEST_YEARS = 10
# A date counts if it has this many quotes, one of them this short, and one at this share of the longest maturity.
FEWEST_QUOTES, SHORT_ENOUGH, LONG_ENOUGH = 3, 2.0, 0.7
DENSE_QUOTES_A_YEAR = 3
NELSON_SIEGEL_MATURITIES = np.array([1 / 12, 0.25, 0.5, *range(1, LONGEST_YEARS + 1)])
SLACK = 0.01  # Years. A bill of 30 days stands for a month.
ABSURD = 100.0  # Stands for the yields of a model that overflows.


@dataclass(frozen=True)
class Misses:
    """Root mean square gaps between a model's zero yields and the data's, in decimals a year."""

    curves: float  # Those that it was fitted to.
    quotes: float
    typical_quotes: float  # On the median date, so that a few noisy years do not decide it.

    @property
    def decisive(self) -> float:
        return max(self.curves, self.typical_quotes)


@dataclass(frozen=True)
class ZeroGrid:
    """Continuously compounded rates, with maturities in years as columns."""

    zeros: pd.DataFrame  # At every step of maturity.
    quotes: pd.DataFrame  # At the quoted maturities.
    smoothed: bool  # By Nelson-Siegel fits.

    def on(self, dates: pd.Index) -> "ZeroGrid":
        return replace(self, zeros=self.zeros.loc[dates], quotes=self.quotes.loc[dates])

    def misses(self, fitted: pd.DataFrame) -> Misses:
        """Of `fitted` yields on this grid, from one year up."""
        quotes, between = self._scored_quotes
        yields = np.nan_to_num(fitted.to_numpy(), nan=ABSURD).clip(-ABSURD, ABSURD)
        of_curves = (self.zeros.to_numpy() - yields)[:, self.zeros.columns >= 1] ** 2
        of_quotes = pd.DataFrame((quotes - yields @ between) ** 2)
        squares = of_curves.mean(), of_quotes.mean(axis=None), of_quotes.mean(axis=1).median()
        return Misses(*np.sqrt(squares).tolist())

    @cached_property
    def _scored_quotes(self) -> tuple[Array, Array]:
        """Those from one year up, and the weights that interpolate the grid to their maturities."""
        grid = self.zeros.columns.to_numpy(float)
        quotes = self.quotes.loc[:, 1 - SLACK : grid[-1] + SLACK]
        quoted = quotes.columns.to_numpy(float)
        return quotes.to_numpy(), np.array([np.interp(quoted, grid, unit) for unit in np.eye(len(grid))])


def quoted_ends(rates: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
    """Each date's shortest and longest quoted maturity."""
    present = rates.notna()
    return present.idxmax(axis=1).astype(float), present.iloc[:, ::-1].idxmax(axis=1).astype(float)


def zero_grid(history: YieldHistory, step_months: int, years: int) -> ZeroGrid:
    """Yields up to `years`, on the dates whose quotes span them well enough.

    The smoothest forward curve through a few quotes has wiggles, which the model's fourth and fifth factors would
    take for risks, and explode. So Nelson-Siegel curves are fitted to it, unless the quotes themselves are dense.
    """
    shortest, longest = quoted_ends(history.rates)
    usable = (history.rates.count(axis=1) >= FEWEST_QUOTES) & (shortest <= SHORT_ENOUGH + SLACK)
    usable &= longest >= LONG_ENOUGH * years - SLACK
    if not usable.any():
        raise UnsupportedData(
            f"A term premium needs dates with at least {FEWEST_QUOTES} maturities, one of them {SHORT_ENOUGH:g} years "
            "or shorter. Add the yields that the history lacks."
        )
    curves = max_smooth_curves(replace(history, rates=history.rates[usable]), years=0)
    quotes, grid = curves.zero_rates, np.arange(step_months, 12 * years + 1, step_months) / 12
    smoothed = np.sum(history.maturities <= years + SLACK) < DENSE_QUOTES_A_YEAR * years
    if smoothed:
        points = curves.zero_yields_at(NELSON_SIEGEL_MATURITIES[years >= NELSON_SIEGEL_MATURITIES])
        inside = points.columns.to_numpy() >= shortest[usable].to_numpy()[:, None] - SLACK
        zeros = _nelson_siegel(points.where(inside), grid)
    else:
        zeros = curves.zero_yields_at(grid)
    zeros = zeros.dropna()
    return ZeroGrid(zeros, quotes.loc[zeros.index], bool(smoothed))


def _nelson_siegel(points: pd.DataFrame, grid: np.ndarray) -> pd.DataFrame:
    with warnings.catch_warnings(action="ignore", category=RatelabWarning):  # The premium has its own on the short end.
        return fit_curves(YieldHistory(points, "zero"), "nelson-siegel").yields(grid)
