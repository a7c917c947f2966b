"""make bench: time each kernel beside its peer, and write docs/benchmarks.md. The peers take about ten minutes."""

import argparse
import multiprocessing
import os
import platform
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

ROOT = Path(__file__).parents[2]
# Case: the work, its peer, and the least speed-up that we accept.
COMPARISONS = {
    "fourier": ("Fourier fits, 3,724 days", "SciPy loop", 100),
    "nelson_siegel": ("Nelson-Siegel fits, 3,724 days", "nelson_siegel_svensson", 20),
    "short_rate": ("Short rate, 100,000 independent paths of 600 steps", "QuantLib's path generator", 4),
    "bond": ("30-year bond by simulation, to the same standard error", "QuantLib's path generator", 100),
    "hjm": ("HJM, 100,000 scenarios", "NumPy", 20),
    "hjm_same_algebra": ("HJM, 100,000 scenarios", "NumPy with our algebra", None),
    "hp": ("One-sided HP filter, 959 points", "statsmodels, refiltering", 100),
}
SCALED = ("fourier", "nelson_siegel", "short_rate", "hjm")


def timed(work, *arguments, **options):
    start = time.perf_counter()
    result = work(*arguments, **options)
    return time.perf_counter() - start, result


def measure(name, data_dir, scale):
    from ratelab.data.treasury import load_bundled, load_fred
    from tests.benchmarks import cases

    data = load_fred(data_dir) if data_dir else load_bundled()
    case = getattr(cases, name)(data, *[scale] * (scale > 1))
    first, answer = timed(case.ours)
    seconds = statistics.median(timed(case.ours)[0] for _ in range(5 if first < 10 else 1))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    row = {"seconds": seconds, "start": max(first - seconds, 0), "memory": megabytes}
    if scale == 1:
        from tests.benchmarks import peers

        row["peer"], theirs = timed(case.peer, peers)
        row["check"] = case.agree(answer, theirs)
    return row


def isolated(*arguments):
    """A process for each case, so that compile time and peak memory are its own."""
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        row = pool.submit(measure, *arguments).result()
    print(arguments[0], row, file=sys.stderr)
    return row


def build_times(data_dir):
    dataset = ["--config", "dataset=fred", f"data_dir={Path(data_dir).resolve()}"] if data_dir else []
    command = [sys.executable, "-m", "ratelab", "run", "--cores", "2", *dataset]
    with tempfile.TemporaryDirectory() as folder:
        return [timed(subprocess.run, command, cwd=folder, check=True, capture_output=True)[0] for _ in range(4)]


def processor():
    lines = Path("/proc/cpuinfo").read_text().splitlines() if sys.platform == "linux" else []
    return next((line.split(":")[1].strip() for line in lines if line.startswith("model name")), platform.machine())


def page(rows, scaled, builds, dataset):
    lines = [
        "# Benchmarks",
        "",
        f"Written by `make bench` on the {dataset} dataset, with Python {platform.python_version()} on "
        f"{os.cpu_count()} cores of {processor()}. [Performance](performance.md) gives the method.",
        "",
        "| Work | Peer | Peer (s) | Ours (s) | Times as fast | Target | First call adds (s) | Peak (MB) | Check |",
        "|---|---|--:|--:|--:|---|--:|--:|---|",
    ]
    for name, row in rows.items():
        (work, peer, target), ratio = COMPARISONS[name], row["peer"] / row["seconds"]
        verdict = f"{target}: {'met' if ratio >= target else '**missed**'}" if target else "none"
        lines.append(
            f"| {work} | {peer} | {row['peer']:.3g} | {row['seconds']:.2g} | {ratio:,.{int(ratio < 10)}f} | {verdict} "
            f"| {row['start']:.2f} | {row['memory']:.0f} | {row['check']} |"
        )
    lines += ["", "| Ten times the days or paths of | Seconds | Peak (MB) |", "|---|--:|--:|"]
    lines += [
        f"| {COMPARISONS[name][0]} | {row['seconds']:.3g} | {row['memory']:.0f} |" for name, row in scaled.items()
    ]
    return "\n".join(
        [
            *lines,
            "",
            f"The whole build on two cores takes {builds[0]:.0f} s, and a run with nothing to do "
            f"{statistics.median(builds[1:]):.1f} s.",
            "",
        ]
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data-dir", help="a folder of FRED files (default: the bundled data)")
    data_dir = parser.parse_args().data_dir
    rows = {name: isolated(name, data_dir, 1) for name in COMPARISONS}
    scaled = {name: isolated(name, data_dir, 10) for name in SCALED}
    text = page(rows, scaled, build_times(data_dir), "fred" if data_dir else "bundled")
    (ROOT / "docs/benchmarks.md").write_text(text)
    print(text)


if __name__ == "__main__":
    main()
