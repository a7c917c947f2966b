"""Simulated curves. This needs no JAX, so whoever only reads paths does not load it."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, finite, require_positive
from ratelab.core.errors import InputError, warn
from ratelab.core.terms import Terms, in_years
from ratelab.curves.days import listed_maturities
from ratelab.exhibits.fans import draw_path_fan
from ratelab.exhibits.labels import maturity_label, maturity_labels
from ratelab.exhibits.plotting import axes_or_new
from ratelab.simulation.design import RISK_NEUTRAL
from ratelab.simulation.frames import paths_frame
from ratelab.stats.draws import block_moments, mean_and_error

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class YieldTerms(NamedTuple):
    """A continuously compounded zero yield is its intercept, plus its loadings times the states."""

    intercepts: Array  # time, maturity
    loadings: Array  # time, maturity, state

    def yields(self, states: Array) -> Array:
        yields = self.loadings @ states
        yields += self.intercepts[..., None]
        return yields


class PresentValue(NamedTuple):
    """What `ratelab.Scenarios.value` finds. It unpacks as a pair.

    Attributes
    ----------
    value
        The mean of the discounted cash flows over the paths, in the units of the cash flows.
    std_error
        The standard error of that mean, in the same units.

    Examples
    --------
    >>> import ratelab
    >>> model = ratelab.HullWhite(ratelab.ZeroCurve([30], [0.04]), kappa=0.05, sigma=0.01)
    >>> paths = ratelab.simulate_scenarios(model, paths=1000, years=2, step="year")
    >>> bond = paths.value([0, 5, 105])
    >>> print(f"{bond.value:.0f} {bond.std_error:.2f}")
    102 0.05
    """

    value: float
    std_error: float


@dataclass(frozen=True, repr=False)
class Scenarios:
    """Simulated paths of the yield curve, as `ratelab.simulate_scenarios` gives them.

    Times run from 0 in equal steps. In every array, time is the first axis and the path is the last. `to_frame` gives
    the same numbers with labels.

    Attributes
    ----------
    maturities
        Those of the yields, in years.
    yields
        Continuously compounded zero yields in decimals a year, by time, maturity and path.
    discounts
        The discount factors by time and path. Each is one over an account that earns the path's short rate. That is the
        instantaneous rate in a Gaussian or Hull-White model, and otherwise each quarter's 3-month rate.
    smoothness
        For a Heath-Jarrow-Morton (HJM) model, the sum of the squared second differences of each curve's quarterly
        forward rates, by time and path. Otherwise None.
    rerun
        The function with which `bond_prices` gets the same paths at other maturities.
    states
        For a Gaussian or Hull-White model, its factors in decimals a year, by time, factor and path. Otherwise None.
    steps_per_year
        12, 4 or 1.
    group
        How many paths in a row depend on each other: 2 for antithetic pairs, 500 for Sobol numbers, and otherwise 1.
    measure
        "risk-neutral", "real-world" or "empirical". It is empty if it is not known.

    Examples
    --------
    >>> import ratelab
    >>> model = ratelab.HullWhite(ratelab.ZeroCurve([30], [0.04]), kappa=0.05, sigma=0.01)
    >>> paths = ratelab.simulate_scenarios(model, paths=100, years=5, maturities=["3M", "10Y"])
    >>> paths
    Scenarios(100 risk-neutral paths of 5 years, with zero yields at 3M, 10Y)
    >>> paths.yields.shape, paths.discounts.shape
    ((21, 2, 100), (21, 100))
    """

    maturities: Array
    yields: Array
    discounts: Array
    smoothness: Array | None = None
    _: KW_ONLY
    rerun: Callable[[Array], "Scenarios"] | None = None
    states: Array | None = None
    steps_per_year: int = 4
    group: int = 1
    measure: str = ""

    def __repr__(self) -> str:
        paths = f"{self.discounts.shape[1]:,} {self.measure}".strip()
        return (
            f"{type(self).__name__}({paths} paths of {self.times[-1]:g} years, with zero yields at "
            f"{maturity_labels(self.maturities)})"
        )

    @property
    def times(self) -> Array:
        """The times of the paths, in years from 0."""
        return np.arange(len(self.discounts)) / self.steps_per_year

    def arrays(self) -> dict[str, Array]:
        """Those that run along the paths, by name."""
        names = ("yields", "discounts", "smoothness", "states")
        return {name: values for name in names if (values := getattr(self, name)) is not None}

    def to_frame(self) -> pd.DataFrame:
        """The paths as one table, laid out like that of `ratelab.SimulatedPaths`.

        Returns
        -------
        A row for each `path` and `time`. Paths count from 1, as in a set's files. The columns are `discount`, and then
        the zero yield in decimals under each maturity in years.

        Examples
        --------
        >>> import ratelab
        >>> model = ratelab.HullWhite(ratelab.ZeroCurve([30], [0.04]), kappa=0.05, sigma=0.01)
        >>> frame = ratelab.simulate_scenarios(model, paths=3, years=1, maturities=[1, 10]).to_frame()
        >>> frame.loc[(1, 0.0)].round(4).to_dict()
        {'discount': 1.0, 1.0: 0.04, 10.0: 0.04}
        >>> frame["discount"].unstack("path").shape
        (5, 3)
        """
        return paths_frame(
            self.times, self.discounts, dict(zip(self.maturities.tolist(), self.yields.swapaxes(0, 1), strict=True))
        )

    def plot(self, ax: "Axes | None" = None, *, maturity: float | str | None = None) -> "Axes":
        """Draw one zero yield as a fan of its percentiles over time.

        Parameters
        ----------
        ax
            The matplotlib axes to draw on. By default a new figure is made.
        maturity
            In years, or as a label such as "10Y". By default it is the shortest that the paths hold. One that they do
            not hold is found as in `bond_prices`.

        Returns
        -------
        The axes.
        """
        years = self.maturities.min() if maturity is None else in_years(maturity, "maturity")
        require_positive(maturity=years)
        yields, ax = self._yields_at(np.array([years], float))[:, 0], axes_or_new(ax)
        draw_path_fan(ax, self.times, yields, f"{maturity_label(years)} zero yield")
        return ax

    def value(self, cash_flows: ArrayLike) -> PresentValue:
        """What cash flows that may depend on the paths are worth today. It warns unless they are risk-neutral.

        Parameters
        ----------
        cash_flows
            The amount that is paid at each of `times` (rows) on each path (columns), or one amount for each time.

        Returns
        -------
        The mean of the discounted sums as `value`, and its `std_error`, which allows for how the paths were drawn.

        Examples
        --------
        A guarantee tops the 1-year rate up to 2%, on 100, for ten years. Each year's rate is paid at its end.

        >>> import numpy as np, ratelab
        >>> model = ratelab.HullWhite(ratelab.ZeroCurve([10], [0.03]), kappa=0.05, sigma=0.01)
        >>> paths = ratelab.simulate_scenarios(model, paths=2000, years=10, step="year", sampling="sobol")
        >>> top_up = np.zeros(paths.discounts.shape)
        >>> top_up[1:] = 100 * np.maximum(0.02 - (1 / paths.bond_prices(1)[:-1, 0] - 1), 0)
        >>> value, std_error = paths.value(top_up)
        >>> print(f"{value:.1f} {100 * model.floor(10, 0.02, payments_per_year=1):.1f} {std_error < 0.02}")
        2.5 2.5 True
        """
        amounts, (times, paths) = finite(cash_flows, "cash_flows"), self.discounts.shape
        if amounts.shape not in ((times,), (times, 1), (times, paths)):
            raise InputError(
                f"cash_flows must have a row for each of the {times} times from 0, and one column or {paths:,}, not "
                f"the shape {amounts.shape}."
            )
        if self.measure not in ("", RISK_NEUTRAL):
            warn(f"These paths are {self.measure}, so this mean is no market value. For one, use risk-neutral paths.")
        totals = np.sum(amounts.reshape(times, -1) * self.discounts, axis=0)
        return PresentValue(*map(float, mean_and_error(block_moments(totals, self.group), self.group)))

    def bond_prices(self, maturities: Terms) -> Array:
        """The price of a zero-coupon bond at every time and on every path.

        A maturity that the paths do not hold is found by stepping the same draws again, so ask for all at once.

        Parameters
        ----------
        maturities
            The years that each bond still has to run at the time of its price, or labels such as "10Y".

        Returns
        -------
        Prices of 1, by time, maturity and path.

        Examples
        --------
        >>> import ratelab
        >>> model = ratelab.HullWhite(ratelab.ZeroCurve([10], [0.04]), kappa=0.05, sigma=0.01)
        >>> prices = ratelab.simulate_scenarios(model, paths=100, years=2).bond_prices([0, 7.3])
        >>> prices.shape, prices[0, :, 0].round(4).tolist()
        ((9, 2, 100), [1.0, 0.7468])
        """
        years = listed_maturities(maturities)
        terms = np.where(years > 0, years, self.maturities[0])  # A bond that is due is worth 1 at any yield.
        return np.exp(-years[:, None] * self._yields_at(terms))

    def _yields_at(self, terms: Array) -> Array:
        if np.isin(terms, self.maturities).all():
            paths = self
        elif self.rerun is None:
            raise InputError(f"These paths hold only the maturities {self.maturities.tolist()}. Simulate them again.")
        else:
            paths = self.rerun(np.unique(terms))
        columns = {maturity: column for column, maturity in enumerate(paths.maturities.tolist())}
        return paths.yields[:, [columns[term] for term in terms.tolist()]]
