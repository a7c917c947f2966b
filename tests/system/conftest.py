import sys

import pytest

from tests.support import ROOT, run


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """The bin folder of a clean environment with the wheel and the cluster plugins, outside the checkout."""
    folder = tmp_path_factory.mktemp("wheel")
    run([sys.executable, "-m", "build", "--outdir", folder, ROOT], folder)
    run([sys.executable, "-m", "venv", folder / "env"], folder)
    (wheel,) = folder.glob("*.whl")
    run([folder / "env/bin/pip", "install", "-r", ROOT / "envs/requirements-cluster.txt", wheel], folder)
    return folder / "env/bin"


@pytest.fixture(scope="session")
def local_build(installed, tmp_path_factory):
    folder = tmp_path_factory.mktemp("an empty folder")
    run([installed / "ratelab", "run", "--cores", "2", "--configfile", ROOT / "tests/workflow/small.yaml"], folder)
    return folder
