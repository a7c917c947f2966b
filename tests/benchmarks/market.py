"""Calibration to swaptions, and the Gaussian model's paths."""

from pathlib import Path

from tests.benchmarks.case import Case

MATRIX = Path(__file__).parents[2] / "examples/swaptions.csv"
G2 = {"a": 0.3, "sigma": 0.009, "b": 0.02, "eta": 0.01, "rho": -0.6}
YEARS, STEPS = 30, 360


def surface(data, folder, scale):
    """The invented matrix, filled in to the size of a broker's: 13 expiries by 14 tenors."""
    import numpy as np
    from scipy.interpolate import RectBivariateSpline

    import ratelab

    curve, years = ratelab.ZeroCurve([1, 5, 10, 30], [0.035, 0.036, 0.038, 0.039]), np.arange(1, 62.0)
    matrix = ratelab.read_swaptions(MATRIX, curve).to_frame().pivot(index="expiry", columns="tenor")["market_bp"]
    expiries, tenors = np.reshape(np.meshgrid([*range(1, 11), 12, 15, 20], [*range(1, 11), 15, 20, 25, 30]), (2, -1))
    volatilities = RectBivariateSpline(matrix.index, matrix.columns, matrix / 1e4, kx=1, ky=1).ev(expiries, tenors)
    return {"years": years, "zeros": curve.zero_yield(years), "quotes": np.array([expiries, tenors, volatilities])}


def gaussian(years, zeros, quotes):
    import ratelab

    return ratelab.calibrate_gaussian(ratelab.ZeroCurve(years, zeros), ratelab.SwaptionQuotes(*quotes)).to_document()


def hull_white(years, zeros, quotes):
    import ratelab

    table = dict(zip(("expiry", "tenor", "volatility"), quotes, strict=True))
    return ratelab.calibrate_hull_white(ratelab.ZeroCurve(years, zeros), table, payments_per_year=1).params.tolist()


def _quantlib_fit(kind, make_engine, years, zeros, quotes):
    """From QuantLib's default start, on relative errors in price: its parameters."""
    import numpy as np
    import QuantLib as ql

    from tests.short_rate import quantlib

    curve = quantlib.term_structure(lambda t: np.exp(-np.interp(t, [0, *years], [0, *years * zeros])))
    model, helpers = kind(curve), []
    terms = (quantlib.index(curve, 1), ql.Period(1, ql.Years), quantlib.DAYS, quantlib.DAYS, curve)
    errors, engine = (ql.BlackCalibrationHelper.RelativePriceError, ql.nullDouble(), 1.0, ql.Normal), make_engine(model)
    for expiry, tenor, volatility in quotes.T.tolist():
        periods = ql.Period(round(expiry), ql.Years), ql.Period(round(tenor), ql.Years)
        helpers.append(ql.SwaptionHelper(*periods, ql.QuoteHandle(ql.SimpleQuote(volatility)), *terms, *errors))
        helpers[-1].setPricingEngine(engine)
    model.calibrate(helpers, ql.LevenbergMarquardt(), ql.EndCriteria(1000, 100, 1e-8, 1e-8, 1e-8))
    return list(model.params())


def quantlib_g2(**inputs):
    import QuantLib as ql

    return _quantlib_fit(ql.G2, lambda model: ql.G2SwaptionEngine(model, 6, 16), **inputs)


def quantlib_hull_white(**inputs):
    import QuantLib as ql

    return _quantlib_fit(ql.HullWhite, ql.JamshidianSwaptionEngine, **inputs)


def _two_factors(curve, a, sigma, b, eta, rho):
    import ratelab

    covariances = [[sigma**2, rho * sigma * eta], [rho * sigma * eta, eta**2]]
    return ratelab.GaussianModel(curve, ratelab.GaussianFactors([a, b], covariances))


def _compared(ours, theirs, quotes):
    """Both by exact prices, as a root mean square in bp of normal volatility."""
    errors = [model.swaption(*quotes[:2], payments_per_year=1, quote="normal") - quotes[2] for model in (ours, theirs)]
    own, other = (1e4 * (each**2).mean() ** 0.5 for each in errors)
    assert own <= other
    return f"errors of {own:.2f} bp against {other:.2f}"


def gaussian_fits_better(ours, theirs, quotes, **_):
    import ratelab

    model = ratelab.GaussianModel.from_document(ours)
    return _compared(model, _two_factors(model.curve, *theirs), quotes)


def hull_white_fits_as_well(ours, theirs, years, zeros, quotes):
    import ratelab

    return _compared(*(ratelab.HullWhite(ratelab.ZeroCurve(years, zeros), *each) for each in (ours, theirs)), quotes)


def path_count(data, folder, scale):
    return {"paths": 100_000 * scale}


def monthly_paths(paths):
    """QuantLib's own two factors, with their discount factors and a yield: the states' covariance at the horizon."""
    import ratelab
    from ratelab.simulation.design import Design

    model = _two_factors(ratelab.ZeroCurve([30], [0.03]), **G2)
    blocks = model.simulator(Design(YEARS, maturities=[10], step="month")).blocks(paths, seed=0)
    return sum(block.states[-1] @ block.states[-1].T for block in blocks) / paths


def _quantlib_paths(paths):
    import QuantLib as ql

    uniform = ql.UniformRandomSequenceGenerator(2 * STEPS, ql.UniformRandomGenerator(1))
    grid, normals = ql.TimeGrid(YEARS, STEPS), ql.GaussianRandomSequenceGenerator(uniform)
    generator = ql.GaussianMultiPathGenerator(ql.G2Process(*G2.values()), grid, normals, False)
    return (generator.next().value() for _ in range(paths))


def quantlib_paths(paths):
    """Only the two factors are made, and only their ends are read."""
    return [(path[0].back(), path[1].back()) for path in _quantlib_paths(paths)]


def quantlib_paths_read(paths):
    """Every step of the two factors reaches Python, as ours do. That costs far more than making them."""
    return [[list(path[factor]).pop() for factor in range(2)] for path in _quantlib_paths(paths)]


def covariances_agree(ours, theirs, paths):
    import numpy as np

    gap = np.abs(ours / np.cov(np.transpose(theirs)) - 1).max()
    assert gap < 16 / np.sqrt(paths)  # Four standard errors of the covariance, whose correlation is about -0.3.
    return f"covariances within {gap:.1%}"


CASES = [
    Case(
        "Gaussian calibration to 182 swaptions", surface, gaussian, "QuantLib's G2", quantlib_g2, gaussian_fits_better
    ),
    Case(
        "Hull-White calibration to 182 swaptions",
        surface,
        hull_white,
        "QuantLib",
        quantlib_hull_white,
        hull_white_fits_as_well,
    ),
    Case(
        "Gaussian model, 100,000 monthly paths of 30 years",
        path_count,
        monthly_paths,
        "QuantLib's G2 path generator",
        quantlib_paths,
        covariances_agree,
        scales=True,
    ),
    Case(
        "Gaussian model, 30,000 such paths with every step read",
        lambda *_: {"paths": 30_000},
        monthly_paths,
        "QuantLib's G2 path generator",
        quantlib_paths_read,
        covariances_agree,
    ),
]
