"""Principal components of the changes in quoted yields."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array, require_choice
from ratelab.core.errors import UnsupportedData
from ratelab.core.terms import Terms
from ratelab.curves.days import listed_maturities
from ratelab.curves.screen import for_estimates
from ratelab.data.history import YieldHistory, period_ends
from ratelab.exhibits.labels import date_span, maturity_label, maturity_labels
from ratelab.exhibits.plots import lines, panels
from ratelab.exhibits.plotting import Plottable
from ratelab.exhibits.types import Chart

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# The longest gap in days that still counts as one such change.
PERIODS = {"week": ("W", 13), "month": ("M", 61), "quarter": ("Q", 183)}
USUALLY_QUOTED = 2 / 3
SHOWN = 3
CAPTION = (
    "Loadings of one sign move the curve's level, one change of sign tilts it, and two bend it. A summed score shows "
    "how far that kind of move has carried the curve."
)


@dataclass(frozen=True, eq=False)
class YieldComponents(Plottable):
    """The principal components that `ratelab.yield_components` found. `plot` draws the loadings of the first three.

    A change in the yields is the sum of each component's score times its loadings.

    Attributes
    ----------
    loadings
        A row for each maturity in years, and a column of length 1 for each component. The first sums to more
        than 0, the second rises with maturity, and each later one has its largest entry positive.
    scores
        A row for each change, by the date on which it ends, in decimals a year.
    period
        What one change spans.
    left_out
        The history's other maturities, in years.

    Examples
    --------
    >>> import ratelab
    >>> components = ratelab.yield_components(ratelab.load_bundled().curves.window("2010"), maturities=["2Y", "10Y"])
    >>> components.loadings[1].round(2).to_dict()
    {2.0: 0.4, 10.0: 0.92}
    """

    loadings: pd.DataFrame
    scores: pd.DataFrame
    period: str
    left_out: tuple[float, ...]

    def __repr__(self) -> str:
        return self.summary()

    @property
    def shares(self) -> pd.Series:
        """Each component's share of the changes' total variance."""
        return self.scores.var() / self.scores.var().sum()

    def to_frame(self) -> pd.DataFrame:
        """The components as a table.

        Returns
        -------
        A DataFrame with a row for each `component`: its `share` of the variance, the `cumulative_share`, the standard
        deviation of its score in basis points (`std_bp`), and its loadings under labels such as "10Y".
        """
        sizes = {"share": self.shares, "cumulative_share": self.shares.cumsum(), "std_bp": 1e4 * self.scores.std()}
        return pd.DataFrame(sizes).join(self.loadings.T.rename(columns=maturity_label)).reset_index()

    def scores_in_bp(self) -> pd.DataFrame:
        """The scores in basis points, as the columns score_1, score_2 and so on."""
        return (1e4 * self.scores).add_prefix("score_").rename_axis(columns=None)

    def summary(self) -> str:
        """The first shares, and what they were found from."""
        shares, years = self.shares.head(SHOWN), self.loadings.index
        *most, last = (f"{share:.1%}" for share in shares)
        text = (
            f"The first {len(shares)} components explain {', '.join(most)} and {last} of the "
            f"variance of {len(self.scores):,} {self.period} changes in {len(years)} quoted yields, "
            f"{maturity_label(years[0])} to {maturity_label(years[-1])}, from {date_span(self.scores.index)}."
        )
        return f"{text} They leave out {maturity_labels(self.left_out)}." if self.left_out else text

    def chart(self) -> Chart:
        """The first three components' loadings and summed scores. `ratelab.save_chart` writes it."""

        def draw(figure: "Figure") -> None:
            left, right = panels(figure, 1, 2)
            self.plot(left)
            summed = 100 * self._first(self.scores).cumsum()
            lines(right, summed, "Percentage points", title="Scores, summed through time", lw=1)

        return Chart(
            f"Principal components of {self.period} changes in the quoted yields", draw, (9, 3.8), note=CAPTION
        )

    def _draw(self, ax: "Axes") -> None:
        """The loadings of the first three components, by maturity."""
        note = f"Loadings, without {maturity_labels(self.left_out)}" if self.left_out else "Loadings"
        marker = "o" if len(self.loadings) <= 20 else ""
        ax.axhline(0, color="0.4", lw=0.7)
        lines(ax, self._first(self.loadings), "Loading", "Maturity (years)", note, marker=marker)
        ax.legend(title="Component: share")

    def _first(self, frame: pd.DataFrame) -> pd.DataFrame:
        """The columns of the first components, named with their shares."""
        names = {number: f"{number}: {share:.1%}" for number, share in self.shares.head(SHOWN).items()}
        return frame[list(names)].rename(columns=names)


def yield_components(
    history: YieldHistory, *, period: str | None = None, maturities: Terms | None = None
) -> YieldComponents:
    """The principal components of the covariance of changes in the yields, as they are quoted.

    The first is signed as a rise of the curve, and the second as a steepening. A change counts only if it has all the
    maturities, so a maturity that began late would cost most of the sample. Nor does a change count if it spans a gap
    in the dates, or has a quote that `ratelab.screen` suspects and that later dates contradict. The shares can depend a
    good deal on the maturities and the years that are chosen.

    Parameters
    ----------
    history
        Yields at two maturities or more, with at least 8 changes.
    period
        "week", "month" or "quarter" takes the changes between the ends of those. By default they are from each
        date to the next.
    maturities
        Years, or labels such as "10Y". By default, those that are quoted on at least two thirds as many dates as the
        most quoted one.

    Returns
    -------
    A `ratelab.YieldComponents`, with the shares, the loadings and the scores, the largest component first.

    Examples
    --------
    >>> import ratelab
    >>> ratelab.yield_components(ratelab.load_bundled().curves, period="month").shares.head(3).round(2).tolist()
    [0.76, 0.18, 0.04]
    """
    history = for_estimates(history)
    counts = history.rates.count()
    usual = counts.index[counts >= USUALLY_QUOTED * counts.max()]
    chosen = history.select(np.unique(usual if maturities is None else listed_maturities(maturities)))
    if len(chosen.maturities) < 2:
        raise UnsupportedData("Principal components need two maturities that are quoted on the same dates.")
    rates, longest_gap = chosen.rates, max(7, 1.5 * 366 / history.periods_per_year)
    if period is not None:
        require_choice(PERIODS, period=period)
        rates, longest_gap = period_ends(rates.dropna(), PERIODS[period][0]), PERIODS[period][1]
    changes = rates.diff()[rates.index.diff().days <= longest_gap].dropna()
    if len(changes) < (needed := 2 * SHOWN + 2):
        raise UnsupportedData(
            f"Principal components need {needed} changes with all of {maturity_labels(chosen.maturities)}, and "
            f"there are {len(changes)}. Choose fewer maturities, or a period that suits {history.frequency} dates."
        )
    centred = changes - changes.mean()
    if centred.abs().max(axis=None) < 1e-12:
        raise UnsupportedData("The yields' changes never vary, so they have no principal components.")
    vectors = np.linalg.svd(centred, full_matrices=False).Vh
    numbers = pd.RangeIndex(1, len(vectors) + 1, name="component")
    loadings = pd.DataFrame(vectors.T * _signs(vectors), pd.Index(chosen.maturities, name="maturity"), numbers)
    left_out = tuple(np.setdiff1d(history.maturities, chosen.maturities).tolist())
    return YieldComponents(loadings, changes @ loadings, f"{period}ly" if period else history.frequency, left_out)


def _signs(vectors: Array) -> Array:
    """An eigenvector's sign is arbitrary. These make the first a rise, and the second a steepening."""
    guides = vectors[np.arange(len(vectors)), np.abs(vectors).argmax(axis=1)]
    guides[:2] = vectors[0].sum(), vectors[1, -1] - vectors[1, 0]
    return np.where(guides < 0, -1.0, 1.0)
