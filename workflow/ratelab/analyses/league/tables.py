"""The standings."""

import pandas as pd

from ratelab.exhibits.labels import maturity_label
from ratelab.exhibits.prose import Prose
from ratelab.exhibits.tables import in_percent
from ratelab.exhibits.types import Answer, Section
from ratelab.forecast.league_table import BENCHMARK, COMBINATION, League
from ratelab.forecast.schedule import horizon_words

PROSE = Prose("ratelab.analyses.league")
WORTHWHILE = 0.99  # Of the error of no change.


def tables(league: League) -> Section:
    table, standings = league.table, league.standings()
    rivals = standings.drop(BENCHMARK, errors="ignore")
    combination = rivals["mean_relative_rmse"].get(COMBINATION)
    exhibits = {
        "standings": PROSE.table("standings", standings),
        "league": PROSE.table("league", table, method=league.method),
        "today": PROSE.table("today", in_percent(league.latest, ["today", "forecast"])),
    }
    left_out = {PROSE.label(name): reason for name, reason in league.left_out.items()}
    summary = PROSE("summary", totals=rivals.sum().astype(int), combination=combination, left_out=left_out)
    return Section(PROSE("title"), summary, exhibits, answer=answer(table, league.periods_per_year))


def answer(table: pd.DataFrame, periods_per_year: int) -> Answer:
    """Among hundreds of tests some win by chance, so a win must pass Bonferroni's limit and be worth having."""
    rivals = table.drop(BENCHMARK, level="model", errors="ignore")
    if rivals.empty:
        return Answer(PROSE("no_rivals"), PROSE("no_rivals_evidence"))
    means = rivals["relative_rmse"].groupby("model").mean()
    wins = rivals[(rivals["dm_pvalue"] < 0.05 / len(rivals)) & (rivals["relative_rmse"] < WORTHWHILE)]
    best, clearest = means.idxmin(), wins["relative_rmse"].sort_values().reset_index().to_dict("records")[:1]
    overall = means[best] < WORTHWHILE and best in wins.index.get_level_values("model")
    evidence = PROSE(
        "evidence",
        best=PROSE.label(best),
        ratio=means[best],
        wins=len(wins),
        tests=len(rivals),
        clearest=[
            win
            | {"model": PROSE.label(win["model"]), "maturity": maturity_label(win["maturity"])}
            | {"horizon": horizon_words(win["horizon"], periods_per_year)}
            for win in clearest
        ],
    )
    return Answer(PROSE("verdict", overall=overall, wins=len(wins)), evidence)
