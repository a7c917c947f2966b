"""The jackknife of Phillips and Yu (2005)."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from ratelab.core.arrays import whole_number
from ratelab.core.errors import InputError, UnfitSample
from ratelab.core.labels import time_order


def jackknife(estimator: Callable[[Any], Any], sample: Any, blocks: int = 2) -> Any:
    """Reduce the bias of any estimator, by the jackknife of Phillips and Yu (2005).

    The sample is cut into m consecutive blocks, whose lengths differ by at most one row. The result removes the part of
    the bias that falls in proportion to the sample's length::

        (m * estimate on the whole sample - mean of the estimates on the blocks) / (m - 1)

    The correction is itself an estimate, so on any one sample it may move the result either way.

    Parameters
    ----------
    estimator
        A function of a sample. It may return anything that can be added and scaled, such as a number or a Series.
    sample
        An array or a pandas object, with time along its rows. Rows with dates are put oldest first.
    blocks
        The number of blocks m, from 2 to half the number of rows.

    Returns
    -------
    The corrected estimate, of the same type and units as the estimator's.

    Examples
    --------
    >>> import ratelab
    >>> bills = ratelab.load_bundled().bills.series("3M")
    >>> def speed(sample):
    ...     return ratelab.fit_vasicek(sample, dt=1 / 12, warn=False).params["kappa"]
    >>> print(f"{speed(bills):.3f} {ratelab.jackknife(speed, bills):.3f}")
    0.083 0.097
    """
    blocks = whole_number(blocks, "blocks", at_least=2)
    if not callable(estimator) or not hasattr(sample, "__len__"):
        raise InputError("The jackknife takes a function, and then a sample with a row for each date.")
    if hasattr(sample, "iloc"):
        sample = sample.iloc[time_order(sample, "The jackknife")]
    if blocks > len(sample) // 2:
        raise InputError(f"blocks must be from 2 to half the sample's {len(sample)} rows, not {blocks}.")
    rows = getattr(sample, "iloc", sample)
    edges = np.arange(blocks + 1) * len(sample) // blocks
    parts = sum(estimator(rows[edges[block] : edges[block + 1]]) for block in range(blocks))
    estimate = (blocks * estimator(sample) - parts / blocks) / (blocks - 1)
    if np.all(pd.isna(estimate)):
        raise UnfitSample("The jackknife has no estimate on some block. Drop missing values, or use fewer blocks.")
    return estimate
