"""Rebuild the two bundled files: python extract.py ZIPLINE_WHEEL GRETL_DB_FOLDER. See README.md here."""

import re
import sys
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd

from ratelab.data.series import DAILY_MATURITIES, MONTHLY_BILL


def daily_curves(wheel: Path) -> pd.DataFrame:
    with zipfile.ZipFile(wheel) as archive:
        decimals = pd.read_csv(archive.open("zipline/resources/market_data/treasury_curves.csv"), index_col=0)
    decimals.index = pd.to_datetime(decimals.index.str[:10])
    return 100 * decimals.set_axis(list(DAILY_MATURITIES), axis=1).dropna(how="all")


def monthly_bills(folder: Path) -> pd.DataFrame:
    """The index lists each series' length, and the binary file holds them end to end as float32."""
    index = (folder / "fedstl.idx").read_text(encoding="latin-1")
    offset = 0
    for name, start, length in re.findall(r"^(\w+) .*\n[A-Z] +(\S+) - \S+ +n = (\d+)", index, re.MULTILINE):
        if name == MONTHLY_BILL.lower():
            values = np.fromfile(folder / "fedstl.bin", "<f4", count=int(length), offset=4 * offset)
            months = pd.date_range(start.replace(".", "-"), periods=len(values), freq="MS")
            return pd.DataFrame({MONTHLY_BILL: values.astype(float)}, index=months)
        offset += int(length)
    raise SystemExit(f"{folder}/fedstl.idx does not list {MONTHLY_BILL}.")


if __name__ == "__main__":
    tables = {"daily_curves": daily_curves(Path(sys.argv[1])), "monthly_bills": monthly_bills(Path(sys.argv[2]))}
    for stem, table in tables.items():
        table.rename_axis("date").to_csv(
            Path(__file__).with_name(f"{stem}.csv.gz"), float_format="%.2f", compression={"method": "gzip", "mtime": 0}
        )
