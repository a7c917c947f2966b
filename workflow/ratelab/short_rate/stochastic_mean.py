"""A short rate that is a wandering trend plus a cycle."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, broadcast, finite, require_finite, require_not_negative
from ratelab.core.errors import InputError
from ratelab.core.terms import Terms, in_years, years_from_zero
from ratelab.core.units import check_decimals
from ratelab.instruments.swap_options import Swaps
from ratelab.short_rate.explosion import refuse_explosion, short_rates
from ratelab.short_rate.model import Parametric, WithOutlook, normal_outlook
from ratelab.short_rate.options import OptionKind, factor_coupon_option, jamshidian, option_dates
from ratelab.short_rate.rate_options import Pricer, RateOptions
from ratelab.short_rate.vasicek import Vasicek


@dataclass(frozen=True)
class StochasticMean(RateOptions, WithOutlook, Parametric):
    """r = mu + c, with dc = -kappa c dt + sigma dZ, d mu = slope dt and d slope = trend_sigma dW.

    Rates are decimals a year, time is in years, and W and Z are independent. The trend carries the
    rate with it. That differs from dr = kappa (mu - r) dt + sigma dZ, where the rate trails the trend.
    Every price takes today's `trend`, and its `slope` a year.
    """

    kappa: float
    sigma: float
    trend_sigma: float

    def __post_init__(self) -> None:
        require_finite(kappa=self.kappa)
        require_not_negative(sigma=self.sigma, trend_sigma=self.trend_sigma)

    @property
    def cycle(self) -> Vasicek:
        return Vasicek(self.kappa, 0.0, self.sigma)

    def bond_price(self, r0: ArrayLike, maturity: Terms, *, trend: ArrayLike, slope: ArrayLike = 0.0) -> Array:
        """The cycle's price times exp(-mu T - slope T^2 / 2 + trend_sigma^2 T^5 / 40)."""
        years = years_from_zero(maturity, "maturity")
        rate, level, tilt = short_rates(r0), finite(trend, "trend"), finite(slope, "slope")
        check_decimals(level, "trend", level=np.abs(rate).max(initial=0), refuse=False)
        broadcast(r0=rate, maturity=years, trend=level, slope=tilt)
        with np.errstate(over="ignore", invalid="ignore"):
            law = self.cycle.transition(years)
            convexity = law.integral_variance / 2 + self.trend_sigma**2 * years**5 / 40
            log_price = convexity - law.loading * (rate - level) - level * years - tilt * years**2 / 2
        refuse_explosion(log_price, rate, years, law.loading, convexity, explosive=self.trend_sigma > 0)
        return np.exp(log_price)

    def bond_option(
        self,
        r0: ArrayLike,
        expiry: Terms,
        maturity: Terms,
        strike: ArrayLike,
        *,
        trend: ArrayLike,
        slope: ArrayLike = 0.0,
        kind: OptionKind = "call",
    ) -> Array:
        """A European option on the zero-coupon bond. The trend's level and slope add to its variance."""
        expiries, maturities = option_dates(expiry, maturity)
        bond, cash = (self.bond_price(r0, years, trend=trend, slope=slope) for years in (maturities, expiries))
        return jamshidian(bond, cash, strike, np.linalg.norm(self._exposures(expiries, maturities), axis=-1), kind)

    def pricer(self, r0: float, trend: float | None = None, slope: float = 0.0) -> Pricer:
        if trend is None:
            raise InputError("This model's prices depend on today's trend: pass trend, as hp_filter(...)[-1] gives it.")
        require_finite(trend=trend, slope=slope)
        return Pricer(partial(self.bond_price, r0, trend=trend, slope=slope), self._coupon_option)

    def _outlook(self, r0: float, times: Array) -> tuple[Array, Array]:
        return normal_outlook(np.full(len(times), r0), self.cycle.variance(times) + self.trend_sigma**2 * times**3 / 3)

    def _yields(self, r0: float, maturities: Array) -> Array:
        return -np.log(self.bond_price(r0, maturities, trend=r0)) / maturities

    def _exposures(self, expiry: Array, maturity: Array) -> Array:
        """How a bond's log price at expiry falls with three independent unit shocks, along a new last axis."""
        left = maturity - expiry
        to_cycle = self.cycle.loading(expiry, maturity) * np.sqrt(self.cycle.variance(expiry))
        to_slope = self.trend_sigma * np.sqrt(expiry) * left * maturity / 2
        to_level = self.trend_sigma * np.sqrt(expiry**3 / 12) * left
        return np.stack([to_cycle, to_slope, to_level], axis=-1)

    def _coupon_option(self, swaps: Swaps, payments: Array, sign: Array) -> Array:
        values = payments * swaps.prices / swaps.start_prices[:, None]
        exposures = self._exposures(swaps.starts[:, None], swaps.times)
        return swaps.start_prices * factor_coupon_option(values, exposures, sign)


@dataclass(frozen=True)
class MovingAverageVasicek(WithOutlook, Parametric):
    """dr = kappa (m - r) dt + sigma dW, where m is the rate's mean over the last `window` years.

    Rates are decimals a year, and time is in years.
    """

    kappa: float
    sigma: float
    window: float = 5.0

    def __post_init__(self) -> None:
        require_finite(kappa=self.kappa)
        vars(self).update(window=in_years(self.window, "window"))
        require_not_negative(sigma=self.sigma, window=self.window)

    def _outlook(self, r0: float, times: Array) -> tuple[Array, Array]:
        """The model is linear, so the variance sums the squares of what is left of one shock after each step."""
        from ratelab.short_rate.euler_steps import moving_average_paths

        dt = 1 / max(52, 10 * self.kappa)
        steps, memory = np.arange(int(times[-1] / dt) + 2), np.zeros(max(1, round(self.window / dt)))
        widths, no_shocks = np.full(len(steps), dt), np.zeros((len(steps), 1))
        left = moving_average_paths(self.kappa, 0.0, memory, 1.0, widths, steps, no_shocks, np.ones(1))[0].ravel()
        variance = self.sigma**2 * dt * (np.cumsum(left**2) - left**2)
        return normal_outlook(np.full(len(times), r0), np.interp(times, dt * steps, variance))

    def _yields(self, r0: float, maturities: Array) -> None:
        return None
