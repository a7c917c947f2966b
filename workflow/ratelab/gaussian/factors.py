"""The law of Gaussian factors whose volatility is constant in pieces of time."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, finite, floats, non_negative
from ratelab.core.errors import InputError
from ratelab.core.terms import Terms, in_years, years_from_zero
from ratelab.curves.days import listed_maturities
from ratelab.exhibits.plots import lines
from ratelab.exhibits.plotting import Plottable
from ratelab.short_rate.decay import mean_decay
from ratelab.short_rate.transition import NODES, WEIGHTS

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_FACTORS = 3
SHOWN_MATURITIES = (0.25, 2, 10, 30)
LARGEST_VOLATILITY = 0.2  # Of the 10-year yield. Above it, the covariances are not in decimals.


class StepLaw(NamedTuple):
    """For each step, the state after it is `carry` @ the state before, plus a normal shock with `covariance`.

    The state is the factors, and then the integral of their sum.
    """

    carry: Array
    covariance: Array


@dataclass(frozen=True, eq=False, init=False, repr=False)
class GaussianFactors(Plottable):
    """One to three mean-reverting Gaussian factors, whose volatility is constant in pieces of time.

    They are the moving part of a `ratelab.GaussianModel`. Each starts at 0, and follows::

        dx_i = -speeds[i] x_i dt + dM_i

    From `starts[p]` on, the shocks dM have the covariance `covariances[p]` dt. The last piece of time runs on forever.
    `plot` draws the volatility of zero yields by maturity, with a line for each piece.

    Parameters
    ----------
    speeds
        Each factor's speed of mean reversion, a year.
    covariances
        A matrix for each piece of time, in squared decimals a year: 0.0001 is a volatility of 100 basis points.
    starts
        When each piece starts, in years or as labels. The first starts at 0.

    Examples
    --------
    >>> import ratelab
    >>> factors = ratelab.GaussianFactors(0.1, [0.01**2, 0.008**2], starts=[0, "5Y"])
    >>> (1e4 * factors.to_frame()[10]).round().to_dict()
    {0.0: 63.0, 5.0: 51.0}
    """

    speeds: Array
    covariances: Array  # piece, factor, factor
    starts: Array

    def __init__(self, speeds: ArrayLike, covariances: ArrayLike, starts: Terms = 0.0) -> None:
        rates, times = np.atleast_1d(non_negative(speeds, "speeds")), np.atleast_1d(years_from_zero(starts, "starts"))
        matrices, count = finite(covariances, "covariances"), len(rates)
        if rates.ndim > 1 or not 1 <= count <= MOST_FACTORS:
            raise InputError(f"speeds must be a list of 1 to {MOST_FACTORS} numbers, one for each factor.")
        if times.ndim > 1 or not len(times) or times[0] != 0 or (np.diff(times) <= 0).any():
            raise InputError("starts must be rising times in years, from 0.")
        if matrices.size != len(times) * count**2:
            raise InputError(f"covariances must hold a {count} by {count} matrix for each of the {len(times)} starts.")
        matrices = matrices.reshape(len(times), count, count)
        rounding = 1e-9 * np.abs(matrices).max()
        if np.abs(matrices - matrices.mT).max() > rounding or np.linalg.eigvalsh(matrices).min() < -rounding:
            raise InputError("Each matrix of covariances must be symmetric, and give no negative variance.")
        vars(self).update(speeds=rates, covariances=matrices, starts=times)
        if self.yield_volatilities([10.0]).max() > LARGEST_VOLATILITY:
            raise InputError("covariances must be in squared decimals a year, as 0.0001 is for a volatility of 100 bp.")

    def __len__(self) -> int:
        return len(self.speeds)

    def __repr__(self) -> str:
        speeds, pieces = ", ".join(f"{speed:.3g}" for speed in self.speeds), len(self.starts)
        return (
            f"GaussianFactors(speeds {speeds}; {'constant volatility' if pieces == 1 else f'{pieces} pieces of time'})"
        )

    def to_frame(self) -> pd.DataFrame:
        """The volatilities of the 3-month, 2-year, 10-year and 30-year zero yields.

        Returns
        -------
        Decimals a year, with a row for the start of each piece of time and a column for each maturity in years.
        """
        starts = pd.Index(self.starts, name="from_year")
        return pd.DataFrame(self.yield_volatilities(SHOWN_MATURITIES), starts, list(SHOWN_MATURITIES))

    def loadings(self, maturities: Terms) -> Array:
        """How far the logarithm of a zero-coupon bond's price falls as each factor rises by 1.

        Parameters
        ----------
        maturities
            In years, or as labels such as "10Y".

        Returns
        -------
        An array in the shape of `maturities`, with the factors along a new last axis.
        """
        years = floats(in_years(maturities, "maturities"), "maturities")[..., None]
        return years * mean_decay(self.speeds * years)

    def yield_covariances(self, maturities: Terms) -> Array:
        """The covariances of the instantaneous changes in zero yields.

        Parameters
        ----------
        maturities
            A list of years or labels.

        Returns
        -------
        A matrix for each piece of time, in squared decimals a year.
        """
        loadings = mean_decay(self.speeds * listed_maturities(maturities)[:, None])
        return loadings @ self.covariances @ loadings.T

    def yield_volatilities(self, maturities: Terms) -> Array:
        """The volatilities of zero yields.

        Parameters
        ----------
        maturities
            A list of years or labels.

        Returns
        -------
        Decimals a year, by piece of time and maturity.
        """
        return np.sqrt(np.einsum("pii->pi", self.yield_covariances(maturities)).clip(0))

    def variance(self, times: Array) -> Array:
        """How far the factors have spread at later times.

        Parameters
        ----------
        times
            An array of years from today.

        Returns
        -------
        Their covariance matrix at each time.
        """
        return factor_variance(self.speeds, self.covariances, self.starts, times)

    def steps(self, times: Array) -> StepLaw:
        """The exact law of the factors, and of the integral of their sum, from each time to the next.

        Parameters
        ----------
        times
            A rising array of years from today.

        Returns
        -------
        For each step, the matrix `carry` that multiplies the state before it, and the `covariance` of its normal shock.
        """
        # Quadrature is exact to rounding on a cell that holds no jump, and is short beside the fastest factor.
        fine = np.arange(times[0], times[-1], 1 / max(self.speeds.max(), 0.1))
        jumps = self.starts[(self.starts > times[0]) & (self.starts < times[-1])]
        edges = np.unique(np.concatenate([times, fine, jumps]))
        size = len(self) + 1
        carry, covariance = np.tile(np.eye(size), (len(times) - 1, 1, 1)), np.zeros((len(times) - 1, size, size))
        owners = np.searchsorted(times, edges[:-1], side="right") - 1
        for step, moved, added in zip(owners, *self._cells(edges), strict=True):
            carry[step], covariance[step] = moved @ carry[step], moved @ covariance[step] @ moved.T + added
        return StepLaw(carry, covariance)

    def moments(self, times: Array) -> Array:
        """How far the factors, and the integral of their sum, have spread at later times.

        Parameters
        ----------
        times
            An array of years that rises from 0.

        Returns
        -------
        Their covariance matrix at each time. The integral is its last row and column.
        """
        totals = [np.zeros((len(self) + 1,) * 2)]
        for carry, covariance in zip(*self.steps(times), strict=True):
            totals.append(carry @ totals[-1] @ carry.T + covariance)
        return np.array(totals)

    def _draw(self, ax: "Axes") -> None:
        """The volatility of zero yields by maturity, with a line for each piece of time."""
        maturities, names = np.linspace(0, SHOWN_MATURITIES[-1], 121), [f"from year {start:g}" for start in self.starts]
        volatilities = pd.DataFrame(1e4 * self.yield_volatilities(maturities).T, maturities, names)
        lines(ax, volatilities, "Volatility of the zero yield (bp a year)", "Maturity (years)")

    def _cells(self, edges: Array) -> StepLaw:
        widths = np.diff(edges)
        pieces = self.covariances[np.searchsorted(self.starts, edges[:-1], side="right") - 1]
        left = self._effects(widths[:, None] * NODES)
        covariance = np.einsum("cn,cnab->cab", widths[:, None] * WEIGHTS, left @ pieces[:, None] @ left.mT)
        integral = np.broadcast_to(np.eye(len(self) + 1)[:, -1:], (len(widths), len(self) + 1, 1))
        return StepLaw(np.concatenate([self._effects(widths), integral], axis=-1), covariance)

    def _effects(self, years: Array) -> Array:
        """What a unit of each factor (columns) has left in the state (rows) after these years."""
        decayed = np.exp(-self.speeds * years[..., None])[..., None] * np.eye(len(self))
        return np.concatenate([decayed, self.loadings(years)[..., None, :]], axis=-2)


def factor_variance(speeds: Array, covariances: Array, starts: Array, times: Array) -> Array:
    """The factors' covariance matrix at each time. `speeds` and `covariances` may share leading axes."""
    begun, ended = (np.minimum(edges, times[:, None]) for edges in (starts, np.append(starts[1:], np.inf)))
    both = (speeds[..., :, None] + speeds[..., None, :])[..., None, None, :, :]
    widths, since = (ended - begun)[..., None, None], (times[:, None] - ended)[..., None, None]
    return np.einsum("...tpij,...pij->...tij", np.exp(-both * since) * widths * mean_decay(both * widths), covariances)


def square_root(covariances: Array) -> Array:
    """The symmetric one of each matrix, which unlike eigenvectors has the same signs on every computer."""
    values, vectors = np.linalg.eigh(covariances)
    return vectors * np.sqrt(values.clip(0))[..., None, :] @ vectors.mT
