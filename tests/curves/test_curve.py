"""What holds for every kind of curve."""

import json

import numpy as np
import pandas as pd
import pytest
import QuantLib as ql
from scipy.integrate import quad

import ratelab
from ratelab.curves.documents import curve_document, curve_from_document
from tests.support import US_MATURITIES, history_of

ZEROS = ratelab.ZeroCurve([0.5, 2, 10, 20], [0.01, 0.02, 0.035, 0.037])
FORMULA = ratelab.NelsonSiegel(0.05, -0.03, 0.02, 0.5)
YEARS = np.array([0.25, 1, 2.5, 7, 10, 30, 60])


class Rising(ratelab.Curve):
    """A user's own curve, whose forward is 2% + t / 2000."""

    def integrated_forward(self, t):
        return 0.02 * np.asarray(t) + np.square(t) / 4000


CURVES = {
    "zero": ZEROS,
    "nelson-siegel": FORMULA,
    "svensson": ratelab.Svensson(0.04, -0.02, 0.03, -0.01, 0.5, 0.1),
    "smith-wilson": ratelab.smith_wilson(ZEROS.maturities, ZEROS.rates, ufr=0.033),
    "a fit's day": ratelab.fit_curves(history_of(FORMULA.zero_yield(US_MATURITIES)), "nelson-siegel").zero_curve(),
    "shifted by a table": ZEROS.shifted({10: -0.005, 2: 0.01}),
    "shifted by a function": FORMULA.shifted(lambda years: 0.03 * np.exp(-years / 4)),
    "one's own": Rising(),
}
each_curve = pytest.mark.parametrize("curve", CURVES.values(), ids=CURVES)


@each_curve
def test_prices_yields_and_forwards_agree(curve):
    assert isinstance(curve, ratelab.Curve)
    integrals = [quad(curve.forward_rate, 0, years, points=[0.5, 2, 10, 20], limit=200)[0] for years in (25, 45)]
    assert curve.discount([25, 45]) == pytest.approx(np.exp(-np.array(integrals)), rel=1e-7)
    assert curve.zero_yield(YEARS) == pytest.approx(-np.log(curve.discount(YEARS)) / YEARS)
    assert curve.zero_yield(0) == pytest.approx(curve.forward_rate(0)) and curve.discount(0) == pytest.approx(1)
    for method in (curve.discount, curve.zero_yield, curve.forward_rate, curve.par_yield):
        assert method([[1, 2, 3]]).shape == (1, 3) and np.shape(method(5)) == ()
        with pytest.raises(ratelab.InputError):
            method(-1)


@each_curve
@pytest.mark.parametrize("coupons", [1, 2])
def test_par_yields_equal_quantlibs(curve, coupons):
    today, count = ql.Date(15, 1, 2020), ql.Thirty360(ql.Thirty360.BondBasis)
    dates = [today + ql.Period(6 * half, ql.Months) for half in range(21)]
    theirs = ql.DiscountCurve(dates, [1.0, *curve.discount(np.arange(1, 21) / 2)], count)
    bond = ql.FixedRateBond(
        0, 100, ql.MakeSchedule(today, dates[-1], ql.Period(12 // coupons, ql.Months)), [0.01], count
    )
    expected = ql.BondFunctions.atmRate(bond, theirs, today, ql.BondPrice(100, ql.BondPrice.Clean))
    assert curve.par_yield(10, coupons) == pytest.approx(expected, abs=1e-12)


@each_curve
def test_shifts_move_the_zero_yields(curve):
    assert curve.shifted(0.01).zero_yield(YEARS) - curve.zero_yield(YEARS) == pytest.approx([0.01] * 7)
    assert curve.shifted(0.01).forward_rate(YEARS) - curve.forward_rate(YEARS) == pytest.approx([0.01] * 7)
    twisted = curve.shifted(pd.Series({10: -0.004, 1: 0.005}))
    assert twisted.zero_yield(YEARS) - curve.zero_yield(YEARS) == pytest.approx(
        [0.005, 0.005, 0.0035, -0.001, -0.004, -0.004, -0.004]
    )


@pytest.mark.parametrize("shift", [100, [0.01, 0.02], {}, {-1: 0.01}, {5: np.nan}, "1%", None])
def test_a_shift_that_makes_no_sense_is_refused(shift):
    with pytest.raises(ratelab.InputError, match="shift"):
        ZEROS.shifted(shift)


@each_curve
def test_models_and_instruments_take_any_curve(curve):
    model = ratelab.HullWhite(curve, kappa=0.05, sigma=0.01)
    assert model.bond_price(YEARS) == pytest.approx(curve.discount(YEARS))
    simulated = ratelab.simulate_bond_prices(model, None, 10, paths=2000)
    assert abs(simulated.prices - curve.discount(10)) < 4 * simulated.std_errors
    quotes = pd.DataFrame({"expiry": [1, 5], "tenor": 5, "volatility": model.swaption([1, 5], 5, quote="normal")})
    assert ratelab.Swaption(1, 5).price(curve, quotes["volatility"][0]) == pytest.approx(model.swaption(1, 5))
    assert ratelab.calibrate_hull_white(curve, quotes).params.tolist() == pytest.approx([0.05, 0.01], rel=1e-4)


@each_curve
def test_a_stored_curve_gives_the_same_prices(curve):
    again = curve_from_document(json.loads(json.dumps(curve_document(curve))))
    assert again.discount(YEARS) == pytest.approx(curve.discount(YEARS), rel=1e-13)


def test_a_formula_fitted_to_par_yields_gives_those_as_par_yields():
    quotes, curve = FORMULA.zero_yield(US_MATURITIES), CURVES["a fit's day"]
    assert curve.par_yield(US_MATURITIES) == pytest.approx(quotes, abs=1e-7)
    assert curve.zero_yield(0.5) == pytest.approx(2 * np.log1p(quotes[2] / 2), abs=1e-7)  # 1.5 bp below the quote.
    with pytest.raises(ratelab.InputError, match=r"\.zero_curve\(\)"):
        ratelab.HullWhite(ratelab.fit_curves(history_of(quotes), "nelson-siegel"), 0.05, 0.01)


def test_a_formula_in_percent_gives_no_prices():
    with pytest.raises(ratelab.InputError, match="looks like percent"):
        ratelab.NelsonSiegel(4, -1, 1, 0.5).discount(10)
