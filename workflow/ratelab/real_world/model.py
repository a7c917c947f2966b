"""A model of where yields may really go, for bands that hold. It is not free of arbitrage, and prices nothing."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any, Self

import numpy as np
import pandas as pd

from ratelab.core.errors import note, warn
from ratelab.curves.conventions import QUARTER
from ratelab.curves.curve import Curve
from ratelab.curves.days import last_whole_date, require_history
from ratelab.curves.documents import curve_document, curve_from_document
from ratelab.curves.month_ends import LONGEST_QUARTER, month_ends
from ratelab.data.history import YieldHistory
from ratelab.exhibits.labels import maturity_label
from ratelab.exhibits.prose import Prose
from ratelab.real_world.dynamics import ARRAYS, Constants, RealWorldDynamics
from ratelab.real_world.moves import fit_month_ends
from ratelab.simulation.blocks import BlockSimulator
from ratelab.simulation.design import Design
from ratelab.simulation.documents import Document, require_format, version_with
from ratelab.simulation.model import ScenarioModel
from ratelab.simulation.options import ModelOptions, option

PROSE = Prose("ratelab.real_world")
ENOUGH_MONTHS = 120


@dataclass(frozen=True, kw_only=True)
class RealWorldOptions(ModelOptions):
    long_run_level: float | None = option("of the shortest yield, as in 3%", "RATE", bare="percent")
    half_life: float | None = option("of the gap to that level (default: about 20)", "YEARS", is_term=True)
    floor: float | None = option("no yield goes below it, as in -1% or -50bp", "RATE", bare="percent")


class RealWorldModel(RealWorldDynamics, ScenarioModel):
    """A model of where yields may really go, made for bands that hold. It is not free of arbitrage, and prices nothing.

    `ratelab.fit_real_world` makes one. Each quarter, the flat forward rates f between the knots move to::

        max(b, mu + (mu - b)^(1/4) (scale v L z + trend d s))

        mu = f + shape_speed / 4 (T - f) + speed / 4 (m - T)
               + momentum exp(-knot / momentum_years) last_move

    Rates are decimals a year, b is the floor, and z holds independent standard normal draws. The notes explain the
    other terms.

    Parameters
    ----------
    curve
        The `ratelab.Curve` to start from.
    knots
        The maturities at which the flat forward rates end, in years.
    recent_mean, long_run_mean
        The mean of each forward rate in the last years, and in the long run.
    loadings
        The matrix L, which is a square root of the covariance of the shocks over one quarter.
    recent_variance
        Each forward rate's variance in the last years, over its usual one.
    last_move
        Each forward rate's change in the last quarter.
    floor
        Today's floor b, in decimals a year.
    firm_floor
        Whether the floor stays where it is, and bounds every yield.
    constants
        The numbers that are not estimated, with the values in the notes. A saved model carries its own.
    curve_date, fitted_to
        The date of the curve and the dates of the history, as text.
    backtest
        Pooled scores on that history, which a scenario set keeps for later reports.

    Notes
    -----
    - **Level.** Over a few years rates hardly revert, and over decades they must. So m passes from the recent mean to
      the long-run mean, with the weight t^2 / (t^2 + 100) after t years. With the same weight, `speed` passes from 0.02
      to 0.15 a year. Half of a gap closes in about 20 years.
    - **Shape.** T is the usual shape at the path's own level: m, stretched from the floor so that it has the 10-year
      yield of f. The curve reverts to it at a `shape_speed` of 0.09 a year.
    - **Momentum.** A short forward rate repeats about a fifth of its last move: `momentum` is 0.22, and
      `momentum_years` is 2.5.
    - **Volatility** grows with the fourth root of the distance from the floor, between distances of 1 basis point and
      15%. `scale` is 1.1. v is random: a lognormal autoregression with a mean square of 1 and a persistence of 0.8 a
      quarter, times a factor that fades from the recent variance to 1. The logarithm of that autoregression has a
      standard deviation of 0.47.
    - **Trend.** Each path has a small trend whose sign nobody knows today. d is a standard normal autoregression with a
      persistence of 0.8 a quarter, s is the length of each row of L, and `trend` is 0.03.
    - **Floor.** Nobody knows how low rates can go. So on half the paths b sinks within a few years, by a half-normal
      amount with a scale of 2.5%. A firm floor does not sink.

    Examples
    --------
    >>> import ratelab
    >>> model = ratelab.fit_real_world(ratelab.load_bundled().curves.window("2006", "2016"))
    >>> model.assuming(long_run_level=0.03).params[["long_run_level", "floor"]].round(4).to_dict()
    {'long_run_level': 0.03, 'floor': -0.0001}
    """

    name, title, format = "real-world", "real-world", "ratelab-real-world-model"
    measures = ("real-world",)
    Options = RealWorldOptions

    @classmethod
    def fit(cls, history: YieldHistory, options: RealWorldOptions) -> Self:
        day = last_whole_date(require_history(history).rates, QUARTER * LONGEST_QUARTER)
        months = month_ends(history.window(end=day))
        model = cls(**vars(fit_month_ends(months))).with_options(options)
        if len(months.dates) < ENOUGH_MONTHS:
            warn(
                f"The history has only {len(months.dates) / 12:.1f} years, so the volatility and the long-run level "
                "are those of one episode. Use 10 years or more, or set the long-run level yourself."
            )
        return model

    @classmethod
    def past_fits(
        cls, history: YieldHistory, options: RealWorldOptions
    ) -> Callable[[pd.Timestamp, pd.Timestamp], Self]:
        months = month_ends(history)

        def model(day: pd.Timestamp, _: pd.Timestamp) -> Any:
            known = months.until(int(np.argmax(months.dates == day)))
            return cls(**vars(fit_month_ends(known))).assuming(**options.given())

        return model

    def with_options(self, options: RealWorldOptions) -> Self:
        model = self.assuming(**options.given())
        note(model.summary())
        return model

    def restarted(self, curve: Curve, curve_date: str, options: RealWorldOptions) -> Self:
        # The new floor, and not the saved one, must lie below the new curve.
        model = self if options.floor is None else self.assuming(floor=min(options.floor, self.floor))
        return model.starting_from(curve, curve_date).with_options(options)

    def _simulator(self, design: Design) -> BlockSimulator:
        from ratelab.real_world.engine import RealWorldSimulator

        return RealWorldSimulator(self, design)

    def with_backtest(self, scores: Sequence[Document]) -> Self:
        return replace(self, backtest=tuple(scores))

    def kept_backtest(self) -> Sequence[Document]:
        return self.backtest

    @property
    def params(self) -> pd.Series:
        """The long-run level, the half-life and the floor, and then each knot's mean forward rates and shock.

        The shock is the length of that knot's row of `loadings`. Rates are decimals a year, and the half-life is in
        years.
        """
        by_knot = {
            "recent_mean": self.recent_mean,
            "long_run_mean": self.long_run_mean,
            "shock": np.linalg.norm(self.loadings, axis=1),
        }
        values = {"long_run_level": self.long_run_level, "half_life": self.half_life, "floor": self.floor}
        for name, row in by_knot.items():
            values |= {f"{name}_{maturity_label(knot)}": value for knot, value in zip(self.knots, row, strict=True)}
        return pd.Series(values)

    def assumptions(self, measure: str) -> list[str]:
        return [self.summary(), PROSE("model")]

    def track_record(self, measure: str) -> str:
        return PROSE("track_record")

    @classmethod
    def tail_remedy(cls, measure: str) -> str:
        return PROSE("tail_remedy")

    def to_document(self) -> Document:
        curve = curve_document(self.curve)
        return {
            "format": self.format,
            "version": version_with(curve),
            "units": "decimals a year; time in years; moves are over one quarter",
            "fitted_to": self.fitted_to,
            "curve_date": self.curve_date,
            "curve": curve,
            "floor": self.floor,
            "firm_floor": self.firm_floor,
            "constants": asdict(self.constants),
            **{name: getattr(self, name).tolist() for name in ARRAYS},
            "backtest": self.backtest,
        }

    @classmethod
    def from_document(cls, document: Document) -> Self:
        require_format(document, cls.format, cls.title, (1, version_with(document.get("curve", {}))))
        return cls(
            curve=curve_from_document(document["curve"]),
            constants=Constants(**document["constants"]),
            backtest=tuple(map(dict, document["backtest"])),
            **{name: document[name] for name in (*ARRAYS, "floor", "firm_floor", "curve_date", "fitted_to")},
        )
