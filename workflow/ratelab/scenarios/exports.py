"""Paths as CSV files, in the layout and the terms of a cash-flow model."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import KW_ONLY, asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv

from ratelab.core.arrays import Array, require_choice
from ratelab.core.errors import InputError
from ratelab.core.terms import Terms
from ratelab.core.units import PER_UNIT
from ratelab.curves.conventions import coupon_schedule
from ratelab.scenarios.names import CSV
from ratelab.scenarios.rows import long_table
from ratelab.simulation.blocks import BlockSimulator
from ratelab.simulation.limits import checked_maturities
from ratelab.simulation.paths import Scenarios

LAYOUTS, VALUES, UNITS = ("wide", "long"), ("zero", "par", "price"), ("percent", "decimal")
PERIODS = {"continuous": 0, "annual": 1, "semiannual": 2}
STATES, LOADINGS = "states.csv", "loadings.csv"
LOADING_MATURITIES = (1 / 12, 0.25, 0.5, *range(1, 31), 40, 50)  # And the set's own.


@dataclass(frozen=True)
class Export:
    """How `ratelab.write_scenarios` also writes a set as CSV files, for a cash-flow model.

    An export never changes scenarios.parquet. Prices and discount factors are always of 1.

    Parameters
    ----------
    layout
        "wide" gives a file for each series, with a row for each scenario and a column for each time. "long" gives
        scenarios.csv, with a row for each scenario and time.
    values
        Any of "zero" yields, "par" yields and the "price" of a zero-coupon bond, at each of the set's maturities.
    compounding
        "continuous", "annual" or "semiannual". For par yields it is how often coupons are paid. By default zero yields
        are continuous, and par yields annual.
    units
        "percent" or "decimal", for yields and states.
    states
        Whether the states of a Gaussian or Hull-White model are written too, with their loadings.

    Notes
    -----
    The states and loadings.csv give the continuously compounded zero yield of other maturities, in the export's units::

        yield = intercept + loading_1 * state_1 + loading_2 * state_2 + loading_3 * state_3

    That file has a row for each time and maturity: 1, 3 and 6 months, each year to 30, 40 and 50 years, and the set's
    own. Its intercepts include any correction by `match_curve`. For any other maturity, use
    `ratelab.Scenarios.bond_prices`.

    Examples
    --------
    >>> import ratelab
    >>> ratelab.Export("wide", values=["par", "price"]).series(["10Y"])
    ['par_10', 'price_10', 'discount_factor']
    """

    layout: str = "wide"
    _: KW_ONLY
    values: Sequence[str] = ("zero",)
    compounding: str | None = None
    units: str = "percent"
    states: bool = True

    def __post_init__(self) -> None:
        wanted = self.values.split(",") if isinstance(self.values, str) else self.values
        vars(self).update(values=tuple(dict.fromkeys(str(name).strip() for name in wanted)))
        require_choice(LAYOUTS, export=self.layout)
        require_choice(UNITS, **{"An export's units": self.units})
        require_choice(PERIODS, **{"An export's compounding": self.compounding or "annual"})
        for name in self.values or [""]:
            require_choice(VALUES, **{"Each of an export's values": name})
        if self.compounding == "continuous" and "par" in self.values:
            raise InputError("Par yields pay coupons, so export them with annual or semiannual compounding.")
        if self.compounding and self.values == ("price",):
            raise InputError("Prices have no compounding. Leave it out, or export yields too.")

    def series(self, maturities: Terms) -> list[str]:
        """The names of the series, which are the files of the wide layout and the columns of the long one.

        Parameters
        ----------
        maturities
            The set's, in years or as labels.

        Returns
        -------
        The names, but for those of any states.
        """
        years = checked_maturities(maturities)
        return [*(f"{name}_{each:g}" for name in self.values for each in years), "discount_factor"]

    def to_document(self) -> dict[str, Any]:
        """Its entry in a set's manifest, with the compounding of each kind of yield spelled out."""
        defaults = {"zero": "continuous", "par": "annual"}
        compounding = {name: self.compounding or defaults[name] for name in self.values if name in defaults}
        return asdict(self) | {"values": list(self.values), "compounding": compounding}


def state_series(export: Export, simulator: BlockSimulator) -> list[str]:
    return [f"state_{number + 1}" for number in range(simulator.state_count if export.states else 0)]


def export_file_names(export: Export, simulator: BlockSimulator) -> list[str]:
    return [*_files(export, simulator), *([LOADINGS] if state_series(export, simulator) else [])]


def exported(
    blocks: Iterable[Scenarios], export: Export, simulator: BlockSimulator, folder: Path
) -> Iterator[Scenarios]:
    """The same blocks, each once it has been written."""
    names, first = export.series(simulator.maturities) + state_series(export, simulator), 1
    unquoted, layout = (
        pyarrow.csv.WriteOptions(quoting_header="none"),
        _wide_table if export.layout == "wide" else long_table,
    )
    writers = {}
    with ExitStack() as files:
        for block in blocks:
            columns = dict(zip(names, _columns(export, block), strict=True))
            for file, series in _files(export, simulator).items():
                table = layout({name: columns[name] for name in series}, block.times, first)
                if file not in writers:
                    writer = pyarrow.csv.CSVWriter(folder / file, table.schema, write_options=unquoted)
                    writers[file] = files.enter_context(writer)
                writers[file].write_table(table)
            first += block.discounts.shape[1]
            yield block


def write_loadings(export: Export, simulator: BlockSimulator, paths: int, seed: int, folder: Path) -> None:
    """A continuously compounded zero yield is the intercept, plus each loading times its state."""
    maturities = np.union1d(LOADING_MATURITIES, simulator.maturities)
    intercepts, loadings = simulator.state_terms(maturities, paths, seed)
    index = pd.MultiIndex.from_product([simulator.times[simulator.kept], maturities], names=["time", "maturity"])
    table = pd.DataFrame({"intercept": PER_UNIT[export.units] * intercepts.ravel()}, index)
    for number in range(simulator.state_count):
        table[f"loading_{number + 1}"] = loadings[..., number].ravel()
    table.to_csv(folder / LOADINGS, lineterminator="\n")


def _files(export: Export, simulator: BlockSimulator) -> dict[str, list[str]]:
    """Each file of paths, with its series."""
    series, states = export.series(simulator.maturities), state_series(export, simulator)
    if export.layout == "wide":
        return {f"{name}.csv": [name] for name in series + states}
    return {CSV: series, STATES: states} if states else {CSV: series}


def _columns(export: Export, block: Scenarios) -> list[Array]:
    """By time and path, in the order of the export's `series`, and then any states."""
    scale, periods = PER_UNIT[export.units], PERIODS[export.compounding or "continuous"]
    makers = {
        "zero": lambda: scale * (periods * np.expm1(block.yields / periods) if periods else block.yields),
        "par": lambda: scale * _par_yields(block, periods or 1),
        "price": lambda: block.bond_prices(block.maturities),
    }
    states: Iterable[Array] = scale * block.states.swapaxes(0, 1) if export.states and block.states is not None else []
    return [*(each for name in export.values for each in makers[name]().swapaxes(0, 1)), block.discounts, *states]


def _wide_table(series: dict[str, Array], times: Array, first: int) -> pa.Table:
    (values,) = series.values()
    titles = [np.format_float_positional(time, precision=6, trim="-") for time in times]
    return pa.table([np.arange(first, first + values.shape[1]), *values], names=["scenario", *titles])


def _par_yields(block: Scenarios, coupons_per_year: int) -> Array:
    """Coupons count back from the maturity, as in `Curve.par_yield`."""
    schedules = [coupon_schedule(maturity, coupons_per_year) for maturity in block.maturities]
    times = np.unique(np.concatenate([paid for paid, _ in schedules]))
    accruals = np.zeros((len(schedules), len(times)))
    for row, (paid, years) in zip(accruals, schedules, strict=True):
        row[np.searchsorted(times, paid)] = years
    prices = block.bond_prices(times)
    return (1 - prices[:, np.searchsorted(times, block.maturities)]) / (accruals @ prices)
