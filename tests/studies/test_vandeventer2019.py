"""The paper's curves and counts, the causes of what differs, Japan, and the audit."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import yaml
from numpy.polynomial import Polynomial

from ratelab import InputError, YieldHistory, fit_hjm, max_smooth_curves
from ratelab.analyses.hjm.diagnostics import hump_counts, shift_counts
from ratelab.core.errors import UnsupportedData
from ratelab.hjm.sample import forward_changes
from ratelab.hjm.volatility_curve import VolatilityCurve
from ratelab.report.scorecard import claim_answers, score_study
from ratelab.scenarios.runs import summarise_chunk
from ratelab.simulation.design import Design
from ratelab.stages.calibrations import max_smooth_table
from ratelab.stages.work import load
from ratelab.studies.published import read_published
from ratelab.studies.vandeventer2019 import causes, coverage, shapes
from ratelab.studies.vandeventer2019.audit import audit
from ratelab.studies.vandeventer2019.drift import statistics_with_factor_drift
from ratelab.studies.vandeventer2019.estimation import estimate
from ratelab.studies.vandeventer2019.japan import by_sign, japan, smoothness_beside_the_us
from ratelab.studies.vandeventer2019.replication import replicate
from ratelab.studies.vandeventer2019.sample import published_history, stored_curves
from ratelab.studies.vandeventer2019.tables import tables
from ratelab.studies.vandeventer2019.zero_slope import with_zero_slope
from tests.support import ROOT, history_of

SETTINGS = yaml.safe_load((ROOT / "config.yaml").read_text())["vandeventer2019"]
PUBLISHED = read_published(ROOT / "workflow/ratelab/studies/vandeventer2019/published.csv")


@pytest.fixture(scope="module")
def complete(fred, shared):
    history, japanese = published_history(fred), japan(shared / "files/jgbcme_all.csv", "straight")
    curves = stored_curves(max_smooth_table(max_smooth_curves(history, long_end="straight")), "straight")
    replication = replicate(fred, curves, estimate(curves, SETTINGS), SETTINGS, japanese)
    audited = audit(max_smooth_curves(history), replication, {"split": "2019-12-31", "paths": 100}, seed=0)
    design = {"paths": 200, "years": 30, "seed": 0, "chunk": 0, "chunks": 1}
    summaries = [summarise_chunk(replication.model, measure=name, **design) for name in ("risk-neutral", "empirical")]
    section = tables(replication, audited, *summaries)
    scored = score_study("vandeventer2019", section, PUBLISHED, causes.evidence(PUBLISHED, replication))
    return replication, section, scored


@pytest.fixture(scope="module")
def curves(bundled):
    return max_smooth_curves(bundled.curves, long_end="straight")


def test_the_sample_is_the_papers(complete):
    replication = complete[0]
    assert replication.regimes["observations"].tolist() == [1870, 1722, 178, 1213, 2935, 1960, 135, 994, 3039, 137, 51]
    assert replication.complete_rows == 9349 and not replication.substitute
    assert forward_changes(replication.curves.forwards).regime_ends == (39, 119)


def test_a_straight_long_end_gives_the_eigenvalues_and_costs_accuracy(complete):
    ours, effects = (complete[1].tables[name].frame for name in ("table_6", "audit_long_end"))
    assert ours["eigenvalue"].tolist() == pytest.approx(
        PUBLISHED.like("table_6", ours)["eigenvalue"].tolist(), rel=0.03
    )
    assert effects.loc["eigenvalue 1"].tolist() == pytest.approx([63.31, 58.61], abs=0.005)
    assert effects.loc["greatest RMSE"].tolist() == pytest.approx([0.0182, 0.0158], abs=5e-5)


def test_the_blanks_of_table_2_are_where_the_joint_test_underflows(complete):
    tests = complete[0].normality.head(23)
    blank = PUBLISHED.like("table_2", tests)["change_skewness_kurtosis"].isna()
    assert blank.sum() == 5 and blank.equals(tests["change_skewness_kurtosis"] == 0)


def test_only_the_second_factors_fit_has_no_cause(complete):
    _, section, scored = complete
    differing = scored.query("verdict == 'differs'")
    assert differing.groupby(["exhibit", "cause"]).size().to_dict() == {
        ("table_3", "data"): 2,
        ("table_4", "setting"): 2,
        ("text_japan", "setting"): 3,
        ("text_numbers", "setting"): 2,
        ("text_numbers", "unknown"): 1,
    }
    assert differing.query("cause == 'unknown'")["item"].item() == "percent of factor 2's volatility explained"
    assert "needs-data" not in set(scored["verdict"])
    assert claim_answers(section.claim, scored)[0] == "yes"


def test_the_extra_days_explain_nothing_if_the_paper_has_none(complete):
    replication, section, _ = complete
    longer = replace(replication, history=history_of(np.full((14_236, 1), 0.03), [1.0]))
    scored = score_study("vandeventer2019", section, PUBLISHED, causes.evidence(PUBLISHED, longer))
    assert scored.set_index("item").loc["unchanged | observations", "cause"] == "unknown"


def test_the_audit_counts_only_yields_that_exist(complete):
    counts = complete[1].tables["audit_yield_shapes"].frame
    assert counts.loc[("shift", "all up"), "quarterly"] == pytest.approx(12.1, abs=0.05)
    assert counts.loc[("humps", "0"), "quarterly"] == pytest.approx(37.9, abs=0.2)


def test_a_substitute_window_is_not_scored(built):
    work = built / "results/bundled/work/vandeventer2019"
    section, scored = load(work / "section.pkl"), load(work / "comparison.pkl")
    assert set(scored["verdict"]) == {"needs-data"}
    assert "japan_file" in scored.query("exhibit == 'text_japan'")["note"].iloc[0]
    assert claim_answers(section.claim, scored)[0] == "needs data"


def test_monthly_yields_lie_on_each_days_curve(curves):
    yields = shapes.monthly_yields(curves)
    np.testing.assert_allclose(yields.iloc[:, 2::3], curves.zero_yields, atol=1e-13)
    assert yields.iloc[:, -1].isna().any()


def test_a_missing_yield_counts_as_a_large_one():
    levels = np.array([[3.0], [2], [3], [3], [2], [3], [3]])
    yields = pd.DataFrame(levels - [0, 0.1, 0.2])
    yields.iloc[:3, -1] = np.nan
    # The first day is up. Until the curve is whole, a fall and a day without change are twists.
    assert shapes.shifts_as_published(yields)["observations"].tolist() == [3, 1, 1, 2, 7]
    assert shift_counts(yields)["observations"].tolist() == [2, 2, 2, 0, 6]
    assert shapes.humps_as_published(yields)["observations"].tolist()[:2] == [4, 3]
    assert hump_counts(yields)["observations"].tolist()[:2] == [7, 0]


def test_repeated_days_are_counted_as_if_they_were_there(curves):
    yields = shapes.monthly_yields(curves).tail(50)
    repeated = shapes.shifts_as_published(yields.iloc[sorted([*range(50), 7, 30])])
    pd.testing.assert_frame_equal(causes.with_repeated_days(shapes.shifts_as_published(yields), 2), repeated)


def test_compounded_bills_have_the_semiannual_price():
    curves = max_smooth_curves(causes.with_compounded_bills(history_of([0.08] * 4, [1 / 12, 0.25, 0.5, 2])))
    assert curves.zero_rates.iloc[0].tolist() == pytest.approx([2 * np.log(1.04)] * 4)


def test_the_two_drifts_agree_where_every_forward_is_the_factors_rate(curves):
    forwards = pd.DataFrame({1: curves.forwards[1], **dict.fromkeys(range(2, 9), curves.forwards[8])})
    fit = fit_hjm(replace(curves, forwards=forwards), factors=[2])
    statistics = statistics_with_factor_drift(forward_changes(forwards), fit)
    np.testing.assert_allclose(statistics.iloc[1:], fit.statistics[["adjusted_r2", "rmse"]].iloc[1:], rtol=1e-6)


def test_the_coverage_models_lose_nothing_that_is_scored(curves):
    model = fit_hjm(curves, factors=[2, 40, 12]).model
    whole, near = (
        each.simulator(Design(3, "empirical", coverage.MATURITIES)).all_paths(20, 0).yields
        for each in (model, coverage.near_part(model))
    )
    assert coverage.near_part(model).quarters < model.quarters
    np.testing.assert_allclose(near, whole, atol=1e-13)


def test_a_cubic_with_zero_slope_at_its_cap_is_recovered():
    levels = np.linspace(0, 0.098, 200)
    gaps = np.minimum(levels - 0.08, 0)
    true = 0.02 - 6 * gaps**2 - 40 * gaps**3
    fitted = with_zero_slope(VolatilityCurve(Polynomial([0]), 0, 0, 0, levels, true))
    assert fitted.high == pytest.approx(0.08) and fitted.cubic.deriv()(fitted.high) == pytest.approx(0, abs=1e-12)
    np.testing.assert_allclose(fitted(levels), true, atol=1e-12)


def test_roughness_is_compared_on_the_same_days_and_quarters():
    days, quarters = pd.bdate_range("2001-01-01", periods=4), np.arange(60)
    us = pd.DataFrame(np.tile(0.01 * quarters**2 / 2, (4, 1)), days)  # Every second difference is one point.
    table = smoothness_beside_the_us(pd.Series([50e-4, 50e-4, 20e-4, 20e-4], days), us)
    assert table["us_median"].tolist() == pytest.approx([34, 34]) and table["japan_rougher"].tolist() == [1, 0]


def test_a_late_split_is_refused(curves):
    with pytest.raises(UnsupportedData, match="Make it earlier"):
        coverage.later_coverage(curves, SETTINGS, "2016-01-01", seed=0)


def test_volatility_is_split_by_the_sign_of_the_first_forward():
    dates, random = pd.date_range("2000-01-01", periods=4000), np.random.default_rng(0)
    negative = np.arange(4000) < 1000
    first = np.where(negative, -0.001, 0.01)
    spots = np.roll(first + np.where(negative, 0.0004, 0.004) * random.standard_normal(4000), 91)
    numbers = list(by_sign(pd.DataFrame({1: spots, 2: first}, dates)).values())
    assert numbers[::2] == [1000, 2909] and numbers[1::2] == pytest.approx([0.01, 0.1], rel=0.06)


def test_another_countrys_file_is_refused(tmp_path):
    history = YieldHistory(pd.DataFrame([[0.02, 0.03]] * 5, pd.bdate_range("2001-01-01", periods=5), [1.0, 5.0]))
    (100 * history.rates).rename(columns="{:g}Y".format).rename_axis("date").to_csv(tmp_path / "other.csv")
    with pytest.raises(InputError, match=r"other\.csv.*japan_file.*jgbcme_all\.csv"):
        japan(tmp_path / "other.csv", "straight")
