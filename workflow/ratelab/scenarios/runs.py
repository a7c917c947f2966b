"""Run any model, and keep its paths or only their summary."""

from collections.abc import Iterable

from ratelab.core.arrays import whole_number
from ratelab.core.errors import InputError
from ratelab.core.terms import Terms, in_years
from ratelab.scenarios.models import scenario_model
from ratelab.scenarios.state_tests import CorrelationTest, SwaptionTest
from ratelab.scenarios.summary import ScenarioSummary
from ratelab.short_rate.hull_white import HullWhite
from ratelab.simulation.blocks import BlockSimulator, block_count
from ratelab.simulation.design import Design
from ratelab.simulation.limits import DEFAULT_MATURITIES
from ratelab.simulation.model import ScenarioModel
from ratelab.simulation.paths import Scenarios


def simulate_scenarios(
    model: ScenarioModel | HullWhite,
    *,
    paths: int,
    years: float | str = 30,
    measure: str | None = None,
    maturities: Terms = DEFAULT_MATURITIES,
    seed: int = 0,
    antithetic: bool = False,
    step: str = "quarter",
    sampling: str | None = None,
    match_curve: bool = False,
) -> Scenarios:
    """Simulate any scenario model, and keep all its paths in memory.

    They are the paths that `ratelab.write_scenarios` would write, which also tests them and has no limit of memory.

    Parameters
    ----------
    model
        A `ratelab.ScenarioModel`, or a `ratelab.HullWhite`.
    paths
        The number of paths. With Sobol numbers, use a multiple of 500.
    measure
        "risk-neutral", "real-world" or "empirical", as far as the model has it. By default it is the model's usual one.
    years
        The horizon, in years or as a label such as "30Y". It is a whole number of quarters, up to 200 years.
    maturities
        Those of the zero yields that each path holds, in years or as labels such as "3M".
    seed
        A whole number. The same seed gives the same paths on any number of cores.
    antithetic
        Whether every second path has the draws of the one before it, with the other sign. That makes most standard
        errors smaller, and it changes the paths of a seed. `paths` must then be even.
    step
        "month", "quarter" or "year".
    sampling
        "sobol" or "plain". By default a Gaussian model has Sobol numbers, and the others have plain random ones. Of
        those others, only Hull-White can have Sobol numbers.
    match_curve
        Whether to correct risk-neutral paths so that they reprice today's curve exactly.

    Returns
    -------
    A `ratelab.Scenarios`.

    Notes
    -----
    **Steps.** Gaussian and Hull-White paths are drawn from their exact law at any step. The real-world model moves by
    quarters, and its months follow a Brownian bridge between the quarter-ends. A Heath-Jarrow-Morton (HJM) model has no
    monthly step, since its forward rates are quarterly. With one seed, a yearly run holds the year-ends of the
    quarterly run, and a monthly real-world run has the same quarter-ends as the quarterly one. A monthly Gaussian or
    Hull-White run has other paths.

    **Sobol numbers** are spread more evenly than random ones, so fewer paths give the same accuracy. They drive the 64
    directions in which a path varies most, and ordinary random numbers drive the rest. Each 500 paths have a random
    scramble of their own, and standard errors come from the spread between the scrambles.

    **Matching the curve** helps at long horizons, where a discounted price can be so skewed that no sample has the
    right mean. Each time's discount factors are scaled, and each yield is shifted, by the same amount on every path. So
    the correction changes no yield's volatility.

    Examples
    --------
    >>> import ratelab
    >>> model = ratelab.HullWhite(ratelab.ZeroCurve([30], [0.04]), kappa=0.05, sigma=0.01)
    >>> paths = ratelab.simulate_scenarios(model, paths=1000, years="10Y", maturities=["10Y"], sampling="sobol")
    >>> print(f"{paths.discounts[-1].mean():.3f} {model.curve.discount(10):.3f}")
    0.670 0.670
    """
    design = Design(
        in_years(years, "years"),
        measure,
        maturities,
        antithetic=antithetic,
        smoothness=True,
        step=step,
        sampling=sampling,
        match_curve=match_curve,
    )
    return scenario_model(model).simulator(design).all_paths(paths, seed)


def summarise(simulator: BlockSimulator, blocks: Iterable[Scenarios]) -> ScenarioSummary:
    return ScenarioSummary.empty(simulator).of(blocks)


def tested_summary(
    model: ScenarioModel, simulator: BlockSimulator, paths: int, seed: int, first_block: int = 0
) -> ScenarioSummary:
    """An empty one, which will also test the swaptions and the correlations that the model has."""
    summary = ScenarioSummary.empty(simulator, first_block)
    if model.quotes:
        prices = model.quoted_prices(model.quotes)
        summary.swaptions = SwaptionTest(model.quotes, prices, simulator, paths, seed, first_block)
    if simulator.state_count > 1:
        summary.correlations = CorrelationTest(simulator, first_block)
    return summary


def summarise_chunk(
    model: ScenarioModel,
    *,
    paths: int,
    years: float,
    measure: str,
    seed: int,
    chunk: int = 0,
    chunks: int = 1,
    smoothness: bool = True,
    step: str = "quarter",
) -> ScenarioSummary:
    """The summary of one of `chunks` equal shares of a run. `merge_summaries` joins them."""
    chunk, chunks = whole_number(chunk, "chunk"), whole_number(chunks, "chunks", at_least=1)
    if chunk >= chunks:
        raise InputError(f"chunk counts from 0, so it must be below chunks, which is {chunks}.")
    model = scenario_model(model)
    simulator = model.simulator(Design(years, measure, smoothness=smoothness, step=step))
    blocks = block_count(simulator.checked_paths(paths))
    numbers = range(blocks * chunk // chunks, blocks * (chunk + 1) // chunks)
    return tested_summary(model, simulator, paths, seed, numbers.start).of(simulator.blocks(paths, seed, numbers))
