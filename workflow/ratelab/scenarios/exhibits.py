"""Tables and charts of scenarios."""

from collections.abc import Collection
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ratelab.core.arrays import evenly_picked
from ratelab.curves.conventions import QUARTER
from ratelab.exhibits.fans import draw_fan
from ratelab.exhibits.labels import maturity_label
from ratelab.exhibits.plots import lines, panels
from ratelab.exhibits.prose import Prose
from ratelab.exhibits.types import Chart, Table
from ratelab.scenarios import checks
from ratelab.scenarios.checks import MartingaleVerdict, martingale_verdict
from ratelab.scenarios.summary import ScenarioSummary, martingale_scores
from ratelab.simulation.blocks import MOST_PATHS, BlockSimulator

if TYPE_CHECKING:
    from matplotlib.figure import Figure

PROSE = Prose("ratelab.scenarios")
MOST_LINES = 7


def martingale_table(risk_neutral: ScenarioSummary, substitute: str = "") -> Table:
    """The money-market account's rows. The note's verdict covers the discounted bonds too."""
    test = risk_neutral.martingale_test()
    sentence = martingale_sentence(martingale_verdict(test, risk_neutral.bond_test()))
    return PROSE.table("martingale", test, digits=6, substitute=substitute, sentence=sentence)


def bond_table(risk_neutral: ScenarioSummary, *, times: Collection[float] | None = None) -> Table:
    test = risk_neutral.bond_test()
    return PROSE.table("martingale_bonds", test if times is None else test[test.index.isin(times, "time")])


def martingale_sentence(test: MartingaleVerdict | pd.DataFrame) -> str:
    verdict = martingale_verdict(test) if isinstance(test, pd.DataFrame) else test
    return PROSE("martingale", test=verdict, precision=checks.PRECISION, most_paths=MOST_PATHS)


def tails_table(summary: ScenarioSummary) -> Table:
    tails = 100 * checks.tail_table(summary)
    return PROSE.table("tails", tails, digits=3, years=summary.times[-1], paths=summary.paths)


def tails_sentence(summary: ScenarioSummary) -> str:
    """Of the shortest and the longest yield."""
    tails = checks.tail_table(summary)
    rows = [(maturity_label(years), tails.loc[years]) for years in tails.index[[0, -1]].unique()]
    return PROSE("tails", years=summary.times[-1], rows=rows)


def distribution_table(summaries: dict[str, ScenarioSummary], substitute: str = "") -> Table:
    frames = {}
    for measure, summary in summaries.items():
        for maturity in summary.maturities.tolist():
            frame = 100 * checks.distribution(summary, maturity)
            frames[measure, maturity] = frame[frame.index.isin([1, 5, 10, 20, 25, frame.index[-1]])]
    frame, paths = pd.concat(frames, names=["measure", "maturity"]), next(iter(summaries.values())).paths
    return PROSE.table("distributions", frame, digits=3, substitute=substitute, paths=paths)


def term_premium_table(empirical: ScenarioSummary, substitute: str = "") -> Table:
    return PROSE.table("term_premium", 100 * empirical.term_premium(), substitute=substitute)


def curve_chart(simulator: BlockSimulator, quoted_years: float, quotes: pd.DataFrame | None = None) -> Chart:
    """As far as the set uses it. `quotes` are rates to mark, by maturity."""
    shown = simulator.reach if quoted_years == np.inf else max(simulator.reach, quoted_years)
    edges = QUARTER * np.arange(np.ceil(shown / QUARTER) + 1)

    def draw(figure: "Figure") -> None:
        axes, integrals = panels(figure)[0], 100 * simulator.integrated_forward(edges)
        if edges[-1] > quoted_years:
            axes.axvspan(quoted_years, edges[-1], color="0.93", zorder=0, label="past the last quote")
        curves = {"zero yield": integrals[1:] / edges[1:], "3-month forward": np.diff(integrals) / QUARTER}
        lines(axes, pd.DataFrame(curves, edges[1:]), "Rate (%)", "Maturity (years)")
        if quotes is not None:
            for (label, rates), style in zip(quotes.items(), ("C0o", "kx"), strict=False):
                axes.plot(100 * rates, style, ms=4, label=label)
            axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))

    return Chart("The starting curve", draw, (9, 3.6))


def fan_chart(summary: ScenarioSummary, maturities: list[float], measure: str, substitute: str = "") -> Chart:
    columns = min(len(maturities), 3)
    rows = -(-len(maturities) // columns)

    def draw(figure: "Figure") -> None:
        all_axes = panels(figure, rows, columns, sharey=True)
        for axes, maturity in zip(all_axes, maturities, strict=False):
            draw_fan(axes, summary.fan(maturity))
            axes.set_title(f"{maturity_label(maturity)} yield")
        for axes in all_axes[len(maturities) :]:
            axes.remove()
        for axes in all_axes[::columns]:
            axes.set_ylabel("Zero yield (%)")
        figure.legend(*all_axes[0].get_legend_handles_labels(), loc="outside right center")

    size = (8.0, 4.5) if len(maturities) == 1 else (10.0, 1 + 2.8 * rows)
    return Chart(f"Simulated yields, {summary.paths:,} {measure} paths", draw, size, substitute)


def martingale_chart(risk_neutral: ScenarioSummary, substitute: str = "") -> Chart:
    def draw(figure: "Figure") -> None:
        test, (prices, misses) = risk_neutral.martingale_test(), panels(figure, 1, 2)
        prices.plot(test["market"], label="today's price")
        prices.plot(test["simulated"].iloc[:: max(1, len(test) // 30)], "o", label="mean discount factor")
        prices.set(xlabel="Maturity (years)", ylabel="Price of 1")
        prices.legend()
        limit = checks.score_limit(risk_neutral.paths, risk_neutral.group)
        misses.axhspan(-limit, limit, color="0.93")
        scores = some_bonds(martingale_scores(risk_neutral.bond_test()).unstack()).assign(cash=martingale_scores(test))
        lines(misses, scores, "Miss (standard errors)", "Years ahead", lw=0.9, marker="." if len(test) < 9 else "")
        misses.legend(loc="center left", bbox_to_anchor=(1, 0.5))

    return Chart("Martingale test of the risk-neutral paths", draw, (9, 3.8), substitute)


def some_bonds(by_maturity: pd.DataFrame) -> pd.DataFrame:
    """As many columns as a chart can show, named for its legend."""
    shown = by_maturity.iloc[:, evenly_picked(by_maturity.shape[1], MOST_LINES)]
    return shown.rename(columns=lambda years: f"{maturity_label(years)} bond")


def term_premium_chart(empirical: ScenarioSummary, substitute: str = "") -> Chart:
    def draw(figure: "Figure") -> None:
        premium = 100 * empirical.term_premium().drop(columns="std_error")
        names = np.array(["today's zero yield", "mean expected 3-month rate", "term premium"])
        lines(panels(figure)[0], premium.set_axis(names, axis=1), "Percent", "Maturity (years)")

    return Chart("The term premium by van Deventer's definition, from the empirical paths", draw, substitute=substitute)
