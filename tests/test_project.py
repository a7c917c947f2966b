"""The docs, the pins and the layers stay in step with the code."""

import ast
import re
import tomllib
from functools import cache
from graphlib import TopologicalSorter

import pytest
import yaml
from packaging.requirements import Requirement

import ratelab
from ratelab_jobs.digests import direct_sources
from tests.support import ROOT

LIBRARY, REFERENCE = ROOT / "workflow/ratelab", ROOT / "results/reference"
PAGES = [ROOT / "README.md", ROOT / "config/README.md", *sorted(ROOT.glob("docs/**/*.md"))]
LAYERS = [
    "core",
    "exhibits",
    "data",
    "stats",
    "curves",
    "instruments",
    "simulation",
    "short_rate",
    "calibration",
    "hjm",
    "real_world",
    "hull_white",
    "gaussian",
    "scenarios",
    "risk",
    "forecast",
    "stages",
    "analyses",
    "studies",
    "report",
    "commands",
]


def test_every_public_name_loads():
    assert all(getattr(ratelab, name).__name__ == name for name in ratelab.__all__)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    prose = re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)
    for path, anchor in re.findall(r"\]\((?!https:)([^)#]+)#?([^)]*)\)", prose):
        assert (page.parent / path).exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", (page.parent / path).read_text(), re.MULTILINE)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_the_reference_stays_small():
    assert sum(path.stat().st_size for path in REFERENCE.rglob("*.*")) < 3_000_000


def test_the_pins_agree():
    pins = re.findall(r"^\S+==.*", (ROOT / "envs/requirements.txt").read_text(), re.MULTILINE)
    assert yaml.safe_load((ROOT / "envs/environment.yaml").read_text())["dependencies"][-1]["pip"] == pins
    versions = dict(pin.split("==") for pin in pins)
    for wanted in map(Requirement, tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]):
        assert versions[wanted.name] in wanted.specifier
    assert not any("://" in path.read_text() for path in ROOT.glob("envs/*"))


@cache
def imports_in(path):
    return [node for node in ast.walk(ast.parse(path.read_text())) if isinstance(node, ast.Import | ast.ImportFrom)]


def imported_modules(path):
    for node in imports_in(path):
        if isinstance(node, ast.Import):
            assert not any(alias.name.startswith(("ratelab", "snakemake")) for alias in node.names), path
        elif isinstance(node, ast.ImportFrom) and node.module.startswith("ratelab"):
            yield from (f"{node.module}.{alias.name}".split(".")[1:] for alias in node.names)


def test_imports_run_one_way_and_the_workflow_sees_them_all():
    for layer, name in enumerate(LAYERS):
        for path in (LIBRARY / name).rglob("*.py"):
            for parts in imported_modules(path):
                assert parts[0] not in LAYERS[layer + 1 :], (path, parts)
                files = [LIBRARY.joinpath(*module).with_suffix(".py") for module in (parts, parts[:-1]) if module]
                assert all(file in direct_sources(path) for file in files if file.is_file()), (path, parts)


def test_no_modules_import_each_other():
    def modules(path):
        return {".".join(module) for parts in imported_modules(path) for module in (parts, parts[:-1])}

    graph = {".".join(path.relative_to(LIBRARY).with_suffix("").parts): modules(path) for path in LIBRARY.rglob("*.py")}
    assert set(TopologicalSorter(graph).static_order()) >= set(graph)
