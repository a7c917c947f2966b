"""What a run shows about the swaptions that its model was calibrated to."""

from dataclasses import dataclass, replace
from functools import cached_property

import pandas as pd

from ratelab.scenarios.checks import POOR_FIT_BP, SwaptionVerdict, swaption_verdict
from ratelab.scenarios.exhibits import PROSE
from ratelab.scenarios.state_tests import SwaptionTest
from ratelab.simulation.model import ScenarioModel


@dataclass(frozen=True)
class SwaptionFindings:
    fitted: ScenarioModel  # Before any shock.
    written: SwaptionTest
    drawn: SwaptionTest  # Of the same paths before any correction.
    paths: int

    @cached_property
    def table(self) -> pd.DataFrame:
        return self.written.to_frame()

    @cached_property
    def test(self) -> SwaptionVerdict:
        """Its errors are those of the written paths. Its verdict is on those before any correction, whose own noise
        the standard errors leave out."""
        written, drawn = (
            swaption_verdict(table, self.paths, self.written.group) for table in (self.table, self.drawn.to_frame())
        )
        return replace(written, verdict=drawn.verdict, worst_score=drawn.worst_score)

    @property
    def sentence(self) -> str:
        return PROSE("swaptions", test=self.test)

    @property
    def warnings(self) -> list[str]:
        return list(filter(None, [self.sentence if self.test.verdict == "failed" else "", _poor_fit(self.fitted)]))


def _poor_fit(model: ScenarioModel) -> str:
    """Empty if the model is near its quotes. Expiries under a year count only where there are no others."""
    fit = model.swaption_fit()
    misses = (fit["model_bp"] - fit["market_bp"])[fit["expiry"] >= min(1, fit["expiry"].max())].abs()
    if (rmse := (misses**2).mean() ** 0.5) <= POOR_FIT_BP or not model.quotes:
        return ""
    return PROSE("poor_fit", rmse=rmse, worst=", ".join(map(model.quotes.label, misses.nlargest(5).index)))
