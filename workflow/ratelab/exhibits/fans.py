"""The fan of a simulated rate's percentiles over time."""

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array

if TYPE_CHECKING:
    from matplotlib.axes import Axes

PERCENTILES = (1, 5, 25, 50, 75, 95, 99)
FAN_COLUMNS = ["low", *(f"p{percentile}" for percentile in PERCENTILES), "high"]
LEGEND_ROOM = 0.25  # Above the highest path, as a share of the fan's height.


def draw_fan(axes: "Axes", fan: pd.DataFrame) -> None:
    """`fan` has a row for each time in years, and decimal rates under `FAN_COLUMNS` and "mean"."""
    shown = 100 * fan
    for low, high, alpha in ((1, 99, 0.15), (5, 95, 0.25), (25, 75, 0.4)):
        band = shown[f"p{low}"], shown[f"p{high}"]
        axes.fill_between(shown.index, *band, color="C0", alpha=alpha, lw=0, label=f"{low} to {high}%")
    axes.plot(shown["p50"], color="C0", label="median")
    axes.plot(shown["mean"], color="C1", label="mean")
    axes.plot(shown["high"], color="0.5", lw=0.7, label="high, low")
    axes.plot(shown["low"], color="0.5", lw=0.7)
    axes.set_xlabel("Years ahead")


def draw_path_fan(axes: "Axes", times: Array, rates: Array, name: str) -> None:
    """The fan of decimal `rates` by time and path, with its legend. `name` is the rate's, as in "Short rate"."""
    fan = pd.DataFrame(np.percentile(rates, [0, *PERCENTILES, 100], axis=1).T, times, FAN_COLUMNS)
    draw_fan(axes, fan.assign(mean=rates.mean(axis=1)))
    axes.set_ylabel(f"{name} (%)")
    axes.update_datalim([(times[0], 100 * (rates.max() + LEGEND_ROOM * np.ptp(rates)))])
    axes.autoscale_view()
    axes.legend(loc="upper left", ncols=2)
