from snakemake.utils import min_version

min_version("9.27")


configfile: f"{workflow.basedir}/config.yaml"


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/data.smk"


if HAS_PAPERS:

    include: "workflow/rules/jha2025.smk"
    include: "workflow/rules/wu2024.smk"
    include: "workflow/rules/moreno2018.smk"
    include: "workflow/rules/alzoubi2019.smk"
    include: "workflow/rules/vandeventer2019.smk"


include: "workflow/rules/analyses.smk"
include: "workflow/rules/scenarios.smk"
include: "workflow/rules/exhibits.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        f"{RESULTS}/report.html",


onsuccess:
    print(closing_words(), file=sys.stderr)
