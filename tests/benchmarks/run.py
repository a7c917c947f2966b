"""make bench: time each piece of work beside its best peer, and write docs/reference/benchmarks.md."""

import argparse
import os
import pickle
import platform
import statistics
import sys
import tempfile
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from ratelab.data.treasury import load_bundled, load_fred
from tests.benchmarks.commands import command_times, seconds_of
from tests.support import ROOT

FILES = ("fits", "short_rate", "scenarios", "market", "risk", "reader")  # Each has a list of CASES.
LONG = 10  # Seconds. Longer work is timed once, and its imports no longer matter.


class Timing(NamedTuple):
    process: float
    call: float
    megabytes: float
    answer: Any


def timed(side, inputs, folder):
    """The median of three whole processes, and of three calls after the first in a fourth."""
    (folder / "inputs").write_bytes(pickle.dumps(inputs))

    def process(calls):
        words = [side.__module__, side.__name__, folder / "inputs", folder / "output", calls]
        seconds = seconds_of([sys.executable, "-m", "tests.benchmarks.case", *words], ROOT)
        return seconds, *pickle.loads((folder / "output").read_bytes())

    whole, answer, calls, megabytes = process(1)
    if whole < LONG:
        whole, calls = statistics.median([whole, process(1)[0], process(1)[0]]), process(4)[2][1:]
    print(f"{side.__module__}.{side.__name__}: {whole:.2f} s", file=sys.stderr)
    return Timing(whole, statistics.median(calls), megabytes, answer)


def figure(value):
    return f"{value:,.0f}" if value >= 9.95 else f"{value:#.2g}"


def case_tables(cases, data):
    compared = [
        "| Work | Peer | Whole process: ours (s) | peer (s) | times as fast | Later call: ours (s) | peer (s) "
        "| times as fast | Our peak (MB) | Check |",
        "|---|---|--:|--:|--:|--:|--:|--:|--:|---|",
    ]
    alone = ["| Work without a peer | Whole process (s) | Later call (s) | Peak (MB) |", "|---|--:|--:|--:|"]
    scaled = ["| Ten times the work of | Whole process (s) | Peak (MB) |", "|---|--:|--:|"]
    for case in cases:
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            inputs = case.inputs(data, folder, 1)
            ours = timed(case.ours, inputs, folder)
            if case.peer:
                peer = timed(case.peer, inputs, folder)
                times = [figure(each) for a, b in zip(ours[:2], peer[:2], strict=True) for each in (a, b, b / a)]
                check = case.agree(ours.answer, peer.answer, **inputs)
                compared.append(_row(case.work, case.peer_name, *times, figure(ours.megabytes), check))
            else:
                alone.append(_row(case.work, *map(figure, ours[:3])))
            if case.scales:
                larger = timed(case.ours, case.inputs(data, folder, 10), folder)
                scaled.append(_row(case.work, figure(larger.process), figure(larger.megabytes)))
    return [table for table in (compared, alone, scaled) if len(table) > 2]


def _row(*cells):
    return f"| {' | '.join(cells)} |"


def processor():
    lines = Path("/proc/cpuinfo").read_text().splitlines() if sys.platform == "linux" else []
    return next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), platform.machine())


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data-dir", help="a folder of FRED files (default: the bundled data)")
    parser.add_argument("--only", metavar="WORDS", help="print the rows whose work has these words, and write no page")
    options = parser.parse_args()
    data = load_fred(options.data_dir) if options.data_dir else load_bundled()
    cases = [case for file in FILES for case in import_module(f"tests.benchmarks.{file}").CASES]
    tables = case_tables([case for case in cases if (options.only or "") in case.work], data)
    if not options.only:
        rows = [_row(work, figure(seconds)) for work, seconds in command_times(data, options.data_dir).items()]
        tables.insert(0, ["| Command | Seconds |", "|---|--:|", *rows])
    opening = (
        f"# Benchmarks\n\nWritten by `make bench` on the {'fred' if options.data_dir else 'bundled'} dataset, with "
        f"Python {platform.python_version()} on {os.cpu_count()} cores of {processor()}. "
        "[Performance](../contributing/performance.md) gives the method."
    )
    text = "\n\n".join([opening, *map("\n".join, tables)]) + "\n"
    if not options.only:
        (ROOT / "docs/reference/benchmarks.md").write_text(text)
    print(text)


if __name__ == "__main__":
    main()
