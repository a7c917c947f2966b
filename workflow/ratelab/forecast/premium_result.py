"""A term premium through time, with its variants and its words."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import pandas as pd

from ratelab.curves.days import one_of
from ratelab.exhibits.plotting import axes_or_new
from ratelab.exhibits.prose import Prose
from ratelab.exhibits.types import Chart
from ratelab.forecast.affine_model import AffineModel
from ratelab.forecast.charts import draw_premium, premium_chart
from ratelab.forecast.zero_grid import Misses

if TYPE_CHECKING:
    from matplotlib.axes import Axes

PROSE = Prose("ratelab.forecast")
VARIANTS = ["later_start", "bias_corrected", "real_time"]


@dataclass(frozen=True, eq=False)
class TermPremium:
    """Zero yields split into expected short rates and a premium, by `ratelab.term_premium`.

    Rates are continuously compounded decimals a year.

    Attributes
    ----------
    table
        By date and whole year of maturity: the fitted `yield`, its `expected` part and the `premium`; the premium
        of each variant (`later_start`, `bias_corrected`, `real_time`), which is NaN where it has no sound
        estimate; and the `low` and `high` of all four.
    model
        The fitted model, with its `factors` and largest `root`.
    misses
        The root mean square gaps from its yields to the `curves` that it was fitted to, and to the `quotes`.
    later_start
        Where the shorter sample and the real-time estimates begin.
    sample
        The dates that the model was fitted to.
    smoothed
        Whether Nelson-Siegel fits filled in the maturities between the quotes.
    warnings
        What was warned of.

    Examples
    --------
    >>> import ratelab, warnings
    >>> with warnings.catch_warnings(action="ignore"):  # Twelve years are too few to rely on.
    ...     premium = ratelab.term_premium(ratelab.load_bundled().curves.window("2005", "2016"))
    >>> premium.longest[["yield", "expected", "premium"]].iloc[-1].round(3).to_dict()
    {'yield': 0.025, 'expected': 0.013, 'premium': 0.012}
    """

    table: pd.DataFrame
    model: AffineModel
    misses: Misses
    later_start: pd.Timestamp
    sample: str
    smoothed: bool
    warnings: tuple[str, ...]

    def __repr__(self) -> str:
        return self.headline()

    @property
    def maturity(self) -> int:
        """The longest, in years."""
        return int(self.table.index[-1][1])

    @property
    def longest(self) -> pd.DataFrame:
        """The longest maturity's rows, by date."""
        return self.table.xs(self.maturity, level="maturity")

    def to_frame(self, *, variants: bool = False) -> pd.DataFrame:
        """The estimate as a table.

        Parameters
        ----------
        variants
            Add the columns `later_start`, `bias_corrected` and `real_time`, and the `low` and `high` of the range.

        Returns
        -------
        A DataFrame with the columns `date`, `maturity` in years, `yield`, `expected` and `premium`.
        """
        return (self.table if variants else self.table[["yield", "expected", "premium"]]).reset_index()

    def gaps(self) -> pd.Series:
        """Each variant's mean absolute distance from the estimate, at the longest maturity."""
        return self.longest[VARIANTS].sub(self.longest["premium"], axis=0).abs().mean()

    def headline(self) -> str:
        """The last date's premium, with its range."""
        last = self.longest.iloc[-1]
        return f"{PROSE('premium_headline', years=self.maturity, date=last.name, last=last)} {self.doubt()}"

    def doubt(self) -> str:
        """The last date's range, or why it has none. The variants may cross on one date, so the usual width follows."""
        width = (self.longest["high"] - self.longest["low"]).loc[self.later_start :].mean()
        return PROSE("premium_doubt", last=self.longest.iloc[-1], premium=self, width=1e4 * width)

    def summary(self) -> str:
        """The headline, what moves it, and how the model was fitted."""
        gaps, known = 1e4 * self.gaps().dropna(), self.longest.loc[self.later_start :, "real_time"].notna().mean()
        return f"{self.headline()} {PROSE('premium_summary', premium=self, gaps=gaps.to_dict(), known=known)}"

    def plot(self, ax: "Axes | None" = None, *, maturity: float | str | None = None) -> "Axes":
        """Draw one maturity's premium through time, inside the range of the variants, in percent.

        Parameters
        ----------
        ax
            The matplotlib axes to draw on. By default a new figure is made.
        maturity
            A whole number of years, or its label. By default, the longest.

        Returns
        -------
        The axes.
        """
        years = self.maturity if maturity is None else one_of(self.table.index.unique("maturity"), maturity)
        draw_premium(ax := axes_or_new(ax), self.table.xs(years, level="maturity"))
        ax.set_title(f"The {years:g}-year term premium")
        ax.legend()
        return ax

    def chart(self) -> Chart:
        """The longest maturity's premium through time, inside its range. `ratelab.save_chart` writes it."""
        return premium_chart(self.longest, self.maturity, self.later_start)
