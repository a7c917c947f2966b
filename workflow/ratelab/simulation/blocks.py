"""What all simulators of curves share: a run's draws, and its blocks of paths."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, ClassVar, Generic, Self, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from ratelab.core.arrays import Array, aligned_empty, require_choice, whole_number
from ratelab.core.errors import InputError
from ratelab.core.parallel import ordered_map
from ratelab.curves.conventions import QUARTER
from ratelab.curves.curve import Curve
from ratelab.curves.smith_wilson import SmithWilson
from ratelab.simulation.design import RISK_NEUTRAL, SAMPLINGS, Design
from ratelab.simulation.limits import STEPS_PER_YEAR, checked_maturities, require_memory, steps_in
from ratelab.simulation.matching import Correction, price_sums
from ratelab.simulation.paths import Scenarios, YieldTerms
from ratelab.simulation.sobol import group_size
from ratelab.stats.draws import block_generator

BLOCK = 1000  # Part of what a seed means: changing it changes every scenario.
MOST_PATHS = 4_000_000_000  # A summary counts in 32 bits.
Dynamics = TypeVar("Dynamics")


class BlockSimulator(ABC, Generic[Dynamics]):
    """A model made ready to step. Each kind is built from these same two arguments."""

    draws: int  # Normal numbers for one path and step.
    smith_wilson: SmithWilson | None = None  # What today's curve follows past its liquid part, if not a flat forward.
    monthly: ClassVar[bool] = False  # Whether it can step by months, as well as by quarters.
    samplings: ClassVar[tuple[str, ...]] = ("plain",)  # The usual one first.

    def __init__(self, model: Dynamics, design: Design) -> None:
        self.model, self.design, self.measure = model, design, str(design.measure)
        self.maturities, self.antithetic = checked_maturities(design.maturities), bool(design.antithetic)
        self.sampling = design.sampling or self.samplings[0]
        self.group = group_size(self.sampling, self.antithetic)
        # A yearly run keeps every fourth step of a quarterly one.
        stride = 4 if design.step == "year" else 1
        self.steps, self.steps_per_year = (
            stride * steps_in(design.years, design.step),
            stride * STEPS_PER_YEAR[design.step],
        )
        self.kept = slice(None, None, stride)
        self._relatives: dict[tuple[float, ...], Self] = {}
        self._corrections: dict[tuple[int, int], Correction] = {}
        self._require_supported()

    @abstractmethod
    def block(self, normals: Array, used: int | None = None) -> Scenarios:
        """The first `used` paths from today's curve, with the draws `normals` (step, draw, path).

        The paths must not depend on which maturities were asked for.
        """

    @abstractmethod
    def integrated_forward(self, times: Array) -> Array:
        """Minus the logarithm of today's price of 1 at these times."""

    @property
    def times(self) -> Array:
        """Those that the model steps through. A run gives the `kept` ones."""
        return np.arange(self.steps + 1) / self.steps_per_year

    @property
    def curve(self) -> Curve:
        """Today's, as the paths continue it."""
        return _ContinuedCurve(self)

    @property
    def state_count(self) -> int:
        """How many states its blocks have, from which every yield follows. Most models have none."""
        return 0

    def state_terms(self, maturities: Array, paths: int, seed: int) -> YieldTerms:
        """How these yields of a run follow from its states, at the kept times."""
        raise NotImplementedError

    def state_loadings(self, maturities: Array) -> Array:
        """The loadings of `state_terms`, which do not depend on the run."""
        raise NotImplementedError

    def state_covariances(self) -> Array:
        """The states' covariance matrix at each kept time."""
        raise NotImplementedError

    def todays_prices(self) -> Array:
        """Of 1 at each kept time (rows), and then at that time plus each maturity."""
        return np.exp(-self.integrated_forward(self.times[self.kept, None] + np.append(0, self.maturities)))

    @property
    def reach(self) -> float:
        """The years of today's curve that the paths rest on."""
        return float(self.times[-1] + self.maturities.max())

    def normals(self, seed: int, number: int) -> Array:
        generator = block_generator(whole_number(seed, "seed"), number)
        normals = aligned_empty(self.steps, self.draws, BLOCK)
        if not self.antithetic:
            return self._draw(generator, normals)
        normals[..., ::2] = self._draw(generator, np.empty((self.steps, self.draws, BLOCK // 2)))
        np.negative(normals[..., ::2], out=normals[..., 1::2])
        return normals

    def checked_paths(self, paths: float, least: int = 1) -> int:
        count = whole_number(paths, "paths", at_least=least * (1 + self.antithetic))
        if self.antithetic and count % 2:
            raise InputError(f"Antithetic paths come in pairs, so paths must be even, not {count}.")
        if count > MOST_PATHS:
            raise InputError(f"paths must be at most {MOST_PATHS:,}, not {count:,}.")
        return count

    def blocks(self, paths: int, seed: int, numbers: range | None = None) -> Iterator[Scenarios]:
        """The blocks of a run of `paths` paths in order, or only those with these `numbers`."""
        count = self.checked_paths(paths)
        if self.design.match_curve:
            self.correction(count, seed)  # Once, and not by each thread.
        run = partial(self._numbered_block, count, seed)
        return ordered_map(run, range(block_count(count)) if numbers is None else numbers)

    def all_paths(self, paths: int, seed: int) -> Scenarios:
        count, series = whole_number(paths, "paths", at_least=1), len(self.maturities) + self.state_count + 2
        require_memory(count, len(self.times[self.kept]) * series, "Ask for fewer, or use write_scenarios.")
        arrays: dict[str, Any] = {}
        for number, block in enumerate(self.blocks(count, seed)):
            for name, values in block.arrays().items():
                if not number:
                    arrays[name] = np.empty((*values.shape[:-1], count))
                arrays[name][..., number * BLOCK : (number + 1) * BLOCK] = values
        return replace(block, **arrays, measure=self.measure, rerun=partial(self._all_again, count, seed))

    def correction(self, paths: int, seed: int) -> Correction:
        """What makes this run reprice today's curve. Finding it takes a pass over all its paths."""
        if (paths, seed) not in self._corrections:
            numbers = range(block_count(paths))
            sums = sum(ordered_map(lambda number: price_sums(self._drawn_block(paths, seed, number)), numbers))
            self._corrections[paths, seed] = Correction.of(self.todays_prices() * paths / sums, self.maturities)
        return self._corrections[paths, seed]

    def _require_supported(self) -> None:
        require_choice(SAMPLINGS, sampling=self.sampling)
        if self.design.step == "month" and not self.monthly:
            raise InputError(
                "This model moves by whole quarters, so it has no monthly step. Use --step quarter or --step year. For "
                "months, use --dynamics gaussian for prices, or --measure real-world for risk."
            )
        if self.sampling not in self.samplings:
            raise InputError("This model has only plain draws. Try --antithetic, or --dynamics gaussian for Sobol's.")
        if self.design.match_curve and self.measure != RISK_NEUTRAL:
            raise InputError(
                f"--match-curve is for risk-neutral paths. {self.measure.capitalize()} ones price nothing."
            )

    def _draw(self, generator: np.random.Generator, out: Array) -> Array:
        return generator.standard_normal(out=out)

    def _drawn_block(self, paths: int, seed: int, number: int) -> Scenarios:
        block = self.block(self.normals(seed, number), min(BLOCK, paths - number * BLOCK))
        arrays: dict[str, Any] = {name: values[self.kept] for name, values in block.arrays().items()}
        return replace(block, **arrays, steps_per_year=STEPS_PER_YEAR[self.design.step], group=self.group)

    def _numbered_block(self, paths: int, seed: int, number: int) -> Scenarios:
        block = self._drawn_block(paths, seed, number)
        if self.design.match_curve:
            block = self.correction(paths, seed).applied(block)
        return replace(block, rerun=partial(self._block_again, paths, seed, number))

    def _block_again(self, paths: int, seed: int, number: int, maturities: Array) -> Scenarios:
        return self._with_maturities(maturities)._numbered_block(paths, seed, number)

    def _all_again(self, paths: int, seed: int, maturities: Array) -> Scenarios:
        return self._with_maturities(maturities).all_paths(paths, seed)

    def _with_maturities(self, maturities: Array) -> Self:
        if (key := tuple(maturities.tolist())) not in self._relatives:
            self._relatives[key] = type(self)(self.model, replace(self.design, maturities=maturities))
        return self._relatives[key]


@dataclass(frozen=True, eq=False)
class _ContinuedCurve(Curve):
    simulator: BlockSimulator

    def integrated_forward(self, t: ArrayLike) -> Array:
        return self.simulator.integrated_forward(np.asarray(t, float))


def block_count(paths: int) -> int:
    return -(-paths // BLOCK)


def rolled_over(spots: Array) -> Array:
    """One over a money-market account that earns each quarter's 3-month rate (time, path)."""
    integrals = np.zeros_like(spots)
    for time in range(1, len(spots)):  # Several times as fast as cumsum along the first axis.
        np.add(integrals[time - 1], spots[time - 1], out=integrals[time])
    integrals *= -QUARTER
    with np.errstate(over="ignore"):  # Paths may explode, and whoever summarises them says so.
        return np.exp(integrals, out=integrals)
