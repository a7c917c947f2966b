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
    """A short-rate model as `ratelab.fit_short_rate` estimated it, by the generalised method of moments (GMM).

    `std_errors` and `pvalues` are asymptotic, and far too small on a persistent rate. Use `drift_pvalues` and
    `speed_interval` instead, as `summary` does. `plot` draws each change against the rate before it, with the fitted
    drift and two standard deviations on each side.

    Attributes
    ----------
    params
        The estimates for one step of `dt`, as a Series. `model` has them in yearly units.
    covariance
        The asymptotic covariance matrix of the estimates.
    j_statistic
        Hansen's J, which measures how far the moment conditions are from holding together. It is NaN if there are only
        as many conditions as parameters.
    j_degrees
        The number of conditions less the number of parameters.
    observations
        The number of changes in the sample.
    name
        The model's name, such as "CKLS".
    dt
        The step between the rates, in years.
    rates
        The sample, oldest first.
    given_trend
        The trend, if you passed one.

    Examples
    --------
    >>> import ratelab
    >>> bills = ratelab.load_bundled().bills.series("3M")
    >>> fit = ratelab.fit_short_rate(bills, "CKLS", dt=1 / 12)
    >>> fit.model.params.round(3).to_dict()
    {'alpha': 0.003, 'beta': -0.082, 'sigma': 1.0, 'gamma': 1.522, 'theta1': 0.0, 'theta2': 0.0}
    """

    name: str
    dt: float
    rates: Array | None = field(default=None, repr=False, compare=False)
    given_trend: Array | None = field(default=None, repr=False, compare=False)

    def __repr__(self) -> str:
        return "\n".join([self._heading, estimates_line(self.params), self.j_test, self.caution]).strip()

    @property
    def model(self) -> CKLS | StochasticMean | MovingAverageVasicek:
        """The model in yearly units, ready to simulate.

        HZ gives a `ratelab.StochasticMean`, MAVAS a `ratelab.MovingAverageVasicek`, and the others a `ratelab.CKLS`.
        The volatility of HZ's trend is not estimated: it follows from `ratelab.ravn_uhlig_smoothing`.
        """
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
        """Whether the J test rejects the model at 5%. CKLS and CP are exactly identified, and so have no test.

        On the samples that `drift_pvalues` describes, the test rejected a true model 4.8% of the time for Vasicek, 4.4%
        for CIR, 2.6% for AG, 5.0% for HZ and 7.2% for MAVAS.
        """
        return bool(self.j_pvalue < SIGNIFICANCE)

    @property
    def caution(self) -> str:
        """Why not to price with this fit, and what to do. Empty if it reverts and is not rejected."""
        faults = [] if self.reverts else ["does not revert"]
        if self.rejected:
            faults.append("is rejected by its J test")
        return f"The GMM estimate of {self.name} {' and '.join(faults)}. {self._remedy()}" if faults else ""

    def drift_pvalues(self, *, draws: int = DRAWS, seed: int = 0) -> pd.Series:
        """Test each parameter of the drift against a rate that has no drift at all.

        Parameters
        ----------
        draws
            The number of bootstrap samples.
        seed
            The seed of their random signs.

        Returns
        -------
        A Series of two-sided p-values, by parameter.

        Notes
        -----
        The t statistics of the drift's own regression are compared with those of random walks. Each walk flips the
        signs of the sample's own changes at random, so the rate must move at least ten times. This allows for a
        volatility that changes. It does not allow for correlated changes, such as monthly averages have. Each walk gets
        a trend of its own, unless you passed the trend, which is then taken as known in advance.

        The list shows how often a 5% test of beta rejected, on rates without any drift. In brackets is the share for
        the asymptotic `pvalues`.

        - Vasicek: 5.1% (39%).
        - CIR: 5.6% (30%).
        - CKLS: 4.0% (33%).
        - AG: 8.4% (14%).
        - CP: 4.5% (22%).
        - HZ: 4.8% (6.6%).
        - MAVAS: 4.0% (7.3%).

        Each line comes from 1,000 simulated samples of 20 years of months, with 199 draws each, so a share near 5% has
        a standard error of 0.7 points. To measure them again, run `python -m tests.short_rate.coverage` in a checkout.

        Examples
        --------
        >>> import ratelab
        >>> bills = ratelab.load_bundled().bills.series("3M")
        >>> ratelab.fit_short_rate(bills, "CKLS", dt=1 / 12).drift_pvalues(draws=199).round(2).to_dict()
        {'alpha': 0.87, 'beta': 0.41}
        """
        observed, simulated = self._drift_statistics(draws, seed)
        return pd.Series(two_sided_pvalues(observed, simulated), list(SHORT_RATE_MODELS[self.name].drift))

    def speed_interval(self, level: float = 0.95, *, draws: int = DRAWS, seed: int = 0) -> Interval:
        """A confidence interval for the speed of mean reversion.

        It rests on the drift alone, so a wrong model of the volatility does not move it. CP and AG have a drift that is
        not linear, and so no single speed.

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
        The lower and the upper limit, per year.

        Notes
        -----
        For CKLS, CIR and Vasicek this is the interval for kappa of `ratelab.VasicekFit.conf_int`. For HZ and MAVAS it
        is a bootstrap of the t statistic, on the random walks of `drift_pvalues`. In 1,000 simulated samples of MAVAS,
        each of 20 years of months and with 199 draws, the 95% interval held a speed of 0.2 in 94.7% of them, and a
        speed of 1 in 95.5%. The command in `drift_pvalues` measures these too.
        """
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
        """The estimates with bootstrap p-values, the J test, and a verdict on mean reversion, as text."""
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
