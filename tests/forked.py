"""Snakemake's command line, in a fork of a process that has imported it. The imports are half of a dry run.

The fork imports this file, so it must not import ratelab: a copy of the workflow brings a library of its own.
"""

import gc
import multiprocessing
import os
import sys

FORKS = multiprocessing.get_context("forkserver")
FORKS.set_forkserver_preload(["snakemake.cli", "snakemake.report.html_reporter", "smart_open", "nbformat", "pandas"])


def snakemake_main(arguments, folder, environment, output):
    from snakemake.cli import main

    gc.freeze()  # Or the collector would walk, and so copy, all that was imported.
    os.setsid()
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    for descriptor in (1, 2):
        os.dup2(os.open(output, os.O_WRONLY | os.O_APPEND), descriptor)
    sys.argv = ["snakemake", *arguments]
    main()
