"""ratelab scenarios"""

import sys
from argparse import Namespace
from pathlib import Path
from typing import Any

import pandas as pd

from ratelab.commands.scenario_flags import model_options
from ratelab.commands.streams import origin_of, read_history, report_findings, tell, told_notes
from ratelab.core.errors import InputError, RatelabError, UnsupportedData
from ratelab.curves.max_smooth import last_curve
from ratelab.curves.shocks import read_shift, read_shift_table
from ratelab.data.findings import DataFinding, DataFindings
from ratelab.data.history import YieldHistory
from ratelab.data.origin import InputFile
from ratelab.data.reader.maturities import parse_maturity
from ratelab.scenarios.exports import Export
from ratelab.scenarios.models import MODELS, load_model, model_and_measure, options_for, picked_dynamics
from ratelab.scenarios.origins import other_draws, other_market
from ratelab.scenarios.ownership import Destination
from ratelab.scenarios.past_forecasts import past_forecasts
from ratelab.scenarios.set_files import file_names, require_room
from ratelab.scenarios.sets import write_scenarios
from ratelab.simulation.design import RISK_NEUTRAL, Design
from ratelab.simulation.model import ScenarioModel
from ratelab.simulation.options import ModelOptions, flag_name


def run(options: Namespace) -> None:
    maturities = [parse_maturity(term, "--maturities") for term in options.maturities.split(",")]
    size: dict[str, Any] = {name: getattr(options, name) for name in ("paths", "years", "csv", "step")} | {
        "export": _export(options)
    }
    require_room(options.out, maturities=len(set(maturities)), **size)
    saved = load_model(options.model) if options.model else None
    kind, measure = _model_and_measure(options, saved)
    chosen = options_for(kind, measure, model_options(options))
    table = options.shock if options.shock and Path(options.shock).is_file() else None
    shock = read_shift_table(table) if table else options.shock and read_shift(options.shock, "--shock")
    others = {role: path for role, path in {"model": options.model, "shock": table, **chosen.files()}.items() if path}
    inputs = [*options.files, *others.values()]
    Destination(Path(options.out), options.overwrite, inputs).superseded(file_names(kind, options.csv))
    history = read_history(options) if options.files else None
    with told_notes(options):
        model = _restarted(saved, history, chosen) if saved else _fitted(kind, history, chosen)
    _record_files(options, saved, model, others)
    if saved and history is not None and (elsewhere := other_market(saved, history)):
        report_findings(options, elsewhere)
        model = model.with_backtest(())
    # A model without a martingale test has only its backtest to show.
    untested = not saved and RISK_NEUTRAL not in kind.measures
    backtest = _backtest(history, kind, measure, options.seed) if history is not None and untested else None
    design = {name: getattr(options, name) for name in ("seed", "overwrite", "antithetic", "sampling", "match_curve")}
    design |= size | {"shock": shock, "history": history, "origin": origin_of(options)}
    if saved and shock:
        sampling = options.sampling or model.simulator(Design(1, measure, [1])).sampling
        report_findings(options, other_draws(options.model, design | {"sampling": sampling}))
    result = write_scenarios(
        model, options.out, measure=measure, maturities=maturities, backtest=backtest, inputs=inputs, **design
    )
    _report(options, result.attrs["manifest"], result.attrs["summary"])


def _export(options: Namespace) -> Export | None:
    names = ("values", "compounding", "units")
    given = {name: value for name in names if (value := getattr(options, f"export_{name}")) is not None}
    if given and not options.export:
        raise InputError(f"--export-{next(iter(given))} describes an export. Add --export wide or --export long.")
    return Export(options.export, **given) if options.export else None


def _record_files(options: Namespace, saved: ScenarioModel | None, model: ScenarioModel, files: dict[str, str]) -> None:
    """Those beside the yields, by their roles."""
    notes = model.file_notes()
    origin_of(options).inputs += [
        InputFile.at(path, role, understood=notes.get(role, [])) for role, path in files.items()
    ]
    if saved and model.quotes and saved.curve_date != model.curve_date:
        words = (
            f"The saved model keeps the swaption quotes that it was calibrated to, which are not those of "
            f"{model.curve_date}. To match that day's market, give --swaptions in place of --model."
        )
        report_findings(options, DataFindings([DataFinding("note", "old quotes", words)]))


def _report(options: Namespace, manifest: dict[str, Any], sentences: list[str]) -> None:
    test = manifest["martingale_test"]
    for sentence in sentences[:-1]:
        if sentence not in manifest["warnings"]:
            tell(options, sentence)
    if sentences[-1] not in manifest["warnings"] and (test or not options.quiet):
        print(sentences[-1], file=sys.stderr)
    start = f" from the curve of {manifest['curve_date']}" if manifest["curve_date"] else ""
    tell(
        options,
        f"Wrote {manifest['paths']:,} {manifest['measure']} scenarios{start} to {options.out}. See its report.html.",
    )
    if options.strict and test and test["verdict"] != "passed":
        raise RatelabError(f"--strict: the martingale test's verdict is {test['verdict']!r}. The set was written.")
    if options.strict and (manifest["swaptions"] or {}).get("verdict") == "failed":
        raise RatelabError("--strict: the paths do not reprice the model's swaptions. The set was written.")
    if options.strict and not test and manifest["warnings"]:
        raise RatelabError("--strict: the set has a warning. It was written.")


def _model_and_measure(options: Namespace, saved: ScenarioModel | None) -> tuple[type[ScenarioModel], str]:
    if saved is None:
        return model_and_measure(options.dynamics or picked_dynamics(model_options(options)), options.measure)
    if options.dynamics not in (None, saved.name):
        raise InputError(f"{options.model} is a saved {saved.name} model. Leave out --dynamics, or --model.")
    for name, flag in saved.Options.flags().items():
        if flag.shapes_fit and getattr(options, name) is not None:
            raise InputError(f"A saved --model is not refitted, so it takes no {flag_name(name)}.")
    return type(saved), saved.checked_measure(options.measure)


def _fitted(kind: type[ScenarioModel], history: YieldHistory | None, options: ModelOptions) -> ScenarioModel:
    if history is None:
        raise InputError("Give a FILE of yields to fit, or a saved --model.")
    try:
        return kind.fit(history, options)
    except UnsupportedData as error:
        if not kind.needs_history:
            raise
        others = " or ".join(name for name, other in MODELS.items() if not other.needs_history)
        raise UnsupportedData(f"{error} One curve is enough for --dynamics {others}, or with --swaptions.") from None


def _restarted(model: ScenarioModel, history: YieldHistory | None, options: ModelOptions) -> ScenarioModel:
    if history is None:
        return model.with_options(options)
    return model.restarted(last_curve(history), f"{history.dates[-1]:%Y-%m-%d}", options)


def _backtest(history: YieldHistory, kind: type[ScenarioModel], measure: str, seed: int) -> pd.DataFrame | None:
    try:
        return past_forecasts(history, dynamics=kind.name, measure=measure, seed=seed)
    except UnsupportedData:
        return None  # The set's report says that it has none.
