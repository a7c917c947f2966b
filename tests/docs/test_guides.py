"""The README's commands run as typed, and the guides' print what the guides show."""

import doctest

import pytest

from tests.docs.sessions import (
    GUIDES,
    PYTHON_GUIDE,
    guide_steps,
    python_session,
    readme_commands,
    typed,
)

LOOSELY = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE  # The guides wrap long lines, and put ... for what they omit.


@pytest.mark.slow
def test_the_readmes_commands_run_and_make_what_it_shows(made):
    typed(readme_commands(), made)
    shown = ["bundled/report.html", "forecast.png", "pricing/fans.png", "book/report.html", "yields.png"]
    assert all((made / "results" / name).exists() for name in shown)


@pytest.mark.slow
@pytest.mark.parametrize("page", GUIDES, ids=lambda page: page.stem)
def test_a_guide_shows_what_its_commands_print(page, made):
    commands, shown = zip(*guide_steps(page), strict=True)
    steps, agree = zip(commands, shown, typed(commands, made), strict=True), doctest.OutputChecker().check_output
    wrong = [f"$ {command}\n{printed}" for command, wanted, printed in steps if not agree(wanted, printed, LOOSELY)]
    assert not wrong, "\n".join(wrong)


def test_the_python_guide_shows_what_it_prints(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, tried = doctest.DocTestRunner(optionflags=LOOSELY).run(python_session(PYTHON_GUIDE))
    assert not failed and tried == PYTHON_GUIDE.read_text().count("\n>>> ")
