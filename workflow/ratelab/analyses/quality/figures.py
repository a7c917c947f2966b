"""A picture of the history."""

from matplotlib.figure import Figure

from ratelab.data.history import YieldHistory
from ratelab.exhibits.plots import panels
from ratelab.exhibits.prose import Prose
from ratelab.exhibits.types import Chart


def figures(history: YieldHistory) -> dict[str, Chart]:
    def draw(figure: Figure) -> None:
        history.plot(panels(figure)[0])

    return Prose("ratelab.analyses.quality").captioned({"history": Chart("The history", draw, (9, 4.5))})
