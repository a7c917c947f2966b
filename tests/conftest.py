from pathlib import Path

import pytest

import ratelab
from ratelab.data.treasury import load_fred

SHARED = Path(__file__).parents[2] / "shared"


@pytest.fixture(autouse=True)
def no_real_key(monkeypatch):
    monkeypatch.delenv("FRED_API_KEY", raising=False)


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
