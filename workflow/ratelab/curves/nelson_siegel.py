"""Nelson-Siegel and Svensson curves."""

from dataclasses import dataclass
from types import ModuleType

import numpy as np

from ratelab.core.arrays import Array, require_finite, require_positive
from ratelab.core.terms import Terms, years_from_zero
from ratelab.core.units import check_decimals
from ratelab.curves.curve import Curve


def slope_and_hump(scaled_maturity: Array, xp: ModuleType = np) -> tuple[Array, Array]:
    """S = (1 - exp(-x)) / x and H = S - exp(-x), at x = decay * maturity. `xp` is NumPy or its JAX twin."""
    scaled = xp.maximum(scaled_maturity, 1e-100)
    decayed = xp.expm1(-scaled)
    slope = -decayed / scaled
    return slope, slope - decayed - 1


class _ZeroYieldFormula(Curve):
    def integrated_forward(self, t: Terms) -> Array:
        years = years_from_zero(t, "t")
        zeros = self.zero_yield(years)
        check_decimals(zeros, f"A {type(self).__name__} curve that gives prices")
        return years * zeros


@dataclass(frozen=True)
class NelsonSiegel(_ZeroYieldFormula):
    """The zero curve of Nelson and Siegel: a level, a slope and a hump.

    The continuously compounded zero yield at t years is::

        R(t) = beta1 + beta2 S(decay t) + beta3 H(decay t)
        S(x) = (1 - exp(-x)) / x
        H(x) = S(x) - exp(-x)

    Parameters that were fitted to par yields describe par yields, and do not belong here.
    `ratelab.CurveFits.zero_curve` gives the curve of such a fit.

    Parameters
    ----------
    beta1
        The level, which long yields tend to, in decimals a year.
    beta2
        The short rate less that level, in decimals a year. It is negative on a rising curve.
    beta3
        The size of the hump, in decimals a year.
    decay
        Per year, and above 0. The hump peaks at 1.79 / decay years.

    Examples
    --------
    >>> import ratelab
    >>> curve = ratelab.NelsonSiegel(0.04, -0.02, 0.01, decay=0.6)
    >>> curve.zero_yield([0, "2Y", "30Y"]).round(4).tolist()
    [0.02, 0.0312, 0.0394]
    """

    beta1: float
    beta2: float
    beta3: float
    decay: float

    def __post_init__(self) -> None:
        require_finite(beta1=self.beta1, beta2=self.beta2, beta3=self.beta3)
        require_positive(decay=self.decay)

    def zero_yield(self, maturity: Terms) -> Array:
        """The zero yield, by the formula.

        Parameters
        ----------
        maturity
            Years, or labels such as "10Y": one, or an array of any shape.

        Returns
        -------
        Continuously compounded decimals a year, in the shape of `maturity`.
        """
        slope, hump = slope_and_hump(self.decay * years_from_zero(maturity, "maturity"))
        return self.beta1 + self.beta2 * slope + self.beta3 * hump

    def forward_rate(self, maturity: Terms) -> Array:
        """The instantaneous forward rate, by the formula.

        Parameters
        ----------
        maturity
            Years, or labels such as "10Y": one, or an array of any shape.

        Returns
        -------
        Continuously compounded decimals a year, in the shape of `maturity`.
        """
        scaled = self.decay * years_from_zero(maturity, "maturity")
        return self.beta1 + (self.beta2 + self.beta3 * scaled) * np.exp(-scaled)


@dataclass(frozen=True)
class Svensson(_ZeroYieldFormula):
    """The Nelson-Siegel curve with a second hump.

    With the functions S and H of `ratelab.NelsonSiegel`, the continuously compounded zero yield at t years is::

        R(t) = beta1 + beta2 S(decay t) + beta3 H(decay t) + beta4 H(decay2 t)

    Parameters
    ----------
    beta1, beta2
        The level, and the short rate less that level, in decimals a year.
    beta3, beta4
        The sizes of the two humps, in decimals a year.
    decay, decay2
        Per year, and above 0. The first shapes the slope and the first hump, and the second shapes the second hump.

    Examples
    --------
    >>> import ratelab
    >>> curve = ratelab.Svensson(0.04, -0.02, 0.01, 0.02, decay=0.6, decay2=0.1)
    >>> curve.zero_yield([0, "2Y", "30Y"]).round(4).tolist()
    [0.02, 0.0329, 0.0448]
    """

    beta1: float
    beta2: float
    beta3: float
    beta4: float
    decay: float
    decay2: float

    def __post_init__(self) -> None:
        require_finite(beta1=self.beta1, beta2=self.beta2, beta3=self.beta3, beta4=self.beta4)
        require_positive(decay=self.decay, decay2=self.decay2)

    def zero_yield(self, maturity: Terms) -> Array:
        """The zero yield, by the formula.

        Parameters
        ----------
        maturity
            Years, or labels such as "10Y": one, or an array of any shape.

        Returns
        -------
        Continuously compounded decimals a year, in the shape of `maturity`.
        """
        first, second = self._parts()
        return first.zero_yield(maturity) + second.zero_yield(maturity)

    def forward_rate(self, maturity: Terms) -> Array:
        """The instantaneous forward rate, by the formula.

        Parameters
        ----------
        maturity
            Years, or labels such as "10Y": one, or an array of any shape.

        Returns
        -------
        Continuously compounded decimals a year, in the shape of `maturity`.
        """
        first, second = self._parts()
        return first.forward_rate(maturity) + second.forward_rate(maturity)

    def _parts(self) -> tuple[NelsonSiegel, NelsonSiegel]:
        return (
            NelsonSiegel(self.beta1, self.beta2, self.beta3, self.decay),
            NelsonSiegel(0, 0, self.beta4, self.decay2),
        )
