"""What an analysis hands to the report: tables, charts and findings, free of any file format."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Settings = Mapping[str, Any]  # One section of config.yaml.
LEFT_OUT = "Left out"  # The title of an exhibit that the data cannot support.
CARD_SIZE = (4.3, 3.1)  # Of a chart on the report's first screen, which stays legible on a phone.


@dataclass(frozen=True)
class Table:
    """A table whose index labels its rows.

    The scorecard calls a cell "row labels | column". `std_errors` holds the noise of simulated
    cells under the paper's own design. `substitute` says which window stands in for the paper's,
    for the `substitute_columns` and `substitute_rows` (named as in an item) or, if none are named,
    for the whole table. `headings` and `labels` give a reader's words for the names of columns and
    rows, `order` the columns' order in print, and `decimals` a column's precision there. A CSV keeps
    the frame's own.
    """

    title: str
    frame: pd.DataFrame
    note: str = ""
    digits: int = 4
    std_errors: pd.DataFrame | None = None
    substitute: str = ""
    substitute_columns: tuple[str, ...] = ()
    headings: Mapping[str, str] = field(default_factory=dict)
    labels: Mapping[str, str] = field(default_factory=dict)
    substitute_rows: tuple[str, ...] = ()
    order: tuple[str, ...] = ()
    decimals: Mapping[str, int] = field(default_factory=dict)

    def in_order(self) -> "Table":
        return replace(self, frame=self.frame[list(self.order)]) if self.order else self


@dataclass(frozen=True)
class Chart:
    """A figure that is drawn only when it is saved. `size` is in inches, and `note` is its caption in a report."""

    title: str
    draw: Callable[["Figure"], object]
    size: tuple[float, float] = (8.0, 4.5)
    substitute: str = ""
    note: str = ""


@dataclass(frozen=True)
class SavedChart:
    """What the report needs of a chart that has been drawn."""

    title: str
    path: Path
    note: str = ""


@dataclass(frozen=True)
class Answer:
    """A part's reply to its question on the report's first screen: a few words, and the figures behind them."""

    short: str
    evidence: str

    def __str__(self) -> str:
        return f"{self.short} {self.evidence}"


@dataclass(frozen=True)
class Finding:
    """A yes or no, and the computed sentence behind it. `holds` is None where the data cannot tell."""

    holds: bool | None
    evidence: str
    parts: tuple["Finding", ...] = ()

    @classmethod
    def of(cls, *parts: "Finding") -> "Finding":
        """The finding on a claim that asserts several things, from the finding on each."""
        holds = [part.holds for part in parts]
        return cls(None if set(holds) == {None} else all(holds), " ".join(part.evidence for part in parts), parts)

    @classmethod
    def of_tests(cls, passed: Iterable[bool], evidence: str) -> "Finding":
        """The finding on several tests that one sentence describes."""
        return replace(cls.of(*(cls(bool(test), "") for test in passed)), evidence=evidence)

    @property
    def answer(self) -> str:
        """Yes if every part holds, no if none does, and otherwise partly. A part that is untested does not hold."""
        if self.holds is None:
            return "needs data"
        return "yes" if self.holds else "partly" if any(part.holds for part in self.parts) else "no"


@dataclass(frozen=True)
class Claim:
    """A paper's main claim, as replicated and as audited. On a user's history nothing is replicated.

    It counts as reproduced only if the scorecard also agrees on `key_numbers`, each (exhibit, item).
    `no_change` says whether the paper's forecast beats that of no change. No paper claims so, and no verdict uses it.
    """

    statement: str
    reproduced: Finding | None
    survives: Finding
    key_numbers: tuple[tuple[str, str], ...] = ()
    no_change: Finding | None = None


@dataclass(frozen=True)
class Section:
    """One part of the report. `left_out` is the reason, if the data cannot support it."""

    title: str
    summary: str = ""
    tables: dict[str, Table] = field(default_factory=dict)
    claim: Claim | None = None
    left_out: str = ""
    uncovered: dict[str, str] = field(default_factory=dict)  # Published exhibits without data, and why.
    stand_in: str = ""  # A series that replaces one which the dataset lacks, if it enters every number.
    moved: str = ""  # Why nothing is scored, where the user has moved a paper's window.
    link: str = ""  # A page of the part's own, from the report's folder.
    answer: Answer | None = None
    warnings: tuple[str, ...] = ()  # The gravest first.


@dataclass(frozen=True)
class LeftOut:
    """Stands in for the result of an analysis that the data cannot support."""

    reason: str

    def table(self) -> Table:
        return Table(LEFT_OUT, pd.DataFrame(index=pd.Index([self.reason], name="left_out")))

    def chart(self) -> Chart:
        def draw(figure: "Figure") -> None:
            figure.text(0.5, 0.4, self.reason, ha="center", va="center", wrap=True)

        return Chart(LEFT_OUT, draw, (8, 1.3), note=self.reason)


def labelled_values(values: dict[str, float]) -> pd.DataFrame:
    """A one-column frame, for numbers that stand in running text."""
    return pd.Series(values, dtype=float, name="value").rename_axis("quantity").to_frame()
