"""A book's report.html, which needs no other file."""

import base64
import tempfile
from pathlib import Path

import jinja2
import pandas as pd

from ratelab import __version__
from ratelab.core.stopping import cleared_up
from ratelab.data.findings import DataFindings
from ratelab.data.origin import Origin
from ratelab.exhibits.style import save_chart
from ratelab.risk.charts import charts
from ratelab.risk.estimates import PROSE
from ratelab.risk.result import BookRisk

POSITIONS_SHOWN = 15


def risk_page(risk: BookRisk, origin: Origin) -> str:
    templates = jinja2.Environment(
        loader=jinja2.ChoiceLoader([jinja2.PackageLoader(f"ratelab.{name}") for name in ("risk", "scenarios")]),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
    )
    templates.filters |= {"money": risk.money, "label": PROSE.label, "number": _number}
    templates.filters["outcome"] = lambda gain: f"{'Gain' if gain > 0 else 'Loss'} of {risk.money(abs(gain))}"
    of_yields = DataFindings(finding for finding in origin.findings if finding not in risk.findings).abridged()
    largest = risk.positions["dv01"].abs().nlargest(0 if risk.book.is_ladder else POSITIONS_SHOWN).index
    page = templates.get_template("risk.html").render(
        risk=risk,
        manifest=origin.to_document(),
        origin=Origin(findings=of_yields),
        slips=[*risk.findings.slips, *of_yields.slips],
        largest=risk.positions.loc[largest].to_dict("records"),
        pictures=_pictures(risk),
        version=__version__,
    )
    return page.lstrip() + "\n"


def _number(value: float, decimals: int) -> str:
    return "" if pd.isna(value) else f"{value:z,.{decimals}f}"


def _pictures(risk: BookRisk) -> dict[str, dict[str, str]]:
    pictures = {}
    folder = tempfile.TemporaryDirectory()
    with cleared_up(folder.cleanup):
        for name, chart in charts(risk).items():
            save_chart(chart, path := Path(folder.name, f"{name}.png"))
            pictures[name] = {"title": chart.title, "data": base64.b64encode(path.read_bytes()).decode()}
    return pictures
