"""The papers' claims on other histories, above all on simulated ones where the answer is known."""

import re
from importlib import import_module

import numpy as np
import pandas as pd
import pytest
import yaml

from ratelab import FourierMean, NelsonSiegel, YieldHistory, read
from ratelab.core.errors import UnsupportedData
from ratelab.data.history import period_ends
from ratelab.studies.alzoubi2019.estimation import accuracy
from ratelab.studies.dates import PAPER_DATES
from ratelab.studies.moreno2018.trial import with_short_rate
from ratelab.studies.trials import complete_curves, tried
from tests.support import ROOT, history_of

SETTINGS = yaml.safe_load((ROOT / "config.yaml").read_text())["trial"]
YEARS = np.array([1 / 12, 0.5, 1, 2, 3, 5, 7, 10, 20, 30])
MANUAL = ROOT / "docs/papers/trials.md"
HISTORIES = {
    "Japan": "files/jgbcme_all.csv",
    "Canada": "histories/canada.csv",
    "Euro area": "histories/euro_area.csv",
    "New Zealand": "histories/new_zealand.csv",
    "Switzerland": "histories/switzerland.csv",
}


def section_of(study, history, **settings):
    trial, findings = (import_module(f"ratelab.studies.{study}.{name}") for name in ("trial", "findings"))
    return tried(trial.trial, findings.PROSE, history, SETTINGS | settings, 0).section


def parts(section):
    return [part.holds for part in section.claim.survives.parts]


def autoregression(count, slope, sigma, seed=0):
    values = sigma * np.random.default_rng(seed).standard_normal(count)
    for row in range(1, count):
        values[row] += slope * values[row - 1]
    return values


@pytest.mark.parametrize("study", PAPER_DATES)
@pytest.mark.parametrize(("rows", "freq"), [(20, "B"), (200, "QE")])
def test_a_study_that_the_data_cannot_support_says_why(study, rows, freq):
    section = section_of(study, history_of(0.03 + autoregression(rows, 0.9, 0.001)[:, None], [0.5], freq=freq))
    assert "need" in section.left_out and section.claim.survives.answer == "needs data"


@pytest.mark.parametrize("true_model", ["fourier", "nelson-siegel"])
def test_moreno_finds_the_model_that_made_the_curves(true_model):
    level, other = (autoregression(120, 0.9, 0.001, seed) for seed in (0, 1))
    rows = [
        FourierMean(0.25, 0.04 + a, 0.01, 1.0, [0.02 + b]).zero_yield(0.01 + b, YEARS - YEARS[0] + 1e-9)
        if true_model == "fourier"
        else NelsonSiegel(0.04 + a, -0.03, 0.05 + b, 0.6).zero_yield(YEARS)
        for a, b in zip(level, other, strict=True)
    ]
    section = section_of("moreno2018", history_of(rows, YEARS, "zero", "ME"))
    assert section.tables["free_fits"].frame["squared_errors"].idxmin() == true_model
    assert parts(section)[0] == (true_model == "fourier") and section.tables["table_3"].frame.shape == (30, 3)


def test_a_short_rate_is_extrapolated_only_where_none_is_quoted():
    quoted = history_of([0.01, 0.02], [0.25, 2])
    assert with_short_rate(quoted) is quoted
    assert with_short_rate(history_of([0.02, 0.032], [1, 2])).rates.iloc[0, 0] == pytest.approx(0.009)


@pytest.mark.parametrize("amplitude", [0.0, 0.03])
def test_jha_finds_a_cycle_only_where_there_is_one(amplitude):
    months = np.arange(12 * 66)
    level = 0.05 + amplitude * np.sin(2 * np.pi * months / (12 * 22)) + autoregression(len(months), 1, 0.001)
    quarterly_noise = np.random.default_rng(2).normal(0, 1e-4, (len(months), 6))
    history = history_of(level[:, None] + quarterly_noise, YEARS[2:8], "zero", "ME")
    assert parts(section_of("jha2025", history))[0] == (amplitude > 0)


@pytest.mark.parametrize(("slope", "beats_no_change"), [(0.5, "yes"), (1.0, "no")])
def test_wu_beats_no_change_only_where_the_rate_reverts(slope, beats_no_change):
    history = history_of(-0.005 + autoregression(2600, slope, 0.0003)[:, None], [1.0])
    section = section_of("wu2024", history)
    assert section.claim.no_change.answer == beats_no_change and parts(section) == [True, False]
    assert section.tables["coverage"].frame["coverage"].iloc[1] == pytest.approx(0.95, abs=0.02)


@pytest.mark.parametrize("slope", [0.5, 1.0])
def test_alzoubi_finds_reversion_to_a_trend_even_below_zero(slope):
    trend = -0.01 + 0.02 * np.sin(np.arange(400) / 150)
    history = history_of((trend + autoregression(400, slope, 0.002))[:, None], [0.25], "zero", "ME")
    section = section_of("alzoubi2019", history)
    reverts, forecasts, prices = parts(section)
    assert reverts == (slope < 1) and prices is None and (forecasts or slope == 1)
    assert (section.claim.no_change.answer == "no") == (slope == 1)
    assert "CIR is left out" in section.tables["table_4"].note


@pytest.mark.parametrize(("last", "percent"), [(0.04, 37.5), (0.0, np.nan), (-0.01, np.nan)])
def test_an_error_is_a_share_only_of_positive_rates(last, percent):
    found = accuracy(pd.DataFrame({"rate": [0.015, 0.02, last]}), "vasicek", pd.Series({"alpha": 0.0, "beta": 0.0}))
    assert found["mape"] == pytest.approx(percent, nan_ok=True) and found["mae"] > 0


def test_vandeventer_runs_on_short_curves_and_follows_the_users_split(bundled):
    history = YieldHistory(period_ends(bundled.curves.select([0.5, 2, 5, 10]).rates, "M"))
    section = section_of("vandeventer2019", history, split="2008-12-31")
    assert parts(section)[1] and "After 2008-12-31" in section.claim.survives.evidence
    assert "move the dates under trial" in section_of("vandeventer2019", history, split="2015-12-31").left_out


def test_the_curves_are_those_with_the_most_data_unless_the_user_names_them():
    rates = pd.DataFrame(0.03, pd.bdate_range("2001-01-01", periods=100), [1.0, 2, 3, 5, 10])
    rates.iloc[:10, 3] = rates.iloc[:90, 4] = np.nan
    assert complete_curves(YieldHistory(rates), SETTINGS, fewest=3).rates.shape == (90, 4)
    assert complete_curves(YieldHistory(rates), {"maturities": [10, 1, 2]}, fewest=3).rates.shape == (10, 3)
    with pytest.raises(UnsupportedData, match="fullest date has 5"):
        complete_curves(YieldHistory(rates), SETTINGS, fewest=6)


def as_in_the_manual(study, finding):
    held, untested = (
        ", ".join(str(number) for number, part in enumerate(finding.parts, 1) if part.holds == state)
        for state in (True, None)
    )
    cell = f"partly: {held}" if finding.answer == "partly" else finding.answer
    if not untested:
        return cell
    return f"{cell}†" if study == "jha2025" else f"{cell}; {untested} untested"


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::ratelab.RatelabWarning")
@pytest.mark.parametrize("market", ["US", *HISTORIES])
def test_the_manuals_verdicts_are_those_of_the_trials(market, shared, fred):
    history = fred.curves if market == "US" else read(shared / HISTORIES[market], quiet=True)
    found = []
    for study, dates in PAPER_DATES.items():
        split = dates.get("train_end", dates.get("end")) if market == "US" else None
        found.append(as_in_the_manual(study, section_of(study, history, split=split).claim.survives))
    assert f" | {' | '.join(found)} |" == re.search(rf"\| {market}[^|]*( \|.*)", MANUAL.read_text())[1]
