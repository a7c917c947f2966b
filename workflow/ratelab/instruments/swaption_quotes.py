"""One day's volatilities of swaptions at the money."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array, broadcast, positive, whole_number
from ratelab.core.errors import InputError
from ratelab.core.terms import in_years
from ratelab.core.units import NORMAL_VOLATILITY, require_decimals
from ratelab.curves.curve import Curve
from ratelab.exhibits.labels import maturity_label
from ratelab.exhibits.plotting import Plottable
from ratelab.exhibits.swaption_grids import draw_swaption_grid
from ratelab.instruments.caps_and_swaptions import Swaption
from ratelab.instruments.swap_options import swap_batches

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class QuotedSwaps(NamedTuple):
    """The swap behind each quote (rows), as payments at `maturities` (columns) from its start."""

    maturities: Array
    payments: Array  # Of the bond whose coupon is the forward swap rate.
    sensitivities: Array  # How far the swap rate rises as the log price of each payment falls.
    vegas: Array  # The swaption's price is this times its normal volatility.


@dataclass(frozen=True, eq=False)
class SwaptionQuotes(Plottable):
    """One day's normal volatilities of swaptions at the money, as `ratelab.read_swaptions` gives them.

    `ratelab.calibrate_gaussian` and `ratelab.calibrate_hull_white` fit a model to them. `plot` draws them as a heat map
    by expiry and tenor.

    Parameters
    ----------
    expiries, tenors
        In years or as labels such as "5Y", with an entry for each quote.
    volatilities
        In decimals a year, so 0.01 is 100 basis points.
    payments_per_year
        How often the swaps pay their fixed rate.
    notes, doubts
        Sentences on how the quotes were read, and on what looked like a mistake in them.

    Examples
    --------
    >>> import ratelab
    >>> ratelab.SwaptionQuotes(["1Y", "5Y"], "10Y", [0.0088, 0.008]).to_frame()
       expiry  tenor  market_bp
    0     1.0   10.0       88.0
    1     5.0   10.0       80.0
    """

    expiries: Array
    tenors: Array
    volatilities: Array
    payments_per_year: int = 1
    notes: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        vars(self).update(expiries=in_years(self.expiries, "expiries"), tenors=in_years(self.tenors, "tenors"))
        columns = {name: positive(getattr(self, name), name) for name in ("expiries", "tenors", "volatilities")}
        vars(self).update(zip(columns, map(np.ravel, broadcast(**columns)), strict=True))
        if not len(self):
            raise InputError("There are no quotes. Give at least one expiry, tenor and volatility.")
        require_decimals(self.volatilities, "A normal volatility", NORMAL_VOLATILITY)
        payments = whole_number(self.payments_per_year, "payments_per_year", at_least=1)
        vars(self).update(payments_per_year=payments, notes=tuple(self.notes), doubts=tuple(self.doubts))

    def __len__(self) -> int:
        return len(self.volatilities)

    def __repr__(self) -> str:
        expiries, tenors = (
            f"{maturity_label(years.min())} to {maturity_label(years.max())}" for years in (self.expiries, self.tenors)
        )
        low, high = 1e4 * self.volatilities.min(), 1e4 * self.volatilities.max()
        return (
            f"{len(self)} swaptions, with expiries of {expiries} and tenors of {tenors}, at {low:.0f} to {high:.0f} bp"
        )

    def to_frame(self) -> pd.DataFrame:
        """A row for each quote, with `expiry` and `tenor` in years, and `market_bp` in basis points a year."""
        return pd.DataFrame({"expiry": self.expiries, "tenor": self.tenors, "market_bp": 1e4 * self.volatilities})

    def _draw(self, ax: "Axes") -> None:
        """A heat map of the volatilities by expiry and tenor."""
        matrix = self.to_frame().pivot_table("market_bp", "expiry", "tenor")
        draw_swaption_grid(ax, "Normal volatility at the money (bp a year)", matrix, {"cmap": "YlGnBu"}, ".0f")

    def to_document(self) -> dict[str, Any]:
        """The quotes as a dictionary for JSON. `SwaptionQuotes(**document)` reads it back."""
        return {name: np.asarray(value).tolist() for name, value in vars(self).items()}

    def label(self, position: int) -> str:
        """The market's name for a quote.

        Parameters
        ----------
        position
            The number of the quote, from 0.

        Returns
        -------
        A name such as "5Yx10Y", which is the option, in 5 years, on a 10-year swap.
        """
        return f"{maturity_label(self.expiries[position])}x{maturity_label(self.tenors[position])}"

    @property
    def instrument(self) -> Swaption:
        """The quoted contracts, as one `ratelab.Swaption` of arrays."""
        return Swaption(self.expiries, self.tenors, payments_per_year=self.payments_per_year)

    def swaps(self, curve: Curve) -> QuotedSwaps:
        """The swap behind each quote, in the form that a calibration uses.

        Parameters
        ----------
        curve
            The curve of the quotes' day.

        Returns
        -------
        The times and amounts of each swap's payments, the sensitivity of its rate to each, and the swaption's price for
        each unit of normal volatility.
        """
        batches = list(swap_batches(self.expiries, self.tenors, self.payments_per_year, curve.discount))
        elapsed = [np.round(swaps.times - swaps.starts[:, None], 8) for _, swaps in batches]
        maturities = np.unique(np.concatenate(elapsed, axis=None))
        accruals, faces = np.zeros((2, len(self.expiries), len(maturities)))
        for (rows, swaps), years in zip(batches, elapsed, strict=True):
            columns = np.searchsorted(maturities, years)
            accruals[rows[:, None], columns], faces[rows, columns[:, -1]] = swaps.accruals, 1.0
        paid = maturities > 0  # Shorter swaps are padded at 0.
        maturities, accruals, faces = maturities[paid], accruals[:, paid], faces[:, paid]
        prices = curve.discount(self.expiries[:, None] + maturities)
        annuities = np.sum(accruals * prices, axis=1)
        rates = (curve.discount(self.expiries) - np.sum(faces * prices, axis=1)) / annuities
        payments = rates[:, None] * accruals + faces
        vegas = annuities * np.sqrt(self.expiries / (2 * np.pi))
        return QuotedSwaps(maturities, payments, payments * prices / annuities[:, None], vegas)
