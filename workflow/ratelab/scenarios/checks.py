"""Verdicts on a set: whether it reprices today's bonds, and whether its tails are plausible."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd
from scipy.special import ndtr, stdtrit

from ratelab.scenarios.summary import ScenarioSummary, martingale_scores
from ratelab.simulation.sobol import SCRAMBLE

MARTINGALE_LIMIT = 4  # Standard errors.
PRECISION = 0.02  # A pass needs every standard error within this share of its price.
FEWEST_DRAWS = 100  # Of independent ones. Below it, a standard error is itself too uncertain.
FEWEST_SCRAMBLES = 8  # Likewise, of Sobol numbers. The mean of a scramble is nearly normal already.
POOR_FIT_BP = 4.0  # A model whose volatilities are further from the market's, as a root mean square, gets a warning.
SPARE = 1.5  # On the paths needed, since the standard error that gives them is an estimate too.
NEGLIGIBLE = 1e-5  # As a yield. Flat forwards within a quarter leave less than this at odd maturities.
HIGH_RATE = 0.2
# Limits of plausibility. Each moves out where today's curve is negative or high.
LOWEST_P1, MEDIAN_RISE, HIGHEST_P99 = -0.05, 0.10, 0.25


@dataclass(frozen=True)
class MartingaleVerdict:
    verdict: Literal["passed", "failed", "inconclusive"]
    prices: int
    worst_score: float  # The largest miss, in standard errors.
    worst_miss: float  # The largest miss, as a share of the price.
    worst_error: float  # The largest standard error, as a share of the price.
    paths_needed: int | None  # If this run cannot conclude. A rough figure, and too low where prices are very skewed.
    limit: float = MARTINGALE_LIMIT  # In standard errors.
    fewest_paths: int = FEWEST_DRAWS  # For any verdict.
    precise_years: float | None = None  # Of an inconclusive run: the horizon up to which it does conclude, if any.


@dataclass(frozen=True)
class SwaptionVerdict:
    """Root mean squares in bp of normal volatility. One is None if no quote counts for it."""

    verdict: Literal["passed", "failed", "inconclusive"]
    quotes: int
    rmse_bp: float | None  # Of the model less the market.
    rmse_from_1y_bp: float | None  # The same, of expiries from a year on.
    simulated_quotes: int  # Those that expire at a time of the paths.
    simulated_rmse_bp: float | None  # Of the paths less the model.
    worst_score: float  # The largest such miss, in standard errors.
    limit: float


def score_limit(paths: int, group: int) -> float:
    """A standard error from a few scrambles is uncertain. Student's t gives the limit that is passed as rarely."""
    if group < SCRAMBLE or paths <= group:
        return MARTINGALE_LIMIT
    return round(float(-stdtrit(np.ceil(paths / group) - 1, ndtr(-MARTINGALE_LIMIT))), 1)


def fewest_paths(group: int) -> int:
    return group * (FEWEST_DRAWS if group < SCRAMBLE else FEWEST_SCRAMBLES)


def swaption_verdict(test: pd.DataFrame, paths: int, group: int) -> SwaptionVerdict:
    """On the table of a `SwaptionTest`."""

    def root_mean_square(misses: pd.Series) -> float | None:
        return _four_digits(np.sqrt(np.mean(misses**2))) if len(misses) else None

    fit, sampling = test["model_bp"] - test["market_bp"], (test["simulated_bp"] - test["model_bp"]).dropna()
    worst, limit = np.nan_to_num((sampling / test["std_error_bp"]).abs().max()), score_limit(paths, group)
    return SwaptionVerdict(
        "inconclusive" if sampling.empty or paths < fewest_paths(group) else "failed" if worst > limit else "passed",
        len(test),
        root_mean_square(fit),
        root_mean_square(fit[test.index.get_level_values("expiry") >= 1]),
        len(sampling),
        root_mean_square(sampling),
        _four_digits(worst),
        limit,
    )


def martingale_verdict(*tests: pd.DataFrame) -> MartingaleVerdict:
    """One verdict on a summary's `martingale_test` and `bond_test`, or on either.

    A discounted price is skewed: a sample that lacks the rare high values has too low a mean and too
    low a standard error. So a shortfall fails the test only where the sample itself is precise.
    """
    test, paths = pd.concat(tests, ignore_index=True), tests[0].attrs["paths"]
    years = np.concatenate([each.index.to_frame().sum(axis=1) for each in tests])
    miss = test["simulated"] / test["market"] - 1
    scores = martingale_scores(test).abs().where(miss.abs() > NEGLIGIBLE * years, 0)
    error = (test["std_error"] / test[["market", "simulated"]].min(axis=1)).fillna(np.inf).clip(upper=1e3)
    group = tests[0].attrs.get("group", 1 + tests[0].attrs["antithetic"])
    least, limit = fewest_paths(group), score_limit(paths, group)
    failed = paths >= least and ((scores > limit) & ((miss > 0) | (error <= PRECISION))).any()
    needed = max(least, paths * (error.max() / PRECISION) ** 2 if paths > group else 0)
    open_question = not failed and needed > paths
    times = np.concatenate([each.index.get_level_values(0) for each in tests])
    precise = times[times < times[error > PRECISION].min(initial=np.inf)]
    return MartingaleVerdict(
        "failed" if failed else "inconclusive" if open_question else "passed",
        len(test),
        _four_digits(scores.fillna(0).max()),
        _four_digits(miss.abs().max()),
        _four_digits(error.max()),
        _rounded_up(SPARE * needed if needed > least else least) if open_question else None,
        limit,
        least,
        float(precise.max()) if open_question and paths >= least and len(precise) else None,
    )


def distribution(summary: ScenarioSummary, maturity: float) -> pd.DataFrame:
    """One yield's fan, with its shares below zero and above 20%."""
    below = summary.share_below(maturity, [0.0, HIGH_RATE])
    return summary.fan(maturity).assign(negative=below[0.0], above_20=1 - below[HIGH_RATE])


def tail_table(summary: ScenarioSummary) -> pd.DataFrame:
    """Each yield today, and its percentiles and its shares below zero and above 20% at the horizon."""
    rows = {}
    for maturity in summary.maturities.tolist():
        fan = distribution(summary, maturity)
        last = fan.iloc[-1][["p1", "p5", "p50", "p95", "p99", "negative", "above_20"]]
        rows[maturity] = {"today": fan["p50"].iloc[0], **last}
    return pd.DataFrame.from_dict(rows, "index").rename_axis("maturity")


@dataclass(frozen=True)
class Excess:
    """The furthest that one percentile goes past its limit."""

    percentile: int
    maturity: float
    years: float
    rate: float
    limit: float


def plausible_limits(summary: ScenarioSummary) -> dict[int, float]:
    """The lowest plausible 1st percentile of any yield, and the highest median and 99th percentile."""
    today = summary.lowest[0, : len(summary.maturities)]  # All paths start alike.
    low, high = min(*today, 0), max(*today, 0)
    return {1: low + LOWEST_P1, 50: max(high + MEDIAN_RISE, 2 * high), 99: max(HIGHEST_P99, 3 * high)}


def implausible_tails(summary: ScenarioSummary) -> list[Excess]:
    fans = pd.concat({maturity: summary.fan(maturity) for maturity in summary.maturities.tolist()})
    found = []
    for percentile, limit in plausible_limits(summary).items():
        side = -1 if percentile == 1 else 1
        rates = fans[f"p{percentile}"]
        maturity, years = (side * rates).idxmax()
        if side * (rates[maturity, years] - limit) > 0:
            found.append(Excess(percentile, maturity, years, float(rates[maturity, years]), float(limit)))
    return found


def _four_digits(value: float) -> float:
    """JSON has no infinity."""
    return float(f"{min(1e9, value):.4g}")


def _rounded_up(count: float) -> int:
    """To two digits, and even."""
    unit = 10 ** (int(np.log10(count)) - 1)
    return int(np.ceil(count / unit) * unit)
