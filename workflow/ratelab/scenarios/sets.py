"""Scenario sets on disk, for a risk system to load."""

import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from ratelab.core.errors import warn
from ratelab.core.staging import staged
from ratelab.curves.curve import ShiftTable
from ratelab.data.history import YieldHistory
from ratelab.data.origin import Origin
from ratelab.scenarios import exhibits
from ratelab.scenarios.evidence import write_evidence
from ratelab.scenarios.exports import Export, exported, write_loadings
from ratelab.scenarios.findings import Findings
from ratelab.scenarios.manifest import design_entries, verdict_entries
from ratelab.scenarios.models import scenario_model
from ratelab.scenarios.names import MANIFEST
from ratelab.scenarios.origins import quote_doubts, set_origin, start_findings, starting_quotes
from ratelab.scenarios.ownership import Destination
from ratelab.scenarios.plan import SetPlan
from ratelab.scenarios.rows import ParquetRows
from ratelab.scenarios.set_files import SetFiles, listed_exports, require_room
from ratelab.short_rate.hull_white import HullWhite
from ratelab.simulation.design import RISK_NEUTRAL, Design
from ratelab.simulation.documents import Document, document_text
from ratelab.simulation.limits import DEFAULT_MATURITIES, checked_maturities
from ratelab.simulation.model import ScenarioModel
from ratelab.simulation.paths import Scenarios


class _Unstated(str):
    """A default that yields to a model with another measure."""


UNSTATED = _Unstated(RISK_NEUTRAL)


def write_scenarios(
    model: ScenarioModel | HullWhite,
    folder: str | Path,
    *,
    paths: int = 10_000,
    years: float = 30,
    measure: str = UNSTATED,
    maturities: Sequence[float] = DEFAULT_MATURITIES,
    seed: int = 0,
    csv: bool = False,
    overwrite: bool = False,
    antithetic: bool = False,
    backtest: pd.DataFrame | None = None,
    inputs: Collection[str | Path] = (),
    history: YieldHistory | None = None,
    origin: Origin | None = None,
    step: str = "quarter",
    sampling: str | None = None,
    match_curve: bool = False,
    shock: float | Mapping[float, float] | pd.Series | None = None,
    export: Export | str | None = None,
) -> pd.DataFrame:
    """Write a scenario set a block at a time, and return its martingale test, or a real-world set's tails.

    The table's `attrs` hold the `manifest`, and a `summary` in sentences. Beside a set of another measure, the
    test uses the model's risk-neutral paths with the same draws. `backtest` takes the model's `past_forecasts`,
    for its report. Nothing in `folder` changes until the whole set is ready, and never any of the `inputs`.
    The manifest and the report record those files, and the findings and starting quotes of `history`, if it is
    given. A command passes its own record as `origin`.

    `step` is "month", "quarter" or "year", and `sampling` is "sobol" or "plain". `match_curve` corrects the paths to
    reprice today's curve, and the test is then of those before the correction. `shock` is added to the zero yields, in
    decimals, as by `Curve.shifted`. `export` is "wide", "long" or an `Export`.
    """
    model, years_asked = scenario_model(model), np.unique(checked_maturities(maturities))
    require_room(folder, paths=paths, years=years, maturities=len(years_asked), csv=csv, step=step, export=export)
    shifts, exports = None if shock is None else ShiftTable.given(shock), listed_exports(export, csv)
    design = Design(years, None if measure is UNSTATED else measure, years_asked, antithetic=antithetic)
    design = replace(design, step=step, sampling=sampling, match_curve=bool(match_curve))
    plan = SetPlan.checked(model, design, paths, seed, shifts, backtest)
    inputs = [inputs] if isinstance(inputs, str | Path) else inputs
    files = SetFiles.of(plan, exports, Destination(Path(folder), overwrite, inputs))
    start = starting_quotes(history, model.curve_date)
    notes = [] if history is None or start is None else start_findings(history, start, plan.simulator.maturities)
    manifest = design_entries(plan, files.model, exports[0] if export else None)
    manifest |= set_origin(origin, history, inputs, [*notes, *quote_doubts(model)]).to_document()

    files.superseded()
    with staged(Path(folder), files.superseded) as stage, ParquetRows(stage, plan.simulator.maturities) as rows:
        findings = plan.findings(_written_blocks(plan, rows, exports, stage))
        manifest |= verdict_entries(findings)
        write_evidence(findings, manifest, backtest, start, stage)
        manifest = _write_record(plan.model, manifest, files, rows, stage)
    for message in [*(note.message for note in notes), *findings.warnings, *files.warnings()]:
        warn(message)
    return _result(findings, manifest)


def _written_blocks(plan: SetPlan, rows: ParquetRows, exports: list[Export], stage: Path) -> Iterator[Scenarios]:
    """The run's blocks, each once it is in the Parquet file and in every export."""
    blocks = rows.written(plan.blocks())
    for export in exports:
        blocks = exported(blocks, export, plan.simulator, stage)
        if export.state_series(plan.simulator):
            write_loadings(export, plan.simulator, plan.paths, plan.seed, stage)
    return blocks


def _write_record(model: ScenarioModel, entries: Document, files: SetFiles, rows: ParquetRows, stage: Path) -> Document:
    """Write the model, and then the manifest, which has every other file's digest and is returned."""
    if files.model in files.written:
        model.save(stage / files.model)
    manifest = entries | {"files": sorted(files.names), "sha256": files.digests(stage)}
    rows.describe({"ratelab": json.dumps(manifest), "ratelab_model": json.dumps(model.to_document())})
    (stage / MANIFEST).write_text(document_text(manifest), encoding="utf-8")
    return manifest


def _result(findings: Findings, manifest: Document) -> pd.DataFrame:
    test = findings.risk_neutral
    table = test.martingale_test() if test else exhibits.tails_table(findings.summary).frame
    sentences = [findings.shocked, findings.extrapolation, exhibits.tails_sentence(findings.summary)]
    sentences += [*(part.sentence for part in findings.market), findings.evidence]
    table.attrs |= {"manifest": manifest, "summary": list(filter(None, sentences))}
    return table
