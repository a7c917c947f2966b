"""The files of a set that say how good it is: its tables, its charts and its report."""

from pathlib import Path
from typing import Any

import pandas as pd

from ratelab.core.progress import progress
from ratelab.data.history import YieldHistory
from ratelab.exhibits.files import write_table
from ratelab.exhibits.style import save_chart
from ratelab.scenarios import exhibits, market_exhibits
from ratelab.scenarios.backtest_exhibits import bands_chart
from ratelab.scenarios.findings import Findings
from ratelab.scenarios.origins import marked_quotes
from ratelab.scenarios.page import report_page
from ratelab.simulation.blocks import BlockSimulator
from ratelab.simulation.model import ScenarioModel

ALWAYS = ("fans.png", "tails.csv", "report.html")
MARTINGALE_FILES = ("martingale.csv", "martingale_bonds.csv", "martingale.png")
SWAPTION_FILES, CORRELATIONS, CORRECTION = ("swaptions.csv", "swaptions.png"), "correlations.csv", "correction.csv"


def market_files(model: ScenarioModel, simulator: BlockSimulator) -> list[str]:
    """Those that only some sets have."""
    wanted = {CORRELATIONS: simulator.state_count > 1, CORRECTION: simulator.design.match_curve}
    return [*(SWAPTION_FILES if model.quotes else ()), *(name for name in wanted if wanted[name])]


def write_evidence(
    findings: Findings, manifest: dict[str, Any], backtest: pd.DataFrame | None, start: YieldHistory | None, stage: Path
) -> None:
    summary, test = findings.summary, findings.risk_neutral
    charts = {
        "curve": exhibits.curve_chart(
            findings.simulator, findings.model.curve.longest, None if start is None else marked_quotes(start)
        ),
        "fans": exhibits.fan_chart(summary, summary.maturities.tolist()[:12], findings.measure),
    }
    write_table(exhibits.tails_table(summary), stage / "tails.csv")
    if test:
        write_table(exhibits.martingale_table(test), stage / "martingale.csv")
        write_table(exhibits.bond_table(test), stage / "martingale_bonds.csv")
        charts["martingale"] = exhibits.martingale_chart(test)
    if findings.swaptions:
        write_table(market_exhibits.swaption_table(findings.swaptions.table), stage / "swaptions.csv")
        charts["swaptions"] = market_exhibits.swaption_chart(findings.swaptions.table)
    if summary.correlations:
        write_table(market_exhibits.correlation_table(summary.correlations.to_frame()), stage / CORRELATIONS)
    if findings.correction:
        findings.correction.table.to_csv(stage / CORRECTION, lineterminator="\n")
        charts["correction"] = market_exhibits.correction_chart(findings.correction.table, summary.maturities)
    if backtest is not None:
        charts["backtest"] = bands_chart(backtest, findings.measure)
    pictures = {}
    for name, chart in progress(charts.items(), "drawing"):
        save_chart(chart, path := stage / f"{name}.png")
        pictures[name] = (chart.title, path.read_bytes())
        if path.name not in ALWAYS + MARTINGALE_FILES + SWAPTION_FILES:
            path.unlink()
    (stage / "report.html").write_text(report_page(findings, manifest, pictures), encoding="utf-8")
