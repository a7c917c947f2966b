"""A Heath-Jarrow-Morton model of quarterly forward rates."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import lru_cache
from typing import Any, Self, get_args

import numpy as np
import pandas as pd

from ratelab.core.errors import note
from ratelab.curves.conventions import QUARTER
from ratelab.curves.forward_curves import ForwardCurves
from ratelab.curves.max_smooth import max_smooth_curves
from ratelab.curves.screen import for_estimates
from ratelab.data.history import YieldHistory
from ratelab.exhibits.prose import Prose
from ratelab.hjm.dynamics import MEASURES, HJMDynamics
from ratelab.hjm.factors import CURVE_YEARS, FactorFit, Volatility, fit_factors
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
    decay_from: float | None = option("default: the end of the model's curve", "YEARS", measures=[RISK_NEUTRAL])


class HJMModel(HJMDynamics, ScenarioModel):
    """Over one quarter, forward k becomes forward k - 1:

        f[k-1](t + 1/4) = f[k](t) + drift[k] + sum_j sigma[j, k] z[j],    z standard normal.

    Forwards are continuously compounded decimals a year. sigma[j, k] is a cubic in x, the rate of
    factor j's own quarter, clipped to `factor_ranges[j]` and measured from the low end. That range
    is the floor and the cap: outside it all of a factor's loadings stay as they are at its edge.

    The empirical drift is a cubic in forward k's own rate, likewise. Outside `drift_ranges` it never
    points further out. The risk-neutral drift makes every discounted bond price a martingale exactly.

    After each empirical step the longest forward repeats its neighbour. That is an arbitrage, so under
    the risk-neutral measure the curve has no end: `extrapolation` says how it carries on.
    """

    name, title, format = "hjm", "HJM", "ratelab-hjm-model"
    measures = MEASURES
    Options = HJMOptions

    @classmethod
    def fit(cls, history: YieldHistory, options: HJMOptions) -> Self:
        fit = _fit(max_smooth_curves(for_estimates(history), years=CURVE_YEARS), options)
        note(fit.summary())
        return cls(**vars(fit.model)).with_options(options)

    @classmethod
    def past_fits(cls, history: YieldHistory, options: HJMOptions) -> Callable[[pd.Timestamp, pd.Timestamp], Self]:
        curves = max_smooth_curves(for_estimates(history), years=CURVE_YEARS)

        @lru_cache(maxsize=32)
        def fitted(day: pd.Timestamp) -> Any:
            return cls(**vars(_fit(curves.known_on(day), options).model)).with_options(options)

        return lambda day, last_fit: fitted(last_fit).starting_from(curves.forwards.loc[day].to_numpy())

    def with_options(self, options: HJMOptions) -> Self:
        settings = options.given("decay", "decay_from", *SmithWilsonOptions.flags())
        return self.extrapolated(**settings) if settings else self

    def _simulator(self, design: Design) -> BlockSimulator:
        from ratelab.hjm.engine import Simulator

        return Simulator(self, design)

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


def _fit(curves: ForwardCurves, options: HJMOptions) -> FactorFit:
    return fit_factors(curves, forward_changes(curves.forwards), **options.given("factors", "volatility"))
