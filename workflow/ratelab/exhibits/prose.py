"""Sentences live in a package's prose.yaml, as Jinja templates. Code supplies only the facts.

The file has any texts by key, such as `title` and `summary`, and three special sections:

    headings:                 # Words and a unit for each column or index name. A key is a regular expression.
      rmse_bp: RMSE (bp)
      dm_(\\d+)m: Statistic, \\1 months
    captions:                 # What a reader should see in each chart, by its name.
      fits: ...
    tables:
      table_1: {title: ..., note: ..., headings: {...}, labels: {...}, order: [...], decimals: {...}}

`labels` renames row labels as `headings` does columns, and may also stand at the top. `order`
lists the starts of column names, as the paper prints them. `decimals` fixes the precision of the
columns that a pattern fits. The filter `f` is Python's `format`, as in `{{ rmse | f(".3f") }}`.
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cache, cached_property
from importlib.resources import files
from typing import Any

import jinja2
import pandas as pd
import yaml

from ratelab.exhibits.types import Chart, Table

_TEXT = jinja2.Environment(undefined=jinja2.StrictUndefined)  # Plain text: each writer escapes it for its own format.
_TEXT.filters["f"] = format
_compiled = cache(_TEXT.from_string)


class Prose:
    def __init__(self, package: str) -> None:
        self.package = package

    @cached_property
    def _entries(self) -> dict[str, Any]:
        text = (files(self.package) / "prose.yaml").read_text(encoding="utf-8")
        return dict(yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)))

    def __contains__(self, key: str) -> bool:
        return key in self._entries

    def __call__(self, key: str, /, **facts: Any) -> str:
        return _render(self._entries[key], facts)

    def table(
        self,
        name: str,
        frame: pd.DataFrame,
        /,
        *,
        digits: int = 4,
        std_errors: pd.DataFrame | None = None,
        substitute: str = "",
        substitute_columns: tuple[str, ...] = (),
        **facts: Any,
    ) -> Table:
        """`frame` with the title, the note and the words that the file gives under `name`."""
        entry = self._entries["tables"][name]
        title, note = (_render(entry.get(key, ""), facts) for key in ("title", "note"))
        rows = (label for level in range(frame.index.nlevels) for label in frame.index.unique(level))
        headings, labels = (
            _words(names, self._entries.get(kind, {})) | _words(names, entry.get(kind, {}))
            for kind, names in (("headings", [*frame.index.names, *frame.columns]), ("labels", list(rows)))
        )
        order = tuple(column for start in entry.get("order", ()) for column in frame if column.startswith(start))
        decimals = {column: int(count) for column, count in _words(frame.columns, entry.get("decimals", {})).items()}
        table = Table(title, frame, note, digits, std_errors, substitute, substitute_columns, headings, labels)
        return replace(table, order=order, decimals=decimals)

    def captioned(self, charts: dict[str, Chart]) -> dict[str, Chart]:
        """Each chart with the caption that the file gives under its name. One that was left out keeps its reason."""
        captions = self._entries["captions"]
        return {name: replace(chart, note=chart.note or captions[name]) for name, chart in charts.items()}

    def label(self, name: str) -> str:
        """A row's name in words, as for a legend."""
        return _words([name], self._entries.get("labels", {})).get(name, name)


def _render(template: str, facts: Mapping[str, Any]) -> str:
    return " ".join(_compiled(template).render(facts).split())


def _words(names: Iterable[object], patterns: Mapping[str, str]) -> dict[str, str]:
    """The first pattern that fits a name gives its words."""
    return {
        match.string: match.expand(str(words))
        for name in names
        for pattern, words in reversed(list(patterns.items()))
        if isinstance(name, str) and (match := re.fullmatch(str(pattern), name))
    }
