"""Which files of a folder ratelab can show that it wrote, and so may replace."""

import json
import os
import struct
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet

from ratelab.core.digests import file_digest
from ratelab.core.errors import InputError
from ratelab.core.staging import clear_abandoned
from ratelab.scenarios.names import FORMAT, MANIFEST, PARQUET
from ratelab.scenarios.unlisted_files import CHECKS

UNREADABLE = (OSError, ValueError, KeyError, TypeError, AttributeError, IndexError, struct.error, pa.ArrowException)


@dataclass(frozen=True)
class Destination:
    """The folder of new results. `inputs` are the files that the run reads: nothing ever happens to them.

    Earlier results there are known by their manifest, with its `format`, its `files` and their `sha256`.
    """

    folder: Path
    overwrite: bool = False
    inputs: Collection[str | Path] = ()
    format: str = FORMAT
    noun: str = "scenario set"

    def is_input(self, name: str) -> bool:
        path = self.folder / name
        return path.exists() and any(Path(given).exists() and path.samefile(given) for given in self.inputs)

    def superseded(self, names: Iterable[str]) -> set[str]:
        """The earlier run's files, which go when these `names` are written. It refuses if anything else would go."""
        if any(place.exists() and not place.is_dir() for place in (self.folder, *self.folder.parents)):
            raise InputError(f"{self.folder} is a file, or lies under one. Give --out a folder.")
        clear_abandoned(self.folder)
        own = own_files(self.folder, self.format)
        for name in names:
            path = self.folder / name
            if self.is_input(name):
                raise InputError(f"The {self.noun}'s {name} would replace the input {path}. Choose another folder.")
            if path.is_dir():
                raise InputError(f"{path} is a folder, and the {self.noun} needs that name. Choose another folder.")
            if os.path.lexists(path) and name not in own and not self.overwrite:
                raise InputError(
                    f"{self.folder} has a {name} that is not part of a {self.noun}, or was changed since. Choose "
                    "another folder, or pass --overwrite."
                )
        return {name for name in own if not self.is_input(name)}


def own_files(folder: Path, format: str = FORMAT) -> set[str]:
    """The manifest, and each file that is still as the manifest describes it."""
    try:
        manifest = json.loads((folder / MANIFEST).read_text(encoding="utf-8"))
        if manifest["format"] != format:
            return set()
    except UNREADABLE:
        return set()
    # Only the folder's own entries count, whatever paths a manifest may name.
    present = [path for path in folder.iterdir() if path.is_file() and not path.is_symlink()]
    return {MANIFEST, *(path.name for path in present if _is_unchanged(path, manifest))}


def _is_unchanged(path: Path, manifest: dict[str, Any]) -> bool:
    try:
        return _has_its_digest(path, manifest) if "files" in manifest else CHECKS[path.name](path, manifest)
    except UNREADABLE:
        return False


def _has_its_digest(path: Path, manifest: dict[str, Any]) -> bool:
    """The Parquet file's footer repeats the manifest, so its digest stops short of the footer."""
    expected, size = manifest["sha256"][path.name], path.stat().st_size
    if path.name == PARQUET:
        size -= pyarrow.parquet.read_metadata(path).serialized_size + 8
    return bool(file_digest(path, size) == expected)
