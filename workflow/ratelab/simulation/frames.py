"""The one labelled view of simulated paths, whichever way an engine orders its arrays."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from ratelab.core.arrays import Array


def paths_frame(times: Array, discounts: Array, rates: Mapping[Any, Array]) -> pd.DataFrame:
    """A row for each path and time, with the column `discount` and then one for each key of `rates`.

    Every array has a row for each time and a column for each path. Paths count from 1, as in a set's files.
    """
    index = pd.MultiIndex.from_product([range(1, discounts.shape[1] + 1), times], names=["path", "time"])
    return pd.DataFrame({name: values.T.ravel() for name, values in {"discount": discounts, **rates}.items()}, index)
