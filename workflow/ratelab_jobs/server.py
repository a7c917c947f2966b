"""A process that imports the numerical packages once, and forks for each job of a local run.

Importing them takes longer than most jobs do. The server is only a short cut: a job that finds none, as
on a cluster, in a conda environment or off Linux, imports them itself and gives the same result.
"""

import gc
import json
import os
import select
import signal
import socket
import sys
import threading
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

if TYPE_CHECKING:
    from subprocess import Popen

ADDRESS = "RATELAB_JOB_SERVER"
PACKAGES = (
    *("snakemake.iocontainers", "snakemake.logging", "numpy", "pandas", "pyarrow.csv", "yaml", "jinja2", "tqdm"),
    *("scipy.special", "scipy.optimize", "scipy.interpolate", "jax", "scipy.stats"),
    *("matplotlib.figure", "matplotlib.style", "matplotlib.backends.backend_agg"),
    *("statsmodels.tsa.stattools", "statsmodels.stats.diagnostic"),
    # The parts of the library that most jobs use. None may start JAX's threads, which a fork would lose.
    *("ratelab.stages.files", "ratelab.stages.sections", "ratelab.stages.charts", "ratelab.stages.calibrations"),
    "ratelab.scenarios.runs",
)
_servers: list[object] = []  # A server lasts while the pipe to it is open, and so as long as this process.


def start() -> "Popen[bytes] | None":
    """Start a server for the jobs that this process launches, unless it was given one. Only this user can reach it."""
    import subprocess
    import tempfile

    if sys.platform != "linux" or ADDRESS in os.environ:
        return None
    address = Path(tempfile.mkdtemp(prefix="ratelab-"), "jobs")
    with socket.socket(socket.AF_UNIX) as listener:
        try:
            listener.bind(str(address))
        except OSError:  # The path is too long for a socket.
            address.parent.rmdir()
            return None
        listener.listen(1024)
        command = [sys.executable, "-P", "-m", __name__, str(listener.fileno())]
        # In a group of its own, it does not hear Ctrl-C. Its jobs end with their scripts, which do.
        server = subprocess.Popen(command, stdin=subprocess.PIPE, pass_fds=[listener.fileno()], process_group=0)
        _servers.append(server)
    os.environ[ADDRESS] = str(address)
    return server


def submit(script: str, log: str, threads: int) -> int | None:
    """The job's exit status, or None if there is no server."""
    with socket.socket(socket.AF_UNIX) as connection:
        try:
            connection.connect(os.environ[ADDRESS])
        except (KeyError, OSError):
            return None
        socket.send_fds(connection, [b"."], [1, 2])
        connection.sendall(json.dumps([str(Path.cwd()), script, log, threads]).encode() + b"\n")
        if status := connection.recv(1):
            return status[0]
    print(f"ratelab: the job that writes {log} was killed, perhaps for lack of memory.", file=sys.stderr)
    return 1


def serve(descriptor: int) -> None:
    """Import between jobs, so that none waits for packages that it does not need."""
    import shutil

    from ratelab.commands.startup import collect_garbage_rarely
    from ratelab_jobs.cores import limit_threads

    listener, waiting = socket.socket(fileno=descriptor), list(PACKAGES)
    folder = Path(listener.getsockname()).parent
    limit_threads()
    collect_garbage_rarely()
    # Jobs of one run share what JAX has compiled.
    os.environ.setdefault("JAX_COMPILATION_CACHE_DIR", str(folder / "compiled"))
    os.environ.setdefault("JAX_PERSISTENT_CACHE_MIN_COMPILE_TIME_SECS", "0")

    def leave(*_: object) -> NoReturn:
        shutil.rmtree(folder, ignore_errors=True)
        os._exit(0)  # An import that is under way could drop a SystemExit.

    signal.signal(signal.SIGTERM, leave)
    signal.signal(signal.SIGCHLD, lambda *_: _reap())
    try:
        while sys.stdin not in (ready := select.select([listener, sys.stdin], [], [], 0 if waiting else None)[0]):
            if not ready:
                with suppress(Exception):  # The job that needs it will say what is wrong.
                    import_module(waiting.pop(0))
                gc.freeze()  # A child's collector then neither walks nor copies these objects.
                continue
            with listener.accept()[0] as connection:
                if not os.fork():
                    listener.close()
                    _work(connection)
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _reap() -> None:
    with suppress(ChildProcessError):
        while os.waitpid(-1, os.WNOHANG)[0]:
            pass


def _work(connection: socket.socket) -> NoReturn:
    status = 1
    try:
        for number in (signal.SIGTERM, signal.SIGCHLD):
            signal.signal(number, signal.SIG_DFL)
        for target, descriptor in enumerate(socket.recv_fds(connection, 1, 2)[1], start=1):
            os.dup2(descriptor, target)
        folder, *job = json.loads(connection.makefile("rb").readline())
        os.chdir(folder)
        threading.Thread(target=_end_with_client, args=(connection,), daemon=True).start()
        from ratelab_jobs.running import run

        status = run(*job)
    except Exception:
        sys.excepthook(*sys.exc_info())
    finally:
        with suppress(OSError):
            connection.sendall(bytes([status]))
        os._exit(status)


def _end_with_client(connection: socket.socket) -> None:
    with suppress(OSError):
        connection.recv(1)
    os.kill(os.getpid(), signal.SIGTERM)  # The thread that writes the files clears them up.


if __name__ == "__main__":
    serve(int(sys.argv[1]))
