"""Snakemake's command line, in a fork of a process that has imported it. The imports are half of a dry run.

The fork imports this file, so it must not import ratelab: a copy of the workflow brings a library of its own.
"""

import gc
import multiprocessing
import os
import subprocess
import sys

FORKS = multiprocessing.get_context("forkserver")
FORKS.set_forkserver_preload(
    ["snakemake.cli", "snakemake.report.html_reporter", "smart_open", "nbformat", "pandas", "scipy.interpolate"]
)


def send_script_to_warm_process(job, path, edit=False):
    """What a script's first line does, without the Python process that Snakemake would start to reach that line."""
    from ratelab_jobs.server import submit

    if (status := submit(path, job.log[0], job.threads)) != 0:
        raise subprocess.CalledProcessError(status or 1, path)


def snakemake_main(arguments, folder, environment, output, direct):
    from snakemake.cli import main
    from snakemake.script import PythonScript

    if direct:
        PythonScript.execute_script = send_script_to_warm_process
    gc.disable()  # Or the collector would walk, and so copy, all that was imported.
    os.setsid()
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    for descriptor in (1, 2):
        os.dup2(os.open(output, os.O_WRONLY | os.O_APPEND), descriptor)
    sys.argv = ["snakemake", *arguments]
    main()
