"""Prices of bonds and options under Gaussian factors."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, finite, require_not_negative
from ratelab.core.errors import InputError
from ratelab.core.terms import Terms, in_years, years_from_zero
from ratelab.core.units import require_decimals
from ratelab.curves.curve import Curve
from ratelab.gaussian.factors import GaussianFactors, square_root
from ratelab.instruments.caps_and_swaptions import Cap, Swaption
from ratelab.instruments.swap_options import Instrument, Swaps, with_warning_if_missing
from ratelab.short_rate.options import OptionKind, factor_coupon_option, jamshidian, option_dates
from ratelab.short_rate.rate_options import Answer, Pricer, value
from ratelab.simulation.extrapolation import Extrapolation


@dataclass(frozen=True, eq=False, repr=False)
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
        """Today's curve, with any extrapolation."""
        return self.extrapolation.applied(self.curve)

    def bond_price(self, maturity: Terms, *, time: float | str = 0.0, state: ArrayLike | None = None) -> Array:
        """The price of a zero-coupon bond, today or at a later time.

        Parameters
        ----------
        maturity
            The years that the bond has to run at `time`, or labels such as "10Y".
        time
            Years from today, or a label.
        state
            The factors at `time`, in decimals a year, along the last axis. Its other axes broadcast with `maturity`.
            Today they are 0, and need not be given.

        Returns
        -------
        The price of 1, for each maturity and state.
        """
        require_not_negative(time=(later := in_years(time, "time")))
        years = years_from_zero(maturity, "maturity")
        if state is None and later:
            raise InputError("A price at a later time depends on the factors then: pass state.")
        factors = np.zeros(len(self.factors)) if state is None else np.atleast_1d(finite(state, "state"))
        if factors.shape[-1] != len(self.factors):
            raise InputError(f"state must have the model's {len(self.factors)} factors along its last axis.")
        require_decimals(factors.sum(axis=-1), "state")
        times = np.array([0.0, later])
        log_price = self.log_prices_at_zero(times, years.ravel(), self.factors.moments(times))[1].reshape(years.shape)
        return np.exp(log_price - np.sum(self.factors.loadings(years) * factors, axis=-1))

    def zero_yield(self, maturity: Terms, *, time: float | str = 0.0, state: ArrayLike | None = None) -> Array:
        """The continuously compounded yield of `bond_price`. At a maturity of 0 it is the short rate.

        Parameters
        ----------
        maturity, time, state
            As for `bond_price`.

        Returns
        -------
        Yields in decimals a year.
        """
        years = np.maximum(years_from_zero(maturity, "maturity"), 1e-6)
        return -np.log(self.bond_price(years, time=time, state=state)) / years

    def log_prices_at_zero(self, times: Array, maturities: Array, moments: Array) -> Array:
        """The logarithms of bond prices where all factors are 0, from which the simulator builds its yields.

        Parameters
        ----------
        times, maturities
            Arrays of years.
        moments
            The result of `ratelab.GaussianFactors.moments` at those times.

        Returns
        -------
        An array by time and maturity.
        """
        loadings, integral = self.factors.loadings(maturities), self.whole_curve.integrated_forward
        convexity = moments[:, -1, :-1] @ loadings.T + np.sum(loadings @ moments[:, :-1, :-1] * loadings, axis=-1) / 2
        return integral(times[:, None]) - integral(times[:, None] + maturities) - convexity

    def bond_option(self, expiry: Terms, maturity: Terms, strike: ArrayLike, *, kind: OptionKind = "call") -> Array:
        """The price of a European option on a zero-coupon bond. Arrays broadcast.

        Parameters
        ----------
        expiry, maturity
            When the option expires and when the bond matures, in years from today or as labels.
        strike
            The bond's price at which the option is struck, for a face value of 1.
        kind
            "call" or "put".

        Returns
        -------
        Prices for a face value of 1.
        """
        expiries, maturities = option_dates(expiry, maturity)
        exposures = self._exposures(expiries.ravel(), (maturities - expiries).reshape(-1, 1))
        deviation = np.linalg.norm(exposures, axis=-1).reshape(expiries.shape)
        bond, cash = map(self.whole_curve.discount, (maturities, expiries))
        return jamshidian(bond, cash, strike, deviation, kind)

    def cap(self, maturity: Terms, strike: ArrayLike | None = None, **options: Any) -> Array:
        """The price of a cap. Arrays broadcast.

        Parameters
        ----------
        maturity
            When the cap ends, in years or as a label such as "5Y".
        strike
            In decimals a year. By default the cap is at the money.
        **options
            The keywords of `ratelab.Cap`. With `quote="normal"` or `quote="black"` the result is that implied
            volatility, and `shift` is the shift of a Black volatility, in decimals.

        Returns
        -------
        Prices for a notional of 1, or volatilities in decimals a year.
        """
        return self._value(partial(Cap, maturity, strike, kind="cap"), **options)

    def floor(self, maturity: Terms, strike: ArrayLike | None = None, **options: Any) -> Array:
        """The price of a floor. Arrays broadcast.

        Parameters
        ----------
        maturity, strike, **options
            As for `cap`.

        Returns
        -------
        Prices for a notional of 1, or volatilities in decimals a year.
        """
        return self._value(partial(Cap, maturity, strike, kind="floor"), **options)

    def swaption(self, expiry: Terms, tenor: Terms, strike: ArrayLike | None = None, **options: Any) -> Array:
        """The price of a European swaption. Arrays broadcast.

        Parameters
        ----------
        expiry, tenor
            When the option expires, and how long its swap then runs, in years or as labels such as "5Y".
        strike
            The swap's fixed rate, in decimals a year. By default the swaption is at the money.
        **options
            The keywords of `ratelab.Swaption`, and `quote` and `shift` as for `cap`.

        Returns
        -------
        Prices for a notional of 1, or volatilities in decimals a year.
        """
        return self._value(partial(Swaption, expiry, tenor, strike), **options)

    def pricer(self, nodes: int = 7) -> Pricer:
        """The functions with which `cap`, `floor` and `swaption` are priced.

        Parameters
        ----------
        nodes
            The order of the quadrature across the direction that moves a swap.

        Returns
        -------
        The discount function, and the price of an option on a coupon bond.
        """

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
