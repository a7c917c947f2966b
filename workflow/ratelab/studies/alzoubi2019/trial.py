"""The paper's comparison on any history: month-end rates, trends that know only the past, and standard GMM.

It needs 7 years of a rate of up to a year, and a 3-year yield for prices. It splits after two thirds by default. Four
of the five rivals need positive rates, so where the rate reaches zero HZ is compared with Vasicek alone.
"""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

import pandas as pd

from ratelab.core.errors import RatelabError, UnsupportedData
from ratelab.curves.max_smooth import max_smooth_curves
from ratelab.data.history import YieldHistory, period_ends
from ratelab.exhibits.labels import date_span, maturity_label
from ratelab.exhibits.types import Chart, Claim, Finding, LeftOut, Section, Settings, Table
from ratelab.short_rate.moments import SHORT_RATE_MODELS, fit_short_rate
from ratelab.stats.filters import hp_filter, moving_average
from ratelab.stats.gmm import GMMResult
from ratelab.stats.jackknife import jackknife
from ratelab.studies.alzoubi2019.estimation import FIXED_MEAN, all_parameters, by_model, gmm_table, standard_estimate
from ratelab.studies.alzoubi2019.figures import draw_trends
from ratelab.studies.alzoubi2019.findings import (
    PROSE,
    forecast_finding,
    no_change_finding,
    price_finding,
    reversion_finding,
)
from ratelab.studies.alzoubi2019.forecasts import real_time_tests
from ratelab.studies.alzoubi2019.market_prices import MATURITY, against_the_market
from ratelab.studies.alzoubi2019.replication import summary_statistics, unit_roots, usual_lags
from ratelab.studies.alzoubi2019.sample import AVERAGE_MONTHS, MONTH, SMOOTHING
from ratelab.studies.trials import Trial, after_split, last_known, one_rate

Result = TypeVar("Result")
HORIZONS = (1, 6, 24)
FEWEST_MONTHS = (60, 24)  # To estimate from, and to test on.
FORECASTS_PER_HORIZON = 4
OPTION = {"expiry": 1.0, "strike": 90}
LONGEST_SHORT_RATE = 1.0


def trial(history: YieldHistory, settings: Settings, seed: int) -> Trial:
    short = one_rate(history, settings, papers=0.25)
    if short.maturities[0] > LONGEST_SHORT_RATE and not settings["maturity"]:
        raise UnsupportedData(PROSE("own_no_short_rate", shortest=maturity_label(short.maturities[0])))
    short = replace(short, rates=period_ends(short.rates, "M"))
    rates = short.rates.iloc[:, 0]
    known = last_known(short.dates, settings, 2 / 3, FEWEST_MONTHS)
    trends = {name: hp_filter(rates.to_numpy(), smoothing) for name, smoothing in SMOOTHING.items()}
    sample = pd.DataFrame(
        {"rate": rates, "HZ": trends["HZ1"], **trends, "MAVAS": moving_average(rates, AVERAGE_MONTHS)}
    )
    training, tested = sample.loc[:known], sample.index[sample.index > known]
    early, early_reasons = _each(partial(standard_estimate, training), SHORT_RATE_MODELS)
    whole, whole_reasons = _each(partial(standard_estimate, sample), SHORT_RATE_MODELS)
    corrected, jackknife_reasons = _each(partial(_jackknifed, sample), (*FIXED_MEAN, *SMOOTHING))
    if reason := early_reasons.get("HZ") or early_reasons.get("Vasicek"):
        raise UnsupportedData(reason)
    horizons = [months for months in HORIZONS if FORECASTS_PER_HORIZON * months <= len(tested)]
    params = {
        model: fit.params for model, fit in early.items() if rates.min() > 0 or SHORT_RATE_MODELS[model].gamma == 0
    }
    tests = real_time_tests(sample, params, {"forecast_start": tested[0], "horizons": horizons})
    prices, panels = _prices(history, short, settings), {"A": rates, "B": training["rate"]}
    roots = unit_roots(panels, [usual_lags(panel) for panel in panels.values()], seed)
    facts: dict[str, Any] = {"training": date_span(training.index), "tested": date_span(tested), "whole": short.span}

    def table(name: str, frame: pd.DataFrame, reasons: dict[str, str] | None = None) -> Table:
        return PROSE.table(f"own_{name}", frame, reasons=reasons or {}, **facts)

    tables = {
        "table_1": table("table_1", summary_statistics(panels)),
        "table_2": table("table_2", roots.drop(columns="std_error")),
        "table_3": table("table_3", gmm_table(training, early).drop(columns="mape"), early_reasons),
        "table_4": table("table_4", gmm_table(sample, whole).filter(regex="^(?!mape)"), whole_reasons),
        "table_5": table("table_5", tests),
        "table_6": table("table_6", by_model(corrected), jackknife_reasons),
        "table_7": LeftOut(PROSE("no_prices")).table() if prices is None else table("table_7", prices),
    }
    survives = Finding.of(
        _reversion(sample, settings, seed), forecast_finding(tests, horizons[0]), price_finding(prices)
    )
    claim = Claim(PROSE("claim"), None, survives, no_change=no_change_finding(tests, horizons))
    summary = PROSE(
        "own_summary", rate=maturity_label(short.maturities[0]), monthly=history.frequency == "monthly", **facts
    )
    charts = {"figure_1": Chart(PROSE("own_figure_1"), partial(draw_trends, sample), (9, 6.5))}
    return Trial(Section(PROSE("title"), summary, tables, claim), charts)


def _each(estimate: Callable[[str], Result], models: Iterable[str]) -> tuple[dict[str, Result], dict[str, str]]:
    """The models that can be estimated, and for the others the reason."""
    results, reasons = {}, {}
    for model in models:
        try:
            results[model] = estimate(model)
        except UnsupportedData as reason:
            reasons[model] = str(reason)
    return results, reasons


def _jackknifed(sample: pd.DataFrame, model: str) -> dict[str, float]:
    whole: GMMResult = standard_estimate(sample, model)
    values = jackknife(lambda block: standard_estimate(block, model).params.to_numpy(), sample, 2)
    return all_parameters(pd.Series(values, whole.params.index), model)


def _reversion(sample: pd.DataFrame, settings: Settings, seed: int) -> Finding:
    """With a p-value from random walks, since the asymptotic one is far too small."""
    judged = after_split(sample, settings)
    trend = judged["HZ"] if settings["split"] else None  # Where it is left to the fit, each walk gets its own.
    try:
        fit = fit_short_rate(judged["rate"], "HZ", MONTH, trend=trend, iterate=True, warn=False)
        return reversion_finding("a real-time trend", fit.params["beta"], fit.drift_pvalues(seed=seed)["beta"])
    except UnsupportedData as reason:
        return Finding(None, PROSE("own_no_reversion", reason=reason))


def _prices(history: YieldHistory, short: YieldHistory, settings: Settings) -> pd.DataFrame | None:
    quotes = history.rates.loc[short.dates]
    spans_the_bond = quotes.loc[:, MATURITY:].notna().any(axis=1) & (quotes.count(axis=1) > 1)
    judged = after_split(quotes[spans_the_bond], settings)
    if len(judged) < FEWEST_MONTHS[1]:
        return None
    observed = max_smooth_curves(replace(history, rates=judged)).zero_yields_at([OPTION["expiry"], MATURITY]).dropna()
    try:
        return against_the_market(max_smooth_curves(short).zero_rates.iloc[:, 0], observed, OPTION)
    except RatelabError:  # An estimate that does not revert can have no finite price.
        return None
