"""What a user should know about a history before trusting a result from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import pandas as pd

from ratelab.core.errors import RatelabWarning, SlipWarning, warn

MOST_SHOWN, MOST_PRINTED = 5, 2


@dataclass(frozen=True)
class DataFinding:
    """One thing to know about a history before trusting a result from it.

    Attributes
    ----------
    kind
        "slip" for a suspected error in the data, or "note" for an assumption or an extrapolation.
    check
        The rule that found it. `ratelab.screen` lists them.
    message
        Whole sentences that name the place and the remedy.
    date, maturity
        The date as YYYY-MM-DD, and the maturity in years. Each is None where the finding is not about one.
    until
        The last date of a run of quotes that is out of line.

    Examples
    --------
    >>> import ratelab
    >>> history = ratelab.load_bundled().curves.window("2017").masked("30Y", "2017-03-29", None)
    >>> finding = ratelab.screen(history)[0]
    >>> finding.kind, finding.check, finding.date, finding.maturity
    ('note', 'missing quotes', '2017-03-29', 30.0)
    """

    kind: Literal["slip", "note"]
    check: str
    message: str
    date: str | None = None
    maturity: float | None = None
    until: str | None = None

    @property
    def is_slip(self) -> bool:
        """Whether it is a suspected slip, and not a note."""
        return self.kind == "slip"


class DataFindings(list[DataFinding]):
    """What `ratelab.screen` found: a list of `ratelab.DataFinding`, which is empty if all is well.

    Parameters
    ----------
    iterable
        The findings.

    Examples
    --------
    >>> import ratelab
    >>> ratelab.screen(ratelab.load_bundled().curves.window("2017"))
    Nothing was found.
    """

    @property
    def slips(self) -> "DataFindings":
        """The suspected slips alone."""
        return DataFindings(finding for finding in self if finding.is_slip)

    @property
    def notes(self) -> "DataFindings":
        """The notes alone."""
        return DataFindings(finding for finding in self if not finding.is_slip)

    def __repr__(self) -> str:
        lines = [f"{each.kind}: {each.message}" for each in self.abridged()[:MOST_PRINTED]]
        if len(self) > MOST_PRINTED:
            lines.append(f"to_frame() lists all {len(self)} findings, with {len(self.slips)} suspected of a slip.")
        return "\n".join(lines) or "Nothing was found."

    def abridged(self) -> "DataFindings":
        """The latest few slips, which matter most to today's curve, a count of the rest, and every note."""
        slips = sorted(self.slips, key=lambda finding: finding.date or "", reverse=True)
        if len(slips) > MOST_SHOWN + 1:
            rest = f"{len(slips) - MOST_SHOWN} earlier slips are suspected too. `ratelab read --findings` lists all."
            slips[MOST_SHOWN:] = [DataFinding("slip", "more", rest)]
        return DataFindings([*slips, *self.notes])

    def warn(self) -> None:
        """Give a `SlipWarning` for each of the latest few slips, and a `RatelabWarning` for each note."""
        for finding in self.abridged():
            warn(finding.message, SlipWarning if finding.is_slip else RatelabWarning)

    def to_frame(self) -> pd.DataFrame:
        """A row for each finding, with the columns `kind`, `check`, `date`, `until`, `maturity` and `message`."""
        return pd.DataFrame(map(vars, self), columns=["kind", "check", "date", "until", "maturity", "message"])


def day(date: pd.Timestamp) -> str:
    return f"{date:%Y-%m-%d}"


def some_days(dates: Sequence[pd.Timestamp] | pd.Index) -> str:
    """A few dates in full, or the first and the last of many."""
    if len(dates) <= 3:
        return ", ".join(map(day, dates))
    return f"{len(dates):,} dates between {day(dates[0])} and {day(dates[-1])}"
