"""Options on bonds, by Jamshidian's decomposition."""

from itertools import product
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from ratelab.core.arrays import Array, broadcast, positive, require_choice
from ratelab.core.errors import InputError, warn
from ratelab.core.terms import Terms, years_from_zero

OptionKind = Literal["call", "put"]
NEWTON_STEPS = 60
# A bond's price at expiry may be e^300 times its forward. Exercise further out than that has no value.
FURTHEST_EXPONENT = 300


def jamshidian(
    bond_price: ArrayLike, expiry_price: ArrayLike, strike: ArrayLike, deviation: ArrayLike, kind: OptionKind = "call"
) -> Array:
    """call = P(T) N(h) - K P(S) N(h - s), with h = ln(P(T) / (K P(S))) / s + s / 2, per unit of face value.

    `deviation` is s, the standard deviation of the bond's log price at the expiry S.
    """
    sign = option_sign(kind)
    bond, strikes = broadcast(prices=np.asarray(bond_price), strike=bond_strikes(strike))
    cash, spread = strikes * np.asarray(expiry_price), np.maximum(deviation, 1e-150)
    moneyness = np.log(bond / cash) / spread + spread / 2
    return sign * (bond * ndtr(sign * moneyness) - cash * ndtr(sign * (moneyness - spread))) + 0.0


def bond_strikes(strike: ArrayLike) -> Array:
    strikes = positive(strike, "strike")
    if (strikes > 10).any():
        warn(f"A bond option's strike is for a face value of 1, so {strikes.max():g} is far too high. Divide by 100.")
    return strikes


def option_sign(kind: OptionKind) -> int:
    require_choice(get_args(OptionKind), kind=kind)
    return 1 if kind == "call" else -1


def option_dates(expiry: Terms, maturity: Terms) -> tuple[Array, Array]:
    """The expiry and the bond's maturity, in one shape."""
    expiries, maturities = broadcast(
        expiry=years_from_zero(expiry, "expiry"), maturity=years_from_zero(maturity, "maturity")
    )
    if (late := expiries > maturities).any():
        raise InputError(
            f"The expiry ({expiries[late][0]:g}) must lie between now and the bond's maturity "
            f"({maturities[late][0]:g})."
        )
    return expiries, maturities


def exercise_point(amounts: Array, slopes: Array) -> Array:
    """For each row, the x at which the sum of amounts * exp(-slopes x) is 1.

    The slopes rise along a row, and only amounts before the last may be negative, as with a negative
    strike. The logarithm of what is received over what is paid is then convex or concave, and falls,
    so Newton's method converges from anywhere.
    """
    received, paid = np.maximum(amounts, 0), np.maximum(-amounts, 0)
    terms = np.stack([received, received * slopes, *([paid, paid * slopes] if paid.any() else [])])
    steepest = np.maximum(slopes[:, -1], 1e-100)
    point, furthest = np.zeros(len(amounts)), FURTHEST_EXPONENT / steepest
    for _ in range(NEWTON_STEPS):
        gain, gain_slope, *losses = np.einsum("kij,ij->ki", terms, np.exp(-slopes * point[:, None]))
        loss, loss_slope = losses or (0.0, 0.0)
        fall = np.maximum(gain_slope / gain - loss_slope / (1 + loss), 1e-12 * steepest)
        before, point = point, np.clip(point + np.log(gain / (1 + loss)) / fall, -furthest, furthest)
        # The next step would be about the square of this one, and a price is flat at the exercise point.
        if np.max(np.abs(point - before) * steepest, initial=0) < 1e-5:
            break
    return point


def gaussian_coupon_option(values: Array, deviations: Array, sign: Array) -> Array:
    """A put (sign 1) or a call (-1) struck at 1, on payments with these forward `values`, in money at expiry.

    Each payment's price at expiry is lognormal with its own deviation, and one shock moves them all.
    """
    point = exercise_point(values * np.exp(-(deviations**2) / 2), deviations)
    exercised = ndtr(-sign[:, None] * (point[:, None] + deviations))
    return sign * (ndtr(-sign * point) - np.einsum("ij,ij->i", values, exercised))


def factor_coupon_option(values: Array, exposures: Array, sign: Array, nodes: int = 7) -> Array:
    """As `gaussian_coupon_option`, where several independent shocks, along the last axis of `exposures`, move prices.

    It is exact along the shock that moves the whole bond most. The others barely do, and get Gauss-Hermite `nodes`.
    """
    main = np.einsum("ij,ijk->ik", values, exposures)
    axes = np.asarray(np.linalg.qr(main[:, :, None], mode="complete")[0])
    axes *= np.where(np.einsum("ik,ik->i", axes[:, :, 0], main) < 0, -1, 1)[:, None, None]
    along, across = np.split(exposures @ axes, [1], axis=-1)
    centred = values * np.exp(-np.sum(across**2, axis=-1) / 2)
    roots, weights = np.polynomial.hermite_e.hermegauss(nodes)
    total = np.zeros(len(values))
    for node in map(list, product(range(nodes), repeat=across.shape[-1])):
        option = gaussian_coupon_option(centred * np.exp(-across @ roots[node]), along[..., 0], sign)
        total += np.prod(weights[node] / weights.sum()) * option
    return total
