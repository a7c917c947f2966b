"""What the maximum-likelihood fits of Vasicek and CIR share: their estimates, and how far to trust them."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array
from ratelab.core.errors import warn
from ratelab.exhibits.plotting import Plottable
from ratelab.exhibits.printing import estimates_line
from ratelab.short_rate.intervals import (
    DRAWS,
    NO_BOOTSTRAP,
    bootstrap_sample,
    has_enough_moves,
    interval_table,
    linear_drift_intervals,
    reversion_verdict,
    volatility_interval,
)
from ratelab.short_rate.model import draw_outlook, times_ahead
from ratelab.short_rate.samples import kept_rates

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class LikelihoodFit(Plottable, ABC):
    """Estimates of kappa, theta and sigma, with the sample that their intervals need."""

    name: ClassVar[str]
    gamma: ClassVar[float]
    params: pd.Series
    std_errors: pd.Series
    observations: int
    dt: float
    rates: Array | None = field(default=None, repr=False, compare=False)

    def __repr__(self) -> str:
        return f"{self._heading}\n{estimates_line(self.params)}\nSee summary() for intervals."

    @property
    def reverts(self) -> bool:
        """Whether the estimated speed is positive. If it is not, theta is no long-run level."""
        return bool(self.params["kappa"] > 0)

    def conf_int(self, level: float = 0.95, *, draws: int = DRAWS, seed: int = 0) -> pd.DataFrame:
        """Confidence intervals that keep their coverage on a rate that is close to a random walk.

        Parameters
        ----------
        level
            The share of samples in which the interval should hold the true value.
        draws
            The number of bootstrap samples.
        seed
            The seed of their random signs.

        Returns
        -------
        A DataFrame with the columns `lower` and `upper`, and a row for each parameter.

        Notes
        -----
        The interval for kappa is Hansen's grid bootstrap of the least-squares drift. That for theta inverts a test in
        the same way, and is unbounded if kappa may be 0. That for sigma comes from the kurtosis of the shocks.

        Each bootstrap sample flips the signs of the sample's own shocks at random, so the rate must move at least ten
        times. This allows for a volatility that changes. It does not allow for correlated changes, such as monthly
        averages have.

        The list shows how often 95% intervals held the true kappa, theta and sigma. In brackets is the share for
        kappa's usual interval, of 1.96 standard errors on each side.

        - Random walk, 20 years: 94.8% (65%) for kappa, and 94.4% for sigma.
        - Vasicek with kappa 0.05, 10 years: 94.2% (75%), 96.6% and 95.8%.
        - Vasicek with kappa 0.1, 30 years: 95.6% (82%), 97.1% and 94.6%.
        - Vasicek with kappa 0.2, 30 years, starting 7 percentage points above theta: 93.7% (91%), 94.6% and 94.6%.
        - Vasicek with kappa 1, 30 years: 95.1% (94%), 94.5% and 94.8%.
        - Cox-Ingersoll-Ross with kappa 0.2, 30 years: 96.5% (88%), 97.1% and 95.2%.

        Each line comes from 1,000 simulated monthly samples with 199 draws each, so a share near 95% has a standard
        error of 0.7 points. To measure them again, run `python -m tests.short_rate.coverage` in a checkout.

        Examples
        --------
        >>> import ratelab
        >>> bills = ratelab.load_bundled().bills.series("3M")
        >>> ratelab.fit_vasicek(bills.loc["1990":], dt=1 / 12).conf_int(0.9, draws=199).round(3)
               lower  upper
        kappa  0.016  0.176
        theta -0.009  0.036
        sigma  0.006  0.007
        """
        rates, (kappa, theta, sigma) = bootstrap_sample(self.rates), self.params
        intervals = linear_drift_intervals(rates, self.dt, level, draws, seed)
        errors = np.diff(rates) + np.expm1(-kappa * self.dt) * (theta - rates[:-1])
        # A step's variance is that of the rate halfway through it.
        shocks = errors / np.abs(rates[:-1] + (np.diff(rates) - errors) / 2) ** self.gamma
        from_speed = np.nan_to_num(self.std_errors["kappa"]) * self.dt / 2
        return interval_table({**intervals, "sigma": volatility_interval(sigma, shocks, from_speed, level)})

    def to_frame(self) -> pd.DataFrame:
        """The columns `estimate` and `std_error`, with a row for each parameter."""
        return pd.DataFrame({"estimate": self.params, "std_error": self.std_errors})

    def summary(self) -> str:
        """The estimates with their 95% intervals from `conf_int`, and a verdict on mean reversion, as text."""
        table, notes, walk = self.to_frame(), [NO_BOOTSTRAP], True
        if has_enough_moves(self.rates):
            intervals = self.conf_int()
            table, walk = table.join(intervals), intervals.loc["kappa", "lower"] <= 0
            notes = ["The 95% intervals allow for persistence and changing volatility. The standard errors do not."]
        return "\n".join([self._heading, table.to_string(), *notes, reversion_verdict(self.reverts, walk)])

    @property
    def _heading(self) -> str:
        return f"{self.name} by maximum likelihood, {self.observations} observations"

    def _draw(self, ax: "Axes") -> None:
        """The sample, and then the model's expected rate and its 90% band for a quarter as long again."""
        rates = kept_rates(self.rates, "its picture")
        past = self.dt * np.arange(1 - len(rates), 1)
        ahead = times_ahead(-past[0] / 4)
        ax.plot(past, 100 * rates, color="0.3", lw=0.8, label="observed")
        draw_outlook(ax, ahead, *self._outlook(rates[-1], ahead))
        ax.set(xlabel="Years from the last observation", ylabel="Short rate (%)")
        ax.legend(title=f"{self.name}, taking the estimates as exact")

    @abstractmethod
    def _outlook(self, r0: float, times: Array) -> tuple[Array, Array]: ...


def warn_unless_reverting(fit: LikelihoodFit) -> None:
    if not fit.reverts:
        warn(
            f"The {fit.name} estimate does not revert: kappa is negative, so theta is no long-run level and long "
            "prices explode. Use a longer sample, or price with HullWhite."
        )
