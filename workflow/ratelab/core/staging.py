"""Replace several files of a folder at one stroke, and touch nothing else in it.

No system call renames two files at once, so for a moment the names become links through one pointer:

    NAME -> STAGE/current/NAME,    STAGE/current -> old, and then -> new

Turning the pointer is one rename. The links then become plain files again. Whenever the process dies,
the names read as all old or all new, and the next run in that folder clears up.
"""

import fcntl
import os
import re
import secrets
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ratelab.core.stopping import cleared_up, sigterm_unwinds

STAGE = r"\.ratelab-[0-9a-f]{16}\.part"


@contextmanager
def staged(folder: Path, superseded: Callable[[], Iterable[str]]) -> Iterator[Path]:
    """A scratch folder whose files enter `folder` when the block ends without an error.

    `superseded` is asked at the last moment for the old files that go. It may refuse, by raising.
    """
    folder = folder.resolve()
    home = next(place for place in (folder, *folder.parents) if place.is_dir())
    clear_abandoned(home)
    stage = home / f".ratelab-{secrets.token_hex(8)}.part"
    with sigterm_unwinds() as raise_if_terminated, cleared_up(lambda: _clear(stage)):
        stage.mkdir()
        with _locked(stage):
            (stage / "new").mkdir()
            yield stage / "new"
            _flush([*(stage / "new").iterdir(), stage / "new"])
            raise_if_terminated()
            _publish(stage, folder, superseded)


def clear_abandoned(folder: Path) -> None:
    """Finish after runs that were killed. A living run holds the lock on its stage, and has made `new` under it."""
    for stage in folder.glob(".ratelab-*.part"):
        if re.fullmatch(STAGE, stage.name):
            with suppress(OSError), _locked(stage, wait=False):
                if any(stage.iterdir()):
                    _clear(stage)


def _publish(stage: Path, folder: Path, superseded: Callable[[], Iterable[str]]) -> None:
    if not folder.exists():
        folder.parent.mkdir(parents=True, exist_ok=True)
        (stage / "new").rename(folder)
        return
    with _locked(folder):
        names = sorted({*superseded(), *(path.name for path in (stage / "new").iterdir())})
        (stage / "old").mkdir()
        try:
            (stage / "current").symlink_to("old")
        except OSError:
            _swap_without_links(stage, folder, names)
            return
        for name in names:
            if (folder / name).exists():
                _second_name((folder / name).resolve(), stage / "old" / name)
        _flush([stage / "old", stage])
        for name in names:
            _point(folder / name, os.path.relpath(stage / "current" / name, folder), stage)
        _flush([folder])
        _point(stage / "current", "new", stage)
        _flush([stage])
        _restore_files(stage, folder)


def _swap_without_links(stage: Path, folder: Path, names: list[str]) -> None:
    """For file systems such as FAT. The manifest leaves first and returns last, so a mixture never has one."""
    names = sorted(names, key=lambda name: name != "manifest.json")
    moves = [(folder / name, stage / "old" / name) for name in names if (folder / name).exists()]
    moves += [(stage / "new" / name, folder / name) for name in reversed(names) if (stage / "new" / name).exists()]
    with cleared_up(lambda: _move_back(moves)):
        for source, target in moves:
            source.replace(target)
        moves.clear()


def _move_back(moves: list[tuple[Path, Path]]) -> None:
    while moves:
        source, target = moves[-1]
        if os.path.lexists(target) and not os.path.lexists(source):
            target.replace(source)
        moves.pop()


def _second_name(file: Path, name: Path) -> None:
    try:
        name.hardlink_to(file)
    except OSError:
        shutil.copy2(file, name)


def _point(link: Path, target: str, stage: Path) -> None:
    (stage / "link").symlink_to(target)
    (stage / "link").replace(link)


def _restore_files(stage: Path, folder: Path) -> None:
    """Each link through the pointer becomes the file that it reads as."""
    for path in list(folder.iterdir()):
        if path.is_symlink() and path.readlink().parts[-3:] == (stage.name, "current", path.name):
            if path.exists():
                (stage / "current" / path.name).replace(path)
            else:
                path.unlink()


def _clear(stage: Path) -> None:
    if (stage / "current").is_symlink():
        _restore_files(stage, stage.parent)
    shutil.rmtree(stage, ignore_errors=True)


def _flush(paths: Iterable[Path]) -> None:
    """Onto the disk, so that the order of the steps also holds after a power cut."""
    for path in paths:
        with _opened(path) as descriptor:
            try:
                os.fsync(descriptor)
            except OSError:
                if not path.is_dir():  # Some file systems cannot do it for a folder.
                    raise


@contextmanager
def _opened(path: Path) -> Iterator[int]:
    descriptor = os.open(path, os.O_RDONLY)
    try:
        yield descriptor
    finally:
        os.close(descriptor)


@contextmanager
def _locked(folder: Path, *, wait: bool = True) -> Iterator[None]:
    """Without `wait`, an OSError says that the lock is taken or unknown. With it, work goes on where none exist."""
    with _opened(folder) as descriptor:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | (0 if wait else fcntl.LOCK_NB))
        except OSError:
            if not wait:
                raise
        yield
