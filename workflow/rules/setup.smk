# What happens around the rules: the checks before a run, the warm process, and the words at the end.
import os
from contextlib import suppress
from pathlib import Path

try:
    from ratelab import __version__ as installed_release
except ImportError:
    installed_release = None
if installed_release != RELEASE:
    raise WorkflowError(
        f"These rules need ratelab {RELEASE} in Snakemake's environment, which has {installed_release or 'none'}. "
        "Install it with pip, from the same place and tag as the rules."
    )

from ratelab_jobs.interrupts import JOB_PREFIX, JOB_SUFFIX, hide_interruptions

hide_interruptions()  # Before the slow imports.

from ratelab.commands.startup import collect_garbage_rarely
from ratelab_jobs import server
from ratelab_jobs.clusters import fit_to_scheduler
from ratelab_jobs.configuration import checked, given_files, names_as_typed
from ratelab_jobs.files import bring_dates_back, files_under, name_under
from ratelab_jobs.places import ROOT, share_library_with_jobs
from ratelab_jobs.terminal import add_when_idle, be_brief, closing_words, explain_disk_problems

collect_garbage_rarely()
share_library_with_jobs()
explain_disk_problems(logger)
# In Snakemake 9.27, --list-changes params lists the files of every job that has params, whether they changed or not.
with suppress(ImportError):
    from snakemake.persistence import ParamsChange

    ParamsChange.__iter__ = lambda change: iter(change.files if change else ())

typed = names_as_typed(config, workflow.config_settings.config_args or [], workflow.config_settings.config)
settings, problems = checked({**config, **typed})
if problems:
    raise WorkflowError(
        "\n  ".join(["The configuration (config.yaml, --configfile or --config) is refused:", *problems])
    )
config.update(settings)


def results_folder():
    """Where RESULTS really is: a module may have a prefix."""
    return Path(rules.provenance.output.history).parent


def check_files():
    """Refuse a run that would overwrite a file of the user's, and mend future dates."""
    if not workflow.is_main_process:
        return
    for setting, file in given_files(config):
        name = name_under(results_folder(), file)
        if name and any(each.is_producer(name) for each in workflow.rules):
            raise WorkflowError(
                f"{setting}: this run would overwrite {file} with its own result. "
                f"Copy the file out of {results_folder()}, or choose another dataset name."
            )
    bring_dates_back(files_under(results_folder()))


def outputs_by_job(files):
    """All the outputs of each job that makes one of `files`."""
    for each in workflow.rules:
        if each.has_wildcards():
            yield from (each.expand_output(each.get_wildcards(file))[0] for file in filter(each.is_producer, files))
        elif not files.isdisjoint(each.output):
            yield each.output


def rebuild_what_has_no_record(wildcards):
    """An input function that adds no input, since Snakemake's records cannot be read any earlier.

    Without a record of each of a job's outputs, Snakemake compares no params, and would call the job up to date.
    An output that does not exist counts too, as when a rule has gained one since an earlier release.
    """
    if workflow.is_main_process:
        for outputs in outputs_by_job({str(path) for path in files_under(results_folder())}):
            if not all(map(workflow.persistence.metadata, outputs)):
                workflow.dag.forcefiles.update(outputs)
        # Otherwise the digest of the data would be recorded as it was before the download.
        workflow.dag.forcefiles.update(file for file in DATA_FILES if not Path(file).exists())
    return []


def runs_only_our_scripts():
    """A shell's prefix holds for every rule, so another workflow that uses these rules keeps its own."""
    ours = [ROOT / "Snakefile", ROOT / "workflow/Snakefile"]
    return Path(workflow.main_snakefile).resolve() in ours and all(
        each.is_script or each.norun for each in workflow.rules
    )


def prepare_jobs():
    if runs_only_our_scripts():
        shell.prefix(JOB_PREFIX)
        shell.suffix(JOB_SUFFIX)
    fit_to_scheduler(workflow.executor_settings)
    if workflow.local_exec and not workflow.deployment_settings.deployment_method:
        server.start()


def last_words():
    page = str(results_folder() / "report.html")
    return closing_words(results_folder(), any(page in job.output for job in workflow.dag.jobs))


def say_last_words():
    logger.info(f"\n{last_words()}\n", extra={"closing_words": last_words()})


if workflow.is_main_process and not workflow.output_settings.dryrun:
    add_when_idle(logger, last_words)
    if os.environ.get("RATELAB_BRIEF", "") not in ("", "0"):
        be_brief(logger)
