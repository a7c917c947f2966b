"""Histories, curves, forecasts and risk behave alike: a short print, a table, a picture, and labels as maturities."""

import pickle
from functools import cache
from pathlib import Path

import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import ratelab as rl
from ratelab.core.terms import in_years
from ratelab.exhibits.labels import maturity_label
from tests.release.surface import sample_history

pytestmark = pytest.mark.filterwarnings("ignore::ratelab.RatelabWarning")
HISTORY = sample_history()
FEW, LAST = HISTORY.window("2011"), HISTORY.rates.iloc[-1]
MONTHS = np.arange(1, 361) / 12
CURVE = rl.ZeroCurve(MONTHS, 0.03 - 0.04 * np.exp(-MONTHS / 3))
LADDER = pd.DataFrame({"time": [2, 10], "amount": [-50, 100]})


def risk_of(yields=CURVE, **options):
    return rl.book_risk(yields, LADDER, **{"date": "2011-10-31", "currency": "EUR", "horizon": [], **options})


MAKERS = {
    "history": lambda: HISTORY,
    "one date": lambda: HISTORY.window(LAST.name),
    "zero curve": lambda: CURVE,
    "shifted": lambda: CURVE.shifted(dict(zip(MONTHS, MONTHS / 3000, strict=True))),
    "nelson-siegel": lambda: rl.NelsonSiegel(0.04, -0.02, 0.01, 0.6),
    "svensson": lambda: rl.Svensson(0.04, -0.02, 0.01, 0.02, 0.6, 0.1),
    "smith-wilson": lambda: rl.smith_wilson(MONTHS, CURVE.rates, ufr=0.033, alpha=0.1),
    "smooth": lambda: rl.max_smooth_curves(FEW),
    "fits": lambda: rl.fit_curves(FEW, "vasicek"),
    "components": lambda: rl.yield_components(HISTORY),
    "league": lambda: rl.backtest(HISTORY.select([1, 10]), horizons=[1, 3]),
    "forecast": lambda: rl.forecast_yields(HISTORY, horizons=[12], paths=1000, backtest=False),
    "premium": lambda: rl.term_premium(HISTORY),
    "risk": risk_of,
}
CURVES = ["zero curve", "shifted", "nelson-siegel", "svensson", "smith-wilson"]


@cache
def made(name):
    return MAKERS[name]()


def drawn(result, **options):
    ax = Figure().subplots()
    assert result.plot(ax, **options) is ax
    return ax


def line(ax, label):
    (found,) = (each for each in ax.lines if each.get_label().startswith(label))
    return np.asarray(found.get_xdata()), np.asarray(found.get_ydata(), float)


def is_short(result):
    return all(
        len(text) <= 600 and text.count("\n") < 8 and "array" not in text for text in (str(result), repr(result))
    )


@pytest.mark.parametrize("name", MAKERS)
def test_a_result_is_public_and_has_a_short_print_a_table_and_a_picture(name):
    result, settings = made(name), dict(matplotlib.rcParams)
    assert getattr(rl, type(result).__name__) is type(result) and is_short(result)
    assert isinstance(result.to_frame(), pd.DataFrame) and len(result.to_frame())
    ax = drawn(result)
    assert ax.get_ylabel() and ax.figure.axes == [ax] and dict(matplotlib.rcParams) == settings
    assert len(ax.get_legend_handles_labels()[1]) < 2 or ax.get_legend()


def test_other_results_print_briefly(bundled):
    spiked = HISTORY.to_frame()
    spiked.iloc[5::10, 4] += 0.05
    findings = rl.screen(rl.YieldHistory(spiked))
    assert len(findings) > 8 and all(map(is_short, (findings, bundled, rl.ReadOptions(), rl.read_book(LADDER))))
    risk = risk_of(horizon=["1D", "1W", "1M", "1Y"], level=[0.9, 0.95, 0.99])
    assert is_short(risk) and risk.summary().count("VaR") == 12


@pytest.mark.parametrize("name", CURVES)
def test_a_curve_tabulates_and_draws_its_own_rates(name):
    curve = made(name)
    table = curve.to_frame(["6M", 10, "20Y"])
    for column in ("zero_yield", "forward_rate", "par_yield", "discount"):
        assert table[column].tolist() == getattr(curve, column)([0.5, 10, 20]).tolist()
    ax = drawn(curve, years="15Y")
    for label, rate in (("zero yield", curve.zero_yield), ("forward rate", curve.forward_rate)):
        years, percent = line(ax, label)
        assert years[-1] == 15 and percent == pytest.approx(100 * rate(years))
    assert line(drawn(curve), "zero")[0][-1] == curve.to_frame().index[-1] == (70 if name == "smith-wilson" else 30)


def test_a_maturity_of_zero_has_no_par_yield():
    table = rl.ZeroCurve([0, 1], [0.01, 0.02], interpolation="linear").to_frame()
    assert table["zero_yield"].tolist() == pytest.approx([0.01, 0.02]) and table["par_yield"].isna().tolist() == [1, 0]


def test_a_history_gives_a_copy_and_draws_percent():
    table = HISTORY.to_frame()
    table.iloc[-1] = 0
    assert HISTORY.to_frame().iloc[-1].tolist() == LAST.tolist() and LAST.all()
    assert line(drawn(HISTORY), "10Y")[1] == pytest.approx(100 * HISTORY.series(10))
    assert drawn(made("one date")).lines[0].get_xydata() == pytest.approx(np.c_[LAST.index, 100 * LAST])


def test_fits_give_their_parameters_and_draw_the_quotes():
    fits, day = made("fits"), FEW.dates[2]
    assert fits.params is fits.parameters and fits.to_frame()[fits.params.columns].equals(fits.params)
    assert 1e4 * fits.to_frame()["rmse_all"].to_numpy() == pytest.approx(fits.in_percent()["rmse_all_bp"])
    assert f"{fits.params['kappa'].iloc[-1]:.3f}" in fits.summary()
    ax = drawn(fits, date=day)
    assert line(ax, "quotes")[1] == pytest.approx(100 * FEW.rates.loc[day])
    years, percent = line(ax, "vasicek")
    assert percent == pytest.approx(100 * fits.yields(years).loc[day])


def test_a_last_date_without_a_fit_is_passed_over():
    rates = FEW.to_frame()
    rates.iloc[-1, 2:] = np.nan
    fits = rl.fit_curves(rl.YieldHistory(rates), "nelson-siegel")
    assert "9 of 10 dates" in repr(fits) and "needs 4 maturities" in repr(fits)
    assert drawn(fits).get_title() == "2011-09-30"
    assert "0 of 1 dates" in fits.on().summary()
    with pytest.raises(rl.UnsupportedData, match="no fit on 2011-10-31"):
        drawn(fits.on())


def test_smooth_curves_tabulate_and_draw_one_day():
    curves, day = made("smooth"), FEW.dates[2]
    table = curves.to_frame()
    assert table["zero_10"].equals(curves.params[10.0]) and table["forward_10"].equals(curves.forwards[40])
    assert line(drawn(curves, date=day), "zero")[1][-1] == pytest.approx(100 * table.loc[day, "zero_10"])
    assert "on 10 of 10 dates" in curves.summary()


def test_the_outlook_draws_what_its_tables_hold():
    league, forecast, premium, components = map(made, ("league", "forecast", "premium", "components"))
    rows = league.to_frame().query("model == 'vasicek'")
    assert league.standings().loc["vasicek", "mean_relative_rmse"] == pytest.approx(rows["relative_rmse"].mean())
    assert line(drawn(league, horizon="1M"), "vasicek")[1].tolist() == rows.query("horizon == 1").relative_rmse.tolist()
    assert drawn(league).get_title() == "3 months ahead" and "Left out fourier" in league.summary()
    median = forecast.to_frame().set_index("maturity").loc[2, "p50"]
    assert line(drawn(forecast, maturity="2Y"), "median")[1][-1] == pytest.approx(100 * median)
    five = premium.to_frame().query("maturity == 5")["premium"]
    assert line(drawn(premium, maturity="5Y"), "estimate")[1] == pytest.approx(100 * five)
    assert line(drawn(components), "2:")[1].tolist() == components.loadings[2].tolist()
    assert [bar.get_height() for bar in drawn(made("risk")).patches] == made("risk").key_rates["dv01"].tolist()


@pytest.mark.parametrize(
    ("name", "options"),
    [("league", {"horizon": "1Y"}), ("forecast", {"maturity": "4Y"}), ("premium", {"maturity": 30})],
)
def test_a_picture_of_what_a_result_lacks_is_refused(name, options):
    with pytest.raises(rl.InputError, match="one of"):
        drawn(made(name), **options)


@pytest.mark.parametrize("commit", ["c5ff674", "d3619e0"])
def test_what_a_release_pickled_has_the_same_face(commit):
    stored = pickle.loads((Path(__file__).parents[1] / "release" / commit / "objects.pickle").read_bytes())
    for result in (stored[name] for name in ("YieldHistory", "CurveFits", "ForwardCurves", "League")):
        assert is_short(result) and len(result.to_frame()) and drawn(result).lines


TAKE_MATURITIES = {
    "history": lambda terms: rl.YieldHistory(FEW.rates.iloc[:, :3].set_axis(terms, axis=1)).maturities,
    "select": lambda terms: HISTORY.select(terms).rates,
    "ZeroCurve": lambda terms: rl.ZeroCurve(terms, [0.01, 0.02, 0.03]).discount(5),
    "smith_wilson": lambda terms: rl.smith_wilson(terms, [0.01, 0.02, 0.03], ufr=0.03, alpha=0.2).discount(40),
    "shifted": lambda terms: CURVE.shifted(dict(zip(terms, [0.01, 0, 0.02], strict=True))).discount(5),
    "integrated_forward": lambda terms: [made(name).integrated_forward(terms) for name in CURVES],
    "fits": lambda terms: [
        getattr(made("fits"), name)(terms) for name in ("yields", "zero_yields", "discount_factors")
    ],
    "smooth": lambda terms: made("smooth").zero_yields_at(terms),
    "components": lambda terms: rl.yield_components(FEW, maturities=terms).loadings,
    "key_rates": lambda terms: risk_of(key_rates=terms).key_rates,
    "shocks": lambda terms: risk_of(shocks={"own": dict(zip(terms, [0, 0.01, 0], strict=True))}).changes["own"],
}


@pytest.mark.parametrize("name", TAKE_MATURITIES)
def test_labels_give_the_values_of_their_years(name):
    call, labels = TAKE_MATURITIES[name], ["3M", 2, "10Y"]
    expected = call([0.25, 2, 10])
    for terms in (labels, np.array(labels), pd.Index(labels)):
        assert np.array_equal(call(terms), expected)


def test_single_labels_give_the_values_of_their_years():
    assert rl.max_smooth_curves(FEW, years="18M").forwards.shape[1] == 6 and made("forecast").nearest("9Y") == 10
    assert made("smith-wilson").gap("60Y") == made("smith-wilson").gap(60)
    assert CURVE.par_yield([["1Y"], ["5Y"]]).tolist() == CURVE.par_yield([[1], [5]]).tolist()


def test_rates_are_matched_to_maturities_by_their_labels():
    rates = pd.Series({"5Y": 0.03, "1Y": 0.01})
    assert all(rl.ZeroCurve(terms, rates).rates.tolist() == [0.01, 0.03] for terms in ([1, 5], ["1Y", "5Y"]))
    assert rl.ZeroCurve([1, 5], rates.set_axis(["a", "b"])).rates.tolist() == [0.03, 0.01]


def test_a_horizon_keeps_its_own_unit_beside_labels(bundled):
    assert rl.forecast_yields(HISTORY, horizons=np.array([3, "1Y"]), paths=1000, backtest=False).horizons == (3, 12)
    assert set(rl.league_forecasts(HISTORY.select(1), horizons=["6M", 12])["horizon_months"]) == {6, 12}
    daily = bundled.curves.window("2016").select("1Y")
    assert rl.backtest(daily, horizons=[2, "1W", "10D", "1M"]).table.index.unique("horizon").tolist() == [2, 5, 10, 21]
    with pytest.raises(rl.InputError, match="no whole number"):
        rl.backtest(HISTORY, horizons=["6W"])


def test_only_a_chart_is_saved(tmp_path):
    with pytest.raises(rl.InputError, match="savefig"):
        rl.save_chart(CURVE, tmp_path / "curve.png")


def test_a_history_draws_the_maturity_that_is_asked_for(bundled):
    (line,) = bundled.curves.window("2017").plot(Figure().subplots(), maturity="10Y").lines
    assert line.get_ydata()[-1] == pytest.approx(2.39)


def test_a_bill_keeps_its_days_in_a_label():
    labels = ["7D", "30D", "90D", "91D", "1M", "1.5M", "3M", "6M", "1Y"]
    assert [maturity_label(years) for years in in_years(labels, "maturities")] == labels
