"""Each position's value and sensitivities on one curve, and the book's."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ratelab.core.arrays import Array
from ratelab.core.errors import InputError
from ratelab.curves.curve import USUAL_MATURITIES, Curve
from ratelab.instruments.book import FLOATER, SWAP, Book
from ratelab.instruments.cash_flows import CashFlows, Payments, cash_flows
from ratelab.risk.exposure import Exposure, shares

BASIS_POINT = 1e-4
FAR_KEY_RATES = (40, 50)  # Each is added for a book that reaches a year past the key rate before it.
NEWTON_STEPS = 50
LEAST_NET_SHARE = 1e-4  # Of the notionals. A book that is worth less than this has no meaningful duration.


@dataclass(frozen=True)
class Valuation:
    flows: CashFlows
    positions: pd.DataFrame
    total: pd.Series
    key_rates: pd.DataFrame  # DV01 by position and maturity.
    amounts: Array  # The book's net cash flow at each of the exposure's times.
    exposure: Exposure


def value_book(book: Book, curve: Curve, date: pd.Timestamp, key_rates: Array | None = None) -> Valuation:
    flows = cash_flows(book, date, curve)
    if flows.matured.all():
        raise InputError(
            f"Everything in {book.source} has matured by the curve's date, {date:%Y-%m-%d}. Check the maturities, "
            "or value the book on an earlier date with --end."
        )
    times, prices, notionals = flows.times, curve.discount(flows.times), book.notionals
    keys = _usual_key_rates(times[-1]) if key_rates is None else key_rates
    gains = prices * np.expm1(BASIS_POINT * times)
    dirty, fall, slope, bend = (flows.amounts @ each for each in (prices, gains, prices * times, prices * times**2))
    by_key = notionals[:, None] * (flows.amounts @ (shares(times, keys).toarray() * gains[:, None]))
    yields, durations, convexities = np.full((3, len(book)), np.nan)
    for payments in flows.expected:
        held, *measures = _at_own_yield(payments, dirty, book.frequencies)
        yields[held], durations[held], convexities[held] = measures
    # A floating coupon follows the curve, so a change in the position's own yield would not describe its risk.
    on_curve = np.isin(book.types, (FLOATER, SWAP)) | np.isnan(yields)
    slope, bend = np.where(on_curve, slope, durations * dirty), np.where(on_curve, bend, convexities * dirty)
    divisor = np.where((book.types == SWAP) | (dirty <= 0), np.nan, dirty)
    positions = pd.DataFrame(
        {
            "name": book.names,
            "value": notionals * dirty + 0.0,
            "accrued": notionals * flows.accrued + 0.0,
            "clean_price": np.where(flows.matured, np.nan, 100 * (dirty - flows.accrued)),
            "yield": yields,
            "duration": slope / divisor,
            "convexity": bend / divisor,
            "dv01": notionals * fall + 0.0,
        }
    )
    total = _total(positions[~flows.matured], *(each[~flows.matured] for each in (notionals, slope, bend)))
    amounts = notionals @ flows.amounts
    table = pd.DataFrame(by_key + 0.0, pd.Index(book.names, name="name"), pd.Index(keys, name="maturity"))
    return Valuation(flows, positions, total, table, amounts, Exposure(times, amounts * prices))


def _usual_key_rates(longest: float) -> Array:
    return np.array([*USUAL_MATURITIES, *(far for far in FAR_KEY_RATES if longest > far - 9)], dtype=float)


def _at_own_yield(payments: Payments, prices: Array, frequencies: np.ndarray) -> tuple[np.ndarray, Array, Array, Array]:
    """The positions, with their yields, modified durations and convexities. NaN where no yield gives the price.

    Newton's method runs on the logarithm of the price, which is nearly straight in the continuous yield.
    """
    firsts = np.flatnonzero(np.diff(payments.position, prepend=-1))
    held, counts, years = payments.position[firsts], np.diff(firsts, append=len(payments.years)), payments.years
    rates, price, frequency = np.zeros(len(held)), prices[held], frequencies[held]
    with np.errstate(all="ignore"):
        for _ in range(NEWTON_STEPS):
            values = payments.amounts * np.exp(-np.repeat(rates, counts) * years)
            value, slope = np.add.reduceat(values, firsts), np.add.reduceat(values * years, firsts)
            miss = np.log(value / price)
            if not (np.isfinite(rates) & (np.abs(miss) > 1e-14)).any():
                break
            rates += miss * value / slope
        growth = np.where((np.abs(miss) < 1e-12) & (slope > 0), np.exp(rates / frequency), np.nan)
        bend = np.add.reduceat(values * years**2, firsts) + slope / frequency
        return held, frequency * (growth - 1), slope / price / growth, bend / price / growth**2


def _total(positions: pd.DataFrame, notionals: Array, slopes: Array, bends: Array) -> pd.Series:
    """Duration and convexity are weighted by value, and the yield by value times duration.

    Only a book whose positions all have a yield and the same sign has a yield and a price.
    """
    value, accrued, dv01 = (positions[name].sum() for name in ("value", "accrued", "dv01"))
    net = value if abs(value) > LEAST_NET_SHARE * np.abs(notionals).sum() else np.nan
    weights = notionals * slopes
    weighted = weights != 0
    one_way = weighted.any() and not (notionals.min() < 0 < notionals.max())
    rate = np.average(positions["yield"].to_numpy()[weighted], weights=weights[weighted]) if one_way else np.nan
    return pd.Series(
        {
            "value": value,
            "accrued": accrued,
            "clean_price": np.nan if np.isnan(rate) else 100 * (value - accrued) / notionals.sum(),
            "yield": rate,
            "duration": weights.sum() / net,
            "convexity": notionals @ bends / net,
            "dv01": dv01,
        }
    )
