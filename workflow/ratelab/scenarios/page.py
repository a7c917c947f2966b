"""A set's report.html, which needs no other file."""

import base64
from collections.abc import Mapping
from typing import Any

import jinja2

from ratelab.data.origin import Origin
from ratelab.exhibits.tables import display_rows
from ratelab.exhibits.types import Table
from ratelab.scenarios.exhibits import PROSE, bond_table, tails_table
from ratelab.scenarios.findings import Findings
from ratelab.scenarios.market_exhibits import correlation_table, swaption_table

_TEMPLATES = jinja2.Environment(
    loader=jinja2.PackageLoader("ratelab.scenarios"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
)


def report_page(findings: Findings, manifest: Mapping[str, Any], pictures: Mapping[str, tuple[str, bytes]]) -> str:
    """`pictures` are each chart's title and PNG, by name."""
    tables = {"tails": tails_table(findings.summary)}
    if findings.risk_neutral:
        tables["bonds"] = bond_table(findings.risk_neutral, times=findings.summary.times[-1:].tolist())
    if findings.swaptions:
        tables["swaptions"] = swaption_table(findings.swaptions.table)
    if findings.summary.correlations:
        tables["correlations"] = correlation_table(findings.summary.correlations.to_frame())
    if parameters := findings.model.parameter_table():
        tables["parameters"] = parameters
    if findings.backtest is not None:
        tables["backtest"] = PROSE.table("pooled", findings.backtest.droplevel("measure"), digits=3)
    page = _TEMPLATES.get_template("report.html").render(
        findings=findings,
        manifest=manifest,
        origin=Origin.from_document(manifest),
        purpose=PROSE("purpose", measure=findings.measure),
        tables={name: _shown(table) for name, table in tables.items()},
        pictures={
            name: {"title": title, "data": base64.b64encode(png).decode()} for name, (title, png) in pictures.items()
        },
    )
    return page.lstrip() + "\n"


def _shown(table: Table) -> dict[str, Any]:
    headings, *rows = display_rows(table)
    return {"title": table.title, "note": table.note, "headings": headings, "rows": rows}
