"""Tables of the market-consistent scenarios."""

from ratelab.exhibits.prose import Prose
from ratelab.exhibits.types import LeftOut, Section
from ratelab.gaussian.model import GaussianModel
from ratelab.scenarios import exhibits, market_exhibits
from ratelab.scenarios.findings import Findings
from ratelab.scenarios.summary import ScenarioSummary
from ratelab.simulation.design import Design

PROSE = Prose("ratelab.analyses.swaptions")


def tables(model: GaussianModel, summary: ScenarioSummary, seed: int) -> Section:
    years, correlations = summary.times[-1], summary.correlations
    findings = Findings(model, model.simulator(Design(years)), seed, summary, summary, ())
    assert findings.swaptions
    shown = {
        "swaptions": market_exhibits.swaption_table(findings.swaptions.table),
        "volatilities": model.parameter_table(),
        "correlations": market_exhibits.correlation_table(correlations.to_frame())
        if correlations
        else LeftOut(PROSE("one_factor")).table(),
        "martingale": exhibits.martingale_table(summary),
        "tails": exhibits.tails_table(summary),
    }
    warnings = (*(model.quotes.doubts if model.quotes else ()), *findings.warnings)
    sentences = [
        each for each in (findings.swaptions.sentence, findings.evidence, *findings.assumptions) if each not in warnings
    ]
    words = [PROSE("opening", paths=summary.paths, years=years), *sentences, PROSE("closing")]
    return Section(PROSE("title"), " ".join(words), shown, warnings=warnings)
