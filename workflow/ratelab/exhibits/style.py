"""The one plot style, and the saving of charts."""

import textwrap
from pathlib import Path

import matplotlib.style
import numpy as np
from cycler import cycler
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from ratelab.core.atomic import atomic_path
from ratelab.core.errors import InputError
from ratelab.exhibits.types import Chart

# Okabe and Ito's colours, which stay distinct for colour-blind readers.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999"]
STYLE = {
    "axes.prop_cycle": cycler(color=COLOURS),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlesize": 9.5,
    "axes.titley": 1.0,  # No chart has ticks on top, and looking for them takes time.
    "axes.formatter.useoffset": False,
    "grid.color": "0.92",
    "font.size": 9,
    "legend.fontsize": 8,
    "legend.edgecolor": "none",
    "lines.linewidth": 1.3,
    "lines.markersize": 4,
}
DOTS_PER_INCH = 120


def save_chart(chart: Chart, path: str | Path) -> None:
    """Draw a result's chart in the style of the reports, and write it as a PNG picture.

    For a picture in your own style or format, use the result's `plot`.

    Parameters
    ----------
    chart
        What the method `chart` of a forecast, a term premium or principal components gives.
    path
        The file, which is replaced only once the picture is whole.

    Examples
    --------
    >>> import os, ratelab, tempfile
    >>> components = ratelab.yield_components(ratelab.load_bundled().curves.window("2016"))
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     ratelab.save_chart(components.chart(), f"{folder}/components.png")
    ...     print(os.listdir(folder))
    ['components.png']
    """
    if not isinstance(chart, Chart):
        raise InputError(
            f"chart must be what a result's chart() gives, not {type(chart).__name__}. To save another result's "
            "picture, call result.plot().figure.savefig(path)."
        )
    with matplotlib.style.context(["default", STYLE]), atomic_path(path) as scratch:
        figure = Figure(figsize=chart.size, dpi=DOTS_PER_INCH, layout="constrained")
        chart.draw(figure)
        figure.suptitle(textwrap.fill(chart.title, int(10 * chart.size[0])), fontsize=11, fontweight="bold")
        if chart.substitute:
            figure.supxlabel(textwrap.fill(chart.substitute, int(15 * chart.size[0])), fontsize=8, color="#9A3412")
        _picture(figure).save(scratch, format="png", dpi=(DOTS_PER_INCH, DOTS_PER_INCH))


def _picture(figure: Figure) -> Image.Image:
    """Drawn once, where `savefig` draws twice, and in 256 colours, which take a third of the space."""
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    colours = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    picture = colours.quantize(256, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
    # The palette averages near colours, which would leave the paper faintly grey.
    palette = np.array(picture.getpalette(), np.uint8).reshape(-1, 3)
    palette[np.asarray(picture)[0, 0]] = 255
    picture.putpalette(palette.tobytes())
    return picture
