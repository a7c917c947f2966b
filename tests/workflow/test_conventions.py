import json
import os
import re
import sys

import pandas as pd
import pytest
import yaml

import ratelab
from ratelab_jobs import server
from tests.support import ROOT, edited, forked_snakemake, loopback_server, pending, run, snakemake, with_warm_process

HOST = """
rule all:
    input:
        "rates/results/mine/filters/history.csv",
        "rates/results/mine/quality/history.png",

module ratelab:
    snakefile: {snakefile!r}
    config: config["ratelab"]
    prefix: "rates"

use rule * from ratelab as ratelab_*
"""
SPECTRA = "results/bundled/spectra/history.csv"


def test_the_workflow_loads_as_a_module(tmp_path, bundled):
    (tmp_path / "yields.csv").write_text(bundled.curves.window("2016").to_csv())
    (tmp_path / "Snakefile").write_text(HOST.format(snakefile=str(ROOT / "workflow/Snakefile")))
    (tmp_path / "host.json").write_text(json.dumps({"other": 1, "ratelab": {"dataset": "mine", "file": "yields.csv"}}))
    command = ["--cores", "2", "--configfile", "host.json"]
    printed = forked_snakemake(command, tmp_path)
    assert "ratelab_hp_filter" in printed and "ratelab_report_page" not in printed
    assert pd.read_csv(tmp_path / "rates/results/mine/filters/history.csv")["date"].min() == "2016-01-04"
    assert not (tmp_path / "results").exists() and "Nothing to be done" in forked_snakemake(command, tmp_path)
    assert "ratelab_report_page" in forked_snakemake([*command, "--dry-run", "--", "ratelab_all"], tmp_path)
    (tmp_path / "yields.csv").write_text(bundled.curves.window("2015").to_csv())
    os.utime(tmp_path / "yields.csv", (0, 0))
    assert "ratelab_load_data" in forked_snakemake([*command, "--dry-run"], tmp_path)


@pytest.mark.slow
def test_the_workflow_loads_as_a_module_from_a_url(tmp_path, bundled):
    def answer(handler):
        path = ROOT / handler.path.lstrip("/")
        handler.reply(path.read_bytes()) if path.is_file() else handler.reply(b"", 404)

    (tmp_path / "yields.csv").write_text(bundled.curves.window("2016").to_csv())
    (tmp_path / "host.json").write_text(json.dumps({"ratelab": {"dataset": "mine", "file": "yields.csv"}}))
    command = ["--cores", "2", "--configfile", "host.json"]
    with loopback_server(answer) as (address, requests):
        (tmp_path / "Snakefile").write_text(HOST.format(snakefile=f"{address}/workflow/Snakefile"))
        forked_snakemake(command, tmp_path, environment={"no_proxy": "127.0.0.1"})
        assert "Nothing to be done" in forked_snakemake(command, tmp_path, environment={"no_proxy": "127.0.0.1"})
    assert "/workflow/scripts/hp_filter.py" in requests
    assert pd.read_csv(tmp_path / "rates/results/mine/filters/history.csv")["date"].min() == "2016-01-04"


def test_rules_of_another_release_are_refused(built):
    with edited(built / "workflow/Snakefile", lambda text: text.replace(ratelab.__version__, "0.1.9")):
        printed = snakemake(built, root=built, succeed=False)
    assert "need ratelab 0.1.9" in printed and f"which has {ratelab.__version__}" in printed


def test_each_rule_follows_the_code_of_its_own_script():
    scripts = set()
    for path in ROOT.glob("workflow/rules/**/*.smk"):
        for rule in re.split(r"^ *rule\b", path.read_text(), flags=re.MULTILINE)[1:]:
            if script := re.search(r'script:\s+"[./]+scripts/(.*)"', rule):
                scripts.update((ROOT / "workflow/scripts").glob(script[1].replace("{params.study}", "*")))
                name = f'f"{script[1].replace("params.", "")}"' if "{" in script[1] else f'"{script[1]}"'
                # A download is never repeated, and a rule without an output always runs.
                assert f"code=code_of({name})" in rule or "output:" not in rule or script[1] == "download.py"
    assert scripts == set(ROOT.glob("workflow/scripts/**/*.py"))
    assert all('"""\n\nfrom ratelab_jobs.script import snakemake\n' in script.read_text() for script in scripts)


def test_only_the_studies_name_a_paper():
    papers = re.compile("|".join(path.parent.name for path in ROOT.glob("workflow/ratelab/studies/*/published.csv")))
    files = [path for suffix in ("py", "smk", "yaml", "html") for path in ROOT.glob(f"workflow/**/*.{suffix}")]
    elsewhere = [path for path in files if "studies" not in path.relative_to(ROOT).with_suffix("").parts]
    assert [path for path in elsewhere if papers.search(path.read_text())] == []


def test_the_catalogues_snakefile_is_the_same_workflow(tmp_path):
    assert {"Snakemake", "workflow"} <= set(re.findall(r"\w+", (ROOT / "README.md").read_text()))
    assert pending(tmp_path, root=ROOT / "workflow") == pending(tmp_path) > {"report_page"}


def test_a_job_without_the_server_gives_the_same_file(built, tmp_path):
    snakemake(tmp_path, SPECTRA, "--sdm", "env-modules", environment={server.ADDRESS: ""})
    assert (tmp_path / SPECTRA).read_text() == (built / SPECTRA).read_text()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has the warm process")
def test_the_warm_process_is_safe_to_fork(tmp_path):
    (tmp_path / "job.py").write_text(
        "from ratelab_jobs.server import PACKAGES; [__import__(name) for name in PACKAGES];"
        "import jax; jax.config.update('jax_num_cpu_devices', 2)"  # JAX refuses this once it has started.
    )
    submit = "from ratelab_jobs.server import submit; print(submit('job.py', 'job.log', 1))"
    assert run([sys.executable, "-c", submit], tmp_path, environment=with_warm_process()) == "0\n"


@pytest.mark.slow
def test_run_ignores_the_users_python_files_and_mentions_their_config(tmp_path):
    (tmp_path / "yaml.py").write_text("raise SystemExit('the wrong yaml')")
    (tmp_path / "config.yaml").write_text("seed: 1")
    command = [sys.executable, "-P", "-m", "ratelab", "run", SPECTRA]
    assert "add --configfile config.yaml" in run(command, tmp_path) and (tmp_path / SPECTRA).exists()
    assert "add --configfile" not in run([*command, "--dry-run", "--configfile", "config.yaml"], tmp_path)


def test_the_citation_names_this_version_and_the_five_papers():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text())
    assert citation["version"] == ratelab.__version__
    papers = {
        f"{p['authors'][0].get('name-particle', '')}{p['authors'][0]['family-names']}{p['year']}"
        for p in citation["references"]
    }
    assert {paper.lower().replace("-", "") for paper in papers} == {
        path.parent.name for path in ROOT.glob("workflow/ratelab/studies/*/published.csv")
    }
