"""Closed forms for a short rate whose variance is in proportion to its level."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, broadcast, non_negative
from ratelab.core.terms import Terms, years_from_zero
from ratelab.instruments.swap_options import Swaps
from ratelab.short_rate.decay import mean_decay
from ratelab.short_rate.explosion import refuse_explosion, short_rates
from ratelab.short_rate.model import BAND
from ratelab.short_rate.options import OptionKind, bond_strikes, exercise_point, option_dates, option_sign
from ratelab.short_rate.rate_options import Pricer


@dataclass(frozen=True)
class SquareRoot:
    """dr = (pull - kappa r) dt + sigma sqrt(r) dW. Unlike `CIR`, it allows any kappa, as an estimate may have."""

    pull: float
    kappa: float
    sigma: float

    @property
    def degrees(self) -> float:
        """Of the rate's noncentral chi-squared law. Below 2 the Feller condition fails, and the rate touches 0."""
        return max(4 * self.pull / self.sigma**2, 1e-12)

    def bond_price(self, r0: ArrayLike, maturity: Terms) -> Array:
        rate, years = broadcast(r0=non_negative(short_rates(r0), "r0"), maturity=years_from_zero(maturity, "maturity"))
        return np.exp(self._log_price(rate, years))

    def zero_yield(self, r0: ArrayLike, maturity: Terms) -> Array:
        rate, years = broadcast(r0=non_negative(short_rates(r0), "r0"), maturity=years_from_zero(maturity, "maturity"))
        return np.where(years < 1e-9, rate, -self._log_price(rate, years) / np.maximum(years, 1e-9))[()]

    def bond_option(
        self, r0: ArrayLike, expiry: Terms, maturity: Terms, strike: ArrayLike, *, kind: OptionKind = "call"
    ) -> Array:
        """The formula of Cox, Ingersoll and Ross (1985), per unit of face value."""
        sign, (expiries, maturities) = -option_sign(kind), option_dates(expiry, maturity)
        rate, expiries, strikes = broadcast(r0=non_negative(r0, "r0"), expiry=expiries, strike=bond_strikes(strike))
        level, loading = self._coefficients(maturities - expiries)
        critical = (level - np.log(strikes)) / np.maximum(loading, 1e-100)
        cash = strikes * self.bond_price(rate, expiries) * self._exercised(rate, expiries, 0.0, critical, sign)
        bond = self.bond_price(rate, maturities) * self._exercised(rate, expiries, loading, critical, sign)
        return np.maximum(sign * (cash - bond), 0)

    def pricer(self, r0: float) -> Pricer:
        return Pricer(partial(self.bond_price, r0), partial(self._coupon_option, r0))

    def outlook(self, r0: float, times: Array) -> tuple[Array, Array]:
        """The rate's mean, and its quantiles at `BAND`, at times that rise from 0."""
        from scipy.stats import ncx2

        left, loading = non_negative(r0, "r0") * np.exp(-self.kappa * times), times * mean_decay(self.kappa * times)
        scale = self.sigma**2 * loading[1:] / 4
        quantiles = scale * ncx2.ppf(BAND[:, None], self.degrees, left[1:] / scale)
        return left + self.pull * loading, np.insert(quantiles, 0, r0, axis=1)

    def _coupon_option(self, r0: float, swaps: Swaps, payments: Array, sign: Array) -> Array:
        levels, loadings = self._coefficients(swaps.times - swaps.starts[:, None])
        critical = exercise_point(payments * np.exp(levels), loadings)
        cash = swaps.start_prices * self._exercised(r0, swaps.starts, 0.0, critical, sign)
        shares = self._exercised(r0, swaps.starts[:, None], loadings, critical[:, None], sign[:, None])
        return sign * (cash - np.sum(payments * swaps.prices * shares, axis=1))

    def _exercised(
        self, r0: Array | float, expiry: Array, loading: Array | float, critical: Array, sign: Array | int
    ) -> Array:
        """The chance that the rate ends above (sign 1) or below `critical`, in units of a bond with this loading."""
        from scipy.stats import ncx2

        years = np.where(expiry > 0, expiry, 1.0)
        precision = 2 / (self.sigma**2 * years * mean_decay(self._root * years))
        decayed = precision * np.exp(-self._root * years)
        scale = decayed + (self.kappa + self._root) / self.sigma**2 + loading
        level, centre, above = np.broadcast_arrays(2 * critical * scale, 2 * r0 * precision * decayed / scale, sign > 0)
        chance = np.empty(level.shape)
        for side, tail in ((above, ncx2.sf), (~above, ncx2.cdf)):
            chance[side] = tail(level[side], self.degrees, centre[side])
        return np.where(expiry > 0, chance, sign * (r0 - critical) > 0)

    @property
    def _root(self) -> float:
        return float(np.hypot(self.kappa, np.sqrt(2) * self.sigma))

    def _coefficients(self, years: Array) -> tuple[Array, Array]:
        """The log price is the first less the second times the rate."""
        span = years * mean_decay(self._root * years)
        # (root - kappa) / 2, without cancellation.
        half_gap = self.sigma**2 / (self._root + self.kappa) if self.kappa > 0 else (self._root - self.kappa) / 2
        level = -2 * self.pull * (half_gap * years + np.log1p(-half_gap * span)) / self.sigma**2
        return level, span / (1 - half_gap * span)

    def _log_price(self, rate: Array, years: Array) -> Array:
        level, loading = self._coefficients(years)
        refuse_explosion(level - loading * rate, rate, years, loading, 0.0)
        return level - loading * rate
