"""What a finished run shows, in words: its verdicts, its warnings and its assumptions."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ratelab.curves.curve import ShiftTable
from ratelab.exhibits.labels import maturity_label
from ratelab.scenarios.backtest_exhibits import backtest_sentences
from ratelab.scenarios.checks import MartingaleVerdict, implausible_tails, martingale_verdict, plausible_limits
from ratelab.scenarios.correction_findings import CorrectionFindings
from ratelab.scenarios.exhibits import PROSE, martingale_sentence
from ratelab.scenarios.summary import ScenarioSummary
from ratelab.scenarios.swaption_findings import SwaptionFindings
from ratelab.simulation.blocks import BlockSimulator
from ratelab.simulation.design import RISK_NEUTRAL
from ratelab.simulation.documents import Document
from ratelab.simulation.model import ScenarioModel
from ratelab.simulation.sobol import SCRAMBLE

NARROW = 0.7  # A 90% band that held less than this is worth a warning, however few the origins.


@dataclass(frozen=True)
class Findings:
    model: ScenarioModel
    simulator: BlockSimulator
    seed: int
    summary: ScenarioSummary
    risk_neutral: ScenarioSummary | None  # The paths of the martingale test, if the model has one.
    scores: Sequence[Document]  # Of its backtest, pooled, if it has one.
    own_backtest: bool = True  # And not one that a saved model brought along.
    shock: ShiftTable | None = None
    unshocked: ScenarioModel | None = None  # The model as it was fitted, if that is not `model`.

    @property
    def measure(self) -> str:
        return self.simulator.measure

    @cached_property
    def martingale(self) -> MartingaleVerdict | None:
        test = self.risk_neutral
        return martingale_verdict(test.martingale_test(), test.bond_test()) if test else None

    @cached_property
    def swaptions(self) -> SwaptionFindings | None:
        written, drawn = self.summary.swaptions, (self.risk_neutral or self.summary).swaptions
        if not (written and drawn):
            return None
        return SwaptionFindings(self.unshocked or self.model, written, drawn, self.summary.paths)

    @cached_property
    def correction(self) -> CorrectionFindings | None:
        matched = self.simulator.design.match_curve
        return CorrectionFindings(self.simulator, self.seed, self.summary) if matched else None

    @property
    def market(self) -> list[SwaptionFindings | CorrectionFindings]:
        """Those of the two that this run has."""
        return [part for part in (self.swaptions, self.correction) if part]

    @cached_property
    def backtest(self) -> pd.DataFrame | None:
        return pd.DataFrame(self.scores).set_index(["measure", "horizon_months"]) if self.scores else None

    @property
    def track_record(self) -> str:
        if self.backtest is None:
            return self.model.track_record(self.measure)
        sentence = backtest_sentences(self.backtest)[0]
        return sentence if self.own_backtest else f"{PROSE('saved_backtest')} {sentence}"

    @property
    def limits(self) -> str:
        return PROSE("limits", limits=plausible_limits(self.summary))

    @property
    def evidence(self) -> str:
        """The martingale test's outcome, or the backtest's."""
        if not self.martingale:
            return self.track_record
        sentence, unmatched = martingale_sentence(self.martingale), self.measure == RISK_NEUTRAL and not self.correction
        return (
            f"{sentence} {PROSE('may_match')}" if unmatched and self.martingale.verdict == "inconclusive" else sentence
        )

    @cached_property
    def implausible(self) -> str:
        remedy = PROSE("market_tails") if self.model.quotes else self.model.tail_remedy(self.measure)
        return implausible_sentence(self.summary, remedy)

    @property
    def warnings(self) -> list[str]:
        found = [self.evidence] if self.martingale and self.martingale.verdict != "passed" else []
        found += self.model.warnings(self.measure)
        found += [warning for part in self.market for warning in part.warnings]
        if self.backtest is not None and self.backtest["coverage_90"].min() < NARROW:
            worst = min(self.backtest.reset_index().to_dict("records"), key=lambda row: row["coverage_90"])
            found.append(PROSE("narrow_bands", row=worst, own=self.own_backtest))
        if self.implausible:
            found.append(self.implausible)
        return found

    @property
    def extrapolation(self) -> str:
        """Empty if the set stays within today's liquid curve."""
        end, reach, smith_wilson = self.model.curve.longest, self.simulator.reach, self.simulator.smith_wilson
        if reach <= (smith_wilson.liquid[-1] if smith_wilson else end):
            return ""
        return PROSE("past_the_curve", end=end if end < np.inf else None, reach=reach, smith_wilson=smith_wilson)

    @property
    def assumptions(self) -> list[str]:
        sentences, quotes = [*self.model.assumptions(self.measure), self.extrapolation, self.shocked], self.model.quotes
        if quotes:
            sentences += [PROSE("at_the_money"), PROSE("swaps", payments=quotes.payments_per_year)]
        draws = {"antithetic": self.summary.antithetic, "scramble": self.simulator.sampling == "sobol" and SCRAMBLE}
        sentences.append(PROSE("discounting", account=self.model.account, seed=self.seed, **draws))
        return list(filter(None, [*sentences, PROSE("regulation") if quotes or self.simulator.smith_wilson else ""]))

    @property
    def shocked(self) -> str:
        facts = {"quoted": self.model.quotes, "extrapolated": self.simulator.smith_wilson}
        return PROSE("shock", **vars(self.shock), **facts) if self.shock else ""


def implausible_sentence(summary: ScenarioSummary, remedy: str) -> str:
    """Empty if the tails are plausible."""
    found = [(excess, maturity_label(excess.maturity)) for excess in implausible_tails(summary)]
    return PROSE("implausible", found=found, remedy=remedy) if found else ""
