"""The inferred procedure, the drawn bounds, the evidence for causes, and the paper's numbers."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import yaml
from scipy.optimize import lsq_linear

from ratelab import YieldHistory, fit_curves
from ratelab.calibration.curve_fits import fits_with
from ratelab.calibration.families import curve_family
from ratelab.core.errors import UnsupportedData
from ratelab.report.scorecard import claim_answers, score_study
from ratelab.short_rate.fourier import FourierMean
from ratelab.stages.work import load
from ratelab.studies.moreno2018.audit import audit
from ratelab.studies.moreno2018.causes import evidence
from ratelab.studies.moreno2018.draws import drawn_bounds, fit_draws
from ratelab.studies.moreno2018.grid_fits import least_errors
from ratelab.studies.moreno2018.pricing import price_of_risk
from ratelab.studies.moreno2018.procedure import MODELS, daily_fits, dm_statistics, inferred_bounds, run_of
from ratelab.studies.moreno2018.replication import replicate
from ratelab.studies.moreno2018.sample import complete_curves, free_fits_from
from ratelab.studies.moreno2018.spreads import least_amplitude_spread, least_level_spread, least_spread
from ratelab.studies.moreno2018.tables import tables
from ratelab.studies.published import read_published
from tests.support import ROOT, history_of

SETTINGS = yaml.safe_load((ROOT / "config.yaml").read_text())["moreno2018"]
PUBLISHED = read_published(ROOT / "workflow/ratelab/studies/moreno2018/published.csv")


def replicated(data, settings=SETTINGS):
    sample = complete_curves(data, settings["start"])
    return replicate(data, {model: daily_fits(sample, model, settings).in_percent() for model in MODELS}, settings)


def studied(data):
    replication = replicated(data)
    sample = replication.history.window(end=SETTINGS["end"])
    free = {model: fit_curves(sample, model) for model in ("nelson-siegel", "fourier", "svensson")}
    checks = audit(replication, free, fit_draws(replication, first=1, last=5, looseness=[1]).table)
    return scored_study(replication, checks, tables(replication, checks))


def scored_study(replication, checks, section):
    scored = score_study("moreno2018", section, PUBLISHED, evidence(PUBLISHED, replication, checks))
    return SimpleNamespace(replication=replication, audit=checks, section=section, scored=scored)


@pytest.fixture(scope="module")
def complete(fred):
    return studied(fred)


@pytest.fixture(scope="module")
def offline(built):
    """The same on the bundled data, from the workflow's build."""
    work = built / "results/bundled/work/moreno2018"
    replication, checks, section = (load(work / f"{name}.pkl") for name in ("replication", "audit", "section"))
    return scored_study(replication, checks, section)


@pytest.fixture(scope="module")
def history(bundled):
    return complete_curves(bundled, "2007-01-01").window(end="2008-12-31")


def test_the_forecast_totals_are_those_of_an_independent_fit_with_scipy(complete):
    frames = {name: table.frame for name, table in complete.section.tables.items()}
    totals = frames["table_3"].sum()[["fourier_1d", "fourier_5d", "fourier_21d"]]
    assert totals.tolist() == pytest.approx([40.6, 89.3, 281.0], rel=0.003)
    assert frames["table_1"].loc["alpha", "fourier"] == pytest.approx(4.949, abs=0.002)
    assert frames["text_numbers"].loc["days", "value"] == 3724


def test_the_lead_is_reproduced_and_no_change_still_wins(complete):
    assert claim_answers(complete.section.claim, complete.scored) == ("yes", "partly")
    assert [part.holds for part in complete.section.claim.survives.parts] == [True, False, False]
    assert complete.section.claim.no_change.answer == "no"
    assert complete.scored["decision"].value_counts()[["same", "other"]].tolist() == [195, 3]
    totals = complete.section.tables["audit_no_change"].frame["squared_errors"].unstack()
    assert totals["no change"].tolist() == pytest.approx([14.0, 61.4, 267.9], abs=0.05)
    assert totals[list(MODELS)].idxmin(axis=1).eq("fourier").all() and (totals["no change"] < totals["fourier"]).all()


def test_the_causes(complete):
    rows = complete.scored.set_index("item").query("verdict == 'differs'")
    assert len(rows) <= 128
    assert rows.filter(like="_sd", axis=0).query("cause != 'inconsistent'").index.tolist() == ["variance | fourier_sd"]
    assert rows.filter(like="from vasicek", axis=0)["cause"].tolist() == ["misprint"] * 4
    assert rows.loc["unbounded fourier squared errors, in decimals", "cause"] == "setting"


def test_the_stand_in_for_the_30_year_is_no_failure_of_the_paper(offline):
    assert set(offline.scored.query("verdict == 'differs'")["cause"]) == {"data", "misprint", "inconsistent"}
    assert "20-year stands in" in offline.section.summary


def test_a_looseness_of_one_is_the_replication(offline):
    ours = offline.audit.bounds.xs(1.0, level="looseness")
    for model, totals in ours.iterrows():
        assert totals["fit"] == pytest.approx(offline.section.tables["table_1"].frame.loc["squared errors", model])
        assert totals["forecast_21d"] == pytest.approx(offline.section.tables["table_3"].frame[f"{model}_21d"].sum())


def test_a_draw_does_not_depend_on_its_shard(offline):
    """To each of the twelve digits that the build's file keeps."""
    shard = fit_draws(offline.replication, first=2, last=3).table.map(lambda value: float(f"{value:.12g}"))
    pd.testing.assert_frame_equal(shard, offline.audit.draws.loc[2:3], check_exact=True, check_index_type=False)
    ranges, drawn = offline.section.tables["audit_ranges"].frame, offline.audit.draws["table_3/B/5Y/vasicek_5d"]
    assert ranges.loc[("table_3", "B, 5Y | vasicek_5d"), ["lowest", "highest"]].tolist() == [drawn.min(), drawn.max()]


def test_the_bounds_are_drawn_from_half_to_twice_ours():
    def listed(bounds):
        return [*bounds.steps.values(), bounds.level_band, *bounds.ranges["kappa"]]

    draws = np.array([listed(drawn_bounds("fourier", SETTINGS, draw)) for draw in range(500)])
    powers = np.log2(draws / listed(inferred_bounds("fourier", SETTINGS)))
    assert np.abs(powers).max() <= 1 and powers.min(axis=0).max() < -0.95 and powers.max(axis=0).min() > 0.95
    assert np.abs(np.corrcoef(powers.T) - np.eye(8)).max() < 0.15


@pytest.mark.parametrize("method", ["var-of-changes", "ar-of-levels"])
def test_with_steady_parameters_the_forecast_is_the_models_own_curve(history, method):
    alpha, amplitude, sigma, kappa, omega, day, years = 0.05, 0.01 - 0.02j, 0.02, 0.3, 1.1, 300, 21 / 260
    path = np.tile([alpha, amplitude.real, amplitude.imag, sigma**2, kappa, omega], (len(history), 1))
    run = run_of(history, "fourier", path, history.dates[[day]], SETTINGS | {"parameter_forecast": method})
    at_origin, at_outcome = amplitude * np.exp(1j * omega * np.array([day - 21, day]) / 260)
    rate = history.rates.iloc[day - 21, 0]
    rate += kappa * (alpha + at_origin.real - rate) * years
    curve = FourierMean(kappa, alpha, sigma, omega, [at_outcome]).zero_yield(rate, history.maturities[1:])
    np.testing.assert_allclose(history.rates.iloc[day] - run.forecast_errors[21].iloc[0] / 100, [rate, *curve])


def test_the_short_variance_has_two_lags_fewer_than_the_horizon():
    first, second = np.random.default_rng(0).normal(size=(2, 80, 1))
    gaps = (first**2 - second**2).ravel()
    products = np.correlate(gaps, gaps, "full")[80:] / 80
    expected = gaps.mean() / np.sqrt((gaps.var() + 2 * products[:3].sum()) / 80)
    assert dm_statistics(first, second, 5, "short") == pytest.approx([expected])
    assert dm_statistics(first, second, 1, "short") == pytest.approx(dm_statistics(first, second, 1, "standard"))


def test_a_grid_fit_is_penalised_least_squares_with_a_variance_that_is_not_negative(history):
    days, family, kappas, root = YieldHistory(history.rates.iloc[::25]), curve_family("vasicek"), [0.2, 0.7], 0.1
    costs, variances = [], []
    for kappa in kappas:
        design = np.vstack([np.transpose(family.loadings([kappa], days.maturities[1:], np)), [root, 0]])
        targets = [np.r_[day[1:] - (1 - design[:-1, 0]) * day[0], root * 0.04] for day in days.rates.to_numpy()]
        fits = [lsq_linear(design, target, ([-np.inf, 0], np.inf), method="bvls") for target in targets]
        costs.append([2 * fit.cost + (root * (kappa - 0.46)) ** 2 for fit in fits])
        variances += [fit.x[1] for fit in fits]
    assert min(variances) == 0 < max(variances)
    least = least_errors(days, family, {"kappa": np.array(kappas)}, {"alpha": 0.04, "kappa": 0.46}, root**2)
    assert least == pytest.approx(np.min(costs, axis=0).sum(), rel=1e-8)


@pytest.mark.parametrize("model", ["nelson-siegel", "vasicek"])
def test_no_least_spread_exceeds_that_of_real_fits(history, model):
    fits = daily_fits(history, model, SETTINGS)
    means, errors = fits.parameters.mean().to_dict(), (fits.errors**2).sum().sum()
    shares = [least_spread(history, fits.family, name, means, errors) / fits.parameters[name].std() for name in means]
    assert 0.2 < max(shares) <= 1


def test_the_least_spreads_of_the_amplitude_and_the_level_allow_our_own(offline):
    replication, family = offline.replication, curve_family("fourier")
    run, history = replication.runs["fourier"], replication.history.window(end=SETTINGS["end"])
    path, errors = replication.in_sample(run.parameters), (replication.in_sample(run.fit_errors) ** 2).sum() / 1e4
    means, spreads, clock = path.mean(), path.std(), np.arange(len(path)) / 260
    assert 0 < least_amplitude_spread(history, family, means, errors.sum()) < np.hypot(*spreads[["a1_x", "a1_y"]])
    level = least_level_spread(history, family, means.to_numpy(), spreads.to_numpy(), errors[30], clock)
    assert level <= spreads["alpha"]


def test_free_fits_are_redone_only_where_the_30_year_was_filled_in(bundled):
    history = bundled.curves.window("2006-01-20", "2006-03-01")
    sample = complete_curves(bundled, "2006-01-20").window(end="2006-03-01")
    fits = free_fits_from(sample, "vasicek", history, fit_curves(history, "vasicek").in_percent())
    assert history.rates[30].isna().any()
    np.testing.assert_allclose(fits.errors, fit_curves(sample, "vasicek").errors, atol=1e-10)


def test_the_released_bounds_still_bind(history):
    released = yaml.safe_load((ROOT / "tests/release/c5ff674/config.yaml").read_text())["moreno2018"]["bounds"][
        "vasicek"
    ]
    settings = SETTINGS | {"bounds": {"vasicek": SETTINGS["bounds"]["vasicek"] | released}}
    moves = daily_fits(history, "vasicek", settings).parameters.diff().abs().max()
    assert moves[["alpha", "kappa"]].tolist() == pytest.approx([released["alpha"], released["kappa"]])


def test_the_price_of_risk_is_recovered_from_a_simulated_short_rate():
    pricing, dt, count = FourierMean(0.5, 0.05, 0.01, 1.0, [0.02]), 1 / 52, 52 * 200
    actual, shocks = pricing.under_real_world(-0.6), np.random.default_rng(0).standard_normal(count)
    times, rates = dt * np.arange(count), np.full(count, 0.04)
    for row, pull in enumerate(actual.pull(times)[:-1]):
        rates[row + 1] = rates[row] + (pull - 0.5 * rates[row]) * dt + 0.01 * np.sqrt(dt) * shocks[row]
    amplitudes = 0.02 * np.exp(1j * times)
    path = np.column_stack(np.broadcast_arrays(0.05, amplitudes.real, amplitudes.imag, 1e-4, 0.5, 1.0))
    found = price_of_risk(fits_with(history_of(np.column_stack([rates, rates]), [0.1, 1], "zero"), "fourier", path), dt)
    assert found["price_of_risk"] == pytest.approx(-0.6, abs=3 * found["std_error"]) and found["std_error"] < 0.08
    assert found["level_gap"] == pytest.approx(100 * (actual.alpha - pricing.alpha), rel=0.35)


@pytest.mark.parametrize(("model", "harmonics"), [("vasicek", 1), ("fourier", 1), ("fourier", 2)])
def test_a_days_fit_prices_its_own_curve(history, model, harmonics):
    fits = fit_curves(YieldHistory(history.rates.iloc[:3], "zero"), model, harmonics=harmonics)
    priced, rate = fits.short_rate_model(history.dates[1])
    np.testing.assert_allclose(priced.zero_yield(rate, [1, 7, 30]), fits.yields([1, 7, 30]).iloc[1], atol=1e-9)
    with pytest.warns(UserWarning, match="zero yields"):
        replace(fits, kind="par").short_rate_model()
    with pytest.raises(ValueError, match="no model of the short rate"):
        replace(fits, model="svensson", harmonics=1).short_rate_model()


def test_a_period_too_near_the_start_is_refused(bundled):
    with pytest.raises(UnsupportedData, match="longest horizon"):
        replicate(bundled, {}, SETTINGS | {"start": "2004-07-25"})
