"""The terms of caps, floors and swaptions."""

from dataclasses import KW_ONLY, dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ratelab.core.arrays import (
    Array,
    broadcast,
    finite,
    non_negative,
    positive,
    require_choice,
    whole_number,
)
from ratelab.core.errors import InputError
from ratelab.core.terms import Terms, in_years
from ratelab.core.units import require_decimals
from ratelab.instruments.swap_options import Instrument, Schedule


@dataclass(frozen=True, eq=False, repr=False)
class Swaption(Instrument):
    """A European swaption: the right to enter a swap that starts when the option expires.

    This class holds the contract's terms, and converts between its price and a quoted volatility. For a model's price,
    use the model's own method, such as `ratelab.HullWhite.swaption`.

    Prices are for a notional of 1. One curve both discounts and sets the floating rate. Times are year fractions, with
    no calendar. The expiry, tenor and strike may be arrays, which broadcast.

    Parameters
    ----------
    expiry
        When the option expires, in years or as labels such as "5Y".
    tenor
        The length of the swap, in years or as labels.
    strike
        The fixed rate in decimals a year, which may be negative. By default it is the forward swap rate, which is at
        the money.
    kind
        "payer" for the right to pay the fixed rate, or "receiver" for the right to receive it.
    payments_per_year
        How often the fixed rate is paid. Periods count back from the swap's end, so a short one comes first.

    Notes
    -----
    The one-factor models price a swaption by Jamshidian's decomposition, as a sum of options on zero-coupon bonds. The
    tests compare the prices of Hull-White, Vasicek and Cox-Ingersoll-Ross with QuantLib's to 1e-8, and those of
    `ratelab.GaussianModel` with its two-factor model to 2e-8. Models that QuantLib lacks are compared with simulation.

    Examples
    --------
    >>> import ratelab
    >>> curve = ratelab.ZeroCurve([10], [0.03])
    >>> swaption = ratelab.Swaption("5Y", "10Y")
    >>> price = swaption.price(curve, 0.0075)
    >>> print(f"{price:.4f} {swaption.implied_volatility(curve, price, quote='black'):.3f}")
    0.0494 0.251
    """

    expiry: Terms
    tenor: Terms
    strike: ArrayLike | None = None
    _: KW_ONLY
    kind: Literal["payer", "receiver"] = "payer"
    payments_per_year: int = 2

    def __post_init__(self) -> None:
        require_choice(("payer", "receiver"), kind=self.kind)
        whole_number(self.payments_per_year, "payments_per_year", at_least=1)
        vars(self).update(expiry=in_years(self.expiry, "expiry"), tenor=in_years(self.tenor, "tenor"))
        self.terms()

    @property
    def sign(self) -> int:
        return 1 if self.kind == "payer" else -1

    def terms(self) -> Schedule:
        expiry, tenor, strike = broadcast(
            expiry=non_negative(self.expiry, "expiry"), tenor=positive(self.tenor, "tenor"), strike=_rate(self.strike)
        )
        return Schedule(expiry.shape, np.ones((expiry.size, 1), bool), expiry.ravel(), tenor.ravel(), strike.ravel())


@dataclass(frozen=True, eq=False, repr=False)
class Cap(Instrument):
    """A cap or a floor on the simple interest rate of each period, paid at the period's end.

    A cap pays what the rate exceeds the strike by, and a floor what it falls short by. This class holds the contract's
    terms, and converts between its price and a quoted volatility. For a model's price, use the model's own method, such
    as `ratelab.HullWhite.cap`. The models price each period as a swaption with one payment.

    Prices are for a notional of 1. One curve both discounts and sets the floating rate. Times are year fractions, with
    no calendar. The maturity, strike and start may be arrays, which broadcast.

    Parameters
    ----------
    maturity
        The end of the last period, in years or as labels such as "5Y".
    strike
        In decimals a year, and it may be negative. By default it is the forward swap rate, which is at the money.
    kind
        "cap" or "floor".
    start
        The beginning of the first period, in years or as labels. By default the period that begins today is left out,
        as in the market, since its rate is known. Pass 0 to include it.
    payments_per_year
        The number of periods in a year. They count back from the maturity, so a short one comes first.

    Examples
    --------
    >>> import ratelab
    >>> curve = ratelab.ZeroCurve([10], [0.03])
    >>> ratelab.Cap("5Y", strike=[0.02, 0.03, 0.04]).price(curve, 0.01).round(4).tolist()
    [0.0545, 0.0262, 0.0105]
    """

    maturity: Terms
    strike: ArrayLike | None = None
    _: KW_ONLY
    kind: Literal["cap", "floor"] = "cap"
    start: Terms | None = None
    payments_per_year: int = 4

    def __post_init__(self) -> None:
        require_choice(("cap", "floor"), kind=self.kind)
        whole_number(self.payments_per_year, "payments_per_year", at_least=1)
        vars(self).update(maturity=in_years(self.maturity, "maturity"), start=in_years(self.start, "start"))
        self.terms()

    @property
    def sign(self) -> int:
        return 1 if self.kind == "cap" else -1

    def terms(self) -> Schedule:
        period, maturity = 1 / self.payments_per_year, positive(self.maturity, "maturity")
        first_reset = maturity - period * (np.ceil(maturity / period - 1e-9) - 1)
        start = first_reset if self.start is None else non_negative(self.start, "start")
        maturity, start, strike = broadcast(maturity=maturity, start=np.asarray(start), strike=_rate(self.strike))
        counts = np.ceil((maturity - start).reshape(-1, 1) / period - 1e-9)
        if (counts < 1).any():
            raise InputError(
                f"A {self.kind}'s maturity must come after its start, which by default is the end of its first period."
            )
        back = np.arange(counts.max(initial=1))
        ends, present = maturity.reshape(-1, 1) - period * back, back < counts
        starts = np.maximum(ends - period, start.reshape(-1, 1))
        return Schedule(maturity.shape, present, starts[present], (ends - starts)[present], strike.ravel())


def _rate(strike: ArrayLike | None) -> Array:
    if strike is None:
        return np.array(np.nan)
    rates = finite(strike, "strike")
    require_decimals(rates, "strike")
    if (rates <= -1).any():
        raise InputError("A strike must be above -100%. Strikes are in decimals a year.")
    return rates
