"""The league's scores, and its standings."""

import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ratelab.core.errors import InputError, UnsupportedData
from ratelab.exhibits.labels import maturity_label, maturity_labels
from ratelab.exhibits.plotting import axes_or_new
from ratelab.forecast.schedule import horizon_rows, horizon_words

if TYPE_CHECKING:
    from matplotlib.axes import Axes

BENCHMARK, COMBINATION = "no-change", "combination"
SIGNIFICANCE = 0.05


@dataclass(frozen=True)
class League:
    """How well each model would have forecast a history. `ratelab.backtest` makes one, and describes the entries.

    Attributes
    ----------
    table
        A row for each model, maturity in years, and horizon in dates of the history. A model is compared with the
        forecast of no change on the dates that it forecasts from. The columns are:

        - `forecasts`: how many were scored.
        - `rmse_bp`: their root mean square error, in basis points.
        - `relative_rmse`: that error over the error of no change. Below 1, the model did better.
        - `dm_statistic` and `dm_pvalue`: the test of `ratelab.diebold_mariano` in its cosine form, which stays reliable
          when forecasts overlap. A negative statistic favours the model, and the p-value is two-sided.
        - `coverage_90`: the share of outcomes inside the 90% interval, for a model that has one.
    left_out
        The entries that could not run, each with the reason.
    method
        The schedule of the forecasts and the refits, in words.
    latest
        The same rows, with each model's `forecast` from the last whole curve beside the quote `today`, in decimals a
        year, and its past scores. Those are NaN where the history is too short for the horizon.
    periods_per_year
        The dates that a year of the history has.

    Examples
    --------
    >>> import ratelab
    >>> league = ratelab.backtest(ratelab.load_bundled().bills.window("1980", "2007"), horizons=["1Y"])
    >>> league.standings().loc[["no-change", "vasicek"], "mean_relative_rmse"].round(2).to_dict()
    {'no-change': 1.0, 'vasicek': 1.2}
    """

    table: pd.DataFrame
    left_out: dict[str, str]
    method: str
    latest: pd.DataFrame | None = None  # A league that an earlier release pickled has none.
    periods_per_year: int = 0  # Nor does it know this.

    def __repr__(self) -> str:
        index, means = self.table.index, self.standings()["mean_relative_rmse"]
        maturities, horizons = (index.unique(level).sort_values() for level in ("maturity", "horizon"))
        ahead = ", ".join(map(str, horizons)) if len(horizons) <= 6 else f"{horizons[0]} to {horizons[-1]}"
        ranking = ", ".join(f"{name} {mean:.3f}" for name, mean in means.items())
        words = textwrap.fill(f"Mean error, where that of no change is 1: {ranking}", 100, break_on_hyphens=False)
        return f"League({maturity_labels(maturities)}; {ahead} dates ahead)\n{words}"

    def standings(self) -> pd.DataFrame:
        """Each entry's record over all maturities and horizons, the best first.

        Returns
        -------
        A DataFrame by model. `cells` counts its pairs of a maturity and a horizon. `significantly_better` and
        `significantly_worse` count those in which it differs from no change at 5%, without allowing for the number of
        tests. `mean_relative_rmse` and `mean_coverage_90` are means over its cells.
        """
        significant, statistic = self.table["dm_pvalue"] < SIGNIFICANCE, self.table["dm_statistic"]
        cells = self.table.assign(better=significant & (statistic < 0), worse=significant & (statistic > 0))
        standings = cells.groupby("model", sort=False).agg(
            cells=("better", "size"),
            mean_relative_rmse=("relative_rmse", "mean"),
            significantly_better=("better", "sum"),
            significantly_worse=("worse", "sum"),
            mean_coverage_90=("coverage_90", "mean"),
        )
        return standings.sort_values("mean_relative_rmse", kind="stable")

    def summary(self) -> str:
        """The standings, the schedule of the refits, and the entries that were left out, as text."""
        standings = self.standings().to_string(float_format="{:.3f}".format, na_rep="", index_names=False)
        left_out = (f"Left out {model}: {reason}." for model, reason in self.left_out.items())
        return "\n".join([standings, self.method, *left_out])

    def to_frame(self) -> pd.DataFrame:
        """The `table`, with `model`, `maturity` and `horizon` as columns."""
        return self.table.reset_index()

    def plot(self, ax: "Axes | None" = None, *, horizon: int | str | None = None) -> "Axes":
        """Draw each entry's error relative to that of no change, by maturity, at one horizon.

        Parameters
        ----------
        ax
            The matplotlib axes to draw on. By default a new figure is made.
        horizon
            One of the league's, in dates or as a label such as "1M". By default, the longest.

        Returns
        -------
        The axes.
        """
        scored = sorted(self.table.index.unique("horizon").tolist())
        if not scored:
            raise UnsupportedData("The league scored no forecast, so there is nothing to draw. Use a longer history.")
        if (rows := scored[-1] if horizon is None else horizon_rows(horizon, self.periods_per_year)) not in scored:
            raise InputError(f"The league's horizons are {scored} dates, not {rows}. Choose one of them.")
        draw_relative_errors(ax := axes_or_new(ax), self, rows)
        ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))
        return ax


def draw_relative_errors(axes: "Axes", league: League, horizon: int, label: Callable[[str], str] = str) -> None:
    """One horizon of a league. Each entry has the same colour and place at every horizon."""
    relative = league.table["relative_rmse"].unstack("model").drop(columns=BENCHMARK)
    maturities = relative.index.unique("maturity").sort_values()
    axes.axhline(1, color="0.3", lw=0.8, label=label(BENCHMARK))
    for name, values in relative.xs(horizon, level="horizon").reindex(maturities).items():
        axes.plot(np.arange(len(maturities)), values, "o-", label=label(name), lw=2.2 if name == COMBINATION else 1)
    axes.set_xticks(np.arange(len(maturities)), map(maturity_label, maturities))
    axes.set(title=f"{horizon_words(horizon, league.periods_per_year)} ahead", ylabel="RMSE\n(no change is 1)")
    axes.set_xlabel("Maturity (M: months, Y: years)")
