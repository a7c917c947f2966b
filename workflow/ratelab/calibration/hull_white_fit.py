"""Hull-White as calibrated to volatilities, with its error on each quote."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ratelab.core.arrays import evenly_picked
from ratelab.exhibits.labels import maturity_label
from ratelab.exhibits.plotting import Plottable
from ratelab.short_rate.hull_white import HullWhite

if TYPE_CHECKING:
    from matplotlib.axes import Axes

CONTRACT_TERMS = ("expiry", "maturity", "tenor", "strike", "start")
MOST_NAMED = 6  # Lines in the legend.


@dataclass(frozen=True)
class HullWhiteFit(Plottable):
    """The Hull-White model as `ratelab.calibrate_hull_white` fitted it.

    `plot` draws the market's volatilities as dots and the model's as lines.

    Attributes
    ----------
    model
        The calibrated `ratelab.HullWhite`.
    table
        A row for each quote. `fitted` is the model's volatility, normal or Black as the quote is. `error_bp` is the
        model's normal volatility less the market's in basis points a year, which is what the fit minimises.

    Examples
    --------
    >>> import ratelab
    >>> quotes = ratelab.SwaptionQuotes(["1Y", "5Y", "10Y"], "10Y", [0.0082, 0.0074, 0.0069])
    >>> fit = ratelab.calibrate_hull_white(ratelab.ZeroCurve([10], [0.03]), quotes)
    >>> fit.to_frame().round({"fitted": 4, "error_bp": 1})
       expiry  tenor  volatility  fitted  error_bp
    0     1.0   10.0      0.0082  0.0081      -0.5
    1     5.0   10.0      0.0074  0.0075       1.1
    2    10.0   10.0      0.0069  0.0068      -0.6
    """

    model: HullWhite
    table: pd.DataFrame

    @property
    def params(self) -> pd.Series:
        """The speed kappa, per year, and the volatility sigma, in decimals a year."""
        return pd.Series({"kappa": self.model.kappa, "sigma": self.model.sigma})

    @property
    def rmse_bp(self) -> float:
        """The root mean square error in normal volatility, in basis points a year."""
        return float(np.sqrt(np.mean(self.table["error_bp"] ** 2)))

    def __repr__(self) -> str:
        return self.summary()

    def to_frame(self) -> pd.DataFrame:
        """A copy of `table`."""
        return self.table.copy()

    def summary(self) -> str:
        """The parameters and the size of the errors, as text."""
        return (
            f"Hull-White from {len(self.table)} volatilities\n{self.params.to_string()}\nErrors in normal volatility: "
            f"{self.rmse_bp:.2f} bp root mean square, and {self.table['error_bp'].abs().max():.2f} bp at most."
        )

    def _draw(self, ax: "Axes") -> None:
        """The market's and the model's volatilities along the first term that varies, with a line for the others."""
        from matplotlib import colormaps

        terms = [name for name in CONTRACT_TERMS if name in self.table]
        along, *others = [name for name in terms if self.table[name].nunique() > 1] or terms[:1]
        table = self.table.reset_index(drop=True).sort_values(along)
        groups = [rows for _, rows in table.groupby(others)] if others else [table]
        named = evenly_picked(len(groups), MOST_NAMED)
        for number, (rows, shade) in enumerate(zip(groups, np.linspace(0, 0.9, len(groups)), strict=True)):
            positions, colour = rows[along] * (100 if along == "strike" else 1), colormaps["viridis"](shade)
            label = ", ".join(_term_label(name, rows[name].iloc[0]) for name in others) if number in named else ""
            ax.plot(positions, 100 * rows["fitted"], "_-", color=colour, lw=1, label=label)
            ax.plot(positions, 100 * rows["volatility"], "o", color=colour, ms=4)
        ax.plot([], [], "o", color="0.3", ms=4, label="market")
        ax.plot([], [], "_-", color="0.3", lw=1, label="Hull-White")
        ax.set_xlabel("Strike (%)" if along == "strike" else f"{along.capitalize()} (years)")
        ax.set_ylabel("Volatility as quoted (% a year)")
        ax.legend(ncols=2)


def _term_label(name: str, value: float) -> str:
    return f"strike {100 * value:.3g}%" if name == "strike" else f"{name} {maturity_label(value)}"
