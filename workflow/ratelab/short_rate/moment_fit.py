"""A short-rate model's GMM estimates: what they are, and how far to trust them."""

import math
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array, require_share
from ratelab.core.errors import UnsupportedData
from ratelab.exhibits.printing import estimates_line
from ratelab.short_rate.ckls import CKLS
from ratelab.short_rate.conditions import (
    AVERAGE_YEARS,
    DRIFT_POWERS,
    SHORT_RATE_MODELS,
    expected_change,
    real_time_trend,
    stochastic_mean_model,
)
from ratelab.short_rate.intervals import (
    DRAWS,
    NO_BOOTSTRAP,
    bootstrap_sample,
    has_enough_moves,
    linear_drift_intervals,
    reversion_verdict,
)
from ratelab.short_rate.samples import kept_rates
from ratelab.short_rate.stochastic_mean import MovingAverageVasicek, StochasticMean
from ratelab.stats.filters import ravn_uhlig_smoothing
from ratelab.stats.gmm import GMMResult
from ratelab.stats.persistence import Interval, drift_statistics, require_draws, two_sided_pvalues, walk_statistics

if TYPE_CHECKING:
    from matplotlib.axes import Axes

SIGNIFICANCE = 0.05
BY_LIKELIHOOD = {"Vasicek": "fit_vasicek", "CIR": "fit_cir"}


@dataclass(frozen=True)
class ShortRateFit(GMMResult):
    """`pvalues` are asymptotic, and far too small on a persistent rate. `drift_pvalues()` hold their size."""

    name: str
    dt: float
    rates: Array | None = field(default=None, repr=False, compare=False)
    given_trend: Array | None = field(default=None, repr=False, compare=False)

    def __repr__(self) -> str:
        return "\n".join([self._heading, estimates_line(self.params), self.j_test, self.caution]).strip()

    @property
    def model(self) -> CKLS | StochasticMean | MovingAverageVasicek:
        """The model in yearly units, ready to simulate. HZ's trend noise follows the Ravn-Uhlig rule."""
        params = self.params.to_dict()
        sigma, kappa = math.sqrt(params["sigma2"] / self.dt), -params["beta"] / self.dt
        if self.name == "HZ":
            return stochastic_mean_model(params, self.dt, ravn_uhlig_smoothing(1 / self.dt))
        if self.name == "MAVAS":
            return MovingAverageVasicek(kappa, sigma, AVERAGE_YEARS)
        drift = {name: params.get(name, 0.0) / self.dt for name in DRIFT_POWERS}
        return CKLS(sigma=sigma, gamma=self._gamma, **drift)

    @property
    def reverts(self) -> bool:
        """Whether the estimated drift pulls a high rate down."""
        return bool(self.params.get("theta1", self.params["beta"]) < 0)

    @property
    def rejected(self) -> bool:
        """Whether the J test rejects the model at 5%. An exactly identified model has no test."""
        return bool(self.j_pvalue < SIGNIFICANCE)

    @property
    def caution(self) -> str:
        """Why not to price with this fit, and what to do. Empty if it reverts and is not rejected."""
        faults = [] if self.reverts else ["does not revert"]
        if self.rejected:
            faults.append("is rejected by its J test")
        return f"The GMM estimate of {self.name} {' and '.join(faults)}. {self._remedy()}" if faults else ""

    def drift_pvalues(self, *, draws: int = DRAWS, seed: int = 0) -> pd.Series:
        """For each drift parameter, against a rate with no drift at all, by a bootstrap of the drift's regression.

        Each draw gets a trend of its own, unless the trend was given: that one is taken as known in advance.
        """
        observed, simulated = self._drift_statistics(draws, seed)
        return pd.Series(two_sided_pvalues(observed, simulated), list(SHORT_RATE_MODELS[self.name].drift))

    def speed_interval(self, level: float = 0.95, *, draws: int = DRAWS, seed: int = 0) -> Interval:
        """For the speed of reversion a year. It rests on the drift alone, so a wrong volatility does not move it."""
        rates, conditions = bootstrap_sample(self.rates), SHORT_RATE_MODELS[self.name]
        if "theta1" in conditions.drift:
            raise UnsupportedData(f"{self.name}'s drift is not linear, so it has no one speed. See drift_pvalues().")
        if not conditions.around_trend:
            return linear_drift_intervals(rates, self.dt, level, draws, seed)["kappa"]
        require_share(level=level)
        require_draws(draws, 1 - level)
        cycle, changes = self._regressors(rates)[:, 0], np.diff(rates)
        slope = cycle @ changes / (cycle @ cycle)
        error = np.linalg.norm(cycle * (changes - slope * cycle)) / (cycle @ cycle)
        critical = np.quantile(self._drift_statistics(draws, seed)[1], [(1 - level) / 2, (1 + level) / 2])
        low, high = (error * critical - slope) / self.dt
        return float(low), float(high)

    def summary(self) -> str:
        table, notes, walk = self.to_frame(), [NO_BOOTSTRAP], True
        if has_enough_moves(self.rates):
            table["pvalue"] = self.drift_pvalues()
            notes = [f"The p-values test the drift's own regression against no drift, in {DRAWS} bootstrap draws."]
            if "theta1" in self.params:
                walk = table.loc["theta1", "pvalue"] >= SIGNIFICANCE
            else:
                low, high = self.speed_interval()
                notes.append(f"From the drift alone, the speed is {low:.3g} to {high:.3g} a year, at 95%.")
                walk = low <= 0
        verdict = self.caution or reversion_verdict(self.reverts, walk)
        return "\n".join([self._heading, table.to_string(na_rep=""), self.j_test, *notes, verdict])

    @property
    def _heading(self) -> str:
        return f"{self.name} by GMM, {self.observations} observations, with parameters for one step"

    @property
    def _gamma(self) -> float:
        return float(self.params.get("gamma", SHORT_RATE_MODELS[self.name].gamma))

    def _draw(self, ax: "Axes") -> None:
        """Each change against the rate before it, with the fitted drift and two standard deviations around it."""
        rates = kept_rates(self.rates, "its picture")
        states = self._states(rates)[:-1]
        grid = np.unique(states)
        drift = expected_change(self.params, grid)
        reach = 2 * np.sqrt(self.params["sigma2"]) * np.abs(grid) ** self._gamma
        ax.plot(100 * states, 1e4 * np.diff(rates), ".", color="0.5", ms=3, label="observed")
        ax.plot(100 * grid, 1e4 * drift, color="C0", label=f"{self.name}'s drift")
        band = 1e4 * (drift - reach), 1e4 * (drift + reach)
        ax.fill_between(100 * grid, *band, color="C0", alpha=0.2, lw=0, label="two standard deviations")
        around_trend = SHORT_RATE_MODELS[self.name].around_trend
        ax.set_xlabel("Rate less its trend (percentage points)" if around_trend else "Rate (%)")
        ax.set_ylabel("Change over the next step (bp)")
        ax.legend()

    def _remedy(self) -> str:
        if self.rejected and self.name in BY_LIKELIHOOD:
            return (
                "The volatility does not follow the rate's level as this model says, and GMM's weights pass that "
                f"misfit on to the drift. Use {BY_LIKELIHOOD[self.name]}, whose likelihood does not, or 'CKLS'."
            )
        if not self.reverts and SHORT_RATE_MODELS[self.name].around_trend:
            return (
                "In this sample the rate moves away from its trend, which is momentum. Use the fit for short "
                "forecasts only, and price with fit_vasicek or HullWhite."
            )
        if not self.reverts:
            return "Its paths drift away without limit. Use a longer sample, or price with HullWhite."
        return "Its moment conditions do not hold together. Compare it with 'CKLS', whose volatility is free."

    def _drift_statistics(self, draws: int, seed: int) -> tuple[Array, Array]:
        rates, statistics = bootstrap_sample(self.rates), partial(drift_statistics, regressors=self._regressors)
        if "theta2" in self.params:
            # A term in 1 / r needs walks that stay positive, so they turn back at the sample's lowest rate.
            lowest = rates.min()
            simulated = walk_statistics(rates, lambda walks: statistics(lowest + np.abs(walks - lowest)), draws, seed)
            return statistics(rates), simulated
        return statistics(rates), walk_statistics(rates, statistics, draws, seed)

    def _states(self, rates: Array) -> Array:
        """What the drift depends on: the rate, or its distance from the trend."""
        if not SHORT_RATE_MODELS[self.name].around_trend:
            return rates
        return rates - (real_time_trend(rates, self.name, self.dt) if self.given_trend is None else self.given_trend)

    def _regressors(self, rates: Array) -> Array:
        states = self._states(rates)[..., :-1]
        return np.stack([states ** DRIFT_POWERS[name] for name in SHORT_RATE_MODELS[self.name].drift], axis=-1)
