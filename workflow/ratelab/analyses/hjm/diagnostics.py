"""Counts and tests of forward curves."""

import numpy as np
import pandas as pd

from ratelab.curves.forward_curves import ForwardCurves
from ratelab.data.history import YieldHistory
from ratelab.exhibits.labels import maturity_label
from ratelab.hjm.sample import ForwardChanges
from ratelab.stats.normality import normality_pvalues
from ratelab.stats.shapes import UNCHANGED, count_humps, count_shifts

MOST_HUMPS = 10


def data_regimes(history: YieldHistory, also_from: tuple[str, ...] = ()) -> pd.DataFrame:
    """The runs of dates that have the same maturities. A date in `also_from` starts a new run."""
    present = history.rates.notna()
    starts = (present != present.shift()).any(axis=1) | history.dates.isin(pd.to_datetime(list(also_from)))
    rows = {
        number: (" ".join(map(maturity_label, history.maturities[run.iloc[0]])), run.index[0], run.index[-1], len(run))
        for number, run in present.groupby(starts.cumsum())
    }
    return pd.DataFrame.from_dict(rows, "index", columns=["maturities", "start", "end", "observations"]).rename_axis(
        "regime"
    )


def normality_by_quarter(curves: ForwardCurves, sample: ForwardChanges) -> pd.DataFrame:
    """P-values in percent: of zero yields, and of the 91-day change of the forward that ends as that quarter."""
    samples = {"yield": curves.zero_yields.to_numpy(), "change": sample.changes}
    frames = []
    for name, values in samples.items():
        columns = {quarter: column[np.isfinite(column)] for quarter, column in enumerate(values.T, start=1)}
        tests = {quarter: normality_pvalues(c) for quarter, c in columns.items() if len(c) >= 20 and np.ptp(c) > 0}
        frames.append(100 * pd.DataFrame.from_dict(tests, "index").add_prefix(f"{name}_"))
    return pd.concat(frames, axis=1).rename_axis("quarter")


def shift_counts(curves: pd.DataFrame) -> pd.DataFrame:
    return shift_table(count_shifts(curves.to_numpy()))


def shift_table(counts: pd.Series) -> pd.DataFrame:
    return _with_percent(pd.concat([counts, pd.Series({"total": counts.sum()})]), counts.sum()).rename_axis("shift")


def hump_counts(curves: pd.DataFrame) -> pd.DataFrame:
    humps = np.minimum(count_humps(curves.dropna(how="all").to_numpy()), MOST_HUMPS)
    labels = [*map(str, range(MOST_HUMPS)), f"{MOST_HUMPS} or more"]
    return _with_percent(pd.Series(np.bincount(humps, minlength=len(labels)), labels), len(humps)).rename_axis("humps")


def shape_counts(curves: pd.DataFrame) -> pd.DataFrame:
    return pd.concat({"shift": shift_counts(curves), "humps": hump_counts(curves)}, names=["count", "kind"])


def forward_signs(forwards: pd.DataFrame) -> pd.DataFrame:
    signs = {"negative": forwards < -UNCHANGED, "zero": forwards.abs() <= UNCHANGED, "positive": forwards > UNCHANGED}
    return pd.DataFrame({"observations": forwards.count(), **{name: mask.sum() for name, mask in signs.items()}})


def _with_percent(counts: pd.Series, total: int) -> pd.DataFrame:
    return pd.DataFrame({"observations": counts, "percent": 100 * counts / total})
