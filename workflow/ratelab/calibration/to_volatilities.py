"""Hull-White's speed and volatility, from a table of cap or swaption volatilities."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from ratelab.calibration.hull_white_fit import HullWhiteFit
from ratelab.calibration.volatility_tables import quote_table
from ratelab.core.arrays import Array, non_negative, positive, require_finite
from ratelab.core.errors import InputError, SlipWarning, warn
from ratelab.core.units import BLACK_VOLATILITY, SHIFT, check_decimals
from ratelab.curves.curve import Curve, require_curve
from ratelab.instruments.caps_and_swaptions import Cap, Swaption
from ratelab.instruments.option_quotes import Optionlets, Quote
from ratelab.instruments.swap_options import LARGEST_VOLATILITY, require_plausible, swap_batches
from ratelab.instruments.swaption_quotes import SwaptionQuotes
from ratelab.short_rate.decay import mean_decay
from ratelab.short_rate.hull_white import HullWhite
from ratelab.short_rate.options import gaussian_coupon_option

KAPPA_RANGE = (-0.2, 3.0)
SIGMA_RANGE = (1e-6, LARGEST_VOLATILITY["normal"])
START_KAPPAS = (0.0, 0.1, 0.5)
POOR_FIT = 0.2  # The root mean square error, as a share of the mean volatility.
USUAL_MEDIAN = (0.0015, 0.06)  # Of normal volatilities. The wildest markets' bp a day lie just below.


def calibrate_hull_white(
    curve: Curve,
    quotes: pd.DataFrame | SwaptionQuotes,
    *,
    quote: Quote = "normal",
    shift: float = 0.0,
    kappa: float | None = None,
    payments_per_year: int | None = None,
) -> HullWhiteFit:
    """Fit the speed and the volatility of the Hull-White model to quoted volatilities of swaptions or caps.

    The fit minimises the squared errors in normal volatility. Black volatilities are converted to normal ones first.

    Parameters
    ----------
    curve
        The curve of the quotes' day, which the model reprices.
    quotes
        What `ratelab.read_swaptions` returns, or a table in one of the layouts below.
    quote
        "normal" or "black", for the formula that a table's volatilities belong to.
    shift
        What Black's formula adds to the forward rate and the strike, in decimals a year.
    kappa
        The speed of mean reversion, per year. If it is given, only sigma is fitted.
    payments_per_year
        For a table, it is by default 2 for swaptions and 4 for caps. A `ratelab.SwaptionQuotes` has its own.

    Returns
    -------
    A `ratelab.HullWhiteFit`, with the `model` and a `table` of its error on each quote.

    Notes
    -----
    In a table, times are years or labels such as "6M" and "10Y". Everything else is in decimals a year. These are the
    layouts:

    - Swaptions, with the columns `expiry`, `tenor` and `volatility`. Away from the money they also need `strike`, which
      may be named `K`.
    - Swaptions at the money, as a matrix. The rows are expiries and the columns tenors, unless the names of the axes
      say otherwise.
    - Caps, with the columns `maturity` and `volatility`, and optionally `strike` and `start`.
    - Caps, as a matrix whose axes are named `maturity` and `strike`.

    A column `shift` gives each Black volatility its own. Any other column gets a warning. Quotes without a volatility
    are left out.

    Black volatilities with a median under 2% are refused, since they look like normal ones. Quotes whose median amounts
    to under 15 basis points a year get a warning, since they may be in basis points a day. So do those over 600.

    The search keeps kappa between -0.2 and 3. The fit warns if kappa is negative or at a limit, or if the root mean
    square error passes a fifth of the mean volatility. With one factor and one sigma, the model can fit neither a smile
    nor a hump in the volatilities. `ratelab.calibrate_gaussian` can fit a hump.

    Examples
    --------
    >>> import ratelab
    >>> quotes = {"expiry": ["1Y", "5Y", "10Y"], "tenor": [5, 5, 10], "volatility": [0.0088, 0.0081, 0.0066]}
    >>> fit = ratelab.calibrate_hull_white(ratelab.ZeroCurve([10], [0.03]), quotes)
    >>> print(f"{fit.model.kappa:.3f} {fit.model.sigma:.4f}")
    0.045 0.0099
    """
    if isinstance(quotes, SwaptionQuotes):
        if payments_per_year not in (None, quotes.payments_per_year):
            raise InputError(
                f"These quotes have payments_per_year={quotes.payments_per_year}. Set it when you read them, not here."
            )
        payments_per_year = quotes.payments_per_year
        quotes = pd.DataFrame({"expiry": quotes.expiries, "tenor": quotes.tenors, "volatility": quotes.volatilities})
    table = quote_table(quotes)
    terms = {name: table[name].to_numpy() for name in table if name not in ("volatility", "shift")}
    payments: dict[str, Any] = {} if payments_per_year is None else {"payments_per_year": payments_per_year}
    instrument = (Swaption if "expiry" in table else Cap)(**terms, **payments)
    options = instrument.optionlets(require_curve(curve).discount)
    quoted, signs = _shifted(options, table, quote, shift), options.cheaper_side
    targets = _normal_volatilities(options, quoted, table, quote)
    if kappa is not None:
        require_finite(kappa=kappa)
    elif not any(np.ptp(times) for name, times in terms.items() if name != "strike"):
        raise InputError("One expiry and tenor cannot fix both kappa and sigma. Add quotes, or pass kappa.")
    prices = _pricer(curve, instrument, options)

    def volatilities(speed: float, sigma: float) -> Array:
        return options.normal_volatility_near(targets, prices(speed, sigma), signs)

    best = _least_squares(volatilities, instrument, targets, kappa)
    normal = volatilities(*best)
    fitted = normal if quote == "normal" else quoted.implied_volatility(prices(*best), signs, quote)
    fit = HullWhiteFit(HullWhite(curve, *best), table.assign(fitted=fitted, error_bp=1e4 * (normal - targets)))
    _warn_if_doubtful(fit, targets, free_speed=kappa is None)
    return fit


def _shifted(options: Optionlets, table: pd.DataFrame, quote: Quote, shift: float) -> Optionlets:
    if "shift" not in table:
        return options.shifted(quote, shift)
    shifts = non_negative(table["shift"], "The column shift")[:, None]
    check_decimals(shifts, "The column shift", SHIFT)
    if shift and not np.allclose(shifts, shift):
        raise InputError("The quotes have a column of shifts, and the argument shift differs. Give only one.")
    if quote == "normal" and shifts.any():
        raise InputError("Only Black volatilities have a shift. Pass quote='black', or drop the column shift.")
    return options._replace(forwards=options.forwards + shifts, strikes=options.strikes + shifts).shifted(quote, 0.0)


def _normal_volatilities(options: Optionlets, quoted: Optionlets, table: pd.DataFrame, quote: Quote) -> Array:
    volatilities, signs = positive(table["volatility"], "volatility"), options.cheaper_side
    if quote == "black" and np.median(volatilities) < BLACK_VOLATILITY.low:
        raise InputError(
            f"Black volatilities of about {np.median(volatilities):.2%} are too small, and look like normal ones. "
            "Pass quote='normal', or write 20% as 0.2."
        )
    if (expired := ~options.expiries.any(axis=1)).any():
        raise InputError(f"Quote {table.index[expired.argmax()]} has an expiry of 0, and so no volatility. Remove it.")
    require_plausible(volatilities, quote, level=options.forwards.max())
    prices = quoted.value(volatilities, signs, quote)
    if (flat := prices <= (1 + 1e-14) * quoted.value(0 * volatilities, signs, quote) + 1e-90).any():
        row = table.index[flat.argmax()]
        raise InputError(f"Quote {row} is so far from the money that it has no time value. Check its strike's units.")
    targets = volatilities if quote == "normal" else options.implied_volatility(prices, signs, "normal")
    if not USUAL_MEDIAN[0] < (median := np.median(targets)) < USUAL_MEDIAN[1]:
        daily = ", and if they are a day's, multiply them by the root of 252" if median <= USUAL_MEDIAN[0] else ""
        message = f"The quotes amount to {1e4 * median:.3g} bp a year. Check that they are {quote} volatilities{daily}."
        warn(message, SlipWarning)
    return targets


def _pricer(curve: Curve, instrument: Cap | Swaption, options: Optionlets) -> Callable[[float, float], Array]:
    """The prices on the cheaper side, for a kappa and a sigma. All that depends on neither is worked out once."""
    terms, signs, batches = instrument.terms(), options.cheaper_side, []
    for rows, swaps in swap_batches(terms.starts, terms.lengths, instrument.payments_per_year, curve.discount):
        owners = np.nonzero(terms.present)[0][rows]
        payments = swaps.accruals * options.strikes[owners]
        payments[:, -1] += 1
        batches.append((owners, swaps, payments * swaps.prices / swaps.start_prices[:, None]))

    def prices(kappa: float, sigma: float) -> Array:
        total = np.zeros(len(signs))
        for owners, swaps, values in batches:
            expiries, left = swaps.starts[:, None], swaps.times - swaps.starts[:, None]
            deviations = sigma * np.sqrt(expiries * mean_decay(2 * kappa * expiries)) * left * mean_decay(kappa * left)
            with np.errstate(all="ignore"):  # A trial model may be so wild that it has no price.
                each = np.nan_to_num(gaussian_coupon_option(values, deviations, signs[owners]), nan=1.0)
            total += np.bincount(owners, swaps.start_prices * each, len(signs))
        return total

    return prices


def _least_squares(
    volatilities: Callable[[float, float], Array], instrument: Cap | Swaption, targets: Array, kappa: float | None
) -> tuple[float, float]:
    def parameters(point: Array) -> tuple[float, float]:
        return float(point[1]) if kappa is None else kappa, float(np.exp(point[0]))

    def misses(point: Array) -> Array:
        return 1e4 * (volatilities(*parameters(point)) - targets)

    terms, free = instrument.terms(), slice(2 if kappa is None else 1)
    starts = []
    for speed in START_KAPPAS if kappa is None else [kappa]:
        damping = np.mean(mean_decay(speed * terms.lengths) * np.sqrt(mean_decay(2 * speed * terms.starts)))
        starts.append(np.array([np.log(np.clip(targets.mean() / damping, *SIGMA_RANGE)), speed])[free])
    bounds = np.array([np.log(SIGMA_RANGE) + np.array([0, -1e-12]), KAPPA_RANGE])[free].T
    start = np.clip(min(starts, key=lambda point: np.sum(misses(np.clip(point, *bounds)) ** 2)), *bounds)
    return parameters(least_squares(misses, start, bounds=bounds, x_scale="jac", xtol=1e-9, ftol=1e-12, gtol=1e-10).x)


def _warn_if_doubtful(fit: HullWhiteFit, targets: Array, *, free_speed: bool) -> None:
    kappa, sigma = fit.params
    if (free_speed and np.isclose(kappa, KAPPA_RANGE, rtol=1e-4).any()) or np.isclose(sigma, SIGMA_RANGE[1], rtol=1e-4):
        warn(f"The fit stopped at a limit, with kappa = {kappa:.3g} and sigma = {sigma:.3g}. Check the quotes' units.")
    elif free_speed and kappa < -1e-6:
        warn(
            f"kappa is negative ({kappa:.3g}): these volatilities rise with time, so the model does not revert. "
            "Use it only as far as the quotes go, or pass a kappa."
        )
    if 1e-4 * fit.rmse_bp > POOR_FIT * targets.mean():
        warn(f"The model misses these quotes by {fit.rmse_bp:.0f} bp. Fit it to those nearest what you will price.")
