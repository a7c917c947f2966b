"""What the short-rate models show of themselves: their parameters, and a picture of the years ahead."""

from abc import ABC, abstractmethod
from dataclasses import fields
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
import pandas as pd
from scipy.special import ndtri

from ratelab.core.arrays import Array, require_finite, require_positive
from ratelab.core.errors import InputError, warn
from ratelab.core.terms import in_years
from ratelab.exhibits.plotting import axes_or_new

if TYPE_CHECKING:
    from matplotlib.axes import Axes

BAND = np.array([0.05, 0.95])


class Parametric:
    """A dataclass whose numbers are a model's parameters."""

    __dataclass_fields__: ClassVar[dict[str, Any]]

    @property
    def params(self) -> pd.Series:
        """The parameters by name, in the units in which the model takes them."""
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return pd.Series({name: float(value) for name, value in values.items() if name not in ("curve", "amplitudes")})

    def summary(self) -> str:
        """The model's name and its parameters, as text."""
        return f"{type(self).__name__}, with rates in decimals a year and time in years\n{self.params.to_string()}"


class WithOutlook(ABC):
    """A model that knows the distribution of its future short rate."""

    def plot(self, ax: "Axes | None" = None, *, r0: float = 0.03, years: float | str = 30) -> "Axes":
        """Draw the expected short rate with its 90% band, and today's zero yields where a formula gives them.

        A model with a trend starts on it, and the trend has no slope. Yields that have exploded are left out, with a
        warning.

        Parameters
        ----------
        ax
            The matplotlib axes to draw on. By default a new figure is made.
        r0
            Today's short rate, in decimals a year.
        years
            How far ahead to draw, in years or as a label such as "10Y".

        Returns
        -------
        The axes.
        """
        require_finite(r0=r0)
        times = times_ahead(years)
        outlook = self._outlook(r0, times)
        draw_outlook(ax := axes_or_new(ax), times, *outlook)
        try:
            yields = self._yields(r0, times[1:])
        except InputError as error:
            warn(f"The picture has no zero yields. {error}")
        else:
            if yields is not None:
                ax.plot(times[1:], 100 * yields, color="C1", label="today's zero yield to that date")
        ax.set(xlabel="Years ahead", ylabel="Rate (%)")
        ax.legend(loc="upper left")
        return ax

    @abstractmethod
    def _outlook(self, r0: float, times: Array) -> tuple[Array, Array]:
        """The short rate's mean at each time, and a row for each of its quantiles at `BAND`."""

    @abstractmethod
    def _yields(self, r0: float, maturities: Array) -> Array | None:
        """Today's zero yields, or None if the model has no formula for them."""


def times_ahead(years: float | str) -> Array:
    require_positive(years=(end := in_years(years, "years")))
    return np.linspace(0, end, 361)


def normal_outlook(mean: Array, variance: Array) -> tuple[Array, Array]:
    return mean, mean + ndtri(BAND)[:, None] * np.sqrt(variance)


def draw_outlook(ax: "Axes", times: Array, mean: Array, band: Array) -> None:
    ax.plot(times, 100 * mean, color="C0", label="expected short rate")
    ax.fill_between(times, 100 * band[0], 100 * band[1], color="C0", alpha=0.2, lw=0, label="5 to 95% of short rates")
