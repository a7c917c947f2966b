"""A heat map of numbers by a swaption's expiry and tenor."""

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ratelab.exhibits.labels import maturity_label

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_LABELS = 26  # Along an axis of a heat map. With more, its cells are too small for numbers.


def draw_swaption_grid(axes: "Axes", title: str, table: pd.DataFrame, colours: dict, style: str) -> None:
    """`table` has expiries as rows. `colours` are keywords of `imshow`, and `style` is the format of a number."""
    image = axes.imshow(table, aspect="auto", **colours)
    axes.grid(False)
    axes.set(title=title, xlabel="Tenor", ylabel="Expiry")
    for axis, labels in ((axes.yaxis, table.index), (axes.xaxis, table.columns)):
        shown = np.arange(0, len(labels), -(-len(labels) // MOST_LABELS))
        axis.set_ticks(shown, [maturity_label(years) for years in labels[shown]], fontsize=7)
    if max(table.shape) > MOST_LABELS:
        axes.figure.colorbar(image, ax=axes)
        return
    for (row, column), value in np.ndenumerate(table.to_numpy()):
        if np.isfinite(value):
            colour = "white" if np.dot(image.to_rgba(value)[:3], [0.3, 0.6, 0.1]) < 0.5 else "black"
            text = format(value, style)
            axes.text(column, row, text, ha="center", va="center", fontsize=6.5, color=colour, in_layout=False)
