"""Scenario sets on disk, for a risk system to load."""

import json
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ratelab.core.errors import warn
from ratelab.core.staging import staged
from ratelab.core.terms import Terms, in_years
from ratelab.curves.curve import ShiftTable
from ratelab.data.history import YieldHistory
from ratelab.data.origin import Origin
from ratelab.scenarios import exhibits
from ratelab.scenarios.evidence import write_evidence
from ratelab.scenarios.exports import Export, exported, state_series, write_loadings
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
    years: float | str = 30,
    measure: str = UNSTATED,
    maturities: Terms = DEFAULT_MATURITIES,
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
    shock: float | Mapping[Any, float] | pd.Series | None = None,
    export: Export | str | None = None,
) -> pd.DataFrame:
    """Write a scenario set: its paths, the model, the tests of the paths, and a report.html to open first.

    Paths are written 1,000 at a time, so memory does not grow with them. A set too large for the disk is refused at
    once. Nothing in the folder changes until the whole set is ready.

    Parameters
    ----------
    model
        A `ratelab.ScenarioModel`, or a `ratelab.HullWhite`.
    folder
        Where to write. An earlier set there is replaced.
    paths
        The number of paths, from 2.
    measure
        "risk-neutral", "real-world" or "empirical". If it is not given, it is the model's usual one.
    years
        The horizon, in years or as a label such as "30Y". It is a whole number of quarters, up to 200 years.
    maturities
        Those of the zero yields that each path holds, in years or as labels such as "3M".
    seed
        A whole number. The same seed gives the same paths on any number of cores.
    antithetic
        Whether every second path has the draws of the one before it, with the other sign. That makes most standard
        errors smaller, and it changes the paths of a seed. `paths` must then be even.
    step, sampling, match_curve
        As for `ratelab.simulate_scenarios`.
    shock
        A shift of today's continuously compounded zero yields, in decimals: one number, or shifts by maturity as for
        `ratelab.Curve.shifted`.
    csv
        Whether to write the rows of scenarios.parquet as scenarios.csv too.
    export
        "wide", "long" or a `ratelab.Export`, for CSV files in the layout of a cash-flow model.
    overwrite
        Whether to replace other files in the folder that have the names of the set's.
    backtest
        The model's `ratelab.past_forecasts`, for the report. There is a warning if a 90% band held under 70% of
        outcomes.
    inputs
        The files that the model was made from. The manifest records them, and they are never replaced.
    history
        The history that it was fitted to. The report then shows its starting quotes, and any that are suspect.
    origin
        A command's own record of its inputs. Leave it out in Python.

    Returns
    -------
    The martingale test of the cash account: for each `maturity` in years, the `market` price of 1, the `simulated` one
    and its `std_error`. A real-world set has no such test, and gives each yield's percentiles at the horizon, in
    percent. The table's `attrs` hold the `manifest`, and a `summary` in sentences.

    Notes
    -----
    **The martingale test** checks that risk-neutral paths are fair. At every step, the mean discounted value of the
    cash account, and of a bond at each of `maturities`, must equal today's price of the same payment. Beside an
    empirical set, it uses risk-neutral paths with the same draws. Any verdict but the first gives a warning:

    - "passed": every miss is within 4 standard errors, every standard error is within 2% of its price, and there are
      100 independent paths or more. An antithetic pair counts as one.
    - "failed": a miss is past 4 standard errors. A shortfall counts only where its standard error is within 2%, since a
      sample that lacks the rare high prices has too low a mean and too low an error.
    - "inconclusive": anything else. The manifest's `paths_needed` is a rough figure, and too low where prices are very
      skewed. Its `precise_years` is the horizon up to which the standard errors are small enough.

    With Sobol numbers a verdict needs eight scrambles, which is 4,000 paths. So few scrambles give an uncertain
    standard error, so the limit of 4 widens by Student's t, to 7 at 5,000 paths. A sound model fails by chance now and
    then, most of all at long horizons. A real fault grows with the paths, and chance does not repeat with another seed.

    **Swaptions** that the model was calibrated to are valued on the paths as payer swaptions, if they expire at one of
    the set's times. The same limit tests them against the model's own prices.

    **The tails** get a warning if they are not plausible. Let L be today's lowest yield or 0, whichever is lower, and H
    its highest. No yield, at any time, may have:

    - a 1st percentile below L - 5%,
    - a median above both H + 10% and 2 H, or
    - a 99th percentile above both 25% and 3 H.

    A market's own volatility can break this rule of thumb, which is no fault in a set for valuation. The percentiles
    come from histograms, whose bins are 1 basis point wide at a yield of 5%.

    **Where the curve is matched**, both tests judge the paths before the correction, while swaptions.csv describes the
    written ones. There is a warning if the correction moves a yield by more than 50 basis points.

    **A shock** is applied after the fit. With the same seed, the shocked set has the same calibration and the same
    random numbers, so the difference between two values has little noise. Its model.json holds the shocked curve.
    Smith-Wilson extrapolates that curve to the same ultimate rate.

    Examples
    --------
    >>> import tempfile, ratelab
    >>> model = ratelab.HullWhite(ratelab.ZeroCurve([30], [0.04]), kappa=0.05, sigma=0.01)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     test = ratelab.write_scenarios(model, folder, paths=1000, years=2, step="year", maturities=["10Y"])
    >>> test.loc[2.0, ["market", "simulated"]].round(3).to_dict(), test.attrs["manifest"]["martingale_test"]["verdict"]
    ({'market': 0.923, 'simulated': 0.923}, 'passed')
    """
    model, years_asked = scenario_model(model), np.unique(checked_maturities(maturities))
    horizon = in_years(years, "years")
    require_room(folder, paths=paths, years=horizon, maturities=len(years_asked), csv=csv, step=step, export=export)
    shifts, exports = None if shock is None else ShiftTable.given(shock), listed_exports(export, csv)
    design = Design(horizon, None if measure is UNSTATED else measure, years_asked, antithetic=antithetic)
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
        if state_series(export, plan.simulator):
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
