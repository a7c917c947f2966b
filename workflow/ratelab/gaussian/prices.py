"""Prices of bonds and options under Gaussian factors."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, finite, non_negative, require_not_negative
from ratelab.core.errors import InputError
from ratelab.core.units import require_decimals
from ratelab.curves.curve import Curve
from ratelab.gaussian.factors import GaussianFactors, square_root
from ratelab.instruments.caps_and_swaptions import Cap, Swaption
from ratelab.instruments.swap_options import Instrument, Swaps, with_warning_if_missing
from ratelab.short_rate.options import OptionKind, factor_coupon_option, jamshidian, option_dates
from ratelab.short_rate.rate_options import Answer, Pricer, value
from ratelab.simulation.extrapolation import Extrapolation


@dataclass(frozen=True, eq=False)
class GaussianPrices:
    """r(t) = phi(t) + the sum of the factors, with the phi(t) that reprices `curve`.

    With B the loadings of a bond, V the factors' variance, and c their covariance with their sum's integral:

        P(t, T) = P(0, T) / P(0, t) exp(-B . (x + c) - B' V B / 2).
    """

    curve: Curve
    factors: GaussianFactors
    _: KW_ONLY
    extrapolation: Extrapolation = field(default_factory=Extrapolation)  # Only its Smith-Wilson settings apply.

    @cached_property
    def whole_curve(self) -> Curve:
        """`curve`, with any extrapolation."""
        return self.extrapolation.applied(self.curve)

    def bond_price(self, maturity: ArrayLike, *, time: float = 0.0, state: ArrayLike | None = None) -> Array:
        """The price of 1 that is paid `maturity` years after `time`.

        Parameters
        ----------
        maturity
            Years from `time`.
        time
            Years from today.
        state
            The factors at `time`, in decimals a year, along the last axis. Its other axes broadcast with `maturity`.
        """
        require_not_negative(time=time)
        years = non_negative(maturity, "maturity")
        if state is None and time:
            raise InputError("A price at a later time depends on the factors then: pass state.")
        factors = np.zeros(len(self.factors)) if state is None else np.atleast_1d(finite(state, "state"))
        if factors.shape[-1] != len(self.factors):
            raise InputError(f"state must have the model's {len(self.factors)} factors along its last axis.")
        require_decimals(factors.sum(axis=-1), "state")
        times = np.array([0.0, time])
        log_price = self.log_prices_at_zero(times, years.ravel(), self.factors.moments(times))[1].reshape(years.shape)
        return np.exp(log_price - np.sum(self.factors.loadings(years) * factors, axis=-1))

    def zero_yield(self, maturity: ArrayLike, *, time: float = 0.0, state: ArrayLike | None = None) -> Array:
        """The continuously compounded yield of `bond_price`, which is the short rate at a maturity of 0."""
        years = np.maximum(non_negative(maturity, "maturity"), 1e-6)
        return -np.log(self.bond_price(years, time=time, state=state)) / years

    def log_prices_at_zero(self, times: Array, maturities: Array, moments: Array) -> Array:
        """By time and maturity, where all factors are 0. `moments` are the factors' own, at those times."""
        loadings, integral = self.factors.loadings(maturities), self.whole_curve.integrated_forward
        convexity = moments[:, -1, :-1] @ loadings.T + np.sum(loadings @ moments[:, :-1, :-1] * loadings, axis=-1) / 2
        return integral(times[:, None]) - integral(times[:, None] + maturities) - convexity

    def bond_option(
        self, expiry: ArrayLike, maturity: ArrayLike, strike: ArrayLike, *, kind: OptionKind = "call"
    ) -> Array:
        """A European option on the zero-coupon bond that matures in `maturity` years, per unit of face value."""
        expiries, maturities = option_dates(expiry, maturity)
        exposures = self._exposures(expiries.ravel(), (maturities - expiries).reshape(-1, 1))
        deviation = np.linalg.norm(exposures, axis=-1).reshape(expiries.shape)
        bond, cash = map(self.whole_curve.discount, (maturities, expiries))
        return jamshidian(bond, cash, strike, deviation, kind)

    def cap(self, maturity: ArrayLike, strike: ArrayLike | None = None, **options: Any) -> Array:
        """For a notional of 1. The keywords are those of `ratelab.Cap`, and `quote` and `shift`.

        `quote` may ask for the "normal" or the "black" implied volatility in place of the price.
        """
        return self._value(partial(Cap, maturity, strike, kind="cap"), **options)

    def floor(self, maturity: ArrayLike, strike: ArrayLike | None = None, **options: Any) -> Array:
        """As `cap`."""
        return self._value(partial(Cap, maturity, strike, kind="floor"), **options)

    def swaption(self, expiry: ArrayLike, tenor: ArrayLike, strike: ArrayLike | None = None, **options: Any) -> Array:
        """For a notional of 1. The keywords are those of `ratelab.Swaption`, and `quote` and `shift` as in `cap`."""
        return self._value(partial(Swaption, expiry, tenor, strike), **options)

    def pricer(self, nodes: int = 7) -> Pricer:
        """`nodes` is the order of the quadrature across the direction that moves a swap."""

        def option(swaps: Swaps, payments: Array, sign: Array) -> Array:
            values = payments * swaps.prices / swaps.start_prices[:, None]
            exposures = self._exposures(swaps.starts, swaps.times - swaps.starts[:, None])
            return swaps.start_prices * factor_coupon_option(values, exposures, sign, nodes)

        return Pricer(self.whole_curve.discount, option)

    def _value(
        self, make: Callable[..., Instrument], *, quote: Answer = "price", shift: float = 0.0, **terms: Any
    ) -> Array:
        return with_warning_if_missing(value(make(**terms), self.pricer(), quote, shift))

    def _exposures(self, expiries: Array, maturities: Array) -> Array:
        """How the log prices at each expiry (rows) fall with independent unit shocks, along a new last axis."""
        distinct, slots = np.unique(expiries, return_inverse=True)
        return self.factors.loadings(maturities) @ square_root(self.factors.variance(distinct))[slots]
