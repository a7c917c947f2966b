"""Fit the HJM model to a history. `factors.py` has the method."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import pandas as pd

from ratelab.curves.conventions import QUARTER
from ratelab.curves.forward_curves import ForwardCurves
from ratelab.curves.max_smooth import max_smooth_curves
from ratelab.curves.screen import for_estimates
from ratelab.data.history import YieldHistory
from ratelab.exhibits.labels import maturity_label
from ratelab.exhibits.plots import lines
from ratelab.exhibits.plotting import Plottable
from ratelab.hjm.factors import CURVE_YEARS, MOST_FACTORS, FactorFit, Volatility, fit_factors
from ratelab.hjm.kinks import warn_of_kinks
from ratelab.hjm.model import HJMModel
from ratelab.hjm.sample import ForwardChanges, forward_changes

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_DRAWN = 8  # Factors. The colours of more would repeat.


@dataclass(frozen=True, repr=False)
class HJMFit(FactorFit, Plottable):
    """What `ratelab.fit_hjm` finds: the model, and how well it describes the history.

    `plot` draws how far each of the first eight factors moves each forward rate in one quarter, at today's curve.

    Attributes
    ----------
    model
        The `ratelab.HJMModel`.
    statistics
        A row for each `quarter` of the forward curve, from the second. `adjusted_r2` is the adjusted R-squared of its
        regression, and `rows` the number of changes in it. `rmse` is the root mean square error as a return over one
        quarter, which is a quarter of the error in the yearly rate.
    volatility_curves
        For each factor, a function from its forward rate to the standard deviation of its 91-day change, in decimals.
    std_errors
        The standard errors of `model.loadings`, in the same shape. None unless the fit was given `lags`.
    classes
        For each quarter (row) and factor (column), whether that factor's volatility there is "none", "constant",
        "cubic" or "cubic through zero", by Wald tests at 5%. None unless the fit was given `lags`.

    Examples
    --------
    >>> import ratelab
    >>> history = ratelab.load_bundled().curves.window("2006", "2016")
    >>> fit = ratelab.fit_hjm(history)
    >>> fit.to_frame()["adjusted_r2"].describe()[["count", "min"]].round(2).to_dict()
    {'count': 119.0, 'min': 0.95}
    """

    model: HJMModel

    @property
    def params(self) -> pd.Series:
        """The `params` of its model."""
        return self.model.params

    def to_frame(self) -> pd.DataFrame:
        """A copy of `statistics`: how well the factors explain each quarter's forward rate."""
        return self.statistics.copy()

    def _draw(self, ax: "Axes") -> None:
        """How far each of the first eight factors moves each forward rate, at today's curve."""
        model = self.model
        names = [f"{maturity_label(QUARTER * quarter)} factor" for quarter in model.factor_quarters]
        moves = pd.DataFrame(100 * model.volatilities(model.forwards).T, QUARTER * self.statistics.index, names)
        labels = "Move of the forward in one quarter (%)", "Maturity of the forward (years)"
        lines(ax, moves.iloc[:, :MOST_DRAWN], *labels, marker="." if len(moves) < 8 else "")


def fit_hjm(
    history: YieldHistory | ForwardCurves,
    *,
    factors: int | Sequence[int] = MOST_FACTORS,
    volatility: Volatility = "cubic",
    floor: bool = True,
    cap: bool = True,
    lags: int | None = None,
) -> HJMFit:
    """Fit a Heath-Jarrow-Morton (HJM) model of quarterly forward rates, up to 30 years, to a history.

    The model starts from the last curve that is quoted whole. `ratelab.HJMModel` has its equation.

    Parameters
    ----------
    history
        A `ratelab.YieldHistory` of 27 months or more, or its `ratelab.max_smooth_curves`. Suspect quotes of a history
        are left out.
    factors
        The most factors to choose, or a list of the quarters whose forward rates are the factors. Quarter 40 is the
        forward rate that ends in 10 years.
    volatility
        "cubic" lets each factor's volatility depend on the level of its rate. "constant" does not.
    floor, cap
        Whether a cubic volatility has a floor and a cap.
    lags
        If given, the fit also has Newey-West standard errors with this many lags, counted in dates of the history.

    Returns
    -------
    A `ratelab.HJMFit`, whose `model` gives scenarios.

    Notes
    -----
    **The sample** is the overlapping 91-day changes in the quarterly forward rates of each date's maximum-smoothness
    curve. The fit needs 8 quarters of changes, and takes at most one factor for every 4 quarters. With fewer than 40
    quarters, the volatility and the drift are constant.

    **The factors** are chosen among the quoted maturities: first the shortest, and then each time the one that explains
    most of what is left. A forward rate with no movement of its own, as beside a pegged rate, is no factor.
    Long forward rates move most, so a few factors may leave the short ones unexplained. The fit's `statistics` show
    that.

    **The estimate** takes the factors in order. A factor's shock is the change in its forward rate, less the drift and
    the earlier factors' terms, divided by its own volatility. It is then made uncorrelated with the earlier shocks,
    with a variance of 1. That volatility is a cubic in the rate, fitted to the standard deviations of groups of 25
    changes that are sorted by rate. Each quarter's change is then regressed on a cubic in its own rate, which is the
    empirical drift, and on each shock times a cubic in that factor's rate. What the factors leave unexplained is not
    simulated.

    **The floor and the cap** act on a factor's rate and not on each of its loadings, since a loading can be negative.
    The cap is the rate at which the factor's own volatility peaks. The floor is that volatility at a zero rate, or at
    the lowest rate seen if that is higher. It holds up to the last rate at which the cubic is not above it. Outside
    this range, all the factor's loadings stay as they are at its edge. A factor whose volatility only falls with its
    rate is constant.

    **Where the long maturities start late**, the short quarters use all dates, and the long ones use the dates with a
    complete curve. Only the complete dates are used if they are three quarters of all, or if they span under 80% of the
    range of rates. A cubic cannot be carried to rates that it never met.

    **A kink between two close quotes** can swing the smooth curve in a wide gap beside them, and the fit takes that for
    a move of the market. It warns if, at a month-end of a history that it uses, a smooth zero rate is over 100 basis
    points from that of a bootstrap with flat forward rates.

    Examples
    --------
    >>> import ratelab
    >>> history = ratelab.load_bundled().curves.window("2006", "2016")
    >>> ratelab.fit_hjm(history)
    HJM model with cubic volatility and factors at quarters 2, 60, 120, 40, 16, 28, 10, 20, 4, 6, fitted
    to 2006-02-09 to 2016-12-30. The least adjusted R-squared is 0.948, and the greatest RMSE is 0.0226%
    a quarter.
    """
    quoted = history if isinstance(history, ForwardCurves) else for_estimates(history)
    curves = quoted if isinstance(quoted, ForwardCurves) else max_smooth_curves(quoted, years=CURVE_YEARS)
    fit = fit_to_changes(curves, forward_changes(curves.forwards), factors, volatility, floor=floor, cap=cap, lags=lags)
    if isinstance(quoted, YieldHistory):
        warn_of_kinks(quoted, curves, fit.model)
    return fit


def fit_to_changes(
    curves: ForwardCurves, sample: ForwardChanges, factors: int | Sequence[int], volatility: Volatility, **options: Any
) -> HJMFit:
    """`fit_hjm` on the `forward_changes` of these curves, which several fits can share."""
    fit = fit_factors(curves, sample, factors=factors, volatility=volatility, **options)
    return HJMFit(HJMModel(**vars(fit.model)), fit.statistics, fit.volatility_curves, fit.std_errors, fit.classes)
