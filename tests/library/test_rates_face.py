"""Short-rate models, their fits and options in a notebook: prints, tables, pictures, and labels for years."""

from dataclasses import replace
from functools import cache, partial

import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import ratelab as rl

pytestmark = pytest.mark.filterwarnings("error::ratelab.RatelabWarning")
CURVE = rl.ZeroCurve([1, 10, 30], [-0.002, 0.02, 0.025])
VASICEK, CIR, HULL_WHITE = rl.Vasicek(0.3, 0.05, 0.01), rl.CIR(0.3, 0.05, 0.08), rl.HullWhite(CURVE, 0.05, 0.01)
TRENDING, AVERAGING = rl.StochasticMean(0.5, 0.01, 2e-4), rl.MovingAverageVasicek(0.5, 0.01, window=1)
RATES = rl.simulate_paths(CIR, 0.05, 20, paths=1, dt=1 / 12, seed=3).rates[0]
EXPIRIES, TENORS = (grid.ravel() for grid in np.meshgrid([1.0, 2, 5, 10], np.arange(1.0, 11), indexing="ij"))
QUOTES = rl.SwaptionQuotes(EXPIRIES, TENORS, HULL_WHITE.swaption(EXPIRIES, TENORS, quote="normal") + 2e-5 * TENORS)
SAMPLE = np.random.default_rng(0).normal(np.arange(40), 1, (200, 40))

MODELS = {
    "Vasicek": lambda: VASICEK,
    "CIR": lambda: CIR,
    "CKLS": lambda: rl.CKLS(0.01, -0.2, 0.8, 1.5),
    "FourierMean": lambda: rl.FourierMean(0.3, 0.04, 0.01, 0.5, (0.01 + 0.01j) / np.arange(1, 41) ** 2),
    "SinusoidalHullWhite": lambda: rl.SinusoidalHullWhite(0.3, 0.2, 0.5, 0.04, 0.01),
    "StochasticMean": lambda: TRENDING,
    "MovingAverageVasicek": lambda: AVERAGING,
    "HullWhite": lambda: HULL_WHITE,
}
FITS = {
    "VasicekFit": lambda: rl.fit_vasicek(RATES, 1 / 12),
    "CIRFit": lambda: rl.fit_cir(RATES, 1 / 12),
    "ShortRateFit": lambda: rl.fit_short_rate(RATES, "CKLS", 1 / 12, warn=False),
    "GMMResult": lambda: rl.gmm(lambda means: SAMPLE - means, {f"mean {number}": 1 for number in range(40)}),
    "HullWhiteFit": lambda: rl.calibrate_hull_white(CURVE, QUOTES),
}
PLOTTED = {
    **MODELS,
    **FITS,
    "SimulatedPaths": lambda: rl.simulate_paths(VASICEK, -0.01, 5, paths=300, dt=0.25),
    "SimulatedPrices": lambda: rl.simulate_bond_prices(VASICEK, 0.02, np.arange(100) / 4, paths=100),
    "SwaptionQuotes": lambda: QUOTES,
}
RESULTS = {
    **PLOTTED,
    "Cap": lambda: rl.Cap(np.arange(1, 400), 0.03),
    "Swaption": lambda: rl.Swaption(EXPIRIES[:, None], TENORS),
    "UnitRootResult": lambda: rl.weighted_symmetric(RATES, walks=20),
    "DieboldMarianoResult": lambda: rl.diebold_mariano(SAMPLE[:, 0], SAMPLE[:, 1]),
}


@cache
def result(name):
    return RESULTS[name]()


def drawn(item, **options):
    return item.plot(Figure().subplots(), **options)


def line(axes, label):
    (found,) = (each for each in axes.lines if label in each.get_label())
    return found.get_xydata().T


def band_at_end(axes):
    points = axes.collections[0].get_paths()[0].vertices
    ends = points[points[:, 0] == points[:, 0].max(), 1]
    return ends.min(), ends.max()


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_is_public_and_prints_in_a_few_lines(name):
    assert type(result(name)) is getattr(rl, name)
    for text in (repr(result(name)), str(result(name))):
        assert len(text) < 600 and text.count("\n") < 8 and "array(" not in text and "np." not in text


@pytest.mark.parametrize("name", PLOTTED)
def test_a_plot_labels_the_given_axes_and_changes_no_setting(name):
    axes, before = Figure().subplots(), dict(matplotlib.rcParams.copy())
    assert result(name).plot(axes) is axes and axes.figure.axes == [axes]
    assert axes.has_data() and axes.get_xlabel() and axes.get_ylabel()
    assert dict(matplotlib.rcParams.copy()) == before


@pytest.mark.parametrize("name", [*MODELS, *FITS])
def test_a_summary_names_each_parameter(name):
    params, summary = result(name).params, result(name).summary()
    assert params.dtype == float and len(params) > 1 and all(label in summary for label in params.index)


def test_params_make_the_model_again():
    assert rl.Vasicek(**VASICEK.params) == VASICEK and rl.HullWhite(CURVE, **HULL_WHITE.params) == HULL_WHITE
    assert result("FourierMean").params[["real_2", "imaginary_1"]].tolist() == [0.0025, 0.01]


@pytest.mark.parametrize("name", ["VasicekFit", "CIRFit", "ShortRateFit", "GMMResult"])
def test_a_fit_has_a_table_of_estimates(name):
    fit = result(name)
    assert fit.to_frame().to_dict() == {"estimate": fit.params.to_dict(), "std_error": fit.std_errors.to_dict()}


def test_prices_and_tests_have_tables():
    prices, test = result("SimulatedPrices"), result("UnitRootResult")
    assert prices.to_frame().loc[2.0].to_dict() == {"price": prices.prices[8], "std_error": prices.std_errors[8]}
    assert test.to_frame()["pvalue"].tolist() == [test.pvalue]
    assert result("DieboldMarianoResult").to_frame().loc[0, "kernel"] == "truncated"


def test_paths_have_a_row_for_each_path_and_time():
    paths = result("SimulatedPaths")
    frame = paths.to_frame()
    assert list(frame) == ["discount", "short_rate"] and frame.index.names == ["path", "time"]
    assert frame.loc[(1, 0.5), "short_rate"] == paths.rates[0, 2]
    np.testing.assert_array_equal(frame["discount"].unstack("path"), paths.discounts.T)
    assert line(drawn(paths), "median")[1] == pytest.approx(100 * np.median(paths.rates, axis=0))


@pytest.mark.parametrize("model", [VASICEK, CIR, rl.StochasticMean(0.5, 0.01, 1e-3), AVERAGING, HULL_WHITE], ids=repr)
def test_a_model_draws_the_distribution_of_its_paths(model):
    r0 = None if model is HULL_WHITE else 0.02
    axes = drawn(model, years="8Y", **({"r0": r0} if r0 else {}))
    ends = 100 * rl.simulate_paths(model, r0, 8, paths=2500, dt=1 / 52 if model is AVERAGING else 8).rates[:, -1]
    error = ends.std() / 50  # The mean's standard error. That of these quantiles is about twice as large.
    assert line(axes, "expected")[:, -1] == pytest.approx([8, ends.mean()], abs=4 * error)
    assert band_at_end(axes) == pytest.approx(np.quantile(ends, [0.05, 0.95]), abs=9 * error)


def test_a_model_draws_its_yields_unless_they_explode():
    years, yields = line(drawn(HULL_WHITE), "zero yield")
    assert yields == pytest.approx(100 * CURVE.zero_yield(years))
    with pytest.warns(rl.RatelabWarning, match="no zero yields"):
        assert len(drawn(rl.Vasicek(-0.2, 0.03, 0.01)).lines) == 1


def test_ckls_draws_its_drift_and_volatility():
    axes = drawn(result("CKLS"), highest=0.04)
    assert line(axes, "drift")[:, -1] == pytest.approx([4, 0.2]) and line(axes, "volatility")[1, -1] == pytest.approx(
        0.64
    )


@pytest.mark.parametrize("name", ["VasicekFit", "CIRFit"])
def test_a_likelihood_fit_draws_its_sample_and_forecast(name):
    axes, (kappa, theta, _) = drawn(result(name)), result(name).params
    assert line(axes, "observed")[1] == pytest.approx(100 * RATES)
    expected = theta + (RATES[-1] - theta) * np.exp(-5 * kappa)
    assert line(axes, "expected")[:, -1] == pytest.approx([5, 100 * expected])
    with pytest.raises(rl.UnsupportedData, match="Fit it again"):
        drawn(replace(result(name), rates=None))


def test_a_gmm_fit_draws_its_drift_around_a_trend():
    fit = rl.fit_short_rate(RATES, "HZ", 1 / 12, trend=np.full(len(RATES), 0.05), warn=False)
    gaps, drift = line(drawn(fit), "drift")
    assert gaps[0] == pytest.approx(100 * RATES[:-1].min() - 5) and drift == pytest.approx(
        100 * fit.params["beta"] * gaps
    )
    assert "np." not in repr(fit.model) + repr(result("ShortRateFit").model)


def test_prices_quotes_and_estimates_draw_their_numbers():
    prices, fit = result("SimulatedPrices"), result("GMMResult")
    assert drawn(prices).lines[0].get_xydata()[3] == pytest.approx([1, -100 * np.log(prices.prices[4])])
    assert drawn(QUOTES).images[0].get_array().ravel().tolist() == pytest.approx(1e4 * QUOTES.volatilities)
    assert drawn(fit).containers[0].datavalues[::-1] == pytest.approx(fit.params / fit.std_errors)


def test_a_calibration_draws_along_the_term_that_varies():
    table = result("HullWhiteFit").table
    assert line(drawn(result("HullWhiteFit")), "tenor 10Y")[1] == pytest.approx(100 * table["fitted"][TENORS == 10])
    smile = {"maturity": 5, "strike": [0.02, 0.01], "volatility": [0.009, 0.008]}
    axes = drawn(rl.calibrate_hull_white(CURVE, smile, kappa=0.05))
    assert axes.get_xlabel() == "Strike (%)" and axes.lines[1].get_xydata().ravel() == pytest.approx([1, 0.8, 2, 0.9])


def test_quotes_that_were_read_calibrate_with_their_own_payments():
    volatilities = HULL_WHITE.swaption(EXPIRIES, TENORS, quote="normal", payments_per_year=1)
    fit = rl.calibrate_hull_white(CURVE, rl.SwaptionQuotes(EXPIRIES, TENORS, volatilities))
    assert fit.params.tolist() == pytest.approx([0.05, 0.01], rel=1e-6)
    with pytest.raises(rl.InputError, match="payments_per_year=1"):
        rl.calibrate_hull_white(CURVE, QUOTES, payments_per_year=2)


def option_calls(model, *r0, **state):
    return [
        lambda a, b: model.bond_price(*r0, [a, b, 7], **state),
        lambda a, b: model.bond_option(*r0, a, b, 0.8, **state),
        lambda a, b: model.cap(*r0, np.array([b]), start=a, **state),
        lambda a, b: model.floor(*r0, pd.Index([b]), **state),
        lambda a, b: model.swaption(*r0, [[a], [b]], pd.Series([b, 2]), **state),
    ]


TAKE_TERMS = [
    *option_calls(VASICEK, 0.02),
    *option_calls(CIR, 0.02),
    *option_calls(TRENDING, 0.02, trend=0.03),
    *option_calls(HULL_WHITE),
    *(
        partial(lambda method, a, b: method(0.02, b, time=a), method)
        for method in (VASICEK.mean, VASICEK.zero_yield, VASICEK.forward_rate, VASICEK.bond_price)
    ),
    lambda a, b: VASICEK.bond_option(0.02, a, b, 0.8, time=a),
    lambda a, b: CIR.zero_yield(0.02, (a, b)),
    lambda a, b: [HULL_WHITE.mean(a), HULL_WHITE.variance(a), HULL_WHITE.coupon_bond_price(b, 0.03)],
    lambda a, b: HULL_WHITE.zero_yield(b, time=a, short_rate=0.01),
    lambda a, b: rl.MovingAverageVasicek(0.1, 0.01, b).window,
    lambda a, b: rl.Cap(b, start=a).price(CURVE, 0.01),
    lambda a, b: rl.Swaption(a, b).forward_rate(CURVE),
    lambda a, b: rl.SwaptionQuotes([a, b], b, 0.01).to_frame(),
    lambda a, b: rl.calibrate_hull_white(CURVE, {"expiry": [a], "tenor": b, "volatility": 0.01}, kappa=0.1).params,
    lambda a, b: rl.simulate_paths(VASICEK, 0.02, b, paths=2, dt=a).rates,
    lambda a, b: rl.simulate_bond_prices(VASICEK, 0.02, [a, b], paths=4, dt=a, scheme="euler").prices,
]


@pytest.mark.parametrize("call", TAKE_TERMS, ids=range(len(TAKE_TERMS)))
def test_labels_give_what_years_give(call):
    np.testing.assert_array_equal(call("6M", "5Y"), call(0.5, 5))
    with pytest.raises(rl.InputError, match="soon"):
        call("soon", "soon")
