"""The shell commands on a page of the manual, and what they print when a reader types them."""

import doctest
import re
import shutil
import sys
from pathlib import Path

from tests.support import ROOT, copy_workflow, run

GUIDES = [ROOT / f"docs/guides/{name}.md" for name in ("papers", "outlook", "scenarios", "risk")]
PYTHON_GUIDE = ROOT / "docs/guides/python.md"
NEXT = "--- next command ---"
# The environment is the one that runs the tests, so make must not install into it.
PREAMBLE = 'set -e\nmake() { command make --no-print-directory --old-file=.venv/installed "$@"; }\n'


def fresh_checkout(folder):
    copy_workflow(folder)
    shutil.copy(ROOT / "Makefile", folder)
    shutil.copytree(ROOT / "results/reference", folder / "results/reference")
    (folder / "examples").mkdir()
    for name in ("book.csv", "curve.csv", "swaptions.csv"):
        shutil.copy(ROOT / "examples" / name, folder / "examples")
    (folder / ".venv").symlink_to(Path(sys.prefix))
    return folder


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


def guide_steps(page):
    """Each command of the page's console blocks, with the output that is shown under it."""
    steps = re.split(r"^\$ ", "".join(blocks(page, "console")), flags=re.MULTILINE)[1:]
    return [re.fullmatch(r"((?:.*\\\n)*.*)\n((?s:.*))", step).groups() for step in steps]


def python_session(page):
    return doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, None, None)


def readme_commands():
    lines = "".join(blocks(ROOT / "README.md", "sh")).splitlines()
    return [line for line in lines if line != "make test"]


def typed(commands, folder):
    """What each command prints, in one shell. All must succeed."""
    script = PREAMBLE + f"\necho '{NEXT}'\n".join(commands)
    # A reader has none of the flags of the tests, and a `ratelab` that belongs to the same checkout.
    environment = dict.fromkeys(["ARGS", "MAKEFLAGS", "XLA_FLAGS"], "") | {"PYTHONPATH": str(folder / "workflow")}
    return run(["bash", "-c", script], folder, environment=environment).split(f"{NEXT}\n")
