"""The design of a run: all that decides its paths, but for the model and the seed."""

from dataclasses import KW_ONLY, dataclass

from ratelab.core.terms import Terms
from ratelab.simulation.limits import DEFAULT_MATURITIES

RISK_NEUTRAL = "risk-neutral"
SAMPLINGS = ("sobol", "plain")


@dataclass(frozen=True, eq=False)
class Design:
    """`years` to run for, and the `maturities` of the zero yields to give. Without a `measure`, the model's usual one.

    With `antithetic`, every second path has the draws of the one before it, with the other sign. `smoothness` asks
    for that statistic of each curve too, from a model that has it. `step` is a month, a quarter or a year, and
    `sampling` is by default the model's usual one. `match_curve` corrects a run so that it reprices today's curve.
    """

    years: float
    measure: str | None = None
    maturities: Terms = DEFAULT_MATURITIES
    _: KW_ONLY
    antithetic: bool = False
    smoothness: bool = False
    step: str = "quarter"
    sampling: str | None = None
    match_curve: bool = False
