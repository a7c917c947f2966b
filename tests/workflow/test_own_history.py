import os
import shutil

import pandas as pd
import pytest

import ratelab
from ratelab.data.history import period_ends
from tests.support import MINE, OWN, snakemake


@pytest.mark.slow
def test_a_single_series_with_hostile_names(tmp_path, bundled):
    name = "it's {a} $(touch made) <b>.csv"
    monthly = period_ends(100 * bundled.curves.series(10) - 2, "M").round(2)
    monthly.rename('=10Y "<script>alert(1)</script>" $(touch made)').to_csv(tmp_path / name)
    config = ["--config", "dataset=mine", f"file={name}"]
    snakemake(tmp_path, *config)
    results = tmp_path / "results/mine"
    page = (results / "report.html").read_text()
    assert (
        "<script>" not in page
        and "<b>.csv" not in page
        and "&lt;script&gt;" in page
        and not list(tmp_path.rglob("made"))
    )
    assert "four maturities" in page and "two maturities" in (results / "scenarios/martingale.csv").read_text()
    assert pd.read_csv(results / "short_rate/gmm.csv")["beta"].notna().tolist() == [False] * 4 + [True] * 3
    assert "vasicek" in (results / "league/league.csv").read_text()

    # Another file under the same name, and with an older date, is still noticed.
    assert "Nothing to be done" in snakemake(tmp_path, *config)
    monthly.iloc[:-1].rename("10Y").to_csv(tmp_path / name)
    os.utime(tmp_path / name, (0, 0))
    assert "load_data" in snakemake(tmp_path, "--dry-run", *config)


def test_a_weekly_history_gets_every_analysis(own_build):
    page = (own_build / "report.html").read_text()
    assert "Left out." not in page and "A figure is left out." not in page
    assert "martingale test passes" in page and "weekly dates" in page


@pytest.mark.filterwarnings("ignore::ratelab.RatelabWarning")
def test_the_outlooks_files_are_what_the_commands_print(own_build):
    history = ratelab.read(own_build / "history.csv", kind="par", quiet=True)
    frames = {
        "forecast/forecast.csv": ratelab.forecast_yields(history, paths=1000, backtest=False).to_frame(),
        "premium/premium.csv": ratelab.term_premium(history).to_frame(),
    }
    for name, frame in frames.items():
        stored = pd.read_csv(own_build / name)
        assert list(stored) == list(frame)
        assert stored.iloc[:, 2:].to_numpy() == pytest.approx(100 * frame.iloc[:, 2:].to_numpy(), abs=1e-4)


def test_a_study_on_request_joins_the_report_and_stays(own_build, tmp_path):
    folder = shutil.copytree(own_build.parents[1], tmp_path / "copy")
    results = folder / "results/own"
    assert not (results / "claims.csv").exists()
    snakemake(folder, "wu2024", *OWN)
    snakemake(folder, "vandeventer2019", *OWN)
    claims, page = pd.read_csv(results / "claims.csv", index_col="study"), (results / "report.html").read_text()
    assert claims["survives"].to_dict() == {"wu2024": "partly", "vandeventer2019": "needs data"}
    assert "Use a longer history" in claims.loc["vandeventer2019", "survives_reason"]
    assert 'id="wu2024-table_4"' in page and "Holds on this history?" in page and 'id="scorecard"' not in page
    assert "Nothing to be done" in snakemake(folder, *OWN)


@pytest.mark.slow
def test_a_study_on_request_refuses_the_dates_of_the_replication(mine):
    assert "trial={start" in snakemake(mine, "jha2025", *MINE, "jha2025={start: 2008-01-01}", succeed=False)
