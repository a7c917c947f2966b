"""The term premium's tables."""

from ratelab.exhibits.prose import Prose
from ratelab.exhibits.types import Answer, Section
from ratelab.forecast.premium_result import TermPremium

PROSE = Prose("ratelab.analyses.premium")


def tables(premium: TermPremium) -> Section:
    table, last = 100 * premium.table, premium.longest.iloc[-1]
    exhibits = {
        "latest": PROSE.table("latest", table.loc[last.name], date=last.name, start=premium.later_start),
        "premium": PROSE.table("premium", table[["yield", "expected", "premium"]]),
        "variants": PROSE.table("variants", table.drop(columns=["yield", "expected"])),
    }
    facts = {"years": premium.maturity, "last": last, "explosive": premium.model.root >= 1}
    answer = Answer(PROSE("estimate", **facts), premium.doubt())
    return Section(PROSE("title"), premium.summary(), exhibits, answer=answer, warnings=premium.warnings)
