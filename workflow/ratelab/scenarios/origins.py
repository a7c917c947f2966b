"""What a set was made from: its files, the findings about them, and the quotes of its starting curve."""

import json
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from ratelab.curves.conventions import QUARTER
from ratelab.curves.days import require_history
from ratelab.curves.max_smooth import max_smooth_curves
from ratelab.curves.screen import missing_today, outside_quotes, screen
from ratelab.data.findings import DataFinding, DataFindings, day
from ratelab.data.history import YieldHistory
from ratelab.data.origin import InputFile, Origin
from ratelab.exhibits.labels import maturity_labels
from ratelab.scenarios.names import MANIFEST
from ratelab.simulation.model import ScenarioModel

SHAPE_THE_DRAWS = ("seed", "paths", "years", "step", "sampling", "antithetic")
OTHER_MARKET = 0.0025  # Two curves of one date that are this far apart on average are not of one market.


def set_origin(
    origin: Origin | None, history: YieldHistory | None, inputs: Collection[str | Path], added: Iterable[DataFinding]
) -> Origin:
    """A command has its own record, with some of `added`. In Python it is made of what the caller passes."""
    if origin is None:
        files = [InputFile.at(path, "input") for path in inputs]
        origin = Origin(files, DataFindings() if history is None else screen(history))
    known = {finding.message for finding in origin.findings}
    new = [finding for finding in added if finding.message not in known]
    return replace(origin, findings=DataFindings([*origin.findings, *new]))


def quote_doubts(model: ScenarioModel) -> list[DataFinding]:
    return [DataFinding("slip", "swaptions", doubt) for doubt in (model.quotes.doubts if model.quotes else ())]


def starting_quotes(history: YieldHistory | None, curve_date: str) -> YieldHistory | None:
    """The one date of the history that the set starts from, if it has it."""
    if history is None or curve_date not in require_history(history).dates.strftime("%Y-%m-%d"):
        return None
    return history.window(curve_date, curve_date)


def start_findings(history: YieldHistory, start: YieldHistory, maturities: Collection[float]) -> DataFindings:
    """Whether the set starts before the history's end, and where its yields lie outside that date's quotes."""
    found, last = DataFindings(), history.rates.iloc[-1].dropna()
    if start.dates[0] != last.name:
        whole = set(start.maturities) <= set(last.index)
        reason = "is not used" if whole else f"is only partly quoted ({maturity_labels(last.index)})"
        words = f"{day(last.name)} {reason}. The set starts from {day(start.dates[0])}."
        found.append(DataFinding("note", "earlier start", words, day(last.name)))
    else:
        found += missing_today(history)
    # The discount factors earn the 3-month rate, whichever yields are asked for.
    found += outside_quotes(start.rates.iloc[0], [QUARTER, *maturities], "The set")
    return found


def marked_quotes(start: YieldHistory) -> pd.DataFrame:
    """By maturity, in decimals: the zero yields that the quotes fix, and the quotes if they are of another kind."""
    marks = {"zero yield at a quote": max_smooth_curves(start).zero_rates.iloc[0]}
    return pd.DataFrame(marks | ({} if start.kind == "zero" else {f"{start.kind} quote": start.rates.iloc[0]}))


def other_draws(model_file: str | Path, design: Mapping[str, Any]) -> DataFindings:
    """A note if a shocked set, with these settings, lacks the random numbers of the set that its model came from."""
    try:
        base = json.loads(Path(model_file).with_name(MANIFEST).read_text(encoding="utf-8"))
        changed = [f"{name} {base[name]}" for name in SHAPE_THE_DRAWS if name in base and base[name] != design[name]]
    except (OSError, ValueError, TypeError):  # The model stands alone.
        return DataFindings()
    words = (
        f"The set beside {model_file} has {' and '.join(changed)}, so this one has other random numbers, and the "
        "difference between their values is noisy. Give both the same flags."
    )
    return DataFindings([DataFinding("note", "other draws", words)] if changed else [])


def other_market(model: ScenarioModel, history: YieldHistory) -> DataFindings:
    """A note if the history shows that a saved model was fitted elsewhere, by its curve near the model's own date."""
    fitted = pd.to_datetime(model.curve_date, errors="coerce", format="ISO8601")
    if pd.isna(fitted) or not (near := abs(history.dates.tz_localize(None) - fitted).days <= 3).any():
        return DataFindings()
    zeros = max_smooth_curves(replace(history, rates=history.rates[near])).zero_rates.loc[:, : model.curve.longest]
    gap = (zeros - model.curve.zero_yield(zeros.columns)).abs().mean(axis=1).min()
    if not gap > OTHER_MARKET:
        return DataFindings()
    words = (
        f"The saved model was fitted to other yields than these: around {model.curve_date}, its curve and this "
        f"history's are {1e4 * gap:.0f} bp apart. The set has that market's dynamics, and no backtest of its own. To "
        "fit this history, leave out --model."
    )
    return DataFindings([DataFinding("note", "other market", words, model.curve_date)])
