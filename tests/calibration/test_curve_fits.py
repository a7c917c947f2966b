import numpy as np
import pandas as pd
import pytest
from scipy.optimize import least_squares

from ratelab import FourierMean, InputError, NelsonSiegel, SinusoidalHullWhite, Svensson, Vasicek, fit_curves
from ratelab.calibration.curve_fits import DAYS_AT_ONCE
from ratelab.calibration.families import FAMILY_NAMES
from ratelab.calibration.to_prices import Bounds, calibrate_to_prices
from tests.support import US_MATURITIES, history_of

YEARS = np.append(1e-9, US_MATURITIES[1:])  # The first quote is the short rate itself.


@pytest.mark.parametrize(
    ("model", "quotes", "truth"),
    [
        ("nelson-siegel", NelsonSiegel(0.04, -0.05, 0.03, 0.6).zero_yield(YEARS), [0.04, -0.05, 0.03, 0.6]),
        (
            "svensson",
            Svensson(0.04, -0.02, 0.05, -0.04, 1.2, 0.15).zero_yield(YEARS),
            [0.04, -0.02, 0.05, -0.04, 1.2, 0.15],
        ),
        ("vasicek", Vasicek(0.3, 0.05, 0.03).zero_yield(-0.005, YEARS), [0.05, 0.0009, 0.3]),
        (
            "fourier",
            FourierMean(0.3, 0.05, 0.03, 0.8, [0.03 - 0.02j]).zero_yield(0.01, YEARS),
            [0.05, 0.03, -0.02, 0.0009, 0.3, 0.8],
        ),
    ],
)
def test_known_parameters_come_back(model, quotes, truth):
    fits = fit_curves(history_of(quotes, YEARS), model)
    np.testing.assert_allclose(fits.parameters.iloc[0], truth, rtol=2e-3)
    np.testing.assert_allclose(fits.yields(YEARS).iloc[0], quotes, atol=1e-6)


@pytest.mark.parametrize(("model", "grid_total"), [("fourier", 45.2), ("nelson-siegel", 177.7), ("vasicek", 726.9)])
def test_free_fits_do_as_well_as_a_plain_grid(fred, model, grid_total):
    fits = fit_curves(fred.curves.window("2001-07-31", "2016-06-20"), model)
    assert len(fits.rmse.dropna()) == 3724 and 1e4 * (fits.errors**2).sum().sum() <= grid_total


def test_no_start_of_scipys_beats_the_free_fit(bundled):
    history, random = history_of(bundled.curves.rates.dropna().iloc[::700]), np.random.default_rng(0)
    fits = fit_curves(history, "fourier")
    limits = fits.family.parameter_limits(0.05)
    for quotes, ours in zip(history.rates.to_numpy(), (fits.errors**2).sum(axis=1), strict=True):
        for _ in range(6):
            start = [0.04, 0, 0, 1e-4, random.uniform(0.05, 2), random.uniform(0.1, 3)]
            theirs = least_squares(
                lambda p, q=quotes: fits.family.curve(p, q[0], US_MATURITIES[1:]) - q[1:],
                start,
                bounds=limits,
                max_nfev=100,
            )
            assert ours <= 2 * theirs.cost + 1e-9


@pytest.mark.parametrize("model", FAMILY_NAMES)
@pytest.mark.parametrize(
    "maturities", [US_MATURITIES, np.arange(1, 9) / 365, 10 + np.arange(8) / 1000, np.arange(30, 101, 10)]
)
def test_awkward_curves_get_bounded_coefficients(model, maturities):
    count, random = len(maturities), np.random.default_rng(0)
    shapes = [
        np.zeros(count),
        np.full(count, -0.007),
        np.linspace(0.2, 0.01, count),
        0.05 * (np.arange(count) % 2),
        *random.normal(0.02, 0.01, (20, count)),
    ]
    fits = fit_curves(history_of(shapes, maturities), model)
    limits = fits.family.parameter_limits(0.2)
    assert ((fits.parameters >= limits[0] - 1e-12) & (fits.parameters <= limits[1] + 1e-12)).all().all()
    assert fits.rmse.iloc[:2].max() < 1e-12 and fits.parameters.iloc[1, 0] == pytest.approx(-0.007)
    assert (fits.rmse <= np.ptp(shapes, axis=1) + 1e-12).all()


@pytest.mark.parametrize("mode", ["free", "smooth"])
def test_a_day_with_too_few_quotes_is_flagged(mode):
    quotes = np.tile(NelsonSiegel(0.04, -0.02, 0.01, 0.6).zero_yield(US_MATURITIES), (3, 1))
    quotes[1, 3:], quotes[2, ::3] = np.nan, np.nan
    fits = fit_curves(history_of(quotes), "nelson-siegel", mode=mode)
    assert fits.flags.tolist() == ["", "needs 4 maturities and has 3", ""]
    assert fits.parameters.iloc[1].isna().all() and fits.rmse.iloc[2] < 1e-8


def test_smooth_fits_are_the_best_within_their_bounds(bundled):
    history, bounds = (
        bundled.curves.window("2008-09-01", "2008-10-15"),
        {"alpha": 5e-4, "variance": 1e-4, "kappa": 0.01},
    )
    fits = fit_curves(history, "vasicek", mode="smooth", bounds=bounds)
    steps, path = np.array(list(bounds.values())), fits.parameters.to_numpy()
    assert np.abs(np.diff(path, axis=0) / steps).max() == pytest.approx(1)
    for before, quotes, ours in zip(
        path, history.rates.to_numpy()[1:], (fits.errors**2).sum(axis=1).iloc[1:], strict=False
    ):
        box = (np.maximum(before - steps, [-1, 0, 0.01]), before + steps)
        theirs = least_squares(
            lambda p, q=quotes: 100 * (fits.family.curve(p, q[0], US_MATURITIES[1:]) - q[1:]),
            before,
            bounds=box,
            x_scale=steps,
        )
        assert 1e4 * ours <= 2 * theirs.cost * 1.0001


def test_smooth_fits_follow_on_from_one_batch_of_days_to_the_next(bundled):
    history = bundled.curves.window("2007", "2008")
    assert len(history) > 2 * DAYS_AT_ONCE and len(history) % DAYS_AT_ONCE
    whole, early = (
        fit_curves(days, "vasicek", mode="smooth", bounds={"alpha": 1e-5}).parameters
        for days in (history, history.window(end=history.dates[DAYS_AT_ONCE]))
    )
    assert whole["alpha"].diff().abs().max() == pytest.approx(1e-5) and early.equals(whole.iloc[: len(early)])


def test_unknown_names_are_refused(bundled):
    for options in (
        {"model": "cubic"},
        {"model": "vasicek", "harmonics": 2},
        {"model": "vasicek", "mode": "smooth", "bounds": {"omega": 1}},
    ):
        with pytest.raises(InputError):
            fit_curves(bundled.curves.window("2017"), **options)


@pytest.mark.parametrize(("amplitude", "omega"), [(0, None), (0.25, 0.3)])
def test_price_calibration_recovers_a_known_model(amplitude, omega):
    years, truth = US_MATURITIES[3:], SinusoidalHullWhite(0.2, amplitude, omega or 1, 0.05, 0.02)
    bounds = Bounds((0.01, 5), (0, 1), (0.001, 0.2), (0.001, 0.05))
    fit = calibrate_to_prices(
        pd.DataFrame([truth.zero_yield(0.01, years)], columns=years), np.array([0.01]), bounds, omega
    ).iloc[0]
    assert fit.iloc[:4].tolist() == pytest.approx([0.2, amplitude, 0.05, 0.02], rel=1e-3)


@pytest.mark.parametrize("model", ["fourier", "vasicek"])
def test_rounding_does_not_steer_smooth_fits(bundled, model):
    """Otherwise another CPU would give other tables."""
    quotes = bundled.curves.rates.dropna().to_numpy()
    nudged = quotes * (1 + 1e-15 * np.random.default_rng(0).standard_normal(quotes.shape))
    bounds = {"variance": 0.01, "kappa": 0.1}
    first, second = (
        fit_curves(history_of(q), model, mode="smooth", bounds=bounds).parameters for q in (quotes, nudged)
    )
    np.testing.assert_allclose(first, second, atol=1e-8)
