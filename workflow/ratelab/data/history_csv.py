"""A history's rates as CSV text."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ratelab.core.arrays import Array

CSV_ROWS = 2000


def rates_csv(table: pd.DataFrame) -> str:
    """From decimals by date and maturity, to ISO dates and percent."""
    header = ",".join(["date", *(f"{years:.10g}" for years in table.columns)])
    pieces = [header + "\n"]
    for start in range(0, len(table), CSV_ROWS):
        rates = table.iloc[start : start + CSV_ROWS]
        cells = _twelve_digits(100 * rates.to_numpy().ravel() + 0.0)
        rows = pc.binary_join(pa.ListArray.from_arrays(range(0, len(cells) + 1, rates.shape[1]), cells), ",")
        days = rates.index.strftime("%Y-%m-%d")
        pieces.append("".join(f"{day},{row}\n" for day, row in zip(days, rows.to_pylist(), strict=True)))
    return "".join(pieces)


def _twelve_digits(values: Array) -> pa.Array:
    """As "%.12g", with nothing for NaN. Quotes have few digits, and pyarrow writes those many times as fast."""
    short = values.clip(-1e3, 1e3).round(8)
    is_short = (np.abs(values - short) <= 1e-14 * np.abs(short)) & ((np.abs(short) >= 1e-4) | (short == 0))
    long = ~is_short & ~np.isnan(values)
    cells = pa.array(short, mask=~is_short).cast(pa.string()).fill_null("")
    spelled = pa.array([f"{value:.12g}" for value in values[long].tolist()], pa.string())
    return pc.replace_with_mask(cells, long, spelled) if long.any() else cells
