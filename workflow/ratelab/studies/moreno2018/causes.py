"""Evidence on why some of the paper's numbers differ from ours.

Without bounds, the paper's Fourier model has squared errors of 55. Each day's global optimum gives 44.9, and 68 if
kappa keeps its range, so the cause is `setting`. Those two ends were chosen after the gap was seen.

Ruled out for the numbers whose cause is unknown:

- The spread of the Fourier model's variance in Table 1: the drawn bounds. No other reading gives the brackets of all
  three models: a variance, the standard error of the mean, the spread of daily changes, or daily or pooled regression
  standard errors. The pooled ones have the right size, except for Vasicek.
- Two statistics of Table 4, period A: the test's usual variance, and the 40 sets of bounds. Other sets could cover
  them, and both give the paper's decision.
"""

from collections.abc import Iterator

import numpy as np

from ratelab.calibration.families import SHAPE_GRIDS, Family, curve_family
from ratelab.data.history import YieldHistory
from ratelab.exhibits.types import Settings
from ratelab.studies.evidence import Contradiction, Evidence, Range
from ratelab.studies.moreno2018.audit import Audit
from ratelab.studies.moreno2018.findings import PROSE
from ratelab.studies.moreno2018.grid_fits import least_errors
from ratelab.studies.moreno2018.paper_numbers import POWERS, percent_falls
from ratelab.studies.moreno2018.procedure import MODELS, clock
from ratelab.studies.moreno2018.ranges import number_ranges
from ratelab.studies.moreno2018.replication import Replication
from ratelab.studies.moreno2018.spreads import AMPLITUDES, least_amplitude_spread, least_level_spread, least_spread
from ratelab.studies.published import Cell, Published

UNBOUNDED = ("text_numbers", "unbounded fourier squared errors, in decimals")


def evidence(published: Published, replication: Replication, audit: Audit) -> Iterator[Evidence]:
    totals = {
        f"{model}_{kind}": published["table_1", f"{kind} errors | {model}"] for model in MODELS for kind in POWERS
    }
    falls = {("text_numbers", item): fall for item, fall in percent_falls(totals).items()}
    yield Contradiction(PROSE("cause_own_totals"), falls, cause="misprint")
    history = replication.history.window(end=replication.settings["end"])
    least_spreads = {
        "cause_spreads": _spreads(published, history, "nelson-siegel") | _spreads(published, history, "vasicek"),
        "cause_shape_spreads": _spreads(published, history, "fourier"),
        "cause_amplitude_spreads": _amplitude_spreads(published, history),
        "cause_level_spread": _level_spread(published, history, replication.settings),
    }
    for note, least in least_spreads.items():
        yield Contradiction(PROSE(note), least, dict.fromkeys(least, np.inf))
    ranges = number_ranges(replication, audit)
    note = PROSE("cause_bounds", draws=len(audit.draws))
    yield Range("setting", note, ranges["lowest"].to_dict(), ranges["highest"].to_dict())
    slowest, fastest = replication.settings["kappa_range"]
    grids = SHAPE_GRIDS | {"kappa": np.geomspace(slowest, fastest, 12)}
    free, limited = audit.free_fits["squared_errors"]["fourier"], least_errors(history, curve_family("fourier"), grids)
    yield Range("setting", PROSE("cause_kappa_range"), {UNBOUNDED: free / 1e4}, {UNBOUNDED: limited})


def _spreads(published: Published, history: YieldHistory, model: str) -> dict[Cell, float]:
    family = curve_family(model)
    means, errors = _in_decimals(published, family), _most(published["table_1", f"squared errors | {model}"])
    return {
        ("table_1", f"{name} | {model}_sd"): _scale(family, name) * least_spread(history, family, name, means, errors)
        for name in (family.shapes if model == "fourier" else family.parameters)
    }


def _amplitude_spreads(published: Published, history: YieldHistory) -> dict[Cell, float]:
    family, errors = curve_family("fourier"), _most(published["table_1", "squared errors | fourier"])
    together = 100 * least_amplitude_spread(history, family, _in_decimals(published, family), errors)
    x, y = (("table_1", f"{name} | fourier_sd") for name in AMPLITUDES)
    return {cell: np.sqrt(max(0, together**2 - published[other] ** 2)) for cell, other in ((x, y), (y, x))}


def _level_spread(published: Published, history: YieldHistory, settings: Settings) -> dict[Cell, float]:
    family, errors = curve_family("fourier"), _most(published["table_2", "30Y | fourier_squared"])
    means, spreads = (np.array(list(_in_decimals(published, family, kind).values())) for kind in ("", "_sd"))
    spread = least_level_spread(history, family, means, spreads, errors, clock(len(history), settings))
    return {("table_1", "alpha | fourier_sd"): 100 * spread}


def _most(squared_errors: float) -> float:
    """The most that a printed sum can have been before it was rounded, in decimals."""
    return (squared_errors + 0.5) / 1e4


def _in_decimals(published: Published, family: Family, suffix: str = "") -> dict[str, float]:
    return {
        name: published["table_1", f"{name} | {family.name}{suffix}"] / _scale(family, name)
        for name in family.parameters
    }


def _scale(family: Family, name: str) -> int:
    """Table 1 prints the coefficients times 100."""
    return 100 if name in family.coefficients else 1
