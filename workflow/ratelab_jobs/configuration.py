"""Check the configuration against its schema, and name every problem in words.

Snakemake's `validate` would stop at the first, and print the schema. The schemas have these additions to JSON Schema:
`format: existing-file` marks a path that must exist, `format: rate` a decimal that may be written as 3.3% or 70bp,
and `format: years` or `months` a time that may be written as 10Y. `rising` says which values must come in rising order.
"""

import difflib
import math
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from datetime import date
from functools import cache, reduce
from itertools import product
from pathlib import Path
from typing import Any

import yaml
from jsonschema import Draft202012Validator, ValidationError

from ratelab.studies.dates import PAPER_DATES, followed
from ratelab_jobs.places import ROOT

SCHEMAS, DEFAULTS = ROOT / "workflow/schemas", ROOT / "config.yaml"
US_DATASETS = ("bundled", "fred")
PER_YEAR = {"years": 1, "months": 12}


def checked(config: dict[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """The defaults overlaid by `config`, with their proper types, and a line for each problem."""
    settings, errors = _validated(config)
    if any(error.validator == "additionalProperties" for error in errors):
        _add_model_sections()  # Only now, since it is slow.
        settings, errors = _validated(config)
    if errors:
        return settings, [line for error in errors for line in _explain(error)]
    settings |= {study: followed(study, settings[study]) for study in PAPER_DATES}
    return settings, list(_contradictions(settings))


def names_as_typed(config: Mapping[str, Any], arguments: Sequence[str], parsed: Mapping[str, Any]) -> dict[str, str]:
    """The names and paths among the `arguments` of --config, which Snakemake has `parsed` as numbers or YAML.

    It makes 202301 of `dataset=2023_01`, and "yields" of `file=yields #2.csv`. A list of files stays a list.
    """
    names = {}
    for key, _, text in (argument.partition("=") for argument in arguments):
        is_name = "string" in _schema()["properties"].get(key, {}).get("type", ())
        if is_name and key in config and config[key] == parsed.get(key):  # A module has a config of its own.
            if os.path.isfile(text):  # noqa: PTH113  # Path's method raises where a name is too long.
                names[key] = text
            elif text and not isinstance(config[key], list):
                names[key] = text.strip("'\"")
    return names


def given_files(settings: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """Each file of the user's that the settings name, after the name of its setting."""
    for name, value, schema in _walk(settings, _schema()):
        if schema.get("format") == "existing-file" and isinstance(value, str):
            yield name, value


@cache
def _schema() -> dict[str, Any]:
    sections = {path.name.split(".")[0]: _read(path) for path in sorted(SCHEMAS.rglob("*.schema.yaml"))}
    schema: dict[str, Any] = sections.pop("config")
    schema["properties"] |= sections
    return schema


def _add_model_sections() -> None:
    """Every option of a scenario model is a setting. The schema files list only those that config.yaml shows."""
    from ratelab_jobs.model_settings import model_sections

    for name, options in model_sections().items():
        section = _schema()["properties"].setdefault(name, {"type": "object", "additionalProperties": False})
        section["properties"] = options | section.get("properties", {})


def _validated(config: dict[str, Any]) -> tuple[dict[str, Any], list[ValidationError]]:
    settings = _typed(_overlaid(_read(DEFAULTS), config), _schema())
    validator = Draft202012Validator(_schema(), format_checker=Draft202012Validator.FORMAT_CHECKER)
    return settings, list(validator.iter_errors(settings))


def _read(path: Path) -> Any:
    return yaml.load(path.read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def _overlaid(defaults: Any, given: Any) -> Any:
    if not (isinstance(defaults, dict) and isinstance(given, dict)):
        return given
    return defaults | {key: _overlaid(defaults.get(key), value) for key, value in given.items()}


def _typed(value: Any, schema: dict[str, Any], name: str = "") -> Any:
    """Snakemake passes nested --config values as text, and YAML turns bare dates into objects."""
    schema = _resolved(schema)
    types = schema.get("type", ())
    if isinstance(value, dict):
        return {str(key): _typed(item, _schema_of(key, schema), f"{key}:") for key, item in value.items()}
    if isinstance(value, list):
        return [_typed(item, schema.get("items", {})) for item in value]
    if schema.get("format") == "rate" and value is not None:
        from ratelab.core.units import parse_rate  # It loads NumPy.

        with suppress(ValueError):  # The schema then names the problem.
            return parse_rate(value, name, "decimal")
    if schema.get("format") in PER_YEAR and isinstance(value, str) and value[:1].isdecimal():
        from ratelab.core.terms import in_periods

        with suppress(ValueError):
            value = in_periods(value, PER_YEAR[schema["format"]], name).item()
    if "string" in types and isinstance(value, date | int | float):
        return str(value)
    if isinstance(value, str) and types and "string" not in types:
        value = {"true": True, "false": False, "null": None}.get(value.lower(), value)
        with suppress(ValueError):
            value = (int(value) if value.lstrip("-").isdecimal() else float(value)) if isinstance(value, str) else value
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)  # So that it is refused: NaN passes every comparison.
    return int(value) if "integer" in types and isinstance(value, float) and value.is_integer() else value


def _resolved(schema: dict[str, Any]) -> dict[str, Any]:
    return _schema()["$defs"][schema["$ref"].rsplit("/", 1)[1]] | schema if "$ref" in schema else schema


def _schema_of(key: str, section: dict[str, Any]) -> dict[str, Any]:
    return section.get("properties", {}).get(key) or section.get("additionalProperties") or {}


def _walk(value: Any, schema: dict[str, Any], name: str = "") -> Iterator[tuple[str, Any, dict[str, Any]]]:
    """`value` and everything inside it, each with its dotted name and its schema."""
    schema = _resolved(schema)
    yield name, value, schema
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _walk(item, _schema_of(key, schema), f"{name}.{key}" if name else key)
    elif isinstance(value, list):
        for item in value:
            yield from _walk(item, schema.get("items", {}), name)


def _explain(error: ValidationError) -> Iterator[str]:
    path = [str(part) for part in error.absolute_path]
    if error.validator != "additionalProperties":
        advice = error.schema.get("description") if error.validator == "pattern" else None
        yield f"{'.'.join(path)}: " + (f"{error.instance!r} {advice}" if advice else error.message)
        return
    known = list(error.schema["properties"])
    for key in (key for key in error.instance if key not in known):
        close = difflib.get_close_matches(key, known, n=1)
        yield f"{'.'.join([*path, key])}: no such setting. " + (
            f"Did you mean {close[0]}?" if close else f"There are: {', '.join(known)}."
        )


def _contradictions(settings: dict[str, Any]) -> Iterator[str]:
    dataset, file = settings["dataset"], settings["file"]
    if dataset in US_DATASETS and file:
        yield "file: your own history needs a name of its own. Add dataset=NAME."
    if dataset not in US_DATASETS and not file:
        yield f"dataset: {dataset!r} is neither bundled nor fred. For your own history, add file=PATH."
    for name, path in given_files(settings):
        if not os.path.isfile(Path(path).expanduser()):  # noqa: PTH113
            yield f"{name}: {path!r} does not exist. Give its path from {Path.cwd()}."
    for name, section, schema in _walk(settings, _schema()):
        for keys in schema.get("rising", []):
            if any(values != sorted(set(values)) for values in _chains(section, keys)):
                yield f"{name}: {', '.join(keys)} must be in rising order."


def _chains(section: dict[str, Any], keys: list[str]) -> Iterator[list[Any]]:
    """The values of the dotted `keys` in one list. A list counts as its items, and a mapping as each of its values."""
    found = [reduce(dict.__getitem__, key.split("."), section) for key in keys]
    for choice in product(*(value.values() if isinstance(value, dict) else [value] for value in found)):
        yield [item for value in choice for item in (value if isinstance(value, list) else [value])]
