import numpy as np
import pandas as pd
import pytest
from scipy.signal import periodogram
from statsmodels.tsa.filters.hp_filter import hpfilter

import ratelab
from ratelab.calibration.families import FAMILY_NAMES
from ratelab.exhibits.tables import frame_csv
from ratelab.exhibits.types import LeftOut
from ratelab.stages import calibrations
from ratelab.stages.files import read_stage_file, write_stage_file
from ratelab.stages.filters import trend_table, trends_of
from ratelab.stages.spectra import magnitudes_of, spectrum_table
from ratelab.stages.work import attempt
from tests.support import history_of


@pytest.fixture(scope="module")
def gappy(bundled):
    """Its maturities come and go, so shards have different columns."""
    return ratelab.YieldHistory(bundled.curves.rates.iloc[::150]).masked(7, "2010", "2012")


def stored(table, folder):
    write_stage_file(table, folder / "stage.csv")
    return read_stage_file(folder / "stage.csv")


@pytest.mark.parametrize("model", FAMILY_NAMES)
def test_no_bit_depends_on_the_shards(gappy, model):
    few = ratelab.YieldHistory(gappy.rates.iloc[::4])
    for history, shares in ((gappy, 3), (few, len(few) + 2)):
        whole = ratelab.fit_curves(history, model).in_percent()
        shards = [calibrations.fit_share(history, model, harmonics=1, share=n, shares=shares) for n in range(shares)]
        pd.testing.assert_frame_equal(calibrations.merged_table(shards), whole, check_exact=True)


@pytest.mark.parametrize("model", FAMILY_NAMES)
def test_a_calibration_file_is_the_commands_table_and_gives_the_fits_back(gappy, model, tmp_path):
    fits = ratelab.fit_curves(gappy, model)
    again = calibrations.curve_fits(stored(fits.in_percent(), tmp_path), gappy, model)
    np.testing.assert_allclose(again.errors, fits.errors, atol=1e-10)
    (tmp_path / "printed.csv").write_text(frame_csv(fits.in_percent().reset_index()))
    pd.testing.assert_frame_equal(*(pd.read_csv(tmp_path / name) for name in ("stage.csv", "printed.csv")), rtol=1e-11)


@pytest.mark.parametrize(("kind", "coupons"), [("par", 1), ("par", 2), ("zero", 2)])
def test_fits_from_a_file_know_their_kind(gappy, kind, coupons, tmp_path):
    history = ratelab.YieldHistory(gappy.rates.iloc[-5:], kind, coupons)
    fits = ratelab.fit_curves(history, "nelson-siegel")
    again = calibrations.curve_fits(stored(fits.in_percent(), tmp_path), history, "nelson-siegel")
    assert (again.kind, again.coupons_per_year) == (kind, coupons)
    np.testing.assert_allclose(again.zero_yields([2, 10]), fits.zero_yields([2, 10]), atol=1e-9)


def test_forward_curves_come_back_from_their_file(gappy, tmp_path):
    curves = ratelab.max_smooth_curves(gappy)
    again = calibrations.forward_curves(stored(calibrations.merged_table([curves]), tmp_path))
    np.testing.assert_allclose(again.forwards, curves.forwards, atol=1e-12)
    np.testing.assert_allclose(again.zero_rates, curves.zero_rates, atol=1e-12)


def test_trends_equal_statsmodels_and_start_afresh_after_a_gap(tmp_path):
    rates = 0.05 + np.random.default_rng(0).normal(0, 0.002, (90, 2)).cumsum(axis=0)
    rates[40:50, 1] = np.nan
    table = stored(trend_table(history_of(rates, [1 / 12, 5], freq="ME")), tmp_path)
    assert list(table) == ["maturity", "rate", "trend", "cycle", "trend_two_sided", "cycle_two_sided"]
    whole, broken = trends_of(table, 1 / 12), trends_of(table, 5)
    np.testing.assert_allclose(whole["cycle_two_sided"], hpfilter(rates[:, 0], 129_600)[0], atol=1e-10)
    assert whole["trend"].iloc[29] == pytest.approx(hpfilter(rates[:30, 0], 129_600)[1][-1])
    np.testing.assert_allclose(broken["trend_two_sided"].iloc[40:], hpfilter(rates[50:, 1], 129_600)[1], atol=1e-10)


@pytest.mark.parametrize("months", [120, 121])
def test_a_spectrum_equals_scipys_and_finds_a_known_cycle(months, tmp_path):
    rates = 0.05 + 0.01 * np.sin(2 * np.pi * np.arange(months) / 24) + np.random.default_rng(0).normal(0, 1e-3, months)
    table = stored(spectrum_table(history_of(rates[:, None], [2], freq="ME")), tmp_path)
    np.testing.assert_allclose(table["power"], periodogram(100 * rates, scaling="spectrum")[1][1:], rtol=1e-9)
    assert table["period_years"].iloc[table["power"].argmax()] == pytest.approx(2, rel=0.01)
    np.testing.assert_allclose(magnitudes_of(table, months)[2], np.abs(np.fft.rfft(rates))[1:], rtol=1e-9)


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.replace("2001-01-01", "1/1/2001").encode(),
        lambda text: text.replace(",", ";").replace(".", ",").encode(),
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace(",", "\t").encode("utf-16"),
        lambda text: b"",
    ],
)
def test_a_file_that_a_spreadsheet_saved_again_is_refused(resave, tmp_path):
    stored(trend_table(history_of(np.linspace(0.01, 0.02, 9)[:, None], [1])), tmp_path)
    (path := tmp_path / "stage.csv").write_bytes(resave(path.read_text()))
    with pytest.raises(ratelab.InputError, match=r"stage\.csv is no longer as ratelab wrote it.*Delete it"):
        read_stage_file(path)


def test_what_the_data_cannot_support_is_left_out_with_all_that_needs_it(tmp_path):
    left_out = attempt(ratelab.fit_real_world, history_of([[0.01], [0.02]], [1]))
    assert isinstance(left_out, LeftOut) and attempt(len, left_out) is left_out
    assert attempt(dict, optional=left_out) == {"optional": left_out}
    assert stored(reason := LeftOut('Too short, and "narrow".'), tmp_path) == reason


def test_a_history_too_short_for_a_spectrum_gives_only_the_header(tmp_path):
    assert stored(spectrum_table(history_of([[0.01], [0.02]], [1])), tmp_path).empty
