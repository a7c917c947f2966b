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
    """The right, in `expiry` years, to pay or to receive the fixed rate `strike` for `tenor` years.

    Without a strike it is at the money. If the tenor is no whole number of periods, the first is short.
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
    """Pays, at the end of each period up to `maturity`, the simple rate's excess over `strike`, or its shortfall.

    The periods count back from the maturity to `start`. By default the one that begins today is left
    out, as in the market, since its rate is known. Without a strike it is at the money.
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
