"""A chart of the league."""

from matplotlib.figure import Figure

from ratelab.analyses.league.tables import PROSE
from ratelab.exhibits.plots import panels
from ratelab.exhibits.types import Chart
from ratelab.forecast.league_table import League, draw_relative_errors


def figures(league: League) -> dict[str, Chart]:
    def draw(figure: Figure) -> None:
        horizons = league.table.index.unique("horizon").sort_values()
        all_axes = panels(figure, len(horizons), 1, sharex=True)
        for axes, horizon in zip(all_axes, horizons, strict=True):
            draw_relative_errors(axes, league, horizon, PROSE.label)
            axes.label_outer()
        figure.legend(*all_axes[0].get_legend_handles_labels(), loc="outside right center")

    height = 1.5 + 1.5 * len(league.table.index.unique("horizon"))
    return PROSE.captioned({"league": Chart("Forecast errors relative to those of no change", draw, (9, height))})
