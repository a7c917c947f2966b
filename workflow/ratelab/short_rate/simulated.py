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
    times: Array
    rates: Array
    discounts: Array

    def __repr__(self) -> str:
        paths, times = self.rates.shape
        return f"SimulatedPaths({paths:,} short-rate paths of {self.times[-1]:g} years, in {times - 1:,} steps)"

    def to_frame(self) -> pd.DataFrame:
        """The columns `discount` and `short_rate`, by path and time. Paths count from 1, as in `Scenarios.to_frame`."""
        return paths_frame(self.times, self.discounts.T, {"short_rate": self.rates.T})

    def _draw(self, ax: "Axes") -> None:
        """The fan of the short rate's percentiles over time."""
        draw_path_fan(ax, self.times, self.rates.T, "Short rate")
