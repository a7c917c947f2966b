"""Tables and charts of the swaptions that a set reprices, its correlations, and any correction of its paths."""

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ratelab.exhibits.plots import lines, panels
from ratelab.exhibits.swaption_grids import MOST_LABELS, draw_swaption_grid
from ratelab.exhibits.types import Chart, Table
from ratelab.scenarios.exhibits import PROSE, some_bonds

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def swaption_table(test: pd.DataFrame) -> Table:
    return PROSE.table("swaptions", test, digits=6)


def correlation_table(test: pd.DataFrame) -> Table:
    return PROSE.table("correlations", test)


def correction_chart(correction: pd.DataFrame, maturities: np.ndarray) -> Chart:
    def draw(figure: "Figure") -> None:
        cash, yields = panels(figure, 1, 2)
        lines(cash, correction.iloc[:, -1:], "Added to the discount factor (% of it)", "Years ahead")
        shifts = some_bonds(correction.iloc[:, :-1].set_axis(maturities, axis=1))
        lines(yields, shifts, "Added to the zero yield (bp)", "Years ahead", lw=0.9)

    return Chart("The correction that matches today's curve", draw, (9, 3.6))


def swaption_chart(test: pd.DataFrame) -> Chart:
    market, model, simulated = (test[f"{name}_bp"].unstack() for name in ("market", "model", "simulated"))
    levels = {"vmin": test["market_bp"].min(), "vmax": test["market_bp"].max(), "cmap": "YlGnBu"}
    reach = max(2.0, (model - market).abs().max(axis=None))
    misses = {"vmin": -reach, "vmax": reach, "cmap": "RdBu_r"}

    def draw(figure: "Figure") -> None:
        maps = [
            ("Market", market, levels, ".0f"),
            ("Model less market", model - market, misses, "z.1f"),
            ("Model", model, levels, ".0f"),
            ("Simulated less model", simulated - model, misses, "z.1f"),
            ("Simulated", simulated, levels, ".0f"),
            ("Standard error of the simulated", test["std_error_bp"].unstack(), misses, ".1f"),
        ]
        for axes, arguments in zip(panels(figure, 3, 2), maps, strict=True):
            draw_swaption_grid(axes, *arguments)

    height = 3 * (1.1 + 0.17 * min(len(market), MOST_LABELS))
    return Chart("Swaptions at the money, as normal volatilities in bp a year", draw, (11, height))
