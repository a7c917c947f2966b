"""The two US datasets: the one shipped in the package, and a folder of FRED files."""

from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from ratelab.core.errors import InputError
from ratelab.data.fred_csv import parse_fred_csv
from ratelab.data.history import YieldHistory
from ratelab.data.provenance import Source, describe_source
from ratelab.data.series import ALL_SERIES, DAILY_MATURITIES, LONGEST_GAP_DAYS, MONTHLY_BILL, PAUSES

BUNDLED = Path(__file__).with_name("bundled")
RELEASE = "Federal Reserve Board, H.15"
REPAIR = "Restore the file, or delete it and it will be downloaded again."
# Downloads of different days may end apart, but never before the bundled data does.
OLDEST_PLAUSIBLE_END = pd.Timestamp("2017-03-29")


@dataclass(frozen=True)
class TreasuryData:
    """Two histories of US Treasury rates, from the Federal Reserve Board's H.15 release. `load_bundled` gives them.

    Attributes
    ----------
    curves
        Daily constant-maturity yields from 1 month to 30 years. They are par yields with two coupons a year.
    bills
        The monthly 3-month bill rate, on the bank-discount basis.
    sources
        Each file's name, origin, dates and checksum.

    Examples
    --------
    >>> import ratelab
    >>> ratelab.load_bundled().bills
    YieldHistory(1065 dates, 1934-01-01 to 2022-09-01, 1 maturity, discount)
    """

    curves: YieldHistory
    bills: YieldHistory
    sources: list[Source] = field(default_factory=list, repr=False)


def load_bundled() -> TreasuryData:
    """Load the US Treasury rates that ship with ratelab. Nothing is downloaded.

    Returns
    -------
    A `ratelab.TreasuryData`. Its `curves` are daily par yields from 1990 to March 2017, and its `bills` are the monthly
    3-month bill rate from 1934 to September 2022. Both are in decimals a year.

    Examples
    --------
    >>> import ratelab
    >>> history = ratelab.load_bundled().curves
    >>> history
    YieldHistory(6816 dates, 1990-01-02 to 2017-03-29, 11 maturities, par)
    >>> print(f"{history.series('10Y').iloc[-1]:.2%}")
    2.39%
    """
    origins = {"daily_curves.csv.gz": "zipline-reloaded", "monthly_bills.csv.gz": "gretl-data"}
    frames, sources = [], []
    for name, package in origins.items():
        frames.append(pd.read_csv(BUNDLED / name, index_col="date", parse_dates=True))
        sources.append(describe_source(BUNDLED / name, f"{RELEASE}, from {package}", frames[-1].index))
    return _assemble(frames[0], frames[1][MONTHLY_BILL], sources)


def load_fred(data_dir: str | Path) -> TreasuryData:
    """The twelve `<SERIES>.csv` files of a folder."""
    paths = {name: Path(data_dir) / f"{name}.csv" for name in ALL_SERIES}
    series = {name: _read_series(path, name) for name, path in paths.items()}
    latest = max(values.index[-1] for values in series.values())
    for name, values in series.items():
        if values.index[-1] < OLDEST_PLAUSIBLE_END <= latest:
            raise InputError(
                f"{paths[name]}, last line: it ends on {values.index[-1]:%Y-%m-%d} and other series reach "
                f"{latest:%Y-%m-%d}, so it was cut short. {REPAIR}"
            )
    sources = [describe_source(paths[name], f"{RELEASE}, from FRED", series[name].index) for name in series]
    daily = pd.DataFrame({name: series[name] for name in DAILY_MATURITIES})
    return _assemble(daily, series[MONTHLY_BILL], sources)


def _read_series(path: Path, name: str) -> pd.Series:
    try:
        values = parse_fred_csv(path.read_bytes(), name, str(path)).dropna()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. {REPAIR}") from None
    except InputError as error:
        raise InputError(f"{error} {REPAIR}") from None
    gaps = values.index.to_series().diff()
    if name not in PAUSES and gaps.max() > pd.Timedelta(days=LONGEST_GAP_DAYS):
        raise InputError(f"{path}: {gaps.max().days} days are missing before {gaps.idxmax():%Y-%m-%d}. {REPAIR}")
    return values


def _assemble(daily: pd.DataFrame, bills: pd.Series, sources: list[Source]) -> TreasuryData:
    return TreasuryData(
        YieldHistory(daily.rename(columns=DAILY_MATURITIES) / 100, "par"),
        YieldHistory(bills.to_frame(0.25) / 100, "discount"),
        sources,
    )
