"""A set says what it was made from, and no slip in the data or in a flag changes it silently."""

import hashlib
import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import ratelab
from ratelab.commands.main import main
from ratelab.data.history import period_ends
from ratelab.hjm import model as hjm
from tests.scenarios import processes

pytestmark = pytest.mark.usefixtures("blank_pictures")
HULL_WHITE = "--dynamics hull-white --kappa 0.05 --sigma 70bp"


@pytest.fixture
def months(bundled, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    history = replace(bundled.curves, rates=period_ends(bundled.curves.rates, "M").loc["2006-03":])
    Path("us.csv").write_text(history.to_csv())
    return history


def with_quotes(history, rows, columns, value):
    rates = history.rates.copy()
    rates.iloc[rows, columns] = value
    return replace(history, rates=rates)


def scenarios(words):
    status = main(["scenarios", *words.split(), "--years", "1", "--paths", "400", "--out", "set"])
    return status, json.loads(Path("set/manifest.json").read_text())


def test_a_set_records_its_file_command_and_settings(months):
    Path("a<b>.csv").write_text(months.to_csv())
    status, manifest = scenarios(f"a<b>.csv {HULL_WHITE} --ufr 3.3% --strict")
    (file,) = manifest["inputs"]
    assert status == 0 and file["sha256"] == hashlib.sha256(Path("a<b>.csv").read_bytes()).hexdigest()
    assert file["columns"]["30"] == 30 and "par is assumed" in str(manifest["findings"])
    assert manifest["command"].startswith("ratelab scenarios 'a<b>.csv' --dynamics")
    assert manifest["user_settings"]["sigma"] == "70bp" and "seed" not in manifest["user_settings"]
    model, page = ratelab.load_model("set/model.json"), Path("set/report.html").read_text()
    assert (model.hull_white.sigma, model.extrapolation.ufr) == pytest.approx((0.007, 0.033))
    assert file["sha256"] in page and "a&lt;b&gt;.csv" in page and "a<b>" not in page and "above -5.0%" in page


def test_a_decimal_in_a_percent_flag_fails_strict(months, capsys):
    status, manifest = scenarios(f"us.csv {HULL_WHITE} --ufr 0.033 --strict")
    assert status == 1 and "write --ufr 3.3%" in capsys.readouterr().err
    assert [each["check"] for each in manifest["findings"] if each["kind"] == "slip"] == ["units"]


def test_a_negative_kappa_is_named(months, capsys):
    assert main(f"scenarios us.csv {HULL_WHITE} --kappa -0.3 --out set".split()) == 1
    assert "positive kappa" in capsys.readouterr().err


@pytest.mark.slow
def test_a_slip_on_the_last_date_is_named_with_the_date_that_is_used(months, capsys):
    Path("us.csv").write_text(with_quotes(months, -1, -1, 0.1202).to_csv())
    status, manifest = scenarios("us.csv --strict --quiet")
    printed = capsys.readouterr().err
    assert status == 1 and "The 30Y quote is 12.02% on 2017-03-29" in printed
    assert f"The set starts from {manifest['curve_date']}" in printed
    assert "Suspected slip.</b> The 30Y quote" in Path("set/report.html").read_text()


def test_a_set_says_when_its_short_end_is_extrapolated(months, capsys):
    Path("us.csv").write_text(with_quotes(months, -1, slice(4), np.nan).to_csv())
    assert scenarios(f"us.csv {HULL_WHITE} --strict --quiet")[0] == 0
    assert "as far as 3M, but the shortest quote of 2017-03-29 is 2Y" in capsys.readouterr().err


def test_no_fit_hangs_on_one_cell(months):
    slipped = with_quotes(months, 12, 7, 0.0)
    with pytest.warns(ratelab.RatelabWarning) as caught:
        model, factors = ratelab.fit_real_world(slipped), ratelab.fit_hjm(slipped, factors=[2, 28]).model
    assert {"The 7Y quote is 0%", "The estimate leave"} == {str(each.message)[:18] for each in caught}
    clean = ratelab.fit_real_world(months)
    assert model.floor == clean.floor
    np.testing.assert_allclose(model.loadings, clean.loadings, atol=0.01 * clean.loadings.max())
    wanted = ratelab.fit_hjm(months, factors=[2, 28]).model.loadings
    np.testing.assert_allclose(factors.loadings, wanted, atol=0.02 * np.abs(wanted).max())


def test_a_slip_too_small_for_the_screen_hardly_moves_the_floor(months):
    slipped = with_quotes(months, 80, 5, months.rates.iloc[80, 5] - 0.0039)
    assert not ratelab.screen(slipped).slips and ratelab.max_smooth_curves(slipped).forwards.min().min() < -0.004
    assert ratelab.fit_real_world(slipped).floor >= -0.0026 - 1e-12


@pytest.mark.slow
def test_a_saved_models_backtest_is_not_shown_as_another_sets_own(months, capsys):
    assert scenarios("us.csv --measure real-world --floor -1%")[0] == 0
    assert "<th>First origin</th>" in Path("set/report.html").read_text()
    Path("set/model.json").rename("us.json")
    assert ratelab.load_model("us.json").floor == -0.01
    capsys.readouterr()
    assert [file["role"] for file in scenarios("us.csv --model us.json")[1]["inputs"]] == ["yields", "model"]
    assert "the saved model's record" in capsys.readouterr().err
    Path("other.csv").write_text(replace(months, rates=months.rates / 4).to_csv())
    scenarios("other.csv --model us.json")
    printed = capsys.readouterr().err
    assert "fitted to other yields" in printed and "At those horizons" not in printed


def test_a_pegged_yield_has_no_crps_ratio():
    history = processes.reverting(0, 72)
    rates = history.rates.copy()
    rates.iloc[:, 0] = rates.iloc[:, 1].mean()
    with pytest.warns(ratelab.RatelabWarning, match="as under a peg"):
        table = ratelab.validate(replace(history, rates=rates), measure="real-world", paths=100).set_index("maturity")
    assert table.loc[0.25, "crps_ratio"].isna().all() and table.loc[10, "crps_ratio"].between(0.2, 5).all()


def test_a_long_backtest_refits_yearly(monkeypatch):
    fits, fit = [], hjm.fit_dynamics
    monkeypatch.setattr("ratelab.scenarios.past_forecasts.QUARTERLY_FITS", 4)
    monkeypatch.setattr(
        hjm, "fit_dynamics", lambda curves, sample: fits.append(curves.forwards.index[-1]) or fit(curves, sample)
    )
    forecasts = ratelab.past_forecasts(processes.reverting(0, 80), measure="empirical", paths=100, horizons=[3])
    origins = pd.DatetimeIndex(forecasts["origin"].unique())
    assert len(origins) > 12 and set(fits) == {*origins[:4], *origins[4::4]}
