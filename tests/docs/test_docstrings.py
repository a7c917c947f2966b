"""The Python reference is built from the docstrings, so each public name's must be whole."""

import inspect
import re

import pytest

import ratelab
from tests.support import ROOT


def section(docstring, *titles):
    pattern = rf"^(?:{'|'.join(titles)})\n-+\n(.*?)(?=^\w[\w ]*\n-{{3,}}\n|\Z)"
    return "".join(re.findall(pattern, docstring, re.MULTILINE | re.DOTALL))


def gaps(documented):
    docstring, signature = inspect.getdoc(documented) or "", inspect.signature(documented)
    arguments = {name for name in signature.parameters if name not in ("self", "cls") and not name.startswith("_")}
    entries = re.findall(r"^[^\s:][^\n:]*", section(docstring, "Parameters", "Attributes"), re.MULTILINE)
    yield from arguments - set(re.findall(r"\w+", " ".join(entries)))
    if not docstring:
        yield "a docstring"
    gives_result = not inspect.isclass(documented) and signature.return_annotation not in (None, "None")
    if arguments and gives_result and not section(docstring, "Returns", "Yields"):
        yield "what it returns"


@pytest.mark.parametrize("name", ratelab.__all__)
def test_a_public_name_gives_its_parameters_its_result_and_an_example(name):
    public = getattr(ratelab, name)
    examples = section(inspect.getdoc(public), "Examples")
    assert ">>>" in examples and "+SKIP" not in examples
    if inspect.isclass(public) and issubclass(public, Exception):
        return
    methods = inspect.getmembers(public, inspect.isroutine) if inspect.isclass(public) else []
    ours = [
        each for title, each in methods if title[0] != "_" and getattr(each, "__module__", "").startswith("ratelab")
    ]
    assert {each.__name__: lacks for each in [public, *ours] if (lacks := list(gaps(each)))} == {}


def test_the_reference_lists_every_public_name_once():
    listed = re.findall(r"^ +ratelab\.(\w+)$", (ROOT / "docs/reference/python.md").read_text(), re.MULTILINE)
    assert sorted(listed) == sorted(ratelab.__all__)
