"""A scenario model's section of the configuration, from its `Options`. Importing the models takes a second."""

from collections.abc import Sequence
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

from ratelab.scenarios.models import MODELS
from ratelab.simulation.options import Flag

JSON_TYPES: dict[Any, str] = {bool: "boolean", int: "integer", float: "number", str: "string", NoneType: "null"}
JSON_TYPES |= dict.fromkeys([list, tuple, Sequence], "array")


def model_sections() -> dict[str, dict[str, Any]]:
    """The schema of each option, by section. The section of `hull-white` is `hull_white`."""
    return {
        name.replace("-", "_"): {
            option: _schema_of(hint) | _format_of(kind.Options.flags()[option])
            for option, hint in get_type_hints(kind.Options).items()
            if option in kind.Options.flags()
        }
        for name, kind in MODELS.items()
    }


def _format_of(flag: Flag) -> dict[str, str]:
    return {"format": "rate"} if flag.bare else {"format": "years"} if flag.is_term else {}


def _schema_of(hint: Any) -> dict[str, Any]:
    """An option of a type that JSON lacks is left to its model to check."""
    types, schema = [], {}
    for kind in get_args(hint) if get_origin(hint) in (Union, UnionType) else [hint]:
        if get_origin(kind) is Literal:
            return {"enum": [*get_args(kind), None]}
        if not (json_type := JSON_TYPES.get(get_origin(kind) or kind)):
            return {}
        types.append(json_type)
        if json_type == "array" and get_args(kind):
            schema["items"] = _schema_of(get_args(kind)[0])
    return {"type": types, **schema}
