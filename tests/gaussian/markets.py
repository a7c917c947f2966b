"""An invented market, and the real ones of ../shared."""

import pandas as pd

import ratelab
from tests.support import ROOT

EXAMPLES = ROOT / "examples"
CURVE = ratelab.ZeroCurve([1, 5, 10, 30], [0.035, 0.036, 0.038, 0.039])
QUOTES = ratelab.read_swaptions(EXAMPLES / "swaptions.csv", CURVE)
NOISY = ["GBP_2016-02-05", "USD_2019-07-05"]
SURFACES = ["EUR_2016-09-30", "EUR_2025-02-10", "USD_2022-12-30", "USD_2024-06-28", "USD_2025-07-25", "USD_2026-02-18"]


def real_curve(shared, name):
    years, rates = pd.read_csv(shared / f"markets/{name}_curve.csv").to_numpy().T
    return ratelab.ZeroCurve(years, rates / 100, units="decimal")


def real_market(shared, name):
    curve, units = real_curve(shared, name), "bp-a-day" if name == "USD_2025-07-25" else None
    return curve, ratelab.read_swaptions(shared / f"markets/{name}_swaptions.csv", curve, units=units)
