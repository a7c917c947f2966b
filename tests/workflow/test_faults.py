import shutil
import signal
import subprocess
import time

import pytest

from tests.support import (
    MINE,
    edited,
    forked_snakemake,
    fred_files,
    loopback_server,
    pending,
    run,
    snakemake,
    snakemake_command,
    started,
    tables_under,
)

TABLE = "results/{}/wu2024/table_1.csv"


@pytest.mark.slow
def test_a_failure_is_loud_even_in_a_brief_run(tmp_path):
    (tmp_path / "bad.csv").write_text("date,1Y\n2020-01-02,1.5\n2020-01-03,much\n")
    printed = snakemake(tmp_path, "--config", "dataset=bad", "file=bad.csv", succeed=False, brief=True)
    assert "bad.csv" in printed and "FAILED: load_data. Its log is results/bad/logs/load_data.log" in printed
    assert "bad.csv" in (tmp_path / "results/bad/logs/load_data.log").read_text() and len(printed.splitlines()) < 15


@pytest.mark.slow
@pytest.mark.parametrize("file", ["results/mine/history.csv", "link.csv"])
def test_a_run_does_not_overwrite_its_own_input(mine, file):
    (mine / "link.csv").symlink_to("results/mine/history.csv")
    before = tables_under(mine / "results")
    printed = snakemake(mine, "--config", "dataset=mine", f"file={file}", succeed=False)
    assert f"would overwrite {file}" in printed and tables_under(mine / "results") == before


@pytest.mark.slow
def test_an_input_may_lie_beside_the_results(mine):
    shutil.copy(mine / "yields.csv", mine / "results/mine/kept.csv")
    assert "load_data" in pending(mine, "provenance", "--config", "dataset=mine", "file=results/mine/kept.csv")


@pytest.mark.slow
def test_a_stage_file_that_a_spreadsheet_saved_is_named(mine):
    stage = mine / "results/mine/filters/history.csv"
    stage.write_text(stage.read_text().replace("2016-01-04", "1/4/2016"))
    printed = snakemake(mine, "pipeline", *MINE, succeed=False)
    assert "results/mine/filters/history.csv is no longer" in printed and "Delete it" in printed
    assert "Traceback" not in printed
    stage.unlink()
    assert pending(mine, "pipeline", *MINE) == {"hp_filter/history", "pipeline_figures"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("disk", "words"),
    [("ro", "Read-only file system"), ("size=4k", "No space left"), ("size=300k", "No space left")],
)
def test_a_disk_that_takes_nothing_more_shows_no_traceback(tmp_path, disk, words):
    """The smaller disk stops Snakemake itself, and the larger one a job. Only this run sees the mount."""
    mounted = ["unshare", "-rm", "sh", "-c", f'mount -t tmpfs -o {disk} none "$0" && cd "$0" && exec "$@"', tmp_path]
    if not shutil.which("unshare") or subprocess.run([*mounted, "true"], timeout=60).returncode:
        pytest.skip("needs a mount namespace of its own")
    printed = run([*mounted, *snakemake_command("provenance")], tmp_path, succeed=False)
    assert words in printed and "and run again" in printed and "Traceback" not in printed


@pytest.mark.slow
def test_a_killed_build_resumes_to_the_same_tables(tmp_path):
    whole, killed = tmp_path / "whole", tmp_path / "killed"
    whole.mkdir(), killed.mkdir()
    target = "results/bundled/alzoubi2019/table_1.csv"
    snakemake(whole, target)
    with started(snakemake_command(target), killed, stderr=subprocess.DEVNULL) as build:
        while build.poll() is None and not (killed / "results/bundled/logs/alzoubi2019_audit.log").exists():
            time.sleep(0.02)
    assert build.wait() == -signal.SIGKILL and not (killed / target).exists()
    snakemake(killed, "--unlock")
    snakemake(killed, target, "--rerun-incomplete")
    assert tables_under(killed / "results") == tables_under(whole / "results")


@pytest.mark.slow
def test_downloads_survive_failed_refreshes_and_damage_is_named(tmp_path, bundled):
    files, folder = fred_files(bundled), tmp_path / "downloads"
    folder.mkdir()
    for name in list(files)[2:]:
        (folder / f"{name}.csv").write_bytes(files[name])
    served = dict(files)
    with loopback_server(lambda handler: handler.reply(served.get(handler.path.split("=")[1], b""))) as (
        address,
        requests,
    ):
        config = [
            "--config",
            "dataset=fred",
            f"fred={{csv_url: '{address}', api_url: '{address}', pause: 0, attempts: 1}}",
        ]
        assert "not endorsed or certified" in snakemake(tmp_path, TABLE.format("fred"), *config)
        assert sorted(requests) == ["/?id=DGS1MO", "/?id=DGS3MO"]
        assert "Nothing to be done" in snakemake(tmp_path, TABLE.format("fred"), *config)
        (folder / "DGS1MO.csv").unlink()
        snakemake(tmp_path, TABLE.format("fred"), *config)
        assert pending(tmp_path, TABLE.format("fred"), *config) == set()
        served.clear()
        assert "Could not download DGS1MO" in snakemake(tmp_path, "refresh", *config, succeed=False)
        snakemake(tmp_path, TABLE.format("fred"), "--forceall", *config)
        assert {path.stem: path.read_bytes() for path in folder.iterdir()} == files

        before = tables_under(tmp_path / "results")
        (folder / "DGS1.csv").write_bytes(files["DGS1"][:50_003])
        printed = snakemake(tmp_path, TABLE.format("fred"), *config, succeed=False)
    assert "DGS1.csv, line" in printed and "Traceback" not in printed
    assert tables_under(tmp_path / "results") == before


@pytest.mark.slow
def test_check_names_a_changed_cell(made, tmp_path):
    for name in ("results/bundled", ".snakemake"):
        shutil.copytree(made / name, tmp_path / name)

    def build(target, **options):
        return forked_snakemake(["--snakefile", made / "Snakefile", "--cores", "2", target], tmp_path, **options)

    build("reference")
    assert "agree with results/reference/bundled" in build("check")
    for folder in ("results/reference/bundled", "results/bundled"):
        with edited(tmp_path / folder / "alzoubi2019/table_1.csv", lambda text: text.replace(",959,", ",958,")):
            printed = build("check", succeed=False)
        assert "alzoubi2019/table_1.csv: line 2 (A, level), column n" in printed
