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
    """A short rate that is a wandering trend plus a cycle. Al-Zoubi (2019) calls this model HZ.

    The short rate is r = mu + c. The cycle c reverts to 0, and the slope of the trend mu is a random walk::

        dc = -kappa c dt + sigma dZ
        d mu = slope dt
        d slope = trend_sigma dW

    The shocks W and Z are independent. The trend carries the rate with it. That differs from a model with the drift
    kappa (mu - r), in which the rate trails the trend.

    Every price takes the short rate first, and needs today's `trend` as a keyword. `ratelab.fit_short_rate` estimates
    the model.

    Parameters
    ----------
    kappa
        The speed at which the cycle reverts to 0, per year.
    sigma
        The volatility of the cycle, in decimals a year, so 0.01 is 100 basis points.
    trend_sigma
        The volatility of the trend's slope, for rates in decimals and time in years.

    Notes
    -----
    The price of a zero-coupon bond of maturity T is the cycle's Vasicek price, multiplied by::

        exp(-mu T - slope T^2 / 2 + trend_sigma^2 T^5 / 40)

    The last term grows so fast that long prices explode. They are then refused, as `ratelab.Vasicek` describes.

    Three factors move a swap: the cycle, the trend and its slope. A swaption's price is exact along the direction that
    moves the swap most, and uses Gauss-Hermite quadrature over the other two.

    Examples
    --------
    >>> import ratelab
    >>> model = ratelab.StochasticMean(kappa=0.5, sigma=0.01, trend_sigma=0.0005)
    >>> model.bond_price(0.02, ["1Y", "10Y"], trend=0.03).round(4).tolist()
    [0.9781, 0.7572]
    """

    kappa: float
    sigma: float
    trend_sigma: float

    def __post_init__(self) -> None:
        require_finite(kappa=self.kappa)
        require_not_negative(sigma=self.sigma, trend_sigma=self.trend_sigma)

    @property
    def cycle(self) -> Vasicek:
        """The cycle alone, as a `ratelab.Vasicek` that reverts to 0."""
        return Vasicek(self.kappa, 0.0, self.sigma)

    def bond_price(self, r0: ArrayLike, maturity: Terms, *, trend: ArrayLike, slope: ArrayLike = 0.0) -> Array:
        """The price of a zero-coupon bond, in closed form.

        Parameters
        ----------
        r0
            The short rate, in decimals a year.
        maturity
            The time to the payment, in years or as labels such as "10Y".
        trend
            Today's level of the trend, in decimals a year, such as the last value of `ratelab.hp_filter`.
        slope
            How fast the trend is rising today, in decimals a year per year.

        Returns
        -------
        The price of 1 paid at maturity. Arrays broadcast.
        """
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
        """The price of a European option on a zero-coupon bond. The trend's level and slope add to its variance.

        Parameters
        ----------
        r0
            The short rate, in decimals a year.
        expiry
            When the option expires, in years or as labels such as "1Y".
        maturity
            When the bond matures, in years or as labels. It counts from the valuation, not from the expiry.
        strike
            The price paid for the bond, for a face value of 1.
        kind
            "call" or "put".
        trend
            Today's level of the trend, in decimals a year, such as the last value of `ratelab.hp_filter`.
        slope
            How fast the trend is rising today, in decimals a year per year.

        Returns
        -------
        The price for a face value of 1. Arrays broadcast.
        """
        expiries, maturities = option_dates(expiry, maturity)
        bond, cash = (self.bond_price(r0, years, trend=trend, slope=slope) for years in (maturities, expiries))
        return jamshidian(bond, cash, strike, np.linalg.norm(self._exposures(expiries, maturities), axis=-1), kind)

    def pricer(self, r0: float, trend: float | None = None, slope: float = 0.0) -> Pricer:
        """The model in one state, in the form that `cap`, `floor` and `swaption` use.

        Parameters
        ----------
        r0
            The short rate, in decimals a year.
        trend
            Today's level of the trend, in decimals a year, such as the last value of `ratelab.hp_filter`.
        slope
            How fast the trend is rising today, in decimals a year per year.

        Returns
        -------
        Two functions, of which one discounts and the other prices options on coupon bonds.
        """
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
    """The moving-average Vasicek model (MAVAS): a short rate that reverts to its own recent average.

    With m as the mean of the short rate r over the last `window` years::

        dr = kappa (m - r) dt + sigma dW

    The model has no formula for prices, so use `ratelab.simulate_bond_prices` or `ratelab.simulate_paths`. Those take
    the rate to have stood at their argument `trend` throughout the window before today. `ratelab.fit_short_rate`
    estimates the model.

    Parameters
    ----------
    kappa
        The speed of reversion to the average, per year.
    sigma
        The volatility of the short rate, in decimals a year, so 0.01 is 100 basis points.
    window
        The length of the average, in years or as a label such as "5Y".

    Examples
    --------
    >>> import ratelab
    >>> model = ratelab.MovingAverageVasicek(kappa=0.5, sigma=0.01, window="5Y")
    >>> bonds = ratelab.simulate_bond_prices(model, 0.02, ["1Y", "5Y"], paths=1000, dt="1M", trend=0.04)
    >>> bonds.prices.round(2).tolist()
    [0.98, 0.86]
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
