import os
import re

import pytest

from tests.support import SMALL, run, tables_under
from tests.system.slurm import is_available, one_node_slurm

pytestmark = [
    pytest.mark.system,
    pytest.mark.skipif(not is_available(), reason="needs root, Slurm's daemons and munge"),
]


@pytest.fixture
def slurm():
    with one_node_slurm() as folder:
        yield folder


def submit(installed, slurm, folder, *arguments):
    command = [installed / "ratelab", "run", *arguments, "--configfile", SMALL]
    run(
        command, folder, environment={"PATH": os.pathsep.join([str(slurm / "bin"), str(installed), os.environ["PATH"]])}
    )
    return (slurm / "jobs.txt").read_text().count("JobState=COMPLETED")


def submitted_shards(folder):
    """The Slurm job of each calibration shard, from Snakemake's log."""
    log = "".join(path.read_text() for path in folder.glob(".snakemake/log/*"))
    return set(re.findall(r"SLURM jobid (\d+) \(log: \S*rule_calibrate_days", log))


def test_slurm_gives_the_same_tables(installed, local_build, slurm, tmp_path):
    without_accounting = ["--slurm-status-command", "squeue", "--slurm-no-account"]
    quickly = ["--slurm-init-seconds-before-status-checks", "2", "--seconds-between-status-checks", "2"]
    in_shards = ["--config", "days_per_job=6000"]
    assert submit(installed, slurm, tmp_path, "--profile", "slurm", *without_accounting, *quickly, *in_shards) > 40
    shards = list(tmp_path.glob("results/bundled/logs/calibrate_days/**/*.log"))
    assert len(shards) > 8 and len(submitted_shards(tmp_path)) == len(shards)
    assert tables_under(tmp_path / "results") == tables_under(local_build / "results")


def test_the_generic_profile_gives_the_same_tables(installed, local_build, slurm, tmp_path):
    command = "sbatch -c {threads} --mem {resources.mem_mb} -t {resources.runtime}"
    options = [
        "--cluster-generic-submit-cmd",
        command,
        "--seconds-between-status-checks",
        "2",
    ]
    assert submit(installed, slurm, tmp_path, "wu2024", "--profile", "cluster-generic", *options) >= 2
    assert tables_under(tmp_path / "results/bundled/wu2024") == tables_under(local_build / "results/bundled/wu2024")


def test_the_generic_profile_notices_a_job_that_the_scheduler_killed(installed, slurm, tmp_path):
    command = "sh -c 'job=$(sbatch --parsable --hold $0) && scancel $job && echo $job'"
    options = ["--cluster-generic-submit-cmd", command, "--seconds-between-status-checks", "1"]
    path = os.pathsep.join([str(slurm / "bin"), os.environ["PATH"]])
    words = [installed / "ratelab", "run", "wu2024_replication", "--profile=cluster-generic", *options]
    assert "Error in rule wu2024_replication" in run(
        words, tmp_path, succeed=False, environment={"PATH": path}, timeout=120
    )
