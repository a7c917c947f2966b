"""Writes that either finish or leave what was there before."""

import errno
import os
import stat
import tempfile
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ratelab.core.stopping import cleared_up

OPEN_STREAMS = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")


@contextmanager
def atomic_path(path: str | Path) -> Iterator[Path]:
    """A scratch path that replaces `path` when the block ends without an error.

    A symbolic link stays, and its target is replaced. A file that was there passes on its mode and its owner.
    """
    if _is_stream(Path(path)):
        yield Path(path)
        return
    target = _file_behind(path)
    target.parent.mkdir(parents=True, exist_ok=True)
    scratch = target.with_name(f".{target.name[:40]}.{uuid.uuid4().hex[:12]}.part")
    earlier = _status(target)
    with cleared_up(lambda: scratch.unlink(missing_ok=True)):
        if earlier:
            scratch.touch(mode=0o600)  # A private file's new content is private from the start.
        yield scratch
        if earlier:
            _pass_on(earlier, scratch)
        scratch.replace(target)


def write_text(path: str | Path, text: str) -> None:
    with atomic_path(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")


def require_writable(path: str | Path, *, folder: bool = False) -> None:
    """Raise now the OSError that writing this file, or into this folder, would meet later. Nothing is left behind."""
    if _is_stream(Path(path)) and not folder:
        return
    target = Path(os.path.realpath(path)) if folder else _file_behind(path)
    if _status(target) and not os.access(target, os.W_OK):
        raise _failure(errno.EACCES, path)
    home = next(place for place in ((target, *target.parents) if folder else target.parents) if place.exists())
    tempfile.TemporaryFile(dir=home).close()


def _is_stream(path: Path) -> bool:
    """A pipe, a device or a descriptor that the shell opened cannot be replaced."""
    return str(path).startswith(OPEN_STREAMS) or (path.exists() and not path.is_file() and not path.is_dir())


def _file_behind(path: str | Path) -> Path:
    target = Path(os.path.realpath(path))
    if target.is_dir() or str(path).endswith(os.sep):
        raise _failure(errno.EISDIR, path)
    return target


def _status(path: Path) -> os.stat_result | None:
    try:
        return path.stat()
    except FileNotFoundError:
        return None


def _pass_on(earlier: os.stat_result, scratch: Path) -> None:
    # Only root may give a file away, and some file systems have neither owners nor modes.
    for owner in (earlier.st_uid, -1):
        with suppress(OSError):
            os.chown(scratch, owner, earlier.st_gid)
    with suppress(OSError):
        scratch.chmod(stat.S_IMODE(earlier.st_mode))


def _failure(code: int, path: str | Path) -> OSError:
    return OSError(code, os.strerror(code), str(path))
