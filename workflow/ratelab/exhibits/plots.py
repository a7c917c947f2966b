"""Drawing that several figures share. Colours and fonts are set in style.py."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array, evenly_picked
from ratelab.core.labels import gaps_after
from ratelab.exhibits.labels import maturity_label

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def panels(figure: "Figure", rows: int = 1, columns: int = 1, **options: Any) -> list["Axes"]:
    return list(figure.subplots(rows, columns, squeeze=False, **options).flat)


def broken(frame: pd.DataFrame) -> pd.DataFrame:
    """With an empty row in each gap of its dates, so that no line is drawn where there is no data."""
    if not isinstance(frame.index, pd.DatetimeIndex) or not frame.index.is_monotonic_increasing:
        return frame
    blanks = pd.DataFrame(np.nan, frame.index[gaps_after(frame.index)] + pd.Timedelta(days=1), frame.columns)
    return pd.concat([frame, blanks]).sort_index(kind="stable") if len(blanks) else frame


def lines(axes: "Axes", frame: pd.DataFrame, ylabel: str, xlabel: str = "", title: str = "", **style: Any) -> None:
    """A line for each column, with a legend if there are several. Lines break at a gap in the dates."""
    for name, column in broken(frame).items():
        axes.plot(column.index, column.to_numpy(), label=str(name), **style)
    axes.set(xlabel=xlabel, ylabel=ylabel, title=title)
    if frame.shape[1] > 1:
        axes.legend()
    _tidy_dates(axes, frame.index)


def maturity_lines(axes: "Axes", rates: pd.DataFrame, title: str = "", most: int = 11) -> None:
    """Decimal rates by date, in percent, coloured from the shortest maturity to the longest."""
    from matplotlib import colormaps

    shown, rates = evenly_picked(rates.shape[1], most), broken(rates)
    for column, shade in zip(shown, np.linspace(0, 0.9, len(shown)), strict=True):
        label, colour = maturity_label(rates.columns[column]), colormaps["viridis"](shade)
        axes.plot(
            rates.index,
            100 * rates.iloc[:, column],
            color=colour,
            lw=0.8,
            label=label,
            marker="." if len(rates) < 30 else "",
        )
    axes.set(ylabel="Yield (%)", title=title)
    some = f"{len(shown)} of {rates.shape[1]}\nmaturities" if len(shown) < rates.shape[1] else None
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), title=some)
    _tidy_dates(axes, rates.index)


def quotes_and_curves(axes: "Axes", quotes: pd.Series, curves: Callable[[Array], dict[str, pd.Series]]) -> None:
    """One day's decimal quotes, named by their date, and the fitted rates that `curves` gives by name for any years."""
    axes.plot(100 * quotes, "ko", label="quotes")
    fitted = pd.DataFrame(curves(np.linspace(quotes.index[0], quotes.index[-1], 200)))
    lines(axes, 100 * fitted, "Yield (%)", "Maturity (years)", f"{quotes.name:%Y-%m-%d}")
    axes.legend()


def histogram(axes: "Axes", values: Any, xlabel: str, marks: dict[str, Any]) -> None:
    """`marks` maps a label to one or more vertical lines."""
    axes.hist(values, bins=40, color="0.75")
    for number, (label, positions) in enumerate(marks.items()):
        for order, position in enumerate(np.atleast_1d(positions)):
            axes.axvline(
                position,
                ymax=0.8,
                color=f"C{number}",
                ls="--" if np.ndim(positions) else "-",
                label="" if order else label,
            )
    axes.set(xlabel=xlabel, ylabel="Count")
    axes.margins(y=0.25)
    axes.legend(loc="upper right")


def _tidy_dates(axes: "Axes", index: pd.Index) -> None:
    from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

    if isinstance(index, pd.DatetimeIndex):
        locator = AutoDateLocator(minticks=3, maxticks=8)
        axes.xaxis.set(
            major_locator=locator, major_formatter=ConciseDateFormatter(locator, show_offset=len(index) < 30)
        )
