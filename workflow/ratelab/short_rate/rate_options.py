"""Caps, floors and swaptions, for any model that can price an option on a coupon bond.

The right to pay a fixed rate is a put, struck at 1, on a bond with that coupon. Each period of a cap
is such a right on a swap with one payment.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, require_choice, require_finite
from ratelab.core.terms import Terms
from ratelab.core.units import check_decimals
from ratelab.instruments.caps_and_swaptions import Cap, Swaption
from ratelab.instruments.swap_options import Discount, Instrument, Swaps, swap_batches, with_warning_if_missing

Answer = Literal["price", "normal", "black"]


class Pricer(NamedTuple):
    """A model in one state. `option(swaps, payments, sign)` is a put (1) or a call (-1), struck at 1, on each row."""

    discount: Discount
    option: Callable[[Swaps, Array, Array], Array]


def value(instrument: Instrument, pricer: Pricer, quote: Answer = "price", shift: float = 0.0) -> Array:
    """The model's price of the instrument, or the implied volatility of that price, which is NaN if none."""
    require_choice(("price", "normal", "black"), quote=quote)
    terms = instrument.terms()
    signs = np.full(len(terms.strikes), float(instrument.sign))
    if quote == "price" and not np.isnan(terms.strikes).any():
        check_decimals(terms.strikes, "strike", level=-np.log(pricer.discount(np.ones(1))[0]))
        return _prices(instrument, pricer, terms.strikes, signs).reshape(terms.shape)[()]
    options = instrument.optionlets(pricer.discount)
    strikes = options.strikes[:, 0]
    if quote == "price":
        return _prices(instrument, pricer, strikes, signs).reshape(terms.shape)[()]
    quoted, signs = options.shifted(quote, shift), options.cheaper_side
    volatilities = quoted.implied_volatility(_prices(instrument, pricer, strikes, signs), signs, quote)
    if (worthless := volatilities == 0).any():
        # A model that has no time value even at the money has no volatility. Any other price has underflowed.
        at_the_money = np.average(options.forwards, axis=1, weights=options.weights)
        prices = _prices(instrument, pricer, at_the_money, signs)
        worthless &= options._replace(strikes=at_the_money[:, None]).implied_volatility(prices, signs, "normal") > 1e-8
        volatilities[worthless] = np.nan
    return volatilities.reshape(terms.shape)[()]


def _prices(instrument: Instrument, pricer: Pricer, strikes: Array, signs: Array) -> Array:
    terms = instrument.terms()
    owners, values = np.nonzero(terms.present)[0], np.empty(len(terms.starts))
    for rows, swaps in swap_batches(terms.starts, terms.lengths, instrument.payments_per_year, pricer.discount):
        payments = swaps.accruals * strikes[owners[rows], None]
        payments[:, -1] += 1
        values[rows] = pricer.option(swaps, payments, signs[owners[rows]])
    return np.bincount(owners, np.maximum(values, 0), len(strikes)).astype(float)


class RateOptions(ABC):
    """The instruments of a model that starts from the short rate `r0`, for a notional of 1.

    `quote` may ask for the "normal" or the "black" implied volatility, of the rate plus `shift`, in
    place of the price. The other keywords are those of `ratelab.Cap` and `ratelab.Swaption`.
    """

    @abstractmethod
    def pricer(self, r0: float) -> Pricer: ...

    def cap(self, r0: float, maturity: Terms, strike: ArrayLike | None = None, **options: Any) -> Array:
        return self._value(r0, lambda **terms: Cap(maturity, strike, kind="cap", **terms), **options)

    def floor(self, r0: float, maturity: Terms, strike: ArrayLike | None = None, **options: Any) -> Array:
        return self._value(r0, lambda **terms: Cap(maturity, strike, kind="floor", **terms), **options)

    def swaption(
        self, r0: float, expiry: Terms, tenor: Terms, strike: ArrayLike | None = None, **options: Any
    ) -> Array:
        return self._value(r0, lambda **terms: Swaption(expiry, tenor, strike, **terms), **options)

    def _value(
        self, r0: float, make: Callable[..., Instrument], *, quote: Answer = "price", shift: float = 0.0, **terms: Any
    ) -> Array:
        require_finite(r0=r0)
        state = {name: terms.pop(name) for name in ("trend", "slope") if name in terms}
        return with_warning_if_missing(value(make(**terms), self.pricer(r0, **state), quote, shift))
