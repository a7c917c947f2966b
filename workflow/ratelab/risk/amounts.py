"""Drawing amounts of money."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis

GAIN, LOSS = "C0", "C1"


def colours(amounts: pd.Series) -> list[str]:
    return [GAIN if amount >= 0 else LOSS for amount in amounts]


def with_room(axes: "Axes", x: float | None = None, y: float | None = None) -> None:
    """For the numbers at the ends of bars."""
    axes.use_sticky_edges = False
    axes.margins(x=x, y=y)


def money_axis(axis: "Axis", label: str, currency: str, money: Callable[[float], str]) -> Callable[[float], str]:
    """Returns how to write an amount in the axis's unit."""
    largest = np.abs(axis.get_view_interval()).max()
    scale, word = next((each for each in ((1e9, "billions"), (1e6, "millions")) if largest >= 2 * each[0]), (1, ""))
    unit = " ".join(filter(None, (currency, word)))
    axis.set_major_formatter(lambda amount, _: f"{round(amount / scale, 10):z,.10g}")
    axis.set_label_text(f"{label} ({unit})" if unit else label)
    return money if scale == 1 else lambda amount: f"{amount / scale:z,.2f}"
