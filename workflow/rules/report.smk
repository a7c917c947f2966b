STUDIES = [name for name, part in PARTS.items() if ".studies." in part.table_module]
README_FIGURES = (
    [f"{RESULTS}/alzoubi2019/audit_look_ahead.png", f"{RESULTS}/moreno2018/audit_no_change.png"]
    if DATASET == "fred"
    else []
)

if STUDIES:

    rule scorecard:
        input:
            sections=[f"{WORK}/{study}/section.pkl" for study in STUDIES],
            published=[str(library() / "studies" / study / "published.csv") for study in STUDIES],
            code=sources("scorecard.py"),
        output:
            scorecard=report(f"{RESULTS}/scorecard.csv", caption="../report/scorecard.rst", category="Summary"),
            claims=f"{RESULTS}/claims.csv",
        log:
            f"{LOGS}/scorecard.log",
        localrule: True
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=500,
            runtime=5,
        params:
            studies=STUDIES,
        script:
            "../scripts/scorecard.py"


rule report_page:
    input:
        exhibits=[path for name in PARTS for path in part_files(name)],
        sections=[f"{WORK}/{name}/section.pkl" for name in PARTS],
        titles=[f"{WORK}/{name}/titles.pkl" for name, part in PARTS.items() if part.figures],
        scorecard=[f"{RESULTS}/scorecard.csv"] if STUDIES else [],
        record=f"{RESULTS}/provenance.json",
        history=f"{RESULTS}/history.csv",
        code=sources("page.py") + sorted(map(str, library().glob("report/templates/*"))),
    output:
        report(f"{RESULTS}/report.html", caption="../report/page.rst", category="Summary"),
    log:
        f"{LOGS}/report_page.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=5,
    script:
        "../scripts/page.py"


rule check:
    """Rebuild, then compare every table with the reference."""
    input:
        report=f"{RESULTS}/report.html",
        files=reference_tables(),
    log:
        f"{LOGS}/check.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        reference=reference_folder(),
    script:
        "../scripts/reference.py"


rule reference:
    """Make this build's tables the reference."""
    input:
        report=f"{RESULTS}/report.html",
        files=reference_tables() + README_FIGURES,
    log:
        f"{LOGS}/reference.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        reference=f"results/reference/{DATASET}",
    script:
        "../scripts/reference.py"
