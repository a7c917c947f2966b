"""Scores of a scenario model's past bands."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ratelab.core.errors import warn
from ratelab.core.terms import Terms
from ratelab.data.history import Date, YieldHistory
from ratelab.exhibits.labels import maturity_labels
from ratelab.scenarios.past_forecasts import HORIZONS, PATHS, past_forecasts

NORMAL_95 = 1.959964
PEGGED = 1e-5  # A walk with a CRPS under 0.1 bp is that of a yield that does not move, and a ratio to it means nothing.


def validate(
    history: YieldHistory,
    *,
    measure: str | Sequence[str] | None = None,
    first_origin: Date | None = None,
    maturities: Terms | None = None,
    horizons: Sequence[int | str] = HORIZONS,
    paths: int = PATHS,
    seed: int = 0,
    dynamics: str | None = None,
    options: Mapping[str, Any] | None = None,
) -> pd.DataFrame:
    """Backtest a scenario model: how often its past bands held, and how they compare with a random walk's.

    Each quarter-end is an origin. There the model is fitted to the data up to then, and its paths are scored against
    the zero yields that came later. `ratelab.past_forecasts` gives each single band.

    Parameters
    ----------
    history
        A `ratelab.YieldHistory`. Suspect quotes are left out of the fits and the outcomes.
    measure
        One measure, or a list of them. By default both "real-world" and "empirical" are scored. Risk-neutral paths are
        no forecast, so they are scored only for a model that `dynamics` names.
    first_origin
        A date. By default the origins start after 10 years of data, or after half of a shorter history.
    maturities
        Of the zero yields, in years or as labels, and in whole quarters. By default they are 3 months and 1, 2, 5 and
        10 years, as far as those are quoted.
    horizons
        In months, or as labels such as "1Y". Each is a whole number of quarters.
    paths
        How many are drawn from each origin. The least is 100.
    seed
        A whole number.
    dynamics
        "hjm", "real-world", "gaussian" or "hull-white". By default each measure has its usual model.
    options
        That model's options by name, as in `{"factors": 3}`. They are its flags of `ratelab scenarios`, with
        underscores, and with rates in decimals.

    Returns
    -------
    A row for each `measure`, `maturity` and `horizon_months`, with the columns that the notes explain.

    Notes
    -----
    The continuous ranked probability score (CRPS) judges a whole forecast distribution. It is the mean distance of the
    paths from the outcome, less half their mean distance from each other. Lower is better.

    - `origins` counts the origins whose outcome is known.
    - `coverage_90` and `coverage_98` are the shares of outcomes inside the central 90% and 98% bands.
    - `crps_bp` is the mean CRPS, in basis points.
    - `crps_ratio` is that over the CRPS of a Gaussian random walk without drift, whose variance is the mean square of
      the yield's past 3-month changes. Below 1 the model beats the walk. It is empty if the walk's CRPS is under 0.1
      basis points, as for a pegged yield.
    - `crps_ratio_ewma` is the same for a walk whose variance is an exponentially weighted moving average, with weights
      that halve every 12 months.
    - `effective_origins` is how many of the horizons would fit end to end. Origins overlap, so at long horizons they
      are worth only a few independent ones.
    - `coverage_90_low` and `coverage_90_high` are Wilson's 95% interval of `coverage_90`, on the effective origins.
    - `dynamics` is the model.

    Without a `first_origin`, the Heath-Jarrow-Morton (HJM) model of the empirical measure is fitted only once a year
    after the first 60 origins, which keeps a long backtest quick. With it, every origin has its own fit.

    The real-world model's constants were chosen with the US and Japanese histories in view, so its scores on those two
    are in sample.

    Examples
    --------
    >>> import ratelab
    >>> history = ratelab.load_bundled().curves.window("2006", "2016")
    >>> scores = ratelab.validate(history, measure="real-world", maturities=["10Y"], horizons=["1Y"], paths=1000)
    >>> print(scores[["maturity", "horizon_months", "origins", "coverage_90", "crps_ratio"]].round(1))
       maturity  horizon_months  origins  coverage_90  crps_ratio
    0      10.0              12       18          1.0         1.0
    """
    design: dict[str, Any] = {"maturities": maturities, "horizons": horizons, "paths": paths, "seed": seed}
    model: dict[str, Any] = {"dynamics": dynamics, "measure": measure, "options": options}
    return score_table(past_forecasts(history, first_origin=first_origin, **model, **design))


def score_table(forecasts: pd.DataFrame) -> pd.DataFrame:
    """The `scores` as users get them, with each row's model."""
    table = scores(forecasts).reset_index()
    if len(pegged := table.loc[table["crps_ratio"].isna(), "maturity"].unique()):
        warn(
            f"The yield at {maturity_labels(pegged)} hardly moves, as under a peg. A random walk is then all but "
            "exact, so crps_ratio is left empty there. Read crps_bp instead."
        )
    return table.assign(dynamics=table["measure"].map(forecasts.groupby("measure")["dynamics"].first()))


def scores(forecasts: pd.DataFrame, by: Sequence[str] = ("measure", "maturity", "horizon_months")) -> pd.DataFrame:
    """Origins overlap, so the 95% interval of the coverage counts only as many as would fit end to end."""
    known = forecasts.dropna(subset="outcome")
    # A yield that is pegged at its floor lies on its band's edge, give or take rounding.
    inside = {
        name: known["outcome"].between(known[low] - 1e-12, known[high] + 1e-12)
        for name, low, high in (("coverage_90", "p5", "p95"), ("coverage_98", "p1", "p99"))
    }
    groups = known.assign(**inside).groupby(list(by))
    means, origins = groups.mean(numeric_only=True), groups["origin"].nunique()
    effective = 1 + (origins - 1) * 3 / groups["horizon_months"].first()
    low, high = wilson_interval(means["coverage_90"], effective)
    walks = means.where(means > PEGGED)
    table = {
        "origins": origins,
        "coverage_90": means["coverage_90"],
        "coverage_98": means["coverage_98"],
        "crps_bp": 1e4 * means["crps"],
        "crps_ratio": means["crps"] / walks["crps_walk"],
        "crps_ratio_ewma": means["crps"] / walks["crps_ewma"],
        "effective_origins": effective,
        "coverage_90_low": low,
        "coverage_90_high": high,
    }
    return pd.DataFrame(table).loc[list(known["measure"].unique())]


def pooled_scores(forecasts: pd.DataFrame) -> pd.DataFrame:
    """Over the shortest, the 2-year and the 10-year yield together, or the nearest to them that were scored."""
    return scores(forecasts[forecasts["maturity"].isin(headline_maturities(forecasts))], ("measure", "horizon_months"))


def headline_maturities(forecasts: pd.DataFrame) -> list[float]:
    scored = np.unique(forecasts.dropna(subset="outcome")["maturity"])
    return sorted({float(scored[np.abs(scored - years).argmin()]) for years in (0, 2, 10)})


def wilson_interval(share: pd.Series, count: pd.Series) -> tuple[pd.Series, pd.Series]:
    weight = NORMAL_95**2 / count
    centre, reach = share + weight / 2, np.sqrt(weight * share * (1 - share) + weight**2 / 4)
    return ((centre - reach) / (1 + weight)).clip(0, 1), ((centre + reach) / (1 + weight)).clip(0, 1)
