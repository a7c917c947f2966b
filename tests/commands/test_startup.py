import sys

import matplotlib
import pandas as pd
import pytest

from tests.support import ROOT, run

MODEL = ROOT / "tests/release/d3619e0/real-world/model.json"


@pytest.mark.slow
def test_a_command_keeps_what_it_compiled_and_works_without_it(tmp_path, monkeypatch):
    monkeypatch.delenv("JAX_COMPILATION_CACHE_DIR")
    monkeypatch.setenv("MPLCONFIGDIR", matplotlib.get_cachedir())  # Or it would list the fonts again.

    def scenarios(cache):
        command = [sys.executable, "-m", "ratelab", "scenarios", "--model", MODEL, "--paths", "4", "--years", "1"]
        environment = {"XDG_CACHE_HOME": str(cache), "JAX_LOG_COMPILES": "1"}
        printed = run([*command, "--maturities", "1Y", "--out", "set"], tmp_path, environment=environment, timeout=300)
        return "cache hit" in printed.lower(), printed, pd.read_parquet(tmp_path / "set/scenarios.parquet")

    (tmp_path / "file").write_text("")
    first, second, without = (scenarios(tmp_path / name) for name in ("cache", "cache", "file"))
    assert (first[0], second[0], without[0]) == (False, True, False)
    assert "cache" not in "".join(line for line in without[1].splitlines() if line.startswith("ratelab:"))
    assert first[2].equals(second[2]) and first[2].equals(without[2])
