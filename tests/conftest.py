import gc
import os
import shutil
import tempfile
from pathlib import Path

import pytest
from PIL import Image

import ratelab
from ratelab.commands.startup import collect_garbage_rarely
from ratelab.data.treasury import load_fred
from ratelab_jobs.cores import limit_threads
from tests.docs.sessions import fresh_checkout, typed
from tests.support import OWN, copy_workflow, snakemake, with_warm_process

SHARED = Path(__file__).parents[2] / "shared"
BUILDS = ("made", "built", "own_build", "few_stages", "optional_parts")
# Tests compile many kernels and run each briefly. XLA's older code generator compiles them in 60% of the time,
# and no core is free to share that work.
QUICK_COMPILER = "--xla_cpu_use_fusion_emitters=false --xla_cpu_parallel_codegen_split_count=1"
collect_ignore = ["release/record.py"]  # A script, which --doctest-modules would import.


def pytest_configure(config):
    """All tests, workers and commands share what JAX compiles, in a cache that is not the user's own."""
    collect_garbage_rarely()
    if not hasattr(config, "workerinput"):
        cache = tempfile.TemporaryDirectory(prefix="ratelab-tests-")
        config.add_cleanup(cache.cleanup)
        os.environ.update(JAX_COMPILATION_CACHE_DIR=cache.name, JAX_PERSISTENT_CACHE_MIN_COMPILE_TIME_SECS="0")
        if "not slow" in config.option.markexpr:  # The slow and the system tests run as a user's command does.
            os.environ.setdefault("XLA_FLAGS", QUICK_COMPILER)
            os.environ.setdefault("RATELAB_THREADS", "1")  # Every core has a worker already.
        os.environ.pop("FRED_API_KEY", None)
        limit_threads()  # For the workers. Their BLAS threads would spin on each other's cores.
        if config.getoption("numprocesses", None):
            with_warm_process()  # Started here, it serves every worker, and has its imports done before their jobs.


def pytest_collection_finish():
    gc.freeze()  # What has been imported lasts, so the collector need not walk it.


def pytest_sessionfinish():
    gc.freeze()  # Or pytest would walk all that the tests have left, several times, before it ends.


@pytest.fixture
def blank_pictures(monkeypatch, request):
    """Charts are made, but not laid out and painted, which takes most of the time. The marker `painted` exempts."""
    if not request.node.get_closest_marker("painted"):
        monkeypatch.setattr("ratelab.exhibits.style._picture", lambda figure: Image.new("P", (1, 1)))


@pytest.fixture(scope="session")
def bundled():
    return ratelab.load_bundled()


@pytest.fixture(scope="session")
def shared():
    if not (SHARED / "fred").is_dir():
        pytest.skip("needs the complete data and the publishers' files in ../shared")
    return SHARED


@pytest.fixture(scope="session")
def fred(shared):
    return load_fred(shared / "fred")


@pytest.fixture(scope="session")
def hjm_model(bundled):
    return ratelab.fit_hjm(bundled.curves, factors=4).model


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """A copy of the workflow, with the bundled data built on the small configuration."""
    folder = copy_workflow(tmp_path_factory.mktemp("checkout"))
    (folder / "output.txt").write_text(snakemake(folder, root=folder, brief=True))
    return folder


@pytest.fixture(scope="session")
def made(tmp_path_factory):
    """A copy of the checkout after `make`, with the default settings. It is for the slow tests."""
    folder = fresh_checkout(tmp_path_factory.mktemp("made"))
    typed(["make"], folder)
    return folder


@pytest.fixture
def built_copy(built, tmp_path):
    """Its results with Snakemake's records, for a test to change. Run it with `root=built`."""
    for name in ("results", ".snakemake"):
        shutil.copytree(built / name, tmp_path / name)
    return tmp_path


@pytest.fixture(scope="session")
def own_build(tmp_path_factory, bundled):
    """The results of a user's weekly history, which is long enough for every part."""
    folder = tmp_path_factory.mktemp("own")
    (100 * bundled.curves.rates.loc["2006":].iloc[::5]).round(2).to_csv(folder / "weekly.csv")
    snakemake(folder, *OWN)
    return folder / "results/own"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """One worker takes all the tests of a shared build, so that it is built once. Otherwise a file stays together.

    The builds go first, so that no worker is left with one at the end.
    """

    def build_of(item):
        return next((name for name in BUILDS if name in item.fixturenames), None)

    items.sort(key=lambda item: [*BUILDS, None].index(build_of(item)))
    for item in items:
        item.add_marker(pytest.mark.xdist_group(build_of(item) or item.path.stem))
