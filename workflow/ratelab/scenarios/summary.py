"""What is kept of scenarios: moments, extremes and histograms, in little memory.

Counts are whole numbers and moments are pooled in a fixed order, so a merged summary is the same to the
last bit however the blocks were split among jobs.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ratelab.core.arrays import Array
from ratelab.core.errors import InputError, UnsupportedData
from ratelab.exhibits.fans import FAN_COLUMNS, PERCENTILES
from ratelab.scenarios.moments import MomentTree
from ratelab.scenarios.state_tests import CorrelationTest, SwaptionTest
from ratelab.simulation.blocks import BlockSimulator
from ratelab.simulation.design import RISK_NEUTRAL
from ratelab.simulation.limits import STEPS_PER_YEAR
from ratelab.simulation.paths import Scenarios
from ratelab.stats.draws import block_moments, mean_and_error

# A value v is binned at v / (|v| + scale). A bin is 0.25 bp wide at a yield of 0, and 1 bp at 5%.
BINS, YIELD_SCALE, SMOOTHNESS_SCALE = 4000, 0.05, 5e-5
EXPLODED = 50.0
ROWS_AT_ONCE = 24  # Of a block's paths. So few stay in the processor's cache through all the passes.
# The first quarter's rate is known today, so its only error is the rounding of a file's twelve digits.
LEAST_ERROR = 1e-11


@dataclass
class ScenarioSummary:
    """The series are the yields at `maturities`, then the smoothness. Axes start with time and series."""

    maturities: Array
    market_discounts: Array  # From time 0.
    market_bonds: Array | None  # Today's price of 1 at each time plus maturity. Of risk-neutral paths only.
    antithetic: bool
    counts: NDArray[np.integer]
    lowest: Array
    highest: Array
    moments: MomentTree  # Of the yields, any discounted bonds, the discount factor, and the spot rate's integral.
    steps_per_year: int = 4
    group: int = 1  # So many paths in a row depend on each other.
    swaptions: SwaptionTest | None = None
    correlations: CorrelationTest | None = None

    @classmethod
    def empty(cls, simulator: BlockSimulator, first_block: int = 0) -> "ScenarioSummary":
        maturities, prices = simulator.maturities, simulator.todays_prices()
        bonds, shape = prices[:, 1:] if simulator.measure == RISK_NEUTRAL else None, prices.shape
        counts, extremes = np.zeros((*shape, BINS), dtype=np.uint32), (np.full(shape, np.inf), np.full(shape, -np.inf))
        summary = cls(maturities, prices[:, 0], bonds, simulator.antithetic, counts, *extremes, MomentTree(first_block))
        return replace(summary, steps_per_year=STEPS_PER_YEAR[simulator.design.step], group=simulator.group)

    def of(self, blocks: Iterable[Scenarios]) -> "ScenarioSummary":
        """Itself, once these have been added."""
        for block in blocks:
            self.add(block)
        return self

    def add(self, block: Scenarios) -> None:
        step = max(1, ROWS_AT_ONCE // len(self.maturities))
        parts = [self._add_times(block, slice(start, start + step)) for start in range(0, len(self.counts), step)]
        self.moments.add(np.concatenate(parts, axis=1))
        for test in filter(None, (self.swaptions, self.correlations)):
            test.add(block)

    def _add_times(self, block: Scenarios, times: slice) -> Array:
        yields, discounts = block.yields[times], block.discounts[times, None]
        self._count(yields, times, 0, YIELD_SCALE)
        if block.smoothness is not None:
            self._count(block.smoothness[times, None], times, len(self.maturities), SMOOTHNESS_SCALE)
        with np.errstate(all="ignore"):  # A price past the range of floats makes its test inconclusive.
            series = [yields, discounts, -np.log(discounts)]
            if self.market_bonds is not None:
                series.insert(1, np.exp(yields * -self.maturities[:, None]) * discounts)
            return block_moments(np.concatenate(series, axis=1), self.group)

    def _count(self, values: Array, times: slice, first: int, scale: float) -> None:
        here = (times, slice(first, first + values.shape[1]))
        lowest, highest = values.min(axis=-1), values.max(axis=-1)
        if not first and not np.maximum(highest, -lowest).max() < EXPLODED:
            raise UnsupportedData(
                "A simulated yield passed 5,000%, so this model explodes. Shorten the horizon, and check its settings: "
                "an HJM model may need fewer factors or constant volatility, and any other more mean reversion."
            )
        self.lowest[here], self.highest[here] = (
            np.minimum(self.lowest[here], lowest),
            np.maximum(self.highest[here], highest),
        )
        positions = np.abs(values)
        positions += scale
        np.divide(values, positions, out=positions)
        positions += 1
        positions *= BINS / 2 - 1e-9
        bins = positions.astype(np.intp)
        bins += BINS * np.arange(self.lowest.size).reshape(self.lowest.shape)[here][..., None]
        np.add.at(self.counts.reshape(-1), bins.ravel(), self.counts.dtype.type(1))

    def merge(self, later: "ScenarioSummary") -> "ScenarioSummary":
        return replace(
            self,
            counts=self.counts + later.counts,
            lowest=np.minimum(self.lowest, later.lowest),
            highest=np.maximum(self.highest, later.highest),
            moments=self.moments.then(later.moments),
            swaptions=self.swaptions and later.swaptions and self.swaptions.merge(later.swaptions),
            correlations=self.correlations and later.correlations and self.correlations.merge(later.correlations),
        )

    @property
    def paths(self) -> int:
        return int(self.counts[0, 0].sum())

    @property
    def times(self) -> pd.Index:
        return pd.Index(np.arange(len(self.counts)) / self.steps_per_year, name="years")

    def martingale_test(self) -> pd.DataFrame:
        """Today's price of each maturity beside the mean discount factor. It tests risk-neutral paths."""
        return self._price_test(self.market_discounts, -2, self.times[1:].rename("maturity"))

    def bond_test(self) -> pd.DataFrame:
        """For each time and output maturity: today's price of that bond beside its mean discounted price then."""
        if self.market_bonds is None:
            raise InputError("Only risk-neutral paths have a martingale test of bonds.")
        index = pd.MultiIndex.from_product([self.times[1:], self.maturities], names=["time", "maturity"])
        return self._price_test(self.market_bonds, slice(len(self.maturities), -2), index)

    def _price_test(self, market: Array, series: int | slice, index: pd.Index) -> pd.DataFrame:
        (means, errors), prices = (moment[1:, series].ravel() for moment in self._means()), market[1:].ravel()
        errors = np.maximum(errors, LEAST_ERROR * np.where(prices > 0.01, 1, prices))
        test = pd.DataFrame({"market": prices, "simulated": means, "std_error": errors}, index)
        test.attrs = {"paths": self.paths, "antithetic": self.antithetic, "group": self.group}
        return test

    def term_premium(self) -> pd.DataFrame:
        """Today's zero yield less the mean spot rate up to that maturity. It is meant for empirical paths."""
        means, errors = self._means()
        market = -np.log(self.market_discounts)
        table = {"zero_yield": market, "expected_spot": means[:, -1], "term_premium": market - means[:, -1]}
        totals = pd.DataFrame({**table, "std_error": errors[:, -1]}, self.times.rename("maturity")).iloc[1:]
        return totals.div(totals.index.to_numpy(), axis=0)

    def fan(self, maturity: float) -> pd.DataFrame:
        """One yield's mean, extremes and percentiles at every time."""
        series = self._series(maturity)
        means, errors = self._means()
        return self._distribution(series, YIELD_SCALE).assign(mean=means[:, series], std_error=errors[:, series])

    def smoothness(self) -> pd.DataFrame:
        return self._distribution(-1, SMOOTHNESS_SCALE)

    def share_below(self, maturity: float, rates: Sequence[float] | Array) -> pd.DataFrame:
        """The share of paths whose yield is below each rate (columns) at every time (rows)."""
        positions = (1 + np.divide(rates, np.abs(rates) + YIELD_SCALE)) * BINS / 2
        shares = [np.interp(positions, np.arange(BINS + 1), row) for row in self._cumulative(self._series(maturity))]
        return pd.DataFrame(shares, self.times, list(rates))

    def _series(self, maturity: float) -> int:
        if maturity not in self.maturities:
            raise InputError(f"The scenarios have the maturities {self.maturities.tolist()}, and not {maturity}.")
        return self.maturities.tolist().index(maturity)

    def _means(self) -> tuple[Array, Array]:
        with np.errstate(all="ignore"):
            return mean_and_error(self.moments.total(), self.group)

    def _cumulative(self, series: int) -> Array:
        below = np.zeros((len(self.counts), BINS + 1), self.counts.dtype)  # Sums in another type take ten times longer.
        np.cumsum(self.counts[:, series], axis=1, dtype=below.dtype, out=below[:, 1:])
        return below / self.paths

    def _distribution(self, series: int, scale: float) -> pd.DataFrame:
        edges = np.linspace(-1, 1, BINS + 1)
        binned = np.array([np.interp(np.divide(PERCENTILES, 100), row, edges) for row in self._cumulative(series)])
        lowest, highest = self.lowest[:, [series]], self.highest[:, [series]]
        values = np.clip(scale * binned / (1 - np.abs(binned)), lowest, highest)
        return pd.DataFrame(np.hstack([lowest, values, highest]), self.times, FAN_COLUMNS)


def merge_summaries(chunks: Iterable[ScenarioSummary]) -> ScenarioSummary:
    """Join the summaries of consecutive runs of blocks."""
    return reduce(ScenarioSummary.merge, chunks)


def martingale_scores(test: pd.DataFrame) -> pd.Series:
    """Each maturity's miss in standard errors."""
    return (test["simulated"] - test["market"]) / test["std_error"]
