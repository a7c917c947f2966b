"""Smith-Wilson extrapolation to an ultimate forward rate."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, require_finite
from ratelab.core.errors import InputError, UnsupportedData, warn
from ratelab.core.terms import Terms, in_years, years_from_zero
from ratelab.core.units import Unit
from ratelab.curves.curve import Curve
from ratelab.curves.zero_curve import ZeroCurve

LEAST_ALPHA, GREATEST_ALPHA = 0.05, 5.0
CONVERGENCE_YEARS, EARLIEST_CONVERGENCE, TOLERANCE = 40, 60, 1e-4
HIGHEST_UFR = 0.3
MOST_STRAY = 0.01


@dataclass(frozen=True, eq=False)
class SmithWilson(Curve):
    """A curve whose forward rate tends to an ultimate rate. `ratelab.smith_wilson` makes one, and gives the formula.

    Its table and its picture reach the point of convergence: 40 years past the last liquid maturity, and at least 60.

    Attributes
    ----------
    liquid
        The maturities that it reprices, in years.
    weights
        The b_j of the formula, one for each of those.
    ufr
        The ultimate forward rate, in decimals a year. It is compounded yearly, as it is published, while the curve's
        own rates are compounded continuously.
    alpha
        The speed of convergence, per year.

    Examples
    --------
    >>> import ratelab
    >>> ratelab.smith_wilson([1, 5, 20], [0.02, 0.025, 0.03], ufr=0.033, alpha=0.1)
    SmithWilson(3 liquid maturities to 20 years, ufr=0.033, alpha=0.1)
    """

    liquid: Array
    weights: Array
    ufr: float
    alpha: float

    def __repr__(self) -> str:
        liquid = f"{len(self.liquid)} liquid maturities to {self.liquid[-1]:g} years"
        return f"SmithWilson({liquid}, ufr={self.ufr:g}, alpha={self.alpha:.4g})"

    def integrated_forward(self, t: Terms) -> Array:
        years = years_from_zero(t, "t")
        return np.log1p(self.ufr) * years - np.log1p(_heart(years, self.liquid, self.alpha) @ self.weights)

    def forward_rate(self, t: Terms) -> Array:
        years = years_from_zero(t, "t")
        growth = _heart_slope(years, self.liquid, self.alpha) @ self.weights
        return np.log1p(self.ufr) - growth / (1 + _heart(years, self.liquid, self.alpha) @ self.weights)

    def gap(self, t: float | str) -> float:
        """How far the forward rate still is from its limit.

        Parameters
        ----------
        t
            One maturity past the liquid ones, in years or as a label.

        Returns
        -------
        The forward rate less its limit, in decimals a year. It is infinite if prices do not stay positive.
        """
        t = in_years(t, "t")
        limit = 1 + self.alpha * self.liquid @ self.weights
        fading = (np.exp(self.alpha * (self.liquid - t)) - np.exp(-self.alpha * (self.liquid + t))) @ self.weights / 2
        return float(self.alpha * fading / (fading - limit)) if limit > max(0, fading) else np.inf

    def _own_maturities(self) -> Array:
        end = _convergence_point(self.liquid)
        decades = np.arange(10, end, 10)
        return np.array([*self.liquid, *decades[decades > self.liquid[-1]], end])


def smith_wilson(
    maturities: Terms, rates: ArrayLike, *, ufr: float, alpha: float | None = None, units: Unit | None = None
) -> SmithWilson:
    """Extend zero rates to an ultimate forward rate by the Smith-Wilson method, as European insurers do.

    The rules are those of the European Insurance and Occupational Pensions Authority (EIOPA).

    Parameters
    ----------
    maturities
        Years, or labels such as "20Y". The longest is the last liquid point.
    rates
        Continuously compounded zero rates, in decimals a year unless `units` says otherwise.
    ufr
        The ultimate forward rate, from -0.05 to 0.3. It is a decimal a year, and compounded yearly.
    alpha
        The speed of convergence, from 0.001 to 5 a year. By default it is the least speed from 0.05 that brings the
        forward rate within 1 basis point of its limit 40 years after the last liquid point, or at 60 years if that is
        later.
    units
        Those of `rates`, as for `ratelab.ZeroCurve`.

    Returns
    -------
    A `ratelab.SmithWilson` curve, which reprices the given rates.

    Notes
    -----
    The price of 1 in t years is::

        P(t) = exp(-omega t) (1 + sum over j of H(t, u_j) b_j),    omega = log(1 + ufr)
        H(t, u) = alpha min(t, u) - exp(-alpha max(t, u)) sinh(alpha min(t, u))

    The weights b_j are those that reprice the liquid maturities u_j.

    The method interpolates prices, and at high rates those can swing between distant maturities. There is a warning
    if a zero rate strays more than 100 basis points from the two beside it. Prices that turn negative are refused.

    Examples
    --------
    >>> import ratelab
    >>> curve = ratelab.smith_wilson(["1Y", "5Y", "20Y"], [0.02, 0.025, 0.03], ufr=0.033)
    >>> print(f"{curve.zero_yield('20Y'):.2%} {curve.forward_rate('100Y'):.2%}")
    3.00% 3.25%
    """
    require_ufr(ufr, alpha)
    quotes = ZeroCurve(maturities, rates, units=units)
    liquid = quotes.maturities[quotes.maturities > 0]
    excess = np.expm1(np.log1p(ufr) * liquid - quotes.integrated_forward(liquid))
    horizon = _convergence_point(liquid)

    def curve(speed: float) -> SmithWilson:
        return SmithWilson(liquid, np.linalg.solve(_heart(liquid, liquid, speed), excess), ufr, speed)

    def converges(speed: float) -> bool:
        return abs(curve(speed).gap(horizon)) <= TOLERANCE

    if alpha is None:
        low = high = LEAST_ALPHA
        while high < GREATEST_ALPHA and not converges(high):
            low, high = high, 1.2 * high
        while high - low > 1e-7:
            middle = (low + high) / 2
            low, high = (low, middle) if converges(middle) else (middle, high)
        alpha = high
    result = curve(alpha)
    if not np.isfinite(result.gap(horizon)):
        raise UnsupportedData(
            f"Smith-Wilson prices turn negative with alpha {alpha:.3g}: the last forward is too far above the "
            "ultimate rate. Raise either, or leave alpha out."
        )
    _check_between(result, quotes)
    return result


def _convergence_point(liquid: Array) -> float:
    return max(liquid[-1] + CONVERGENCE_YEARS, EARLIEST_CONVERGENCE)


def _check_between(curve: SmithWilson, quotes: ZeroCurve) -> None:
    """The method interpolates prices, which at high rates can swing far, or below zero, between distant quotes."""
    times = np.linspace(curve.liquid[:-1], curve.liquid[1:], 10)[1:-1]
    with np.errstate(invalid="ignore", divide="ignore"):
        zeros, ends = curve.integrated_forward(times) / times, quotes.zero_yield(curve.liquid)
    strays = np.maximum(zeros - np.maximum(ends[:-1], ends[1:]), np.minimum(ends[:-1], ends[1:]) - zeros).max(axis=0)
    if not (strays <= MOST_STRAY).all():
        at = int(np.argmax(strays))
        place = f"between {curve.liquid[at]:g} and {curve.liquid[at + 1]:g} years"
        remedy = "Give rates at more maturities there, such as every year, or a larger alpha."
        if not np.isfinite(strays[at]):
            raise UnsupportedData(f"Smith-Wilson prices turn negative {place}. {remedy}")
        warn(f"Smith-Wilson zero rates stray {1e4 * strays[at]:.0f} bp from the quotes {place}. {remedy}")


def require_ufr(ufr: float, alpha: float | None) -> None:
    require_finite(ufr=ufr, alpha=LEAST_ALPHA if alpha is None else alpha)
    if not -0.05 <= ufr <= HIGHEST_UFR:
        raise InputError(f"ufr must be a rate from -5% to {HIGHEST_UFR:.0%} (in Python, a decimal), not {ufr:.2%}.")
    if alpha is not None and not 0.001 <= alpha <= GREATEST_ALPHA:
        raise InputError(f"alpha must be from 0.001 to {GREATEST_ALPHA:g} a year, not {alpha}.")


def _heart(times: Array, liquid: Array, alpha: float) -> Array:
    near, far = np.minimum(times[..., None], liquid), np.maximum(times[..., None], liquid)
    return alpha * near + np.exp(alpha * (near - far)) * np.expm1(-2 * alpha * near) / 2


def _heart_slope(times: Array, liquid: Array, alpha: float) -> Array:
    ahead = liquid - times[..., None]
    near, far = np.exp(-alpha * np.abs(ahead)) / 2, np.exp(-alpha * (times[..., None] + liquid)) / 2
    return alpha * (np.where(ahead > 0, 1 - near, near) - far)
