"""The run that a scenario set holds: checked before anything is written, and tested as its paths pass."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

import pandas as pd

from ratelab.core.arrays import whole_number
from ratelab.core.errors import InputError
from ratelab.core.progress import progress
from ratelab.curves.curve import ShiftTable
from ratelab.scenarios.findings import Findings
from ratelab.scenarios.runs import tested_summary
from ratelab.scenarios.validation import pooled_scores
from ratelab.simulation.blocks import BlockSimulator, block_count
from ratelab.simulation.design import RISK_NEUTRAL, Design
from ratelab.simulation.documents import Document
from ratelab.simulation.model import ScenarioModel
from ratelab.simulation.paths import Scenarios


@dataclass(frozen=True)
class SetPlan:
    model: ScenarioModel  # As it runs, and as the set saves it.
    simulator: BlockSimulator
    paths: int
    seed: int
    shock: ShiftTable | None
    unshocked: ScenarioModel
    scores: Sequence[Document]  # Of its backtest, pooled.
    own_backtest: bool

    @classmethod
    def checked(
        cls,
        fitted: ScenarioModel,
        design: Design,
        paths: int,
        seed: int,
        shock: ShiftTable | None,
        backtest: pd.DataFrame | None,
    ) -> Self:
        model = fitted.starting_from(fitted.curve.shifted(shock), fitted.curve_date) if shock else fitted
        simulator = model.simulator(design)
        scores = model.kept_backtest() if backtest is None else _scores(backtest, model, simulator.measure)
        paths, seed = simulator.checked_paths(paths, least=2), whole_number(seed, "seed")
        return cls(model.with_backtest(scores), simulator, paths, seed, shock, fitted, scores, backtest is not None)

    def blocks(self) -> Iterable[Scenarios]:
        return self._blocks(self.simulator, "scenarios")

    def findings(self, blocks: Iterable[Scenarios]) -> Findings:
        """From its `blocks`. The martingale test needs uncorrected risk-neutral paths, which may take a second run."""
        summary = tested_summary(self.model, self.simulator, self.paths, self.seed).of(blocks)
        test = summary if self.simulator.measure == RISK_NEUTRAL and not self.simulator.design.match_curve else None
        if test is None and RISK_NEUTRAL in self.model.measures:
            twin = self.model.simulator(replace(self.simulator.design, measure=RISK_NEUTRAL, match_curve=False))
            test = tested_summary(self.model, twin, self.paths, self.seed).of(self._blocks(twin, "martingale test"))
        return Findings(
            self.model,
            self.simulator,
            self.seed,
            summary,
            test,
            self.scores,
            self.own_backtest,
            self.shock,
            self.unshocked,
        )

    def _blocks(self, simulator: BlockSimulator, label: str) -> Iterable[Scenarios]:
        return progress(simulator.blocks(self.paths, self.seed), label, total=block_count(self.paths))


def _scores(forecasts: pd.DataFrame, model: ScenarioModel, measure: str) -> list[Document]:
    fitting = isinstance(forecasts, pd.DataFrame) and {"outcome", "measure"} <= set(forecasts)
    if not (
        fitting and ((forecasts["measure"] == measure) & (forecasts.get("dynamics", model.name) == model.name)).any()
    ):
        raise InputError(
            "backtest must be of this model and measure: pass "
            f"past_forecasts(history, dynamics={model.name!r}, measure={measure!r})."
        )
    scored = forecasts.dropna(subset="outcome")
    dates = scored["origin"].dt.strftime("%Y-%m-%d").groupby([scored["measure"], scored["horizon_months"]])
    pooled = pooled_scores(forecasts).round(4).join(dates.agg(first_origin="min", last_origin="max"))
    return list(pooled.loc[[measure]].reset_index().to_dict("records"))
