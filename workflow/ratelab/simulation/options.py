"""A model's options. Their dataclass gives the command its flags, and the workflow its settings."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field, fields
from typing import Any

from ratelab.core.units import Unit
from ratelab.simulation.design import RISK_NEUTRAL


@dataclass(frozen=True)
class Flag:
    """How an option appears on the command line, and when it applies."""

    help: str
    metavar: str | None = None
    _: KW_ONLY
    parse: Callable[[str], Any] = float  # From the flag's text to the option's own units.
    bare: Unit | None = None  # For a rate, which may be written as 3.3% or 70bp: the unit of a number without one.
    choices: Sequence[str] | None = None
    shapes_fit: bool = False  # If so, a saved model cannot take it.
    picks_model: bool = False  # If so, and no model is named, the first that has this option is meant.
    is_file: bool = False  # If so, a set records that file among its inputs, and never replaces it.
    is_term: bool = False  # If so, it is in years, and its flag and its setting also take a label such as 20Y.
    measures: Sequence[str] | None = None  # If not all of the model's.


def flag_name(option: str) -> str:
    return "--" + option.replace("_", "-")


def option(help: str, metavar: str | None = None, **flag: Any) -> Any:
    """A field of a `ModelOptions`, which is None unless the user gives it. The arguments are those of `Flag`."""
    return field(default=None, metadata={"flag": Flag(help, metavar, **flag)})


@dataclass(frozen=True, kw_only=True)
class ModelOptions:
    """Rates are decimals a year, whatever their flags take."""

    @classmethod
    def flags(cls) -> dict[str, Flag]:
        return {each.name: each.metadata["flag"] for each in fields(cls)}

    def given(self, *names: str) -> dict[str, Any]:
        """Those of these options, or of all, that the user set."""
        return {name: value for name in names or self.flags() if (value := getattr(self, name)) is not None}

    def files(self) -> dict[str, str]:
        """The paths that the user gave, by option."""
        return {name: path for name, path in self.given().items() if self.flags()[name].is_file}


@dataclass(frozen=True, kw_only=True)
class SmithWilsonOptions(ModelOptions):
    """For a model whose risk-neutral paths may run past the last quote."""

    ufr: float | None = option(
        "extrapolate by Smith-Wilson to this ultimate forward rate, as in 3.3%",
        "RATE",
        bare="percent",
        measures=[RISK_NEUTRAL],
    )
    last_liquid: float | None = option(
        "where Smith-Wilson starts (default: the last quote)", "YEARS", is_term=True, measures=[RISK_NEUTRAL]
    )
    alpha: float | None = option(
        "of Smith-Wilson's convergence (default: by EIOPA's rule)", "SPEED", measures=[RISK_NEUTRAL]
    )
