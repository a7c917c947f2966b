"""How far a run's paths were corrected to reprice today's curve."""

from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from ratelab.scenarios.exhibits import PROSE
from ratelab.scenarios.summary import ScenarioSummary
from ratelab.simulation.blocks import BlockSimulator

LARGE_BP = 50  # A correction that moves a yield by more is worth a warning.


@dataclass(frozen=True)
class CorrectionFindings:
    simulator: BlockSimulator
    seed: int
    summary: ScenarioSummary  # Of the corrected paths.

    @cached_property
    def table(self) -> pd.DataFrame:
        """By time: the bp added to each zero yield, and the percent added to the discount factor."""
        factors, shifts = self.simulator.correction(self.summary.paths, self.seed)
        columns = [f"zero_{years:g}_bp" for years in self.simulator.maturities]
        frame = pd.DataFrame(1e4 * shifts, self.summary.times.rename("time"), columns)
        return frame.assign(discount_factor_percent=100 * (factors - 1))

    @property
    def largest_bp(self) -> float:
        return float(self.table.iloc[:, :-1].abs().max(axis=None))

    @property
    def sentence(self) -> str:
        after = pd.concat([self.summary.martingale_test(), self.summary.bond_test()])
        left = (after["simulated"] / after["market"] - 1).abs().max()
        return PROSE("correction", discounts=self.table.iloc[:, -1].abs().max(), yields=self.largest_bp, left=left)

    @property
    def warnings(self) -> list[str]:
        return [PROSE("large_correction", yields=self.largest_bp)] if self.largest_bp > LARGE_BP else []
