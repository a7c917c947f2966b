"""The HJM model's numbers and arithmetic, which its estimation and its engine share."""

from dataclasses import dataclass, replace
from types import ModuleType
from typing import Any, Literal, Self, get_args

import numpy as np
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, floats, whole_number
from ratelab.core.errors import InputError
from ratelab.curves.conventions import QUARTER, zero_yields
from ratelab.curves.curve import Curve
from ratelab.curves.zero_curve import ZeroCurve
from ratelab.hjm.start import forwards_of, quarterly_forwards
from ratelab.simulation.documents import date_text
from ratelab.simulation.extrapolation import Extrapolation
from ratelab.simulation.limits import require_decimal_forwards

Measure = Literal["risk-neutral", "empirical"]
MEASURES: tuple[Measure, ...] = get_args(Measure)
# Quotes repeat, so a rate can sit exactly on the edge of a range. Rounding must not decide its side.
EDGE = 1e-12


@dataclass(frozen=True, eq=False, repr=False)
class HJMDynamics:
    """The numbers of an `HJMModel`, whose docstring has the equation. Rates are decimals a year."""

    factor_quarters: tuple[int, ...]  # Quarter 1 is the spot rate.
    factor_ranges: Array  # factor, (low, high); an infinite low end measures x from 0.
    loadings: Array  # factor, power of x, quarters 2 onward
    drift_ranges: Array  # (low, high), quarters 2 onward
    drift: Array  # power, quarters 2 onward
    forwards: Array  # The curve to start from.
    curve_date: str = ""
    fitted_to: str = ""
    extrapolation: Extrapolation | None = None
    quoted_quarters: int | None = None  # Where the starting curve ended, if before the model's.

    def __post_init__(self) -> None:
        factors, moving = len(self.factor_quarters), np.size(self.forwards) - 1
        shapes = {
            "forwards": (moving + 1,),
            "factor_ranges": (factors, 2),
            "loadings": (factors, 4, moving),
            "drift_ranges": (2, moving),
            "drift": (4, moving),
        }
        for name, shape in shapes.items():
            values = floats(getattr(self, name), name)
            sound = ~np.isnan(values) if name == "factor_ranges" else np.isfinite(values)
            if values.shape != shape or not sound.all():
                raise InputError(f"{name} must be finite numbers of shape {shape}; its shape is {values.shape}.")
            # Sums round by the layout in memory, and a saved model must give its paths to the last bit.
            object.__setattr__(self, name, np.ascontiguousarray(values))
        quarters = tuple(
            whole_number(quarter, "Each of factor_quarters", at_least=1) for quarter in self.factor_quarters
        )
        object.__setattr__(self, "factor_quarters", quarters)
        if not quarters or not moving or max(quarters) > moving + 1:
            raise InputError(f"factor_quarters must be whole numbers from 1 to {moving + 1}.")
        if (np.diff(self.factor_ranges) < 0).any() or (np.diff(self.drift_ranges.T) < 0).any():
            raise InputError("A rate range has its low end above its high end.")
        if (
            self.quoted_quarters is not None
            and whole_number(self.quoted_quarters, "quoted_quarters", at_least=1) > moving + 1
        ):
            raise InputError(f"quoted_quarters must be at most {moving + 1}.")
        require_decimal_forwards(self.forwards, np.abs(self.drift_ranges).max())

    @property
    def quarters(self) -> int:
        """The number of quarterly forward rates."""
        return len(self.forwards)

    @property
    def discount_factors(self) -> Array:
        """Today's price of 1 at the end of each quarter."""
        return np.exp(-QUARTER * np.cumsum(self.continued_forwards(self.quarters)))

    @property
    def curve(self) -> ZeroCurve:
        """The starting curve, as far as it was quoted."""
        quoted = self.forwards[: self.quoted_quarters]
        return ZeroCurve(QUARTER * np.arange(1, len(quoted) + 1), zero_yields(quoted), units="decimal")

    def continued_forwards(self, quarters: int) -> Array:
        """Today's forward rates, extrapolated.

        Parameters
        ----------
        quarters
            How many to give.

        Returns
        -------
        One for each quarter, in decimals a year.
        """
        if self.extrapolation is None or self.extrapolation.ufr is None:
            return continued_flat(self.forwards, max(0, quarters - self.quarters))[:quarters]
        return np.diff(self.extrapolation.integrated_forward(self.curve, QUARTER * np.arange(quarters + 1.0))) / QUARTER

    def extrapolated(self, **settings: Any) -> Self:
        """Change how risk-neutral paths carry on past the last quote.

        Parameters
        ----------
        **settings
            Any parameters of `ratelab.Extrapolation`, as in `decay=0.3, decay_from="5Y"` or `ufr=0.033`.

        Returns
        -------
        A new model.
        """
        return replace(self, extrapolation=replace(self.extrapolation or Extrapolation(), **settings))

    def volatilities(self, forwards: Array) -> Array:
        """The loadings sigma at given curves.

        Parameters
        ----------
        forwards
            An array with each curve's quarterly forward rates along its last axis, in decimals.

        Returns
        -------
        Each forward rate's move in one quarter, in decimals. The last two axes are the factor, and the quarter from the
        second.
        """
        rates = forwards[..., np.array(self.factor_quarters) - 1]
        powers = range_position(rates, *self.factor_ranges.T)[..., None] ** np.arange(4)
        return np.einsum("...jp,jpk->...jk", powers, self.loadings)

    def empirical_drift(self, forwards: Array) -> Array:
        """The drift that the history had, at given curves.

        Parameters
        ----------
        forwards
            As for `volatilities`.

        Returns
        -------
        The expected change over one quarter in each forward rate from the second, in decimals.
        """
        return bounded_drift(forwards[..., 1:], self.drift, self.drift_ranges)

    def risk_neutral_drift(self, forwards: Array) -> Array:
        """The drift that allows no arbitrage, at given curves.

        Parameters
        ----------
        forwards
            As for `volatilities`.

        Returns
        -------
        The expected change over one quarter in each forward rate from the second, in decimals.
        """
        variance = np.sum(np.cumsum(self.volatilities(forwards), axis=-1) ** 2, axis=-2)
        return QUARTER / 2 * np.diff(variance, axis=-1, prepend=0)

    def starting_from(self, forwards: Curve | ArrayLike, curve_date: str = "") -> Self:
        """The same dynamics from another curve, without a new fit.

        Parameters
        ----------
        forwards
            Any `ratelab.Curve`, or one forward rate for each quarter, in decimals. Labels, in quarters or years, give
            their order. A curve that is too long is cut, and one that is too short is continued flat. One with a gap,
            or in percent, is refused.
        curve_date
            Its date, as in "2024-06-28", for the record.

        Returns
        -------
        A new model.
        """
        if isinstance(forwards, Curve):
            forwards = forwards_of(forwards, self.quarters)
        known = quarterly_forwards(forwards)[: self.quarters]
        lacking = self.quarters - len(known)
        whole_curve, quoted = continued_flat(known, lacking), len(known) if lacking else None
        return replace(self, forwards=whole_curve, curve_date=date_text(curve_date), quoted_quarters=quoted)

    def extended(self, quarters: int) -> Self:
        """Lengthen the model's curve.

        Added quarters copy the last one's rate and drift. Their loadings are the curve's mean ones, since the last
        forward rate is the noisiest of all.

        Parameters
        ----------
        quarters
            The least number of quarters that it must have.

        Returns
        -------
        A new model.
        """
        added = max(0, whole_number(quarters, "quarters") - self.quarters)
        names = ("forwards", "drift", "drift_ranges")
        longer: dict[str, Any] = {name: continued_flat(getattr(self, name), added) for name in names}
        mean = np.repeat(self.loadings.mean(axis=-1, keepdims=True), added, axis=-1)
        return replace(self, loadings=np.concatenate([self.loadings, mean], axis=-1), **longer)


def range_position(rates: Any, low: Any, high: Any, xp: ModuleType = np) -> Array:
    """x: the rate, clipped to the range and measured from its low end. `xp` is NumPy or its JAX twin."""
    return xp.clip(rates, low, high) - xp.where(xp.isfinite(low), low, 0)


def bounded_drift(rates: Any, coefficients: Any, ranges: Any, xp: ModuleType = np) -> Array:
    low, high = ranges
    x = xp.clip(rates, low, high) - low
    drift = coefficients[0] + x * (coefficients[1] + x * (coefficients[2] + x * coefficients[3]))
    return xp.where(((rates < low - EDGE) & (drift < 0)) | ((rates > high + EDGE) & (drift > 0)), 0.0, drift)


def continued_flat(values: Array, added: int = 1) -> Array:
    """The last quarter's values, repeated for `added` more quarters."""
    return np.concatenate([values, np.repeat(values[..., -1:], added, axis=-1)], axis=-1)
