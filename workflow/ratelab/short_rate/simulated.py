"""What the short-rate engine returns."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array
from ratelab.exhibits.fans import draw_path_fan
from ratelab.exhibits.labels import maturity_labels
from ratelab.exhibits.plotting import Plottable
from ratelab.simulation.frames import paths_frame

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class SimulatedPrices(Plottable):
    """Monte Carlo prices of zero-coupon bonds, from `ratelab.simulate_bond_prices`.

    `plot` draws their zero yields, with two standard errors on each side.

    Attributes
    ----------
    maturities
        In years, in the order in which they were asked for.
    prices
        The price of 1 paid at each maturity.
    std_errors
        The Monte Carlo standard error of each price.

    Examples
    --------
    >>> import ratelab
    >>> bonds = ratelab.simulate_bond_prices(ratelab.Vasicek(0.3, 0.03, 0.01), 0.02, ["1Y", "10Y"], paths=1000)
    >>> bonds.to_frame().round(4)  # doctest: +NORMALIZE_WHITESPACE
               price  std_error
    maturity
    1.0       0.9789     0.0000
    10.0      0.7672     0.0002
    """

    maturities: Array
    prices: Array
    std_errors: Array

    def __repr__(self) -> str:
        maturities = maturity_labels(np.unique(self.maturities))
        return f"SimulatedPrices(bonds at {maturities}, with standard errors up to {self.std_errors.max():.2g})"

    def to_frame(self) -> pd.DataFrame:
        """The columns `price` and `std_error`, by maturity in years."""
        index = pd.Index(self.maturities.ravel(), name="maturity")
        return pd.DataFrame({"price": self.prices.ravel(), "std_error": self.std_errors.ravel()}, index)

    def _draw(self, ax: "Axes") -> None:
        """The zero yields of the prices, with two standard errors on each side."""
        bonds = self.to_frame().query("maturity > 0").sort_index()
        years, prices = bonds.index.to_numpy(), bonds["price"].to_numpy()
        errors = bonds["std_error"].to_numpy() / (prices * years)
        ax.errorbar(years, -100 * np.log(prices) / years, 200 * errors, marker="o", capsize=3)
        ax.set(xlabel="Maturity (years)", ylabel="Zero yield (%), with two standard errors")


@dataclass(frozen=True)
class SimulatedPaths(Plottable):
    """Paths of the short rate, from `ratelab.simulate_paths`.

    The arrays have a row for each path, whereas those of `ratelab.simulate_scenarios` have time first. `to_frame` gives
    both the same labelled layout, and `plot` draws the same fan of percentiles for both.

    Attributes
    ----------
    times
        Years from today, starting at 0.
    rates
        The short rate in decimals a year, with a row for each path and a column for each time.
    discounts
        The discount factor from each time back to today along each path, in the same shape.

    Examples
    --------
    >>> import ratelab
    >>> paths = ratelab.simulate_paths(ratelab.Vasicek(0.3, 0.03, 0.01), 0.02, "2Y", paths=3, dt="1Y")
    >>> paths.to_frame()["discount"].unstack("path").round(3)  # doctest: +NORMALIZE_WHITESPACE
    path      1      2      3
    time
    0.0   1.000  1.000  1.000
    1.0   0.982  0.977  0.981
    2.0   0.960  0.958  0.963
    """

    times: Array
    rates: Array
    discounts: Array

    def __repr__(self) -> str:
        paths, times = self.rates.shape
        return f"SimulatedPaths({paths:,} short-rate paths of {self.times[-1]:g} years, in {times - 1:,} steps)"

    def to_frame(self) -> pd.DataFrame:
        """The columns `discount` and `short_rate`, indexed by path and time. Paths count from 1."""
        return paths_frame(self.times, self.discounts.T, {"short_rate": self.rates.T})

    def _draw(self, ax: "Axes") -> None:
        """The fan of the short rate's percentiles over time."""
        draw_path_fan(ax, self.times, self.rates.T, "Short rate")
