"""The paper's four figures on Japan and its comparison of smoothness, from the Ministry of Finance's par yields.

The shortest quote is for a year or more, so the first forward is an extrapolation. The paper says that it modified the
Japanese data, but not how.
"""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from ratelab.core.errors import InputError
from ratelab.curves.conventions import QUARTER, smoothness
from ratelab.curves.forward_spline import LongEnd
from ratelab.curves.max_smooth import max_smooth_curves
from ratelab.data.history import YieldHistory
from ratelab.data.reader.reading import read
from ratelab.exhibits.labels import date_span
from ratelab.hjm.sample import forward_changes

START, END = "1974-09-24", "2016-12-30"  # As the paper's appendix gives them.
FIRST_MATURITIES = np.arange(1.0, 10)  # What the Ministry has quoted since its first day.


@dataclass(frozen=True)
class Japan:
    """The shortest quote is for a year or more, so the first forward depends on how the curve is carried below it."""

    on_spline: dict[str, float]
    held_flat: dict[str, float]
    roughness: pd.Series  # Of each day's forwards up to 9 years.


def japan(path: str | Path, long_end: LongEnd) -> Japan:
    curves = max_smooth_curves(_history(path), years=FIRST_MATURITIES[-1], long_end=long_end)
    shortest = curves.zero_rates.bfill(axis=1).iloc[:, 0]
    return Japan(
        by_sign(curves.forwards), by_sign(pd.DataFrame({1: shortest, 2: shortest})), _roughness(curves.forwards)
    )


def smoothness_beside_the_us(japanese: pd.Series, us_forwards: pd.DataFrame) -> pd.DataFrame:
    """For each half of the days that both have: the paper's statistic on the same quarters, in squared percent."""
    both = 1e4 * pd.DataFrame({"japan": japanese, "us": _roughness(us_forwards)}).dropna()
    halves = (half for half in (both.iloc[: len(both) // 2], both.iloc[len(both) // 2 :]) if len(half))
    rows = {
        date_span(half.index): (*half.median(), *half.quantile(0.95), (half["japan"] > half["us"]).mean())
        for half in halves
    }
    columns = ["japan_median", "us_median", "japan_p95", "us_p95", "japan_rougher"]
    return pd.DataFrame.from_dict(rows, "index", columns=columns).rename_axis("days")


def _roughness(forwards: pd.DataFrame) -> pd.Series:
    whole = forwards.iloc[:, : round(FIRST_MATURITIES[-1] / QUARTER)].dropna()
    return pd.Series(smoothness(whole.to_numpy()), whole.index)


def by_sign(forwards: pd.DataFrame) -> dict[str, float]:
    """The first forward's 91-day changes. Like the paper's RMSEs, a volatility is a return over one quarter."""
    sample = forward_changes(forwards)
    rates, changes = sample.levels[:, 0], pd.Series(100 * QUARTER * sample.changes[:, 0])
    negative, positive = changes[rates < 0], changes[rates > 0]
    return {
        "days with a negative first forward": len(negative),
        "its 91-day volatility, in percent": negative.std(),
        "days with a positive first forward": len(positive),
        "its 91-day volatility when positive, in percent": positive.std(),
    }


def _history(path: str | Path) -> YieldHistory:
    history = read(path, quiet=True, kind="par")
    if not (np.isin(FIRST_MATURITIES, history.maturities).all() and history.covers(START, END, FIRST_MATURITIES)):
        raise InputError(
            f"{path}: vandeventer2019.japan_file needs Japan's yields at 1 to 9 years from {START} to {END}, and this "
            f"file has {len(history.maturities)} maturities for {history.span}. Give the Ministry of Finance's "
            "jgbcme_all.csv, or set the key to null."
        )
    return history.window(START, END)
