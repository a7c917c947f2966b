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
    """Estimates of kappa, theta and sigma. The speed is biased upward in short samples.

    `std_errors` are asymptotic, and make intervals that are too narrow on a persistent rate: use `conf_int`.
    """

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
        return bool(self.params["kappa"] > 0)

    def conf_int(self, level: float = 0.95, *, draws: int = DRAWS, seed: int = 0) -> pd.DataFrame:
        """`lower` and `upper` for each parameter, by a grid bootstrap. theta's is unbounded if kappa may be 0."""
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
