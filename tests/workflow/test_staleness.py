"""Snakemake decides what is stale, from params that follow the content of settings, data and code."""

import os
import shutil

import pytest

from ratelab_jobs import digests
from tests.support import MINE, ROOT, edited, fred_files, pending, snakemake


def exhibits(study):
    return {f"{study}_{step}" for step in ("tables", "figures", "comparison")} | {"scorecard", "report_page"}


def whole(study):
    return exhibits(study) | {f"{study}_replication", f"{study}_audit"}


def simulations(*measures):
    chunks = {f"simulate_chunk/{measure}/{chunk}_of_2" for measure in measures for chunk in (1, 2)}
    return chunks | {f"merge_scenarios/{measure}" for measure in measures} | {"martingale_test/risk-neutral"}


HJM = simulations("risk-neutral", "empirical")
ALZOUBI_FILTERS = {f"hp_filter/alzoubi2019{name}" for name in ("", "_power_3", "_middle")}
MORENO_FIT = {"moreno2018_fits/vasicek", "moreno2018_draws/1_of_1", "moreno2018_merge_draws"}
# The settings of one run belong to different studies, so that each has its own share of the jobs.
RERUNS = [
    {"seed=0": set()},
    {
        "wu2024={paths: 50}": whole("wu2024"),
        "jha2025={gaps: interpolate}": whole("jha2025") | {"jha2025_sample", "spectrum/jha2025"},
        "alzoubi2019={middle_period: ['1964-01-01', '1998-12-31']}": {"alzoubi2019_sample"}
        | ALZOUBI_FILTERS
        | whole("alzoubi2019"),
        "vandeventer2019={newey_west_lags: 60}": {"estimate/vandeventer2019", "hjm_model"}
        | HJM
        | whole("vandeventer2019"),
    },
    {
        "wu2024={audit: {horizons: [2]}}": whole("wu2024") - {"wu2024_replication"},
        "jha2025={repeats: 3}": whole("jha2025"),
        "moreno2018={bounds: {vasicek: {kappa: 0.02}}}": whole("moreno2018") | MORENO_FIT,
        "scenarios={paths: 4000}": exhibits("vandeventer2019") | HJM,
    },
]
STAGES = {"hp_filter/history", "spectrum/history", "merge_days/history/nelson-siegel", "pipeline_figures"}
STAGES |= {"calibrate_days/history/nelson-siegel/1_of_1"}


def change_a_yield(folder):
    lines = (folder / "yields.csv").read_text().splitlines()
    (folder / "yields.csv").write_text("\n".join([*lines[:-1], lines[-1].rpartition(",")[0] + ",3.11", ""]))


def date_an_hour_ahead(*paths):
    for path in paths:
        os.utime(path, (date := path.stat().st_mtime + 3600, date))


@pytest.mark.parametrize("settings", RERUNS)
def test_a_setting_reruns_its_stage_and_what_follows(built, settings):
    assert pending(built, "--config", *settings, root=built) == set().union(*settings.values())


def test_a_module_rebuilds_what_imports_it(built):
    with edited(built / "workflow/ratelab/stats/jackknife.py", lambda text: text + "# changed\n"):
        assert pending(built, root=built) == whole("alzoubi2019") - {"alzoubi2019_replication"}


def test_the_code_that_writes_stage_files_rebuilds_them(built):
    with edited(built / "workflow/ratelab/stages/files.py", lambda text: text.replace("DIGITS = 12", "DIGITS = 9")):
        jobs = pending(built, root=built)
    assert {"hp_filter/history", "spectrum/jha2025", "merge_days/history/svensson", "merge_scenarios/empirical"} < jobs
    assert not jobs & {"load_data", "wu2024_replication"}


def test_restyling_and_rewording_repeat_no_estimate(built):
    with edited(built / "workflow/ratelab/exhibits/style.py", lambda text: text + "# changed\n"):
        jobs = pending(built, root=built)
    assert "wu2024_figures" in jobs and all(job.endswith("_figures") for job in jobs - {"report_page"})
    with edited(built / "workflow/ratelab/analyses/league/prose.yaml", lambda text: text + "# changed\n"):
        assert pending(built, root=built) == {"league_tables", "league_figures", "report_page"}
    with edited(built / "workflow/ratelab/report/templates/report.css", lambda text: text + "\n"):
        assert pending(built, root=built) == {"report_page"}


def test_a_script_and_published_numbers_count_by_their_content(built):
    with (
        edited(built / "workflow/scripts/parts/league_figures.py", lambda text: text + "# changed\n"),
        edited(built / "workflow/ratelab/studies/wu2024/published.csv", lambda text: text + "\n"),
    ):
        assert pending(built, root=built) == {"league_figures", "wu2024_comparison", "scorecard", "report_page"}


def test_the_code_of_a_job_includes_the_versions_of_packages():
    import numpy

    assert digests.code_record(ROOT / "workflow/scripts/spectrum.py")["numpy"] == numpy.__version__


def test_only_what_changed_is_listed(built):
    assert "results/" not in snakemake(built, "--list-changes", "params", root=built)
    listed = snakemake(built, "--list-changes", "params", "--config", "wu2024={paths: 50}", root=built)
    assert [line for line in listed.splitlines() if "results/" in line] == [
        "results/bundled/work/wu2024/replication.pkl"
    ]


@pytest.mark.slow
def test_without_snakemakes_records_nothing_is_up_to_date(mine):
    snakemake(mine, "--cleanup-metadata", "results/mine/spectra/history.csv", *MINE)
    assert pending(mine, "pipeline", *MINE) == {"spectrum/history", "pipeline_figures"}
    (mine / "results/mine/work/sources.pkl").unlink()  # No job of this target reads it.
    snakemake(mine, "--cleanup-metadata", "results/mine/work/sources.pkl", *MINE)
    assert pending(mine, "pipeline", *MINE) == STAGES | {"load_data"}
    shutil.rmtree(mine / ".snakemake")
    assert pending(mine, "pipeline", *MINE) == STAGES | {"load_data"}


@pytest.mark.slow
def test_results_dated_ahead_still_follow_settings_and_data(mine):
    date_an_hour_ahead(*(mine / "results").rglob("*.*"))
    assert pending(mine, "pipeline", "provenance", *MINE) == set()
    snakemake(mine, "provenance", *MINE, "seed=1")
    assert '"seed": 1' in (mine / "results/mine/provenance.json").read_text()

    date_an_hour_ahead(*(mine / "results").rglob("*.*"))
    change_a_yield(mine)
    date_an_hour_ahead(mine / "yields.csv")
    snakemake(mine, "provenance", *MINE)
    assert (mine / "results/mine/history.csv").read_text().endswith(",3.11\n")
    assert pending(mine, "pipeline", "provenance", *MINE) == STAGES


@pytest.mark.slow
def test_touch_leaves_no_job_due(mine):
    change_a_yield(mine)
    assert pending(mine, "pipeline", *MINE) == STAGES | {"load_data"}
    snakemake(mine, "pipeline", "--touch", *MINE)
    assert pending(mine, "pipeline", *MINE) == set()


@pytest.mark.slow
def test_the_closing_words_do_not_point_to_a_stale_report(mine):
    (mine / "results/mine/report.html").write_text("From an earlier run.")
    printed = snakemake(mine, "provenance", *MINE, "seed=1")
    assert "out of date" in printed and "Report: " not in printed


@pytest.mark.slow
def test_a_fred_file_counts_by_its_content(tmp_path, bundled):
    (folder := tmp_path / "downloads").mkdir()
    for name, content in fred_files(bundled).items():
        (folder / f"{name}.csv").write_bytes(content)
    target = ["results/fred/spectra/history.csv", "--config", "dataset=fred"]
    snakemake(tmp_path, *target)
    (folder / "DGS1.csv").touch()
    assert pending(tmp_path, *target) == set()
    (folder / "DGS1.csv").write_text((folder / "DGS1.csv").read_text().replace("1990-01-02,7.81", "1990-01-02,7.71"))
    os.utime(folder / "DGS1.csv", (0, 0))
    assert pending(tmp_path, *target) == {"load_data", "spectrum/history"}
    snakemake(tmp_path, "load_data", *target[1:])
    assert pending(tmp_path, *target) == {"spectrum/history"}
