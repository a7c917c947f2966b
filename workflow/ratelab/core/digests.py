"""The checksum by which a manifest knows a file."""

import hashlib
from os import PathLike
from pathlib import Path


def file_digest(path: str | PathLike[str], size: int | None = None) -> str:
    """SHA-256 of a file's first `size` bytes, or of all."""
    total, left = hashlib.sha256(), Path(path).stat().st_size if size is None else size
    with Path(path).open("rb") as file:
        while left > 0 and (piece := file.read(min(left, 1 << 20))):
            total.update(piece)
            left -= len(piece)
    return total.hexdigest()
