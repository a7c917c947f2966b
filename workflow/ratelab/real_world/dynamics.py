"""The real-world model's numbers and arithmetic, which its estimation and its engine share."""

from dataclasses import asdict, dataclass, field, replace
from types import ModuleType
from typing import Any, Self

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array, finite, finite_number
from ratelab.core.errors import InputError
from ratelab.core.terms import in_years
from ratelab.curves.conventions import QUARTER
from ratelab.curves.curve import Curve, require_curve
from ratelab.simulation.documents import (
    Document,
    date_text,
)
from ratelab.simulation.limits import require_decimal_forwards

LEVEL_MATURITY = 10
NEAREST, FURTHEST = 1e-4, 0.15  # Volatility follows the distance from the floor between these.
ARRAYS = ("knots", "recent_mean", "long_run_mean", "loadings", "recent_variance", "last_move")


@dataclass(frozen=True, kw_only=True)
class Constants:
    """One set for all countries. Speeds are a year, and persistences a quarter. A saved model carries its own."""

    shape_speed: float = 0.09
    level_speed: float = 0.02
    long_run_speed: float = 0.15
    long_run_years: float = 10.0
    momentum: float = 0.22
    momentum_years: float = 2.5
    scale: float = 1.1
    recent_weight: float = 0.95
    recent_persistence: float = 0.99
    volatility_of_volatility: float = 0.47
    volatility_persistence: float = 0.8
    trend: float = 0.03
    trend_persistence: float = 0.8
    floor_margin: float = 0.0001
    floor_depth: float = 0.025
    floor_years: float = 1.0

    def __post_init__(self) -> None:
        for name, value in asdict(self).items():
            least = QUARTER if name in ("momentum_years", "floor_years") else 0
            most = {"years": 1000, "speed": 4, "scale": 10}.get(name.rpartition("_")[2], 1)
            if not least <= finite_number(value, name) <= most:
                raise InputError(f"{name} must be from {least} to {most}, not {value}.")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class RealWorldDynamics:
    """The numbers of a `RealWorldModel`, whose docstring has the equation. Rates are decimals a year."""

    curve: Curve  # To start from.
    knots: Array
    recent_mean: Array
    long_run_mean: Array
    loadings: Array
    recent_variance: Array  # Over the usual.
    last_move: Array
    floor: float
    firm_floor: bool = False
    constants: Constants = field(default_factory=Constants)
    curve_date: str = ""
    fitted_to: str = ""
    backtest: tuple[Document, ...] = ()  # Pooled scores on the history that it was fitted to.

    def __post_init__(self) -> None:
        require_curve(self.curve)
        size = np.size(self.knots)
        for name in ARRAYS:
            values, shape = finite(getattr(self, name), name), (size, size) if name == "loadings" else (size,)
            if values.shape != shape or not size:
                raise InputError(f"{name} must have the shape {shape}, not {values.shape}.")
            object.__setattr__(self, name, values)
        if (np.diff(self.knots, prepend=0) <= 0).any() or (self.recent_variance < 0).any():
            raise InputError("knots must be positive and rise, and recent_variance must not be negative.")
        require_decimal_forwards(self.forwards, 2 * np.abs([self.recent_mean, self.long_run_mean]).max())
        if finite_number(self.floor, "floor") > (lowest := self.curve.zero_yield(self.knots).min()) + 1e-12:
            raise InputError(f"The floor, {self.floor:.2%}, is above today's lowest yield, {lowest:.2%}. Lower it.")
        if (lowest := np.min([self.recent_mean, self.long_run_mean])) <= self.floor:
            raise InputError(f"A mean curve falls to {lowest:.2%}, which must be above the floor.")

    @property
    def forwards(self) -> Array:
        """Today's flat forward rate up to each knot, in decimals a year."""
        return flat_forwards(self.curve, self.knots)

    @property
    def long_run_level(self) -> float:
        """Where the shortest yield is pulled to."""
        return float(self.long_run_mean[0])

    @property
    def half_life(self) -> float:
        """The years in which half of a gap to the long-run level closes, if the recent mean is as far from it."""
        times, gap = QUARTER * np.arange(800.0), 1.0
        for time, weight, speed in zip(times, *self.reversion(times), strict=True):
            gap += QUARTER * speed * (1 - weight - gap)
            if gap <= 0.5 + 1e-9:
                return float(time + QUARTER)
        return np.inf

    def reversion(self, times: Array) -> tuple[Array, Array]:
        """How the level reverts in the steps that start at given times.

        Parameters
        ----------
        times
            An array of years from today.

        Returns
        -------
        Two arrays: the weight of the long-run mean, and the speed of reversion a year.
        """
        years, near, far = self.constants.long_run_years, self.constants.level_speed, self.constants.long_run_speed
        weights = times**2 / (times**2 + years**2) if years else np.ones_like(times)
        return weights, near + weights * (far - near)

    def summary(self) -> str:
        """The model's knots, dates, long-run level and floor, in a few sentences."""
        fitted = f", fitted to {self.fitted_to}" if self.fitted_to else ""
        return (
            f"Real-world model of {len(self.knots)} forwards to {self.knots[-1]:g} years{fitted}. "
            f"The shortest yield is pulled to {self.long_run_level:.2%}, and half way in {self.half_life:.3g} "
            f"years. The floor is {self.floor:.2%}{'' if self.firm_floor else ', and may sink'}."
        )

    def assuming(
        self, *, long_run_level: float | None = None, floor: float | None = None, half_life: float | str | None = None
    ) -> Self:
        """Put your own views in place of the estimates, without a new fit.

        Parameters
        ----------
        long_run_level
            Where the shortest yield is pulled to, in decimals a year. The whole long-run curve shifts with it.
        floor
            A firm floor under every yield, in decimals a year.
        half_life
            The time in which half of a gap to the long-run level closes, in years or as a label. The level then reverts
            at this pace from the first quarter.

        Returns
        -------
        A new model.
        """
        bottom = self.floor if floor is None else _rate(floor, "floor")
        mean, constants = self.long_run_mean, self.constants
        if long_run_level is not None:
            if _rate(long_run_level, "long_run_level") <= bottom:
                raise InputError(f"The long-run level, {long_run_level:.2%}, must be above the floor, {bottom:.2%}.")
            mean = mean + long_run_level - mean[0]
        if half_life is not None:
            if (years := finite_number(in_years(half_life, "half_life"), "half_life")) < QUARTER:
                raise InputError(f"half_life must be at least 0.25 years, not {half_life}.")
            constants = replace(constants, long_run_speed=(1 - 0.5 ** (QUARTER / years)) / QUARTER, long_run_years=0)
        firm = self.firm_floor or floor is not None
        recent, mean = np.maximum([self.recent_mean, mean], bottom + NEAREST)
        return replace(self, recent_mean=recent, long_run_mean=mean, floor=bottom, firm_floor=firm, constants=constants)

    def starting_from(self, curve: Curve, curve_date: str = "") -> Self:
        """The same dynamics from another curve, without a new fit.

        The recent variance and the last move fade with the time between the two dates, and are dropped if either date
        is not known. A floor that is not firm moves down below the new curve if it must.

        Parameters
        ----------
        curve
            Any `ratelab.Curve`.
        curve_date
            Its date, as in "2024-06-28".

        Returns
        -------
        A new model.
        """
        forwards = flat_forwards(require_curve(curve), self.knots)
        dates = pd.to_datetime([self.curve_date, date_text(curve_date)], errors="coerce", format="ISO8601")
        quarters = np.inf if dates.hasnans else abs((dates[1] - dates[0]).days) / 91.3
        return replace(
            self,
            curve=curve,
            curve_date=date_text(curve_date),
            floor=self.floor if self.firm_floor else min(self.floor, forwards.min() - self.constants.floor_margin),
            recent_variance=self.recent_variance
            + (1 - self.constants.recent_persistence**quarters) * (1 - self.recent_variance),
            last_move=self.last_move * max(0, 1 - quarters),
        )


def flat_forwards(curve: Curve, knots: Array) -> Array:
    return np.diff(curve.integrated_forward(knots), prepend=0) / np.diff(knots, prepend=0)


def zero_weights(knots: Array, maturities: Array) -> Array:
    """Zero yields (rows) as averages of the flat forwards. The last forward runs on forever."""
    starts, widths = np.append(0, knots[:-1]), np.append(np.diff(knots, prepend=0)[:-1], np.inf)
    return np.clip(maturities[:, None] - starts, 0, widths) / maturities[:, None]


def pulls(knots: Array, constants: Constants) -> dict[str, Any]:
    """What `expected_move` needs to know of a model, but for its mean curve and the speed to it."""
    return asdict(constants) | {
        "level": zero_weights(knots, np.array([min(LEVEL_MATURITY, knots[-1])]))[0],
        "momentum": constants.momentum * np.exp(-knots / constants.momentum_years)[:, None],
    }


def expected_move(
    forwards: Any, last_move: Any, floor: Any, mean: Any, speed: Any, terms: dict[str, Any], xp: ModuleType = np
) -> tuple[Any, Any]:
    """mu, and the scale of the shocks there. Curves are columns. `xp` is NumPy or its JAX twin."""
    usual = floor + (mean - floor) * ((terms["level"] @ forwards - floor) / (terms["level"] @ mean - floor))
    pull = terms["shape_speed"] * (usual - forwards) + speed * (mean - usual)
    centre = forwards + QUARTER * pull + terms["momentum"] * last_move
    return centre, xp.sqrt(xp.sqrt(xp.clip(centre - floor, NEAREST, FURTHEST)))


def _rate(value: float, name: str) -> float:
    if not -0.2 <= finite_number(value, name) <= 0.5:
        raise InputError(f"{name} must be a rate from -20% to 50% (in Python, a decimal), not {value:.0%}.")
    return float(value)
