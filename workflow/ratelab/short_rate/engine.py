"""Monte Carlo for short-rate models: bond prices with standard errors, and paths."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from ratelab.core.arrays import Array, require_finite, require_positive, whole_number
from ratelab.core.errors import InputError, warn
from ratelab.core.parallel import ordered_map
from ratelab.core.terms import Terms, in_years, years_from_zero
from ratelab.short_rate.ckls import CKLS
from ratelab.short_rate.explosion import (
    DRAG_WITHOUT_WARNING,
    LIFT_IF_EXPLOSIVE,
    exploded,
    short_rates,
    warn_of_instability,
)
from ratelab.short_rate.gaussian import GaussianShortRate
from ratelab.short_rate.hull_white import HullWhite
from ratelab.short_rate.simulated import SimulatedPaths, SimulatedPrices
from ratelab.short_rate.steppers import TIME_DIGITS, Model, Scheme, Stepper, make_stepper, regular_times
from ratelab.short_rate.stochastic_mean import MovingAverageVasicek, StochasticMean
from ratelab.stats.draws import block_generator, block_moments, block_sizes, mean_and_error, pool_moments

NUMBERS_PER_BLOCK = 2**20  # Eight megabytes: smaller blocks spend their time on dispatch.
MOST_STEPS, MOST_PATHS = 10**7, 10**10
MOST_KEPT = 10**10  # Points on paths, at 16 bytes each.


def simulate_bond_prices(
    model: Model | HullWhite,
    r0: float | None,
    maturities: Terms,
    *,
    paths: int = 100_000,
    dt: float | str | None = None,
    scheme: Scheme | None = None,
    antithetic: bool = True,
    seed: int = 0,
    trend: float | None = None,
    slope: float = 0.0,
) -> SimulatedPrices:
    """Price zero-coupon bonds by Monte Carlo, at all maturities from one set of short-rate paths.

    Parameters
    ----------
    model
        A short-rate model, such as `ratelab.Vasicek`, `ratelab.HullWhite` or the `model` of a fit.
    r0
        Today's short rate, in decimals a year. Pass None for `ratelab.HullWhite`, which then starts from its curve.
    maturities
        In years, or as labels such as "10Y".
    paths
        The number of paths. It must be even if they are antithetic.
    dt
        The time step, in years or as a label such as "1M". Only the Euler scheme needs one.
    scheme
        "exact" or "euler". By default it is exact where the model allows. The exception is a `ratelab.CKLS` with gamma
        = 0, which takes Euler steps if `dt` is given.
    antithetic
        Whether the paths come in pairs with opposite shocks, which lowers the standard errors.
    seed
        The seed of the random numbers.
    trend
        Today's trend for `ratelab.StochasticMean`, or the rate's past level for `ratelab.MovingAverageVasicek`, in
        decimals a year. By default it is `r0`.
    slope
        How fast the trend of `ratelab.StochasticMean` is rising today, in decimals a year per year.

    Returns
    -------
    A `ratelab.SimulatedPrices`, with the price of 1 at each maturity and its standard error.

    Notes
    -----
    The schemes work as follows:

    - The exact scheme of a Gaussian model draws the rate and its integral together, so a step may be of any length. The
      Gaussian models are Vasicek, Hull-White, and those with a sinusoidal speed, a Fourier mean or a stochastic mean.
    - The exact scheme of the Cox-Ingersoll-Ross (CIR) model, also in the form of a `ratelab.CKLS`, draws the rate from
      its noncentral chi-squared law. The integral is a corrected trapezoid rule, over steps of at most a month. These
      draws have no antithetic pairs.
    - The Euler scheme takes steps of `dt`, and sums the rate at the start of each. A maturity inside a step is read
      from the step's start, so asking for it changes no other price. A model of positive rates uses full truncation:
      its state may pass below 0, while the rate stops there. A drift in 1 / r sees no rate below 1 basis point. The
      standard errors do not include the bias from the size of the step.

    `ratelab.HullWhite` has only the exact scheme, since its drift is infinite where the curve's forward rate jumps.

    Paths run in fixed blocks, each with its own stream of NumPy's random numbers. So memory does not grow with the
    number of paths, and the result does not depend on the number of cores.

    A seed gives the same random numbers whatever the parameters. Simulated prices are therefore smooth in the
    parameters, and can be calibrated. That does not hold for CIR's exact scheme, whose draws depend on the parameters.

    Prices that have exploded are refused, as `ratelab.Vasicek` describes.

    Examples
    --------
    >>> import ratelab
    >>> model = ratelab.Vasicek(kappa=0.3, theta=0.03, sigma=0.01)
    >>> bonds = ratelab.simulate_bond_prices(model, 0.02, ["1Y", "10Y"], paths=10_000)
    >>> bonds.prices.round(3).tolist(), model.bond_price(0.02, ["1Y", "10Y"]).round(3).tolist()
    ([0.979, 0.767], [0.979, 0.767])
    """
    years = np.atleast_1d(years_from_zero(maturities, "maturities"))
    paths = whole_number(paths, "paths", at_least=4)
    if paths > MOST_PATHS:
        raise InputError(f"paths can be at most {MOST_PATHS:,}, not {paths:,}.")
    if antithetic and paths % 2:
        raise InputError(f"paths must be even with antithetic pairs, not {paths}.")
    times, slots = np.unique(years.round(TIME_DIGITS), return_inverse=True)
    _require_steps(times.max(initial=0), step := in_years(dt, "dt"))
    dynamics, rate, level = _start(model, r0, trend, slope)
    stepper = make_stepper(dynamics, rate, times, step, scheme, level, slope)
    _refuse_exploded_closed_form(
        dynamics, float(short_rates(rate, getattr(dynamics, "rate_level", 0.0))), times, level, slope
    )
    samples = (discounts.mean(axis=1) for _, discounts in _blocks(stepper, paths, antithetic, seed))
    prices, errors = mean_and_error(reduce(pool_moments, map(block_moments, samples)))
    _refuse_exploded_estimates(dynamics, rate, times, prices, errors)
    return SimulatedPrices(years, prices[slots], errors[slots])


def simulate_paths(
    model: Model | HullWhite,
    r0: float | None,
    years: float | str,
    *,
    paths: int,
    dt: float | str,
    scheme: Scheme | None = None,
    seed: int = 0,
    trend: float | None = None,
    slope: float = 0.0,
) -> SimulatedPaths:
    """Simulate independent paths of the short rate and its discount factor.

    For paths of whole yield curves, use `ratelab.simulate_scenarios`. If bond prices would explode within `years`, the
    paths are still returned, with a warning where the model has a formula to tell.

    Parameters
    ----------
    model
        A short-rate model, such as `ratelab.Vasicek`, `ratelab.HullWhite` or the `model` of a fit.
    r0
        Today's short rate, in decimals a year. Pass None for `ratelab.HullWhite`, which then starts from its curve.
    years
        The length of each path, in years or as a label such as "30Y".
    paths
        The number of paths.
    dt
        The time step, in years or as a label such as "1M". The last step is cut short at `years`.
    scheme
        "exact" or "euler". `ratelab.simulate_bond_prices` describes both, and the default.
    seed
        The seed of the random numbers.
    trend
        Today's trend for `ratelab.StochasticMean`, or the rate's past level for `ratelab.MovingAverageVasicek`, in
        decimals a year. By default it is `r0`.
    slope
        How fast the trend of `ratelab.StochasticMean` is rising today, in decimals a year per year.

    Returns
    -------
    A `ratelab.SimulatedPaths`, with the rate and the discount factor at every step from time 0.

    Examples
    --------
    >>> import ratelab
    >>> model = ratelab.Vasicek(kappa=0.3, theta=0.03, sigma=0.01)
    >>> paths = ratelab.simulate_paths(model, 0.02, "5Y", paths=1000, dt="3M")
    >>> paths
    SimulatedPaths(1,000 short-rate paths of 5 years, in 20 steps)
    >>> print(f"{paths.rates[:, -1].mean():.3f} {model.mean(0.02, '5Y'):.3f}")
    0.028 0.028
    """
    paths = whole_number(paths, "paths", at_least=1)
    end, step = in_years(years, "years"), in_years(dt, "dt")
    require_positive(years=end)
    _require_steps(end, step)
    times = regular_times(end, step)
    if paths * len(times) > MOST_KEPT:
        raise InputError(
            f"{paths:,} paths of {len(times):,} times need {16e-9 * paths * len(times):,.0f} GB. Use fewer, or "
            "simulate_bond_prices, which keeps no paths."
        )
    dynamics, rate, level = _start(model, r0, trend, slope)
    stepper = make_stepper(dynamics, rate, times, step, scheme, level, slope)
    rates, discounts = zip(*_blocks(stepper, paths, False, seed), strict=True)
    try:
        _refuse_exploded_closed_form(dynamics, float(short_rates(rate)), times, level, slope)
    except InputError as error:  # The rates may still be wanted, to see how they explode.
        warn(f"These discount factors price nothing. {error}")
    return SimulatedPaths(times, np.concatenate(rates, axis=2)[:, 0].T, np.concatenate(discounts, axis=2)[:, 0].T)


def _require_steps(end: float, dt: float | None) -> None:
    if round(end, TIME_DIGITS) == 0:
        raise InputError("A simulation needs a maturity above 0.")
    if dt is not None:
        require_positive(dt=dt)
        if end / dt > MOST_STEPS:
            raise InputError(f"dt = {dt:g} years makes {end / dt:.3g} steps. Use a larger one.")


def _start(model: Model | HullWhite, r0: float | None, trend: float | None, slope: float) -> tuple[Model, float, float]:
    """The model as the steppers take it, its short rate and its trend."""
    name = type(model).__name__
    if isinstance(model, HullWhite):
        require_finite(r0=(rate := model.r0 if r0 is None else r0))
        if abs(rate - model.r0) > 1e-8:
            warn(f"r0 is not the curve's short rate, {model.r0:.6g}, so the curve is not repriced. Pass r0=None.")
        model, r0 = model.dynamics, rate
    if not isinstance(model, Model):
        raise InputError(f"model must be a short-rate model, such as a fit's .model, not {type(model).__name__}.")
    if r0 is None:
        raise InputError(f"{type(model).__name__} needs today's short rate: pass r0.")
    if (trend is not None and not isinstance(model, StochasticMean | MovingAverageVasicek)) or (
        slope and not isinstance(model, StochasticMean)
    ):
        warn(f"{name} ignores this trend or slope. StochasticMean takes both, and MovingAverageVasicek a trend.")
    level = r0 if trend is None else trend
    require_finite(r0=r0, trend=level, slope=slope)
    return model, float(r0), float(level)


def _refuse_exploded_closed_form(model: Model, r0: float, times: Array, trend: float, slope: float) -> None:
    """The rare paths that make a price explode may not be drawn, so the formula decides where there is one."""
    if isinstance(model, StochasticMean):
        model.bond_price(r0, times, trend=trend, slope=slope)
    elif isinstance(model, CKLS | GaussianShortRate) and _has_formula_and_may_explode(model, times[-1]):
        model.bond_price(r0, times)


def _has_formula_and_may_explode(model: CKLS | GaussianShortRate, end: float) -> bool:
    if isinstance(model, CKLS):
        return not model.reverts and (model.is_gaussian or model.is_square_root)
    return bool(model.speed_integral(np.asarray(end)) <= 0)


def _refuse_exploded_estimates(model: Model, r0: float, times: Array, prices: Array, errors: Array) -> None:
    faulty, drifting = ~np.isfinite(errors), np.zeros(len(times), bool)
    if (isinstance(model, CKLS) and not model.reverts) or (isinstance(model, MovingAverageVasicek) and model.kappa < 0):
        flat = np.exp(-r0 * times)
        faulty |= (prices > LIFT_IF_EXPLOSIVE * np.maximum(flat, 1)) | (prices < flat * np.exp(-0.5 * times) / 2)
        drifting = np.abs(np.log(np.maximum(prices, 1e-300) / flat)) > DRAG_WITHOUT_WARNING * times
    if faulty.any():
        raise exploded(times, faulty)
    warned_by_formula = isinstance(model, CKLS) and _has_formula_and_may_explode(model, times[-1])
    if drifting.any() and not warned_by_formula:
        warn_of_instability(times, drifting)


def _blocks(stepper: Stepper, paths: int, antithetic: bool, seed: int) -> Iterator[tuple[Array, Array]]:
    """Rates and discount factors, each indexed by recorded time, sign of the draws, and draw."""
    signs = np.array([1.0, -1.0] if antithetic else [1.0])
    draws = paths // len(signs)
    width = min(draws, min(max(NUMBERS_PER_BLOCK // stepper.numbers, 64), 8192) // 64 * 64)

    def run(block: tuple[int, int]) -> tuple[Array, Array]:
        number, used = block
        rates, integrals = stepper.block(block_generator(seed, number), width, signs)
        if not (np.isfinite(integrals).all() and integrals.min() > -300):
            raise InputError("The simulated rate overflowed. Use a smaller dt, or a drift that reverts.")
        return rates[..., :used], np.exp(-integrals[..., :used])

    blocks = enumerate(block_sizes(draws, width))
    return map(run, blocks) if draws == width else ordered_map(run, blocks)
