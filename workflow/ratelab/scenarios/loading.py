"""Read a scenario set back."""

import json
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow.parquet

from ratelab.core.arrays import Array
from ratelab.core.errors import InputError
from ratelab.scenarios.models import model_from_document
from ratelab.scenarios.names import FORMAT, FORMAT_VERSION, PARQUET
from ratelab.scenarios.ownership import UNREADABLE
from ratelab.scenarios.rows import yield_column
from ratelab.simulation.design import Design
from ratelab.simulation.limits import STEPS_PER_YEAR, require_memory
from ratelab.simulation.model import ScenarioModel
from ratelab.simulation.paths import Scenarios
from ratelab.simulation.sobol import group_size


@dataclass(frozen=True, repr=False, kw_only=True)
class ScenarioSet(Scenarios):
    """The paths of a stored set, as `ratelab.load_scenarios` reads them. It does all that `ratelab.Scenarios` does.

    Attributes
    ----------
    maturities, yields, discounts, rerun, steps_per_year, group, measure
        As in `ratelab.Scenarios`. Yields are decimals a year, although the files hold percent.
    smoothness, states
        None, since the Parquet file does not hold them.
    manifest
        The set's manifest.json as a dictionary: the design of the run, its inputs and its verdicts.
    model
        The `ratelab.ScenarioModel` that made the paths.

    Examples
    --------
    >>> import tempfile, ratelab
    >>> model = ratelab.HullWhite(ratelab.ZeroCurve([30], [0.04]), kappa=0.05, sigma=0.01)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     test = ratelab.write_scenarios(model, folder, paths=200, years=1, maturities=[1])
    ...     stored = ratelab.load_scenarios(folder)
    >>> stored.manifest["martingale_test"]["verdict"], stored.bond_prices("7Y").shape
    ('passed', (5, 1, 200))
    """

    manifest: dict[str, Any]
    model: ScenarioModel


def load_scenarios(folder: str | Path) -> ScenarioSet:
    """Read the set that `ratelab.write_scenarios` or `ratelab scenarios` wrote, of this release or an earlier one.

    Parameters
    ----------
    folder
        The set's folder, or its scenarios.parquet, which holds all that is needed.

    Returns
    -------
    A `ratelab.ScenarioSet`: the paths in decimals a year, with the set's `manifest` and `model`.

    Examples
    --------
    >>> import tempfile, ratelab
    >>> model = ratelab.HullWhite(ratelab.ZeroCurve([30], [0.04]), kappa=0.05, sigma=0.01)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     test = ratelab.write_scenarios(model, folder, paths=200, years=2, maturities=[10])
    ...     ratelab.load_scenarios(folder)
    ScenarioSet(200 risk-neutral paths of 2 years, with zero yields at 10Y)
    """
    path = Path(folder) / PARQUET if Path(folder).is_dir() else Path(folder)
    if not path.is_file():
        raise InputError(f"{path} does not exist. Give the folder of a scenario set.")
    try:
        with pyarrow.parquet.ParquetFile(path) as file:
            return _read(file)
    except InputError as error:
        raise InputError(f"{path}: {str(error).rstrip('.')}.") from None
    except UNREADABLE:
        raise InputError(f"{path} is not a scenario set as ratelab wrote it. Restore it, or write it again.") from None


def _read(file: pyarrow.parquet.ParquetFile) -> ScenarioSet:
    manifest, document = (json.loads(file.metadata.metadata[key]) for key in (b"ratelab", b"ratelab_model"))
    if manifest["format"] != FORMAT or manifest["version"] > FORMAT_VERSION:
        raise InputError(f"its format version, {manifest['version']!r}, needs a newer ratelab")
    model, paths, maturities = model_from_document(document), manifest["paths"], np.array(manifest["maturities"], float)
    require_memory(paths, file.metadata.num_rows // paths * (len(maturities) + 2), "Read it in parts, with pyarrow.")

    def by_time_and_path(name: str) -> Array:
        return file.read([name])[name].to_numpy().reshape(paths, -1).T

    discounts = by_time_and_path("discount_factor").copy()
    numbered = (by_time_and_path("scenario") == np.arange(1, paths + 1)).all()
    if not (numbered and (np.diff(by_time_and_path("time"), axis=0) > 0).all()):
        raise InputError("its rows are no longer in order of scenario and time. Restore it, or write it again")
    yields = np.empty((len(discounts), len(maturities), paths))
    for column, maturity in enumerate(maturities):
        yields[:, column] = by_time_and_path(yield_column(maturity)) / 100
    rerun = partial(_rerun, model, manifest, discounts)
    design = _design(manifest, maturities)
    return ScenarioSet(
        maturities,
        yields,
        discounts,
        rerun=rerun,
        steps_per_year=STEPS_PER_YEAR[design.step],
        group=group_size(design.sampling, design.antithetic),
        measure=manifest["measure"],
        manifest=manifest,
        model=model,
    )


def _design(manifest: dict[str, Any], maturities: Array) -> Design:
    """A set of an earlier release lacks some of these entries, and has their defaults."""
    given = {name: manifest[name] for name in ("antithetic", "step", "sampling", "match_curve") if name in manifest}
    return Design(manifest["years"], manifest["measure"], maturities, **given)


def _rerun(model: ScenarioModel, manifest: dict[str, Any], discounts: Array, maturities: Array) -> Scenarios:
    paths = model.simulator(_design(manifest, maturities)).all_paths(manifest["paths"], manifest["seed"])
    if not np.allclose(paths.discounts, discounts, rtol=1e-8, atol=0):
        raise InputError(
            "The set's model and seed do not give its stored paths, so it has prices only at its own maturities. "
            "Write it again with those that you need."
        )
    return paths
