"""Fit a curve family to every day of a history."""

from collections.abc import Mapping, Sequence
from typing import Literal

import numpy as np
import pandas as pd

from ratelab.calibration.families import Family, curve_family
from ratelab.calibration.fitted_curves import CurveFits
from ratelab.calibration.free_fit import fit_freely
from ratelab.core.arrays import Array, equal_batches, non_negative, require_finite, require_not_negative, whole_number
from ratelab.core.errors import InputError
from ratelab.curves.days import require_history
from ratelab.data.history import YieldHistory

# Smooth mode's defaults: the largest change in a day, and where the shapes start.
DAILY_BOUNDS = {"variance": 1e-4, "kappa": 0.005, "omega": 0.01, "decay": 0.005, "decay2": 0.005}
DAILY_RATE_BOUND = 0.01
START_SHAPES = {"kappa": 0.25, "omega": 1.0, "decay": 0.6, "decay2": 0.1}
DAYS_AT_ONCE = 128  # In smooth mode. A history that has grown by a day then needs no new compilation.


def fit_curves(
    history: YieldHistory,
    model: str,
    *,
    mode: Literal["free", "smooth"] = "free",
    harmonics: int = 1,
    bounds: Mapping[str, float] | None = None,
    start: Mapping[str, float] | None = None,
) -> CurveFits:
    """Fit a formula to each date's quotes, by least squares.

    The quotes are fitted as they are. So the parameters of a fit to par yields describe par yields, and are no zero
    curve. A date with too few quotes is flagged, and has no parameters.

    Parameters
    ----------
    history
        Yields of any kind.
    model
        The family of curves:

        - "nelson-siegel" has the parameters of `ratelab.NelsonSiegel`, and needs 4 quotes.
        - "svensson" has those of `ratelab.Svensson`, and needs 6.
        - "vasicek" is the yield curve of the Vasicek model, and needs 4. Its parameters are the long-run mean `alpha`,
          the `variance` (sigma squared) and the speed `kappa`.
        - "fourier" is that of `ratelab.FourierMean`, whose mean moves in a cycle, and needs 7. It adds the frequency
          `omega`, and the real and imaginary parts of an amplitude, `a1_x` and `a1_y`.

        Vasicek and Fourier take each day's shortest quote as the short rate, and fit the others. So they suit data
        whose first maturity is short.
    mode
        "free" finds each day's best fit. "smooth" keeps each day's parameters near those of the day before.
    harmonics
        The number of cycles in a Fourier mean. Each further one adds two parameters, and needs two more quotes.
    bounds
        For the smooth mode, the largest change from one date to the next, by parameter and in its own unit. For daily
        data the defaults are 0.01 for a rate and for `omega`, 0.005 for `kappa` and a decay, and 0.0001 for `variance`.
        They grow with the square root of the time between dates.
    start
        For the smooth mode, the values per year from which the first date's search starts. The defaults are 0.25 for
        `kappa`, 1 for `omega`, 0.6 for `decay` and 0.1 for `decay2`.

    Returns
    -------
    A `ratelab.CurveFits`, with the parameters, the errors and the curves.

    Notes
    -----
    Each formula is linear in all but one or two parameters. Those have limits: `kappa` lies from 0.01 to 5, `omega`
    from 0.05 to 6.3, and each decay from 0.02 to 10. The variance is never negative.

    **The free mode** solves for the linear coefficients, searches a grid of the others, and refines the best points by
    Newton's method. A slight ridge penalty picks the flattest among fits that are equally good. The penalty is raised
    on a day where a coefficient would pass 100%, or an amplitude 300%. Those limits grow where quotes are above 20%.
    Svensson has many nearly equal optima, so on a few days a finer grid would find a slightly better one. Free
    parameters describe a day's shape, and jump too much to be interpreted or forecast.

    **The smooth mode** starts each day from the one before, and takes four damped Gauss-Newton steps within the
    `bounds`. It uses no later date, so it suits forecasts. It follows a local optimum, so wider bounds need not fit
    better.

    Examples
    --------
    >>> import ratelab
    >>> fits = ratelab.fit_curves(ratelab.load_bundled().curves.window("2017-03"), "nelson-siegel")
    >>> fits.params.loc["2017-03-29"].round(3).to_dict()
    {'beta1': 0.032, 'beta2': -0.025, 'beta3': -0.01, 'decay': 0.446}
    >>> print(f"{1e4 * fits.rmse.median():.1f} bp")
    3.7 bp
    """
    harmonics = whole_number(harmonics, "harmonics", at_least=1)
    family = curve_family(str(model), harmonics)
    bounds, start = _settings(bounds, "bounds"), _settings(start, "start")
    if mode not in ("free", "smooth") or (mode == "free" and (bounds or start)):
        raise InputError("mode must be 'free' or 'smooth', and only 'smooth' takes bounds and a start.")
    counts = require_history(history).rates.count(axis=1).to_numpy()
    quotes, short_rates = _quotes_to_fit(history, family)
    usable = counts >= family.quotes_needed
    parameters = np.full((len(quotes), len(family.parameters)), np.nan)
    if usable.any() and mode == "free":
        used = np.isfinite(quotes[usable]).any(axis=0)
        parameters[usable] = fit_freely(family, history.maturities[used], quotes[usable][:, used], short_rates[usable])
    elif usable.any():
        parameters[usable] = _fit_smoothly(family, history, quotes[usable], short_rates[usable], bounds, start)
    needed = family.quotes_needed
    flags = ["" if count >= needed else f"needs {needed} maturities and has {count}" for count in counts.tolist()]
    return fits_with(history, model, parameters, flags, harmonics)


def fits_with(
    history: YieldHistory, model: str, parameters: Array, flags: Sequence[str] | str = "", harmonics: int = 1
) -> CurveFits:
    """The curves that have these parameters, a row a day, with their errors on `history`."""
    family = curve_family(model, harmonics)
    quotes, short_rates = _quotes_to_fit(history, family)
    curves = family.curve(parameters.T, short_rates, history.maturities[:, None]).T
    return CurveFits(
        model,
        harmonics,
        pd.DataFrame(parameters, history.dates, list(family.parameters)),
        pd.Series(short_rates, history.dates),
        pd.DataFrame(quotes - curves, history.dates, history.maturities),
        pd.Series(flags, history.dates),
        history.kind,
        history.coupons_per_year,
        pd.DataFrame(history.rates.to_numpy() - curves, history.dates, history.maturities),
    )


def _quotes_to_fit(history: YieldHistory, family: Family) -> tuple[Array, Array]:
    """The quotes, and each day's shortest one. An anchored family takes that as its short rate, and does not fit it."""
    quotes = history.rates.to_numpy(copy=True)
    shortest = (np.arange(len(quotes)), np.isfinite(quotes).argmax(axis=1))
    short_rates = quotes[shortest]
    if family.anchored:
        quotes[shortest] = np.nan
    return quotes, short_rates


def _settings(given: Mapping[str, float] | None, name: str) -> dict[str, float]:
    if given is not None and not hasattr(given, "items"):
        raise InputError(f"{name} must name each parameter with its value, as {{'decay': 0.5}} does.")
    return {} if given is None else dict(given.items())


def _fit_smoothly(
    family: Family,
    history: YieldHistory,
    quotes: Array,
    short_rates: Array,
    bounds: Mapping[str, float],
    start: Mapping[str, float],
) -> Array:
    from ratelab.calibration.smooth_fit import follow_curves

    if unknown := (set(bounds) - set(family.parameters)) | (set(start) - set(family.shapes)):
        raise InputError(
            f"{family.name} has no setting for {', '.join(sorted(unknown))}. Bounds are for "
            f"{', '.join(family.parameters)}, and a start is for {', '.join(family.shapes)}."
        )
    require_not_negative(**{f"The bound on {name}": bound for name, bound in bounds.items()})
    require_finite(**{f"The start of {name}": value for name, value in start.items()})
    longer_steps = np.sqrt(252 / history.periods_per_year)
    defaults = {name: longer_steps * DAILY_BOUNDS.get(name, DAILY_RATE_BOUND) for name in family.parameters}
    steps = non_negative(list({**defaults, **bounds}.values()), "Every bound")
    limits = family.parameter_limits(np.nanmax(np.abs(quotes[0])))
    count = len(family.coefficients)
    shapes = np.clip([start.get(name, START_SHAPES[name]) for name in family.shapes], *limits[:, count:])
    days = (np.nan_to_num(quotes), np.isfinite(quotes).astype(float), short_rates)
    first = _first_coefficients(family, shapes, history.maturities, quotes[0], short_rates[0], limits[:, :count])
    yesterday, reach, paths = np.append(first, shapes), np.minimum(steps, 10), []
    for rows in equal_batches(len(quotes), DAYS_AT_ONCE):
        batch = tuple(values[rows] for values in days)
        paths.append(follow_curves(family, history.maturities, batch, yesterday, reach, limits))
        yesterday = paths[-1][-1]
    return np.concatenate(paths)[: len(quotes)]


def _first_coefficients(
    family: Family, shapes: Array, maturities: Array, quotes: Array, short_rate: float, limits: Array
) -> Array:
    """The first day has no day before it, so its coefficients are free."""
    from scipy.optimize import lsq_linear

    present = np.isfinite(quotes)
    loadings = np.array(family.loadings(list(shapes), maturities[present], np)).T
    target = quotes[present] - (1 - loadings[:, 0]) * short_rate
    return np.clip(lsq_linear(loadings, target, bounds=tuple(limits), method="bvls").x, *limits)
