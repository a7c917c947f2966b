"""Which library files a job runs. Snakemake does not see imports, so rules declare these as inputs."""

import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

SCRIPTS = Path(__file__).parent
IMPORT = re.compile(r"^\s*from (ratelab[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


@cache
def library() -> Path:
    """The library of this checkout, or else the installed one."""
    if (beside := SCRIPTS.parent / "ratelab").is_dir():
        return beside
    spec = find_spec("ratelab")
    assert spec and spec.origin, "ratelab is not installed: run make"
    return Path(spec.origin).parent


def sources(script: str, *modules: str) -> list[str]:
    """The files of `modules`, and of all that they or the script import, at any depth."""
    found: set[Path] = set()
    waiting = [*_imports(SCRIPTS / script), *filter(None, map(_file, modules))]
    while waiting:
        if (path := waiting.pop()) not in found:
            found.add(path)
            waiting += _imports(path)
    return sorted(map(str, found))


@cache
def _imports(path: Path) -> list[Path]:
    statements = IMPORT.findall(path.read_text(encoding="utf-8"))
    # What a package exports may be a module of its own.
    modules = [
        name
        for package, names in statements
        for name in (package, *(f"{package}.{n}" for n in re.findall(r"\b[a-z_]+\b", names)))
    ]
    return [file for module in modules if (file := _file(module))]


@cache
def _file(module: str) -> Path | None:
    path = library().joinpath(*module.split(".")[1:]).with_suffix(".py")
    return path if path.is_file() else None
