"""What all one-factor Gaussian short-rate models share."""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ratelab.core.arrays import (
    Array,
    broadcast,
    finite,
    finite_number,
    require_finite,
    require_not_negative,
    whole_number,
)
from ratelab.core.errors import InputError, warn
from ratelab.core.terms import Terms, in_years, years_from_zero
from ratelab.core.units import check_decimals, require_decimals
from ratelab.curves.conventions import coupon_schedule
from ratelab.instruments.swap_options import Swaps
from ratelab.short_rate.explosion import refuse_explosion, short_rates, sigma_scale
from ratelab.short_rate.gaussian_dynamics import GaussianDynamics
from ratelab.short_rate.model import WithOutlook, normal_outlook
from ratelab.short_rate.options import OptionKind, gaussian_coupon_option, jamshidian, option_dates
from ratelab.short_rate.rate_options import Pricer, RateOptions


class GaussianShortRate(GaussianDynamics, RateOptions, WithOutlook):
    """dr = (pull(t) - speed(t) r) dt + volatility(t) dW, with rates in decimals a year and t in years.

    A subclass states its coefficients and gets exact prices by quadrature, and both simulation
    schemes. Every `maturity` and `horizon` counts from `time`, when the short rate is `r0`.
    """

    @property
    def rate_level(self) -> float:
        """The market's own rate, where the model knows it. Arguments' units are judged against it."""
        return 0.0

    def mean(self, r0: ArrayLike, horizon: Terms, *, time: float | str = 0.0) -> Array:
        """The expected short rate.

        Parameters
        ----------
        r0
            The short rate at `time`, in decimals a year.
        horizon
            How far beyond `time` to look, in years or as labels such as "5Y".
        time
            The start, in years from today or as a label.

        Returns
        -------
        The mean in decimals a year. `r0` and `horizon` broadcast.
        """
        rate, years, time = _checked(r0, horizon, time, "horizon")
        law = self.transition(years, time)
        return law.decay * rate + law.rate_shift

    def variance(self, horizon: Terms, *, time: float | str = 0.0) -> Array:
        """The variance of the future short rate, which does not depend on where the rate starts.

        Parameters
        ----------
        horizon
            How far beyond `time` to look, in years or as labels such as "5Y".
        time
            The start, in years from today or as a label.

        Returns
        -------
        The variance of the rate in decimals, for each horizon.
        """
        return self.transition(*_checked(0.0, horizon, time, "horizon")[1:]).rate_variance[()]

    def bond_price(self, r0: ArrayLike, maturity: Terms, *, time: float | str = 0.0) -> Array:
        """The price of a zero-coupon bond. It is exp(-mean + variance / 2) of the short rate's integral.

        Parameters
        ----------
        r0
            The short rate at `time`, in decimals a year.
        maturity
            The time from `time` to the payment, in years or as labels such as "10Y".
        time
            The date of the valuation, in years from today or as a label.

        Returns
        -------
        The price of 1 paid at maturity. `r0` and `maturity` broadcast.
        """
        return np.exp(self._log_price(*_checked(short_rates(r0, self.rate_level), maturity, time)))

    def zero_yield(self, r0: ArrayLike, maturity: Terms, *, time: float | str = 0.0) -> Array:
        """The continuously compounded zero yield.

        Parameters
        ----------
        r0
            The short rate at `time`, in decimals a year.
        maturity
            The time from `time` to the payment, in years or as labels such as "10Y".
        time
            The date of the valuation, in years from today or as a label.

        Returns
        -------
        The yield in decimals a year, which is `r0` at a maturity of 0. `r0` and `maturity` broadcast.
        """
        rate, years, time = _checked(short_rates(r0, self.rate_level), maturity, time)
        return np.where(years < 1e-9, rate, -self._log_price(rate, years, time) / np.maximum(years, 1e-9))[()]

    def forward_rate(self, r0: ArrayLike, maturity: Terms, *, time: float | str = 0.0) -> Array:
        """The instantaneous forward rate. It is the short rate's mean, less its covariance with its own integral.

        Parameters
        ----------
        r0
            The short rate at `time`, in decimals a year.
        maturity
            The time from `time` to the forward's date, in years or as labels such as "10Y".
        time
            The date of the valuation, in years from today or as a label.

        Returns
        -------
        The forward rate in decimals a year. `r0` and `maturity` broadcast.
        """
        rate, years, time = _checked(short_rates(r0, self.rate_level), maturity, time)
        self._log_price(rate, years, time)  # An exploded price has no forward either.
        law = self.transition(years, time)
        return law.decay * rate + law.rate_shift - law.covariance

    def coupon_bond_price(
        self, r0: ArrayLike, maturity: float | str, coupon: float, *, coupons_per_year: int = 2, time: float | str = 0.0
    ) -> Array:
        """The price of a bond with fixed coupons.

        Coupons are counted back from the maturity. If that leaves a short first period, its coupon is paid in
        proportion, with a warning. The result is then near the clean price of a bond that was issued earlier.

        Parameters
        ----------
        r0
            The short rate at `time`, in decimals a year.
        maturity
            The time to the last payment, in years or as a label such as "10Y".
        coupon
            The coupon rate, in decimals a year.
        coupons_per_year
            How many coupons are paid in a year.
        time
            The date of the valuation, in years from today or as a label.

        Returns
        -------
        The price for a face value of 1, for each `r0`.
        """
        require_not_negative(maturity=(years := in_years(maturity, "maturity")))
        require_finite(coupon=coupon)
        check_decimals(coupon, "coupon", level=max(self.rate_level, finite(r0, "r0").max(initial=0)))
        times, accruals = coupon_schedule(years, whole_number(coupons_per_year, "coupons_per_year", at_least=1))
        if coupon and 1e-6 < accruals[0] * coupons_per_year < 1 - 1e-6:
            warn(
                f"{years:g} years is no whole number of coupon periods, so the first coupon is cut to the "
                f"{accruals[0]:.3g} years left of its period. That is near a seasoned bond's clean price. For its "
                f"full price, add the accrued interest of about {coupon * (1 / coupons_per_year - accruals[0]):.3g}."
            )
        prices = self.bond_price(finite(r0, "r0")[..., None], times, time=time)
        return coupon * prices @ accruals + prices[..., -1]

    def bond_option(
        self,
        r0: ArrayLike,
        expiry: Terms,
        maturity: Terms,
        strike: ArrayLike,
        *,
        kind: OptionKind = "call",
        time: float | str = 0.0,
    ) -> Array:
        """The price of a European option on a zero-coupon bond.

        Parameters
        ----------
        r0
            The short rate at `time`, in decimals a year.
        expiry
            When the option expires, in years or as labels such as "1Y".
        maturity
            When the bond matures, in years or as labels. It counts from the valuation, not from the expiry.
        strike
            The price paid for the bond, for a face value of 1.
        kind
            "call" or "put".
        time
            The date of the valuation, in years from today or as a label.

        Returns
        -------
        The price for a face value of 1. Arrays broadcast.
        """
        expiries, maturities = option_dates(expiry, maturity)
        bond, cash = (self.bond_price(r0, years, time=time) for years in (maturities, expiries))
        now = in_years(time, "time")
        deviation = self.loading(now + expiries, now + maturities) * np.sqrt(self.variance(expiries, time=now))
        return jamshidian(bond, cash, strike, deviation, kind)

    def pricer(self, r0: float) -> Pricer:
        return Pricer(partial(self.bond_price, r0), self._coupon_option)

    def _outlook(self, r0: float, times: Array) -> tuple[Array, Array]:
        return normal_outlook(self.mean(r0, times), self.variance(times))

    def _yields(self, r0: float, maturities: Array) -> Array:
        return self.zero_yield(r0, maturities)

    def _coupon_option(self, swaps: Swaps, payments: Array, sign: Array) -> Array:
        deviations = self.loading(swaps.starts[:, None], swaps.times) * np.sqrt(self.variance(swaps.starts))[:, None]
        forward_values = payments * swaps.prices / swaps.start_prices[:, None]
        return swaps.start_prices * gaussian_coupon_option(forward_values, deviations, sign)

    def _log_price(self, rate: Array, maturity: Array, time: float) -> Array:
        with np.errstate(over="ignore", invalid="ignore"):
            law = self.transition(maturity, time)
            log_price = law.integral_variance / 2 - law.loading * rate - law.integral_shift
        sigma, scale = self.volatility(np.asarray(float(time))), sigma_scale(self.fastest)
        try:
            refuse_explosion(log_price, rate, maturity, law.loading, law.integral_variance / 2)
        except InputError:
            # A model in percent explodes too, however well it reverts.
            require_decimals(sigma, "This model's sigma", scale)
            raise
        check_decimals(sigma, "sigma", scale, level=np.abs(rate).max(initial=0), refuse=False)
        return log_price


def _checked(r0: ArrayLike, span: Terms, time: float | str, name: str = "maturity") -> tuple[Array, Array, float]:
    now = finite_number(in_years(time, "time"), "time")
    rate, years = finite(r0, "r0"), years_from_zero(span, name)
    broadcast(**{"r0": rate, name: years})
    return rate, years, now
