"""A curve through given zero rates."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, get_args

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.interpolate import BSpline, PPoly

from ratelab.core.arrays import Array, finite, require_choice
from ratelab.core.errors import InputError
from ratelab.core.terms import Terms, in_years, years_from_zero
from ratelab.core.units import PER_UNIT, Unit, check_decimals, require_decimals
from ratelab.curves.curve import SAME_TIME, Curve
from ratelab.curves.forward_spline import integrated_forward_basis

Interpolation = Literal["flat-forward", "linear", "smoothest", "straight"]


@dataclass(frozen=True, eq=False, init=False)
class ZeroCurve(Curve):
    """A curve through given zero rates. Past the last maturity, the forward rate stays at its last value.

    Parameters
    ----------
    maturities
        Years, or labels such as "10Y", in any order.
    rates
        Continuously compounded zero rates, in decimals a year unless `units` says otherwise. A Series that is labelled
        by the maturities is matched to them by label. The attribute `rates` always holds decimals.
    interpolation
        What happens between two maturities:

        - "flat-forward": the forward rate is constant. It jumps at each maturity, and so does the short rate of a
          `ratelab.HullWhite` model on this curve.
        - "linear": the zero rate is linear.
        - "smoothest" or "straight": the forward rate is the spline of `ratelab.max_smooth_curves`, with that long end.
    units
        "decimal", "percent" or "bp" (basis points). Without it, a rate outside -5% to 25% gets a `ratelab.SlipWarning`,
        because such a number is more often percent than real.

    Examples
    --------
    >>> import ratelab
    >>> curve = ratelab.ZeroCurve(["1Y", "5Y", "30Y"], [-0.2, 0.4, 1.5], units="percent")
    >>> curve
    ZeroCurve(3 maturities to 30 years, flat-forward)
    >>> print(f"{curve.discount('5Y'):.4f} {curve.forward_rate(7):.2%}")
    0.9802 1.72%
    """

    maturities: Array
    rates: Array
    interpolation: Interpolation

    def __init__(
        self,
        maturities: Terms,
        rates: ArrayLike,
        *,
        interpolation: Interpolation = "flat-forward",
        units: Unit | None = None,
    ) -> None:
        require_choice(get_args(Interpolation), interpolation=interpolation)
        years, zeros = _sorted_points(maturities, rates)
        if units is None:
            check_decimals(zeros, "A curve's rate", remedy="Pass units='percent', or units='decimal' if it is right.")
        else:
            require_choice(PER_UNIT, units=units)
            zeros /= PER_UNIT[units]
            require_decimals(zeros, "A curve's rate")
        years.flags.writeable = zeros.flags.writeable = False
        vars(self).update(maturities=years, rates=zeros, interpolation=interpolation)

    def __repr__(self) -> str:
        return f"ZeroCurve({len(self.rates)} maturities to {self.maturities[-1]:g} years, {self.interpolation})"

    @property
    def longest(self) -> float:
        return float(self.maturities[-1])

    def forward_rate(self, t: Terms) -> Array:
        years, knots = years_from_zero(t, "t"), self._integral.x
        ahead = knots[np.searchsorted(knots, years).clip(max=len(knots) - 1)]
        return self._integral(np.where(np.abs(ahead - years) < SAME_TIME, ahead, years), nu=1)[()]

    def integrated_forward(self, t: Terms) -> Array:
        return self._integral(years_from_zero(t, "t"))[()]

    def _own_maturities(self) -> Array:
        return self.maturities

    @cached_property
    def _integral(self) -> PPoly:
        """The forward's integral, with a straight last piece that runs on forever."""
        inside = _interpolate(self.maturities, self.rates, self.interpolation)
        end = inside.x[-1]
        beyond = np.zeros((len(inside.c), 1))
        beyond[-2:, 0] = inside(end, nu=1), end * self.rates[-1]
        return PPoly(np.hstack([inside.c, beyond]), np.append(inside.x, end + 1))


def _sorted_points(maturities: Terms, rates: ArrayLike) -> tuple[Array, Array]:
    years, zeros = np.atleast_1d(years_from_zero(maturities, "maturities")), np.atleast_1d(finite(rates, "rates"))
    if zeros.ndim > 1:
        raise InputError(f"A curve's rates must be one row, not a table of shape {zeros.shape}. Pick one date's row.")
    if years.ndim != 1 or years.shape != zeros.shape or not years.any():
        raise InputError(
            f"A curve needs one rate for each maturity, and a maturity above 0. It has {years.size} maturities "
            f"and {zeros.size} rates."
        )
    if isinstance(rates, pd.Series):
        zeros = _by_label(maturities, years, rates)
    order = np.argsort(years)
    if (np.diff(years[order]) < SAME_TIME).any():
        raise InputError("A curve has each maturity once. Remove the repeats.")
    return years[order], zeros[order]


def _by_label(maturities: Terms, years: Array, rates: pd.Series) -> Array:
    """Rates that are labelled like their maturities, or by them, may come in another order."""
    labels = maturities.index if isinstance(maturities, pd.Series) else pd.Index(years)
    if not isinstance(maturities, pd.Series):
        with suppress(InputError):  # Labels that are no terms leave the rates in their order.
            rates = rates.set_axis(in_years(rates.index, "rates"))
    matched = labels.is_unique and set(labels) == set(rates.index)
    return (rates.loc[labels] if matched else rates).to_numpy(dtype=float)


def _interpolate(maturities: Array, rates: Array, interpolation: Interpolation) -> PPoly:
    knots, zeros = maturities[maturities > 0], rates[maturities > 0]
    edges, integrals = np.append(0.0, knots), np.append(0.0, knots * zeros)
    if interpolation == "flat-forward":
        return PPoly(np.array([np.diff(integrals) / np.diff(edges), integrals[:-1]]), edges)
    if interpolation == "linear":
        levels = np.append(rates[0], zeros)
        slopes = np.diff(levels) / np.diff(edges)
        return PPoly(np.array([slopes, levels[:-1] + slopes * edges[:-1], integrals[:-1]]), edges)
    basis = integrated_forward_basis(knots, interpolation)
    pieces = PPoly.from_spline(BSpline(basis.t, basis.c @ integrals[1:], basis.k))
    return PPoly(pieces.c[:, np.diff(pieces.x) > 0], edges)
