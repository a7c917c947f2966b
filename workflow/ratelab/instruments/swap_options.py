"""What caps and swaptions share: each is a set of options to enter a swap, priced at a quoted volatility."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ratelab.core.arrays import (
    Array,
    broadcast,
    non_negative,
)
from ratelab.core.errors import warn
from ratelab.core.units import BLACK_VOLATILITY, NORMAL_VOLATILITY, check_decimals
from ratelab.curves.curve import Curve, require_curve
from ratelab.exhibits.printing import short_repr
from ratelab.instruments.option_quotes import Optionlets, Quote

Discount = Callable[[Array], Array]
CELLS_AT_ONCE = 2**14
VOLATILITY_SCALES = {"normal": NORMAL_VOLATILITY, "black": BLACK_VOLATILITY}
LARGEST_VOLATILITY = {quote: scale.limit for quote, scale in VOLATILITY_SCALES.items()}


class Swaps(NamedTuple):
    """Swaps, a row each, that start at `starts`. A row with fewer payments is padded with accruals of 0."""

    starts: Array
    times: Array
    accruals: Array
    start_prices: Array
    prices: Array  # Of 1 at each payment time.

    @property
    def annuities(self) -> Array:
        return np.einsum("ij,ij->i", self.accruals, self.prices)


class Schedule(NamedTuple):
    """An instrument as options to enter swaps. `present` marks them, with a row for each instrument."""

    shape: tuple[int, ...]
    present: np.ndarray
    starts: Array
    lengths: Array
    strikes: Array  # One for each instrument, and NaN at the money.


def swap_batches(
    starts: Array, lengths: Array, payments_per_year: int, discount: Discount
) -> Iterator[tuple[np.ndarray, Swaps]]:
    """Swaps of like length together, with their positions. Payments count back from the end."""
    counts = np.maximum(1, np.ceil(lengths * payments_per_year - 1e-9)).astype(np.intp)
    order = np.lexsort((starts, -lengths))
    while len(order):
        most = counts[order[0]]
        rows, order = np.split(order, [max(1, CELLS_AT_ONCE // most)])
        # Strikes share a swap, and its prices.
        distinct, slots = np.unique(starts[rows] + 1j * lengths[rows], return_inverse=True)
        start = distinct.real
        elapsed = distinct.imag[:, None] - np.arange(most)[::-1] / payments_per_year
        elapsed[:, :-1][elapsed[:, :-1] < 1e-9] = 0
        times = start[:, None] + elapsed
        swaps = Swaps(start, times, np.diff(elapsed, prepend=0.0), discount(start), discount(times))
        yield rows, Swaps(*(field[slots] for field in swaps))


class Instrument(ABC):
    payments_per_year: int

    def __repr__(self) -> str:
        return short_repr(self)

    @property
    @abstractmethod
    def sign(self) -> int:
        """1 if it pays when rates rise, and -1 if it pays when they fall."""

    @abstractmethod
    def terms(self) -> Schedule:
        """The contract as options to enter swaps, with the start and the length of each in years."""

    def forward_rate(self, curve: Curve) -> Array:
        """The forward swap rate over the contract's periods, which is the strike at the money.

        Parameters
        ----------
        curve
            Today's curve, which may be any `ratelab.Curve`.

        Returns
        -------
        The rate in decimals a year, for each contract.
        """
        options = self.optionlets(require_curve(curve).discount)
        return np.average(options.forwards, axis=1, weights=options.weights).reshape(self.terms().shape)[()]

    def price(self, curve: Curve, volatility: ArrayLike, *, quote: Quote = "normal", shift: float = 0.0) -> Array:
        """The price at a quoted volatility, without a model.

        Parameters
        ----------
        curve
            Today's curve, which may be any `ratelab.Curve`.
        volatility
            In decimals a year. A normal volatility of 0.01 is 100 basis points a year, and a Black volatility of 0.2 is
            20% of the shifted rate. A cap has one for all its periods.
        quote
            "normal" for Bachelier's formula, or "black" for Black's.
        shift
            What Black's formula adds to the forward rate and the strike, in decimals a year.

        Returns
        -------
        The price for a notional of 1. The volatilities broadcast with the contract's terms.
        """
        options, values, shape = self._beside(curve, non_negative(volatility, "volatility"), quote, shift)
        require_plausible(values, quote, level=options.forwards.max(initial=0) - shift)
        return options.value(values, np.full(len(values), self.sign), quote).reshape(shape)[()]

    def implied_volatility(
        self, curve: Curve, price: ArrayLike, *, quote: Quote = "normal", shift: float = 0.0
    ) -> Array:
        """The volatility that gives a price. A cap has one flat volatility for all its periods.

        Parameters
        ----------
        curve
            Today's curve, which may be any `ratelab.Curve`.
        price
            For a notional of 1.
        quote
            "normal" for Bachelier's formula, or "black" for Black's.
        shift
            What Black's formula adds to the forward rate and the strike, in decimals a year.

        Returns
        -------
        The volatility in decimals a year. Where no volatility gives the price, it is NaN, with a warning.
        """
        options, prices, shape = self._beside(curve, non_negative(price, "price"), quote, shift)
        volatilities = options.implied_volatility(prices, np.full(len(prices), self.sign), quote)
        return with_warning_if_missing(volatilities).reshape(shape)[()]

    def optionlets(self, discount: Discount) -> Optionlets:
        """The options on forward rates that make up the contract, in the form that `price` uses.

        Parameters
        ----------
        discount
            A function from years to discount factors, such as a curve's `discount`.

        Returns
        -------
        The annuity, forward rate, strike and expiry of each option, with a row for each contract.
        """
        terms = self.terms()
        annuities, rates = np.empty((2, len(terms.starts)))
        for rows, swaps in swap_batches(terms.starts, terms.lengths, self.payments_per_year, discount):
            annuities[rows] = swaps.annuities
            rates[rows] = (swaps.start_prices - swaps.prices[:, -1]) / annuities[rows]
        weights, forwards, expiries = np.zeros((3, *terms.present.shape))
        weights[terms.present], forwards[terms.present], expiries[terms.present] = annuities, rates, terms.starts
        check_decimals(terms.strikes, "strike", level=rates.max(initial=0))
        at_the_money = np.sum(weights * forwards, axis=1) / np.sum(weights, axis=1)
        strikes = np.where(np.isnan(terms.strikes), at_the_money, terms.strikes)[:, None]
        return Optionlets(weights, np.where(terms.present, forwards, strikes), strikes, expiries)

    def _beside(
        self, curve: Curve, values: Array, quote: Quote, shift: float
    ) -> tuple[Optionlets, Array, tuple[int, ...]]:
        options = self.optionlets(require_curve(curve).discount).shifted(quote, shift)
        rows, values = broadcast(terms=np.arange(len(options.weights)).reshape(self.terms().shape), quotes=values)
        return options.take(rows.ravel()), values.ravel(), values.shape


def require_plausible(volatilities: Array, quote: Quote, level: float = 0.0) -> None:
    """`level` is the highest forward rate that they apply to."""
    check_decimals(volatilities, f"A {quote} volatility", VOLATILITY_SCALES[quote], level=level)


def with_warning_if_missing(volatilities: Array) -> Array:
    if missing := np.isnan(volatilities).sum():
        warn(
            f"No volatility gives {missing} of {volatilities.size} prices, so theirs are NaN. Each is below the "
            "intrinsic value, too far from the money to have any time value, or above the formula's limit: for "
            "Black's, raise the shift or use quote='normal'."
        )
    return volatilities
