"""HJM scenarios, a block of paths at a time."""

import numpy as np

from ratelab.core.arrays import Array
from ratelab.core.errors import InputError
from ratelab.core.terms import Terms, in_years
from ratelab.curves.conventions import QUARTER
from ratelab.hjm.dynamics import MEASURES, HJMDynamics, Measure, continued_flat
from ratelab.hjm.far_end import far_end, repeating_end
from ratelab.hjm.steps import Factors, empirical_steps, risk_neutral_steps
from ratelab.simulation.blocks import BlockSimulator, rolled_over
from ratelab.simulation.design import Design
from ratelab.simulation.limits import DEFAULT_MATURITIES
from ratelab.simulation.paths import Scenarios


def simulate_hjm(
    model: HJMDynamics,
    *,
    paths: int,
    years: float | str = 30,
    measure: Measure = "risk-neutral",
    maturities: Terms = DEFAULT_MATURITIES,
    seed: int = 0,
    antithetic: bool = False,
    repeat_long_end: bool = False,
) -> Scenarios:
    """Simulate a Heath-Jarrow-Morton (HJM) model, and keep all its paths in memory.

    `ratelab.simulate_scenarios` gives the same paths, and takes any model. `ratelab.write_scenarios` writes more paths
    than memory holds.

    Parameters
    ----------
    model
        A `ratelab.HJMModel`, such as `fit_hjm(history).model`.
    paths
        The number of paths.
    measure
        "risk-neutral" for prices, or "empirical" for the drift of the history.
    years
        The horizon, in years or as a label such as "30Y". It is a whole number of quarters, up to 200 years.
    maturities
        Those of the zero yields that each path holds, in years or as labels such as "3M".
    seed
        A whole number. The same seed gives the same paths on any number of cores.
    antithetic
        Whether every second path has the draws of the one before it, with the other sign. That makes most standard
        errors smaller, and it changes the paths of a seed. `paths` must then be even.
    repeat_long_end
        Whether the longest forward rate of risk-neutral paths repeats its neighbour after each step, as it does in
        empirical ones. The paths then misprice every bond that matures past the model's curve.

    Returns
    -------
    A `ratelab.Scenarios` with quarterly steps.

    Examples
    --------
    >>> import ratelab
    >>> history = ratelab.load_bundled().curves.window("2012", "2016")
    >>> model = ratelab.fit_hjm(history, factors=2).model
    >>> paths = ratelab.simulate_hjm(model, paths=1000, years=2, maturities=["10Y"])
    >>> print(f"{paths.discounts[-1].mean():.3f} {model.curve.discount(2):.3f}")
    0.976 0.976
    """
    if not isinstance(model, HJMDynamics):
        raise InputError(f"model must be an HJMModel, such as fit_hjm(history).model, not {type(model).__name__}.")
    if measure not in MEASURES:
        raise InputError(
            f"An HJM model's measure must be {' or '.join(MEASURES)}, not {measure!r}. Real-world scenarios "
            "have a model of their own: ratelab.fit_real_world."
        )
    design = Design(in_years(years, "years"), measure, maturities, antithetic=antithetic, smoothness=True)
    return (RepeatingSimulator if repeat_long_end else Simulator)(model, design).all_paths(paths, seed)


class Simulator(BlockSimulator[HJMDynamics]):
    """Under the empirical measure the curve is extended to the horizon, and its longest forward repeats."""

    always_repeats = False

    def __init__(self, model: HJMDynamics, design: Design) -> None:
        super().__init__(model, design)
        self.draws, self.smoothness = len(model.factor_quarters), design.smoothness
        repeats = self.always_repeats or self.measure == "empirical"
        self.model = model = model.extended(self.steps) if repeats else model
        if model.extrapolation and not repeats:
            self.smith_wilson = model.extrapolation.beyond(model.curve)
        inside = model.extrapolation is None and self.steps + self.maturities.max() / QUARTER <= model.quarters
        self.far = not (repeats or inside)
        self.end = (far_end if self.far else repeating_end)(model, self.steps, self.maturities)
        self.start = model.continued_forwards(model.quarters) if self.far else model.forwards
        low, high = model.factor_ranges.T[..., None]
        self.factors = Factors(np.array(model.factor_quarters), low, high, self._gap_rows() if self.far else None)

    def integrated_forward(self, times: Array) -> Array:
        edges = QUARTER * np.arange(int(times.max() / QUARTER) + 2)
        forwards = self.model.continued_forwards(len(edges) - 1) if self.far else continued_flat(self.start, len(edges))
        return np.interp(times, edges, np.append(0, QUARTER * np.cumsum(forwards[: len(edges) - 1])))

    def block(self, normals: Array, used: int | None = None) -> Scenarios:
        return self.advance(self.start[:, None], normals, used)

    def advance(self, start: Array, normals: Array, used: int | None = None) -> Scenarios:
        """Paths from the curves `start` (quarter, path or 1) with the draws `normals` (step, factor, path)."""
        if self.measure == "risk-neutral":
            results = risk_neutral_steps(start, normals, self.factors, self.end, smooth=self.smoothness)
        else:
            drift = [continued_flat(each)[..., None] for each in (self.model.drift, self.model.drift_ranges)]
            terms = (continued_flat(self.model.loadings), drift, self.end.averages)
            results = empirical_steps(start, normals, self.factors, *terms, smooth=self.smoothness)
        yields, spots, smoothness = results
        smoothness = smoothness[:, :used] if self.smoothness else None
        return Scenarios(self.maturities, yields[..., :used], rolled_over(spots)[:, :used], smoothness)

    def _gap_rows(self) -> np.ndarray:
        """For each time and factor: the step after which its forward entered the curve, or 0 for no gap.

        While any of today's curve is left, a forward that entered later sets the volatility as if it had
        entered as a copy of its neighbour. Any rule for the volatility is free of arbitrage, and with this
        one a rate inside today's curve has the same path whether or not the run also looks past it.
        """
        times, quarters = np.arange(self.steps + 1)[:, None], self.model.quarters
        applies = (times < quarters) & (self.model.extrapolation is None)
        return np.where(applies, np.maximum(times + np.array(self.model.factor_quarters) - quarters, 0), 0)


class RepeatingSimulator(Simulator):
    """The longest forward repeats its neighbour under either measure, which is an arbitrage."""

    always_repeats = True
