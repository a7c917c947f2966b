"""Which files a scenario set has, and whether its folder can take them."""

import shutil
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from ratelab.core.arrays import whole_number
from ratelab.core.digests import file_digest
from ratelab.core.errors import InputError
from ratelab.scenarios.evidence import ALWAYS, MARTINGALE_FILES, market_files
from ratelab.scenarios.exhibits import PROSE
from ratelab.scenarios.exports import Export, export_file_names
from ratelab.scenarios.models import load_model
from ratelab.scenarios.names import CSV, MANIFEST, MODEL, PARQUET
from ratelab.scenarios.ownership import Destination, own_files
from ratelab.scenarios.plan import SetPlan
from ratelab.scenarios.rows import bytes_a_row
from ratelab.simulation.design import RISK_NEUTRAL
from ratelab.simulation.limits import size_label, steps_in
from ratelab.simulation.model import ScenarioModel

SECOND_MODEL = "model-as-run.json"


@dataclass(frozen=True)
class SetFiles:
    destination: Destination
    names: list[str]
    model: str  # The name of the model's file.

    @classmethod
    def of(cls, plan: SetPlan, exports: Iterable[Export], destination: Destination) -> Self:
        model = _model_file(plan.model, destination)
        names = [*file_names(type(plan.model), csv=False), *market_files(plan.model, plan.simulator), model]
        return cls(
            destination,
            [*names, *(name for each in exports for name in export_file_names(each, plan.simulator))],
            model,
        )

    @property
    def written(self) -> list[str]:
        """All but a model.json that the run reads."""
        return [name for name in self.names if name != MODEL or not self.destination.is_input(MODEL)]

    def superseded(self) -> set[str]:
        """The files of an earlier set, which go. It refuses if anything else would go."""
        return self.destination.superseded(self.written)

    def digests(self, stage: Path) -> dict[str, str]:
        """Of the new files, and of a model that an earlier set wrote and this run reads: it is still ratelab's own."""
        folder, read = self.destination.folder, filter(self.destination.is_input, (MODEL, SECOND_MODEL))
        kept = [folder / name for name in read if name in own_files(folder)]
        return {path.name: file_digest(path) for path in sorted([*kept, *stage.iterdir()], key=lambda path: path.name)}

    def warnings(self) -> list[str]:
        """Of files in the folder that a user might take for this set's."""
        folder, found = self.destination.folder, []
        if self.model != MODEL:
            found.append(PROSE("second_model", folder=folder, name=self.model))
        if CSV not in self.names and (folder / CSV).exists():
            found.append(PROSE("stray_csv", folder=folder))
        return found


def file_names(kind: type[ScenarioModel], csv: bool) -> list[str]:
    """A set's files, but for its model."""
    return [
        PARQUET,
        MANIFEST,
        *ALWAYS,
        *(MARTINGALE_FILES if RISK_NEUTRAL in kind.measures else ()),
        *([CSV] if csv else []),
    ]


def require_room(
    folder: str | Path,
    *,
    paths: int,
    years: float,
    maturities: int,
    csv: bool,
    step: str = "quarter",
    export: Export | str | None = None,
) -> None:
    count, target = whole_number(paths, "paths", at_least=2), Path(folder).resolve()
    series = sum(len(each.values) * maturities + 1 for each in listed_exports(export, csv))
    needed = count * (steps_in(years, step) + 1) * bytes_a_row(maturities, csv_series=series)
    free = shutil.disk_usage(next(place for place in (target, *target.parents) if place.exists())).free
    if needed > free:
        raise InputError(
            f"{count:,} paths would need {size_label(needed)} on the disk of {folder}, which has {size_label(free)} "
            "free. Ask for fewer paths, years or maturities."
        )


def listed_exports(export: Export | str | None, csv: bool) -> list[Export]:
    """`csv` is a long export without the states. Another long one takes its place."""
    asked = [] if export is None else [export if isinstance(export, Export) else Export(export)]
    return [*asked, Export("long", states=False)] if csv and all(each.layout != "long" for each in asked) else asked


def _model_file(model: ScenarioModel, destination: Destination) -> str:
    """An input stays as it is. Where that is model.json, it serves the new set too unless the model has changed."""
    if not destination.is_input(MODEL):
        return MODEL
    with suppress(InputError):
        if load_model(destination.folder / MODEL).to_json() == model.to_json():
            return MODEL
    return SECOND_MODEL
