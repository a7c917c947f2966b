"""What a result was made from, for its manifest and its page."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from ratelab.core.digests import file_digest
from ratelab.data.findings import DataFinding, DataFindings


@dataclass(frozen=True)
class InputFile:
    """One input, and how it was read. A pipe or a DataFrame cannot be read again, so it has no `sha256`."""

    name: str
    sha256: str | None
    role: str = "yields"
    sheet: str | None = None
    columns: dict[str, float] = field(default_factory=dict)  # Each title that was used, and its maturity in years.
    understood: list[str] = field(default_factory=list)

    @classmethod
    def at(cls, path: str | PathLike[str], role: str, **how: Any) -> "InputFile":
        """`role` says what the file holds, such as "model", "swaptions" or "book"."""
        return cls(Path(path).name, file_digest(path) if Path(path).is_file() else None, role, **how)


@dataclass
class Origin:
    """The inputs, the findings about them, the command, and the settings that the user gave."""

    inputs: list[InputFile] = field(default_factory=list)
    findings: DataFindings = field(default_factory=DataFindings)
    command: str | None = None
    user_settings: dict[str, Any] = field(default_factory=dict)

    def to_document(self) -> dict[str, Any]:
        """The entries of a manifest: `inputs`, `findings`, `command` and `user_settings`."""
        return asdict(self)

    @classmethod
    def from_document(cls, manifest: Mapping[str, Any]) -> "Origin":
        return cls(
            [InputFile(**entry) for entry in manifest.get("inputs", [])],
            DataFindings(DataFinding(**entry) for entry in manifest.get("findings", [])),
            manifest.get("command"),
            manifest.get("user_settings", {}),
        )
