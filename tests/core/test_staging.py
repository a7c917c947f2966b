import itertools
import os
import signal
import sys
from contextlib import suppress
from pathlib import Path

import pytest

from ratelab.core.staging import clear_abandoned, staged
from tests.support import run

OLD = {"manifest.json": "old", "both": "old", "only-old": "old"}
NEW = {"manifest.json": "new", "both": "new", "only-new": "new"}
MINE = {"notes.txt": "mine"}

# Every change to the file system raises an audit event first. A forked child dies at the chosen one.
KILLER = """
import itertools, os, signal, sys
from pathlib import Path
from ratelab.core.stopping import exit_on_signals
from tests.core.test_staging import fill, no_links, swap

exit_on_signals()
if "no-links" in sys.argv:
    os.symlink = no_links
for fatal in itertools.count():
    folder = fill(Path(sys.argv[1]) / str(fatal))
    if not os.fork():
        events = itertools.count()
        def hook(event, _):
            if event in ("os.rename", "os.symlink", "os.link", "os.remove", "os.rmdir", "os.mkdir"):
                if next(events) == fatal:
                    os.kill(os.getpid(), signal.Signals[sys.argv[2]])
        sys.addaudithook(hook)
        swap(folder)
        os._exit(0)
    if not os.wait()[1]:
        break
"""


def fill(folder):
    folder.mkdir(exist_ok=True)
    for name, text in (OLD | MINE).items():
        (folder / name).write_text(text)
    return folder


def swap(folder):
    with staged(folder, lambda: OLD) as stage:
        for name, text in NEW.items():
            (stage / name).write_text(text)


def no_links(*_, **__):
    raise PermissionError


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir() if path.is_file()}


@pytest.mark.slow
def test_a_kill_at_any_step_leaves_one_whole_set(tmp_path):
    run([sys.executable, "-c", KILLER, str(tmp_path), "SIGKILL"], Path(__file__).parents[2])
    found = {folder: contents(folder) for folder in tmp_path.iterdir()}
    assert len(found) > 15 and OLD | MINE in found.values() and NEW | MINE in found.values()
    for folder, files in found.items():
        assert files in (OLD | MINE, NEW | MINE)
        clear_abandoned(folder)
        assert contents(folder) == files and not any(path.is_symlink() for path in folder.rglob("*"))


@pytest.mark.slow
@pytest.mark.parametrize("links", ["links", "no-links"])
def test_sigterm_at_any_step_leaves_one_whole_set_and_nothing_else(tmp_path, links):
    run([sys.executable, "-c", KILLER, str(tmp_path), "SIGTERM", links], Path(__file__).parents[2])
    found = {folder: contents(folder) for folder in tmp_path.iterdir()}
    assert len(found) > 8 and OLD | MINE in found.values() and NEW | MINE in found.values()
    for folder, files in found.items():
        assert files in (OLD | MINE, NEW | MINE) and len(list(folder.iterdir())) == 4


@pytest.mark.parametrize("links", [True, False])
def test_an_error_at_any_step_leaves_one_whole_set_and_nothing_else(tmp_path, monkeypatch, links):
    replace = os.replace
    if not links:
        monkeypatch.setattr(os, "symlink", no_links)
    for fatal in range(6):
        folder, calls = fill(tmp_path / str(fatal)), itertools.count()
        monkeypatch.setattr(os, "replace", lambda *paths, c=calls, f=fatal: 1 / 0 if next(c) == f else replace(*paths))
        with pytest.raises(ZeroDivisionError):
            swap(folder)
        assert contents(folder) in (OLD | MINE, NEW | MINE) and len(list(folder.iterdir())) == 4


def test_sigterm_leaves_no_partial_folder(tmp_path):
    with pytest.raises(SystemExit, match="143"), staged(tmp_path / "new/set", list) as stage:
        (stage / "half").write_text("")
        signal.raise_signal(signal.SIGTERM)
    assert not list(tmp_path.iterdir()) and signal.getsignal(signal.SIGTERM) == signal.SIG_DFL


def test_a_sigterm_whose_exception_is_dropped_still_keeps_the_old_set(tmp_path):
    with pytest.raises(SystemExit, match="143"), staged(fill(tmp_path), lambda: OLD) as stage:
        (stage / "both").write_text("new")
        with suppress(SystemExit):
            signal.raise_signal(signal.SIGTERM)
    assert contents(tmp_path) == OLD | MINE and len(list(tmp_path.iterdir())) == 4


def test_a_programs_own_sigterm_handler_is_left_alone(tmp_path):
    earlier = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with staged(tmp_path, list):
            assert signal.getsignal(signal.SIGTERM) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGTERM, earlier)


def test_a_living_run_is_not_cleared_away(tmp_path):
    with staged(fill(tmp_path), lambda: NEW) as stage:
        (stage / "both").write_text("last")
        swap(tmp_path)
    assert contents(tmp_path) == MINE | {"both": "last"}
