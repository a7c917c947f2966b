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
    """The instruments of a model that starts from the short rate `r0`."""

    @abstractmethod
    def pricer(self, r0: float) -> Pricer:
        """The model at one short rate, in the form that `cap`, `floor` and `swaption` use.

        Parameters
        ----------
        r0
            The short rate, in decimals a year.

        Returns
        -------
        Two functions, of which one discounts and the other prices options on coupon bonds.
        """

    def cap(self, r0: float, maturity: Terms, strike: ArrayLike | None = None, **options: Any) -> Array:
        """The price of a cap, with the conventions of `ratelab.Cap`.

        Parameters
        ----------
        r0
            The short rate, in decimals a year.
        maturity
            The end of the last period, in years or as labels such as "5Y".
        strike
            In decimals a year. By default it is the forward swap rate, which is at the money.
        **options
            `start` and `payments_per_year` are as in `ratelab.Cap`. `quote="normal"` or `quote="black"` asks for the
            implied volatility in place of the price, and `shift`, in decimals a year, is added to the rate in Black's
            formula. `ratelab.StochasticMean` also needs `trend`, and takes `slope`.

        Returns
        -------
        The price for a notional of 1, or the implied volatility in decimals a year. Arrays of terms broadcast.
        """
        return self._value(r0, lambda **terms: Cap(maturity, strike, kind="cap", **terms), **options)

    def floor(self, r0: float, maturity: Terms, strike: ArrayLike | None = None, **options: Any) -> Array:
        """The price of a floor, with the conventions of `ratelab.Cap`.

        Parameters
        ----------
        r0
            The short rate, in decimals a year.
        maturity
            The end of the last period, in years or as labels such as "5Y".
        strike
            In decimals a year. By default it is the forward swap rate, which is at the money.
        **options
            The same keywords as for `cap`.

        Returns
        -------
        The price for a notional of 1, or the implied volatility in decimals a year. Arrays of terms broadcast.
        """
        return self._value(r0, lambda **terms: Cap(maturity, strike, kind="floor", **terms), **options)

    def swaption(
        self, r0: float, expiry: Terms, tenor: Terms, strike: ArrayLike | None = None, **options: Any
    ) -> Array:
        """The price of a European swaption, with the conventions of `ratelab.Swaption`.

        Parameters
        ----------
        r0
            The short rate, in decimals a year.
        expiry
            When the option expires and the swap starts, in years or as labels such as "5Y".
        tenor
            The length of the swap, in years or as labels.
        strike
            The fixed rate, in decimals a year. By default it is the forward swap rate, which is at the money.
        **options
            `kind` and `payments_per_year` are as in `ratelab.Swaption`. `quote="normal"` or `quote="black"` asks for
            the implied volatility in place of the price, and `shift`, in decimals a year, is added to the rate in
            Black's formula. `ratelab.StochasticMean` also needs `trend`, and takes `slope`.

        Returns
        -------
        The price for a notional of 1, or the implied volatility in decimals a year. Arrays of terms broadcast.

        Examples
        --------
        >>> import ratelab
        >>> model = ratelab.Vasicek(kappa=0.1, theta=0.04, sigma=0.01)
        >>> print(f"{model.swaption(0.03, '5Y', '10Y'):.4f} {model.swaption(0.03, '5Y', '10Y', quote='normal'):.4f}")
        0.0336 0.0052
        """
        return self._value(r0, lambda **terms: Swaption(expiry, tenor, strike, **terms), **options)

    def _value(
        self, r0: float, make: Callable[..., Instrument], *, quote: Answer = "price", shift: float = 0.0, **terms: Any
    ) -> Array:
        require_finite(r0=r0)
        state = {name: terms.pop(name) for name in ("trend", "slope") if name in terms}
        return with_warning_if_missing(value(make(**terms), self.pricer(r0, **state), quote, shift))
