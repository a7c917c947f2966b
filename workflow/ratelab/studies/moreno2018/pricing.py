"""Two things that the paper derives and never computes: its market price of risk, and prices from a day's fit.

Curves give only alpha = A0 - lambda sigma / kappa. So lambda, the constant market price of risk, is taken from the
1-month yield's mean drift beyond the one that the fits imply.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from ratelab.calibration.curve_fits import fits_with
from ratelab.calibration.families import curve_family
from ratelab.calibration.fitted_curves import CurveFits
from ratelab.data.history import YieldHistory
from ratelab.studies.moreno2018.bounded_fit import with_phase
from ratelab.studies.moreno2018.procedure import clock
from ratelab.studies.moreno2018.replication import Replication

FACE, EXPIRY, MATURITY = 100, 1, 5  # Of the call, which is struck at the bond's forward price.


def pricing_tables(replication: Replication) -> dict[str, pd.DataFrame]:
    """By model: the price of risk over the sample, and prices on its last day."""
    settings = replication.settings
    history, risk, prices = replication.history.window(end=settings["end"]), {}, {}
    for model in ("fourier", "vasicek"):
        path = replication.in_sample(replication.runs[model].parameters).to_numpy()
        path = with_phase(curve_family(model), path, clock(len(path), settings))
        fits = fits_with(YieldHistory(history.rates, "zero"), model, path)  # As the paper takes its par yields.
        risk[model] = price_of_risk(fits, 1 / settings["days_per_year"])
        prices[model] = _last_prices(fits, risk[model]["volatility"] / 100)
    frames = {"audit_price_of_risk": risk, "audit_prices": prices}
    return {name: pd.DataFrame.from_dict(rows, "index").rename_axis("model") for name, rows in frames.items()}


def price_of_risk(fits: CurveFits, dt: float) -> dict[str, float]:
    """lambda in dr = kappa (alpha + g(t) - r) dt + lambda sigma dt + sigma dW, where the fits give the first term.

    Curves alone cannot tell lambda from the level, so it is the short rate's mean drift beyond that term, over its
    own volatility. Rates are in percent, and lambda is per root year.
    """
    day, rates = fits.parameters, fits.short_rates
    priced_drift = day["kappa"] * (day["alpha"] + day.filter(like="_x").sum(axis=1) - rates)
    excess = (rates.diff().shift(-1) - priced_drift * dt).dropna()
    drift, sigma = excess.mean() / dt, excess.std() / np.sqrt(dt)
    return {
        "excess_drift": 100 * drift,
        "volatility": 100 * sigma,
        "price_of_risk": drift / sigma,
        "std_error": 1 / np.sqrt(len(excess) * dt),
        "level_gap": 100 * drift / day["kappa"].mean(),
    }


def _last_prices(fits: CurveFits, observed_sigma: float) -> dict[str, float]:
    model, rate = fits.short_rate_model()

    def call(sigma: float) -> float:
        priced = replace(model, sigma=sigma)
        forward = priced.bond_price(rate, MATURITY) / priced.bond_price(rate, EXPIRY)
        return FACE * float(priced.bond_option(rate, EXPIRY, MATURITY, forward))

    return {
        "bond": FACE * float(model.bond_price(rate, MATURITY)),
        "fitted_sigma": 100 * model.sigma,
        "call": call(model.sigma),
        "call_at_observed_sigma": call(observed_sigma),
    }
