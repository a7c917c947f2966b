"""What lets a result draw itself in a notebook."""

from typing import TYPE_CHECKING

from ratelab.core.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def axes_or_new(ax: "Axes | None") -> "Axes":
    """The user's axes, or those of a new pyplot figure. Either way the user's own style applies."""
    from matplotlib.axes import Axes

    if ax is None:
        from matplotlib import pyplot

        return pyplot.subplots(layout="constrained")[1]
    if not isinstance(ax, Axes):
        raise InputError(f"ax must be one matplotlib Axes, not {type(ax).__name__}. Give other arguments by name.")
    return ax


class Plottable:
    """Gives `plot` to a result that has one picture."""

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the result. No setting of matplotlib is changed.

        Parameters
        ----------
        ax
            The matplotlib axes to draw on. By default a new figure is made.

        Returns
        -------
        The axes. Save the picture with `ax.figure.savefig(path)`.
        """
        ax = axes_or_new(ax)
        self._draw(ax)
        return ax

    def _draw(self, ax: "Axes") -> None:
        raise NotImplementedError
