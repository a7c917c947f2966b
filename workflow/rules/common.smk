# The names and functions that rules use.
import re
from functools import cache
from pathlib import Path

from ratelab.data.series import ALL_SERIES
from ratelab.studies.dates import moved_dates
from ratelab_jobs.configuration import US_DATASETS
from ratelab_jobs.digests import code_record, digest_of
from ratelab_jobs.files import is_dated_ahead, rows_in
from ratelab_jobs.places import LIBRARY, ROOT

DATASET, SEED = config["dataset"], config["seed"]
HAS_PAPERS = DATASET in US_DATASETS
RESULTS = f"results/{DATASET}"
WORK, LOGS = f"{RESULTS}/work", f"{RESULTS}/logs"
HISTORY = f"{WORK}/samples/history.pkl"  # The whole dataset, as a YieldHistory.
TREASURY = f"{WORK}/data.pkl"  # The US datasets with their monthly bills, as TreasuryData.
CURVE_MODELS = ["nelson-siegel", "svensson", "vasicek", "fourier"]
ENVIRONMENT = str(ROOT / "envs" / "environment.yaml")
EARLY, NEXT = 2, 1  # Priorities. Work that others wait for goes first, so that no core idles at the end.


def code_of(script):
    """For `params`: a digest of the script and of the library files that it imports, and the packages' versions."""

    @cache
    def record():
        return code_record(Path(workflow.source_path(f"../scripts/{script}")))

    return lambda wildcards: record()


def paths_of(setting):
    """The files that a setting names: none, one or several."""
    return tuple(str(Path(path).expanduser()) for path in ([setting] if isinstance(setting, str) else setting or []))


def outside_files(paths):
    """For `input`: files from outside the results, which count by their digest in `params` and not by their date.

    They are from the working folder, whatever a module's prefix. Snakemake would expand <...> and {...} in a name,
    and would fail a job whose input is dated in the future, so those files are left to their digest alone.
    """
    return [local(ancient(path)) for path in paths if not set(path) & set("<{}") and not is_dated_ahead(Path(path))]


def contents_of(paths):
    """For `params`: a digest of the files. It is taken anew when the job starts, since they may be downloads."""
    return lambda wildcards: digest_of(paths)


def published_file(study):
    return paths_of([LIBRARY / "studies" / study / "published.csv"])


def settings_of(section, *keys, without=("audit",)):
    """Those named, or all but those left out. A job that gets only what it uses reruns only when that changes."""
    return {key: value for key, value in config[section].items() if (key in keys if keys else key not in without)}


def numbered(kind, first, last):
    return [f"{kind}_{number}" for number in range(first, last + 1)]


def tables_of(part, *names, suffixes=("csv", "tex")):
    """For `output`: the files of a part's tables, marked for Snakemake's own report."""
    files = [f"{RESULTS}/{part}/{name}.{suffix}" for suffix in suffixes for name in names]
    return report(files, caption="../../report/table.rst", category=part, subcategory="Tables")


def figures_of(part, *names):
    """For `output`: the files of a part's figures, marked for Snakemake's own report."""
    files = [f"{RESULTS}/{part}/{name}.png" for name in names]
    return report(files, caption="../../report/figure.rst", category=part, subcategory="Figures")


def shares(total, per_job):
    """The names of the jobs that share out `total` pieces of work: 1_of_3, 2_of_3 and 3_of_3."""
    count = -(-total // per_job)
    return [f"{number}_of_{count}" for number in range(1, count + 1)]


def shards_of_dates(wildcards):
    names = shares(DATES.get(wildcards.name, DATES["history"]), config["days_per_job"])
    return [f"{WORK}/calibrations/{wildcards.name}/{wildcards.model}/{name}.pkl" for name in names]


def options_of_model(wildcards):
    return config.get(wildcards.model.replace("-", "_"), {})


def quotes_of_model(wildcards):
    """The file of swaption volatilities, for a model that is calibrated to one."""
    return paths_of(options_of_model(wildcards).get("swaptions"))


def model_and_measure(wildcards):
    """A simulation is named MODEL/MEASURE, or by its measure alone, which then has its default model."""
    model, _, measure = wildcards.simulation.rpartition("/")
    return {"model": model or DEFAULT_MODELS[measure], "measure": measure}


def files_of(parts):
    """All that the parts' own targets ask for."""
    return [file for part in parts for file in getattr(rules, part).input]


@cache
def trials_asked_for():
    """The studies that are a target, are in the setting trial.studies, or were built on this dataset before.

    The report and claims.csv then have them, so that asking for one does not drop another. The targets are
    known only once the jobs are planned, so only input functions and `params` can call this.
    """
    named = [*config["trial"]["studies"], *(workflow.dag_settings.targets if workflow.dag_settings else [])]
    asked = [
        study
        for study in TRIALS
        if any(study in Path(name).parts or name.endswith((study, f"{study}_trial")) for name in map(str, named))
        or (results_folder() / study / "table_1.csv").exists()
    ]
    for study in asked:
        if moved_dates(study, config[study]):
            raise WorkflowError(
                f"The dates under {study} are those of the US replication. On your own history, leave them as they "
                "were, and set the window with trial={start: DATE, end: DATE, split: DATE}."
            )
    return asked


def files_of_trials(wildcards):
    """For the report: all that the trials asked for have written."""
    files = [file for study in trials_asked_for() for file in getattr(rules, f"{study}_trial").output]
    return [*files, *rules.trial_claims.output] if files else []


def sections_of_trials(wildcards):
    return [getattr(rules, f"{study}_trial").output.section for study in trials_asked_for()]


def page_packages(wildcards):
    """For `params`: the report's parts in order, each with the package that has its words."""
    parts = sorted([*REPORT_PARTS, *trials_asked_for()], key=lambda part: part == "pipeline")  # That one comes last.
    return {part: f"ratelab.{'studies' if part in STUDIES + TRIALS else 'analyses'}.{part}" for part in parts}


def reference_tables():
    """The report's tables. Those without a LaTeX twin have a row a day or a quarter, and stay out."""
    files = files_of(REPORT_PARTS)
    twins = {file.removesuffix(".tex") + ".csv" for file in files if file.endswith(".tex")}
    return [file for file in files if str(file) in twins]


def rule_graph(wildcards, output):
    """For `params`: the edges between the rules that lead to `output`, with one rule standing for its like."""

    def general(job):
        name = re.sub(rf"^\w*({'|'.join([*STUDIES, *PARTS])})_(analysis|tables|figures)$", r"PART_\2", job.rule.name)
        return re.sub(rf"^\w*({'|'.join(STUDIES or TRIALS)})_", "STUDY_", name) if STUDIES or TRIALS else name

    edges, waiting = set(), [job for job in workflow.dag.jobs if output[0] in job.output]
    while waiting:
        job = waiting.pop()
        found = {(earlier, job) for earlier in workflow.dag.job_dependencies(job)} - edges
        edges |= found
        waiting += [earlier for earlier, _ in found]
    return sorted({(general(first), general(second)) for first, second in edges if general(first) != general(second)})


if DATASET == "fred":
    DATA_FILES = paths_of([Path(config["data_dir"], f"{series}.csv") for series in ALL_SERIES])
elif DATASET == "bundled":
    DATA_FILES = paths_of(sorted(LIBRARY.glob("data/bundled/*.gz")))
else:
    DATA_FILES = paths_of(config["file"])
