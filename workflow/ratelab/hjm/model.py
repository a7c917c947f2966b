"""A Heath-Jarrow-Morton model of quarterly forward rates."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import lru_cache
from typing import Any, Self, get_args

import numpy as np
import pandas as pd

from ratelab.core.errors import note
from ratelab.curves.conventions import QUARTER
from ratelab.curves.max_smooth import max_smooth_curves
from ratelab.curves.screen import for_estimates
from ratelab.data.history import YieldHistory
from ratelab.exhibits.prose import Prose
from ratelab.hjm.dynamics import MEASURES, HJMDynamics
from ratelab.hjm.factors import CURVE_YEARS, Volatility, fit_dynamics, fit_factors
from ratelab.hjm.kinks import warn_of_kinks
from ratelab.hjm.sample import forward_changes
from ratelab.simulation.blocks import BlockSimulator
from ratelab.simulation.design import RISK_NEUTRAL, Design
from ratelab.simulation.documents import Document, require_format
from ratelab.simulation.extrapolation import Extrapolation
from ratelab.simulation.model import ScenarioModel
from ratelab.simulation.options import SmithWilsonOptions, option

PROSE = Prose("ratelab.hjm")


@dataclass(frozen=True, kw_only=True)
class HJMOptions(SmithWilsonOptions):
    factors: int | None = option("the most to fit (default: 10)", "N", parse=int, shapes_fit=True)
    volatility: Volatility | None = option("default: cubic", parse=str, choices=get_args(Volatility), shapes_fit=True)
    decay: float | None = option("of volatility, a year of maturity (default: 0.2)", "SPEED", measures=[RISK_NEUTRAL])
    decay_from: float | None = option(
        "default: the end of the model's curve", "YEARS", is_term=True, measures=[RISK_NEUTRAL]
    )


class HJMModel(HJMDynamics, ScenarioModel):
    """A Heath-Jarrow-Morton (HJM) model, in which a few factors move a whole curve of quarterly forward rates.

    `ratelab.fit_hjm` makes one. Over one quarter, forward rate k becomes forward rate k - 1::

        f[k-1](t + 1/4) = f[k](t) + drift[k] + sum over j of sigma[j, k] z[j]

    The z[j] are independent standard normal draws. Forward rates are continuously compounded decimals a year, and
    quarter 1 is the 3-month rate. The loading sigma[j, k] is a cubic in x, which is factor j's own forward rate,
    clipped to its range and measured from the low end of that range.

    Parameters
    ----------
    factor_quarters
        The quarter whose forward rate is each factor.
    factor_ranges
        The low and the high end of each factor's rate, in decimals. Outside them its loadings stay as they are at the
        edge. Where the low end is minus infinity, x is measured from 0.
    loadings
        The coefficients of sigma, by factor, power of x from 0 to 3, and quarter from the second.
    drift_ranges
        The lowest and the highest rate seen (rows) of each quarter from the second, in decimals.
    drift
        The coefficients of the empirical drift, by power and by quarter from the second.
    forwards
        Today's forward rate of each quarter, in decimals.
    curve_date, fitted_to
        The date of that curve and the dates of the history, as text.
    extrapolation
        A `ratelab.Extrapolation`, or None for its defaults. `extrapolated` sets it.
    quoted_quarters
        Where today's curve ended, if that is before the model's last quarter.

    Notes
    -----
    The risk-neutral drift, summed up to any quarter, is an eighth of the variance of the sum of those forward rates.
    That makes every discounted bond price a martingale exactly. The volatility is the history's, and is not calibrated
    to options.

    The empirical drift is a cubic in each forward's own rate. Outside the rates seen it is held constant, and it never
    points further out. In backtests its bands are far too narrow past a few months, so use `ratelab.fit_real_world` for
    risk.

    Whatever lies past the fitted curve rests on assumptions, and not on data:

    - Risk-neutral paths continue today's forward rate flat, or by Smith-Wilson. Each factor has its mean loading there,
      which falls by exp(-0.2) for each year of maturity. The curve has no end, so every bond is repriced. That decay
      leaves only two numbers for each path past the model's quarters, so any maturity costs the same.
    - Empirical paths continue today's forward rate flat, with the mean loadings as far as the horizon. After each step
      the longest forward rate repeats its neighbour.

    Over 30 years, risk-neutral rates can spread implausibly far. Long forward rates have been about as volatile as
    short ones, and without arbitrage all that volatility ends in the short rate. `extrapolated` can start the decay
    inside the quoted curve. Prices then stay fair, but long yields move less than they did in the history.

    Examples
    --------
    >>> import ratelab
    >>> history = ratelab.load_bundled().curves.window("2012", "2016")
    >>> model = ratelab.fit_hjm(history, factors=3).model
    >>> model.starting_from(ratelab.ZeroCurve([30], [0.04]), "2025-01-31")
    Heath-Jarrow-Morton model of 120 quarterly forwards, with 3 factors, fitted to 2012-01-03 to
    2016-12-30. Volatility is constant. It is the history's, and is not calibrated to option prices. It
    gives risk-neutral or empirical scenarios from the curve of 2025-01-31.
    """

    name, title, format = "hjm", "HJM", "ratelab-hjm-model"
    measures = MEASURES
    Options = HJMOptions

    @classmethod
    def fit(cls, history: YieldHistory, options: HJMOptions) -> Self:
        screened = for_estimates(history)
        curves = max_smooth_curves(screened, years=CURVE_YEARS)
        fit = fit_factors(curves, forward_changes(curves.forwards), **options.given("factors", "volatility"))
        warn_of_kinks(screened, curves, fit.model)
        note(fit.summary())
        return cls(**vars(fit.model)).with_options(options)

    @classmethod
    def past_fits(cls, history: YieldHistory, options: HJMOptions) -> Callable[[pd.Timestamp, pd.Timestamp], Self]:
        curves = max_smooth_curves(for_estimates(history), years=CURVE_YEARS)

        @lru_cache(maxsize=32)
        def fitted(day: pd.Timestamp) -> Any:
            known = curves.known_on(day)
            model, *_ = fit_dynamics(known, forward_changes(known.forwards), **options.given("factors", "volatility"))
            return cls(**vars(model)).with_options(options)

        return lambda day, last_fit: fitted(last_fit).starting_from(curves.forwards.loc[day].to_numpy())

    def with_options(self, options: HJMOptions) -> Self:
        settings = options.given("decay", "decay_from", *SmithWilsonOptions.flags())
        return self.extrapolated(**settings) if settings else self

    def _simulator(self, design: Design) -> BlockSimulator:
        from ratelab.hjm.engine import Simulator

        return Simulator(self, design)

    @property
    def params(self) -> pd.Series:
        """The coefficients of `drift` and `loadings` as one Series, by `term`, `power` and `quarter`."""
        terms = ["drift", *(f"factor_{number + 1}" for number in range(len(self.factor_quarters)))]
        index = pd.MultiIndex.from_product(
            [terms, range(4), range(2, self.quarters + 1)], names=["term", "power", "quarter"]
        )
        return pd.Series(np.append(self.drift, self.loadings), index)

    def assumptions(self, measure: str) -> list[str]:
        rule, end = self.extrapolation or Extrapolation(), QUARTER * self.quarters
        drift = PROSE("drift", measure=measure, start=min(rule.decay_from or end, end), decay=rule.decay)
        return [PROSE("model", model=self, cubic=self.loadings[:, 1:].any()), drift]

    def track_record(self, measure: str) -> str:
        return PROSE("track_record")

    def warnings(self, measure: str) -> list[str]:
        return [] if measure == RISK_NEUTRAL else [self.track_record(measure)]

    @classmethod
    def tail_remedy(cls, measure: str) -> str:
        return PROSE("tail_remedy", measure=measure)

    def to_document(self) -> Document:
        factors = zip(self.factor_quarters, self.factor_ranges.tolist(), self.loadings.tolist(), strict=True)
        document: Document = {
            "format": self.format,
            "version": 1 if self.extrapolation is None else 2,  # A reader of version 1 would run other paths.
            "units": "decimals a year; changes are over one quarter; coefficient rows are powers 0 to 3",
            "fitted_to": self.fitted_to,
            "curve_date": self.curve_date,
            "forwards": self.forwards.tolist(),
            "factors": [
                {
                    "quarter": quarter,
                    "floor_rate": low if np.isfinite(low) else None,
                    "cap_rate": high if np.isfinite(high) else None,
                    "loadings": loadings,
                }
                for quarter, (low, high), loadings in factors
            ],
            "drift": {"rate_ranges": self.drift_ranges.tolist(), "coefficients": self.drift.tolist()},
        }
        optional = {
            "extrapolation": self.extrapolation and asdict(self.extrapolation),
            "quoted_quarters": self.quoted_quarters,
        }
        return document | {name: value for name, value in optional.items() if value}

    @classmethod
    def from_document(cls, document: Document) -> Self:
        require_format(document, cls.format, cls.title, (1, 2) if "extrapolation" in document else (1,))
        factors = document["factors"]
        ranges = np.array([[factor["floor_rate"], factor["cap_rate"]] for factor in factors], dtype=float)
        return cls(
            tuple(factor["quarter"] for factor in factors),
            np.where(np.isnan(ranges), [-np.inf, np.inf], ranges),
            np.array([factor["loadings"] for factor in factors]),
            document["drift"]["rate_ranges"],
            document["drift"]["coefficients"],
            document["forwards"],
            str(document["curve_date"]),
            str(document["fitted_to"]),
            Extrapolation(**document["extrapolation"]) if document["version"] == 2 else None,
            document.get("quoted_quarters"),
        )
