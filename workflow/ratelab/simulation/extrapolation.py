"""How risk-neutral scenarios carry on past the last quote."""

from dataclasses import asdict, dataclass

import numpy as np
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, finite_number
from ratelab.core.errors import InputError
from ratelab.core.terms import in_years
from ratelab.curves.conventions import QUARTER
from ratelab.curves.curve import Curve
from ratelab.curves.smith_wilson import SmithWilson, require_ufr, smith_wilson

DECAY = 0.2


@dataclass(frozen=True, kw_only=True)
class Extrapolation:
    """How risk-neutral scenarios carry on past the last quote.

    Whatever lies past the quoted curve rests on these assumptions, and not on data. By default today's forward rate
    stays flat there. `ratelab.HJMModel.extrapolated` and `ratelab.HullWhiteModel.extrapolated` take the same keywords.

    Parameters
    ----------
    decay
        How fast volatility falls with maturity, from 0.01 to 10: it is multiplied by exp(-decay) for each further year.
        Only a Heath-Jarrow-Morton (HJM) model uses it.
    decay_from
        The maturity at which that decay starts, in years or as a label. By default it is the end of the model's curve.
    ufr
        An ultimate forward rate, as a decimal that is compounded yearly. If it is given, today's curve follows
        `ratelab.smith_wilson` to that rate.
    last_liquid
        The maturity past which Smith-Wilson replaces the curve, in years or as a label. By default it is the last
        quote.
    alpha
        Smith-Wilson's speed of convergence, a year. By default it follows the rule of the European Insurance and
        Occupational Pensions Authority (EIOPA), which `ratelab.smith_wilson` states.

    Notes
    -----
    Smith-Wilson is fitted to the curve's quarterly zero rates, with no credit or volatility adjustment. So the result
    is not EIOPA's published curve. For a regulatory curve, give the published one as the input.

    Examples
    --------
    >>> import ratelab
    >>> rule = ratelab.Extrapolation(ufr=0.033, last_liquid="20Y")
    >>> curve = rule.applied(ratelab.ZeroCurve([30], [0.02]))
    >>> print(f"{curve.forward_rate(10):.2%} {curve.forward_rate(100):.2%}")
    2.00% 3.25%
    """

    decay: float = DECAY
    decay_from: float | None = None
    ufr: float | None = None
    last_liquid: float | None = None
    alpha: float | None = None

    def __post_init__(self) -> None:
        given = {name: value for name, value in asdict(self).items() if value is not None or name == "decay"}
        given |= {name: in_years(given[name], name) for name in ("decay_from", "last_liquid") if name in given}
        vars(self).update({name: finite_number(value, name) for name, value in given.items()})
        if not 0.01 <= self.decay <= 10:
            raise InputError(f"decay must be from 0.01 to 10 a year, not {self.decay:g}.")
        for name in ("decay_from", "last_liquid"):
            if given.get(name, 1) < QUARTER:
                raise InputError(f"{name} must be at least 0.25 years, not {given[name]:g}.")
        if self.ufr is not None:
            require_ufr(self.ufr, self.alpha)
        elif self.last_liquid is not None or self.alpha is not None:
            raise InputError("last_liquid and alpha belong to Smith-Wilson extrapolation. Give a ufr too.")

    def damping(self, years: Array, end: float) -> Array:
        """What is left of the volatility after its decay.

        Parameters
        ----------
        years
            An array of maturities, in years.
        end
            The longest maturity of the model's curve, in years.

        Returns
        -------
        A factor from 0 to 1 for each maturity.
        """
        return np.exp(-self.decay * np.maximum(years - min(self.decay_from or end, end), 0))

    def beyond(self, curve: Curve) -> SmithWilson | None:
        """Fit Smith-Wilson to the liquid quarters of a curve.

        Parameters
        ----------
        curve
            Today's curve.

        Returns
        -------
        The Smith-Wilson curve, or None if there is no `ufr`.
        """
        if self.ufr is None:
            return None
        end = min(self.last_liquid or np.inf, curve.longest)
        if end == np.inf:
            raise InputError(
                "This curve is a formula, with no last quote for Smith-Wilson to start at. Give last_liquid."
            )
        liquid = np.append(np.arange(QUARTER, end - QUARTER / 2, QUARTER), end)
        return smith_wilson(liquid, curve.zero_yield(liquid), ufr=self.ufr, alpha=self.alpha, units="decimal")

    def applied(self, curve: Curve) -> Curve:
        """Extend a curve by this rule.

        Parameters
        ----------
        curve
            Today's curve.

        Returns
        -------
        The curve itself as far as it is liquid, and Smith-Wilson past that if there is a `ufr`.
        """
        beyond = self.beyond(curve)
        return curve if beyond is None else ExtrapolatedCurve(curve, beyond)

    def integrated_forward(self, curve: Curve, times: Array) -> Array:
        """The integral of the extended curve's forward rate.

        Parameters
        ----------
        curve
            Today's curve.
        times
            An array of years.

        Returns
        -------
        Minus the logarithm of today's price of 1 at each time.
        """
        return self.applied(curve).integrated_forward(times)


@dataclass(frozen=True, eq=False)
class ExtrapolatedCurve(Curve):
    """`liquid` itself as far as it is liquid, and then Smith-Wilson."""

    liquid: Curve
    beyond: SmithWilson

    def integrated_forward(self, t: ArrayLike) -> Array:
        years, end = np.asarray(t, float), self.beyond.liquid[-1]
        own, beyond = self.liquid.integrated_forward(years), self.beyond.integrated_forward(np.maximum(years, end))
        return np.where(years <= end, own, beyond)
