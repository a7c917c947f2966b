"""Stop on Ctrl-C or SIGTERM, and leave no scratch file behind.

An exception raised by a signal's handler is not enough. Python drops it inside a finaliser or a callback of the
garbage collector, and a compiled module that is being imported turns it into an ImportError.
"""

import os
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

_clear_ups: list[Callable[[], object]] = []


@contextmanager
def cleared_up(clear: Callable[[], object]) -> Iterator[None]:
    """Call `clear` when the block ends, even by `exit_now`. It must bear being cut short and called again."""
    _clear_ups.append(clear)
    try:
        yield
    finally:
        try:
            clear()
        finally:
            _clear_ups.remove(clear)


def exit_now(number: int, _: object) -> NoReturn:
    """Clear up, and end the process with the status that a shell gives to signal `number`."""
    try:
        for clear in _clear_ups[::-1]:
            with suppress(OSError):
                clear()
        if number == signal.SIGINT and os.isatty(2):
            os.write(2, b"\n")  # Or the prompt would follow a progress bar.
    finally:
        os._exit(128 + number)


def exit_on_signals() -> None:
    """For a process that is ours alone. A signal that it was told to ignore, as by nohup, stays ignored."""
    for number in filter(_is_unclaimed, (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)):
        signal.signal(number, exit_now)


@contextmanager
def sigterm_unwinds() -> Iterator[Callable[[], None]]:
    """For a program that calls the library: SIGTERM raises SystemExit, unless the program has a handler of its own.

    If that exception is dropped, the function yielded raises it again, and so does the end of the block.
    """
    terminated = False

    def raise_if_terminated() -> None:
        if terminated:
            raise SystemExit(128 + signal.SIGTERM)

    def stop(*_: object) -> None:
        nonlocal terminated
        terminated = True
        signal.signal(signal.SIGTERM, exit_now)
        raise_if_terminated()

    if not _is_unclaimed(signal.SIGTERM):
        yield raise_if_terminated
        return
    earlier = signal.signal(signal.SIGTERM, stop)
    try:
        yield raise_if_terminated
    finally:
        signal.signal(signal.SIGTERM, earlier)
    raise_if_terminated()


def _is_unclaimed(number: int) -> bool:
    defaults = (signal.SIG_DFL, signal.default_int_handler) if number == signal.SIGINT else (signal.SIG_DFL,)
    return threading.current_thread() is threading.main_thread() and signal.getsignal(number) in defaults
