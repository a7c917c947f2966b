add_study(
    "vandeventer2019",
    stages("vandeventer2019") + summaries("vandeventer2019"),
    tables=[
        *numbered("table", 1, 6),
        "table_appendix",
        "text_numbers",
        "model_fits",
        "smoothness",
        "martingale",
        "distributions",
        "term_premium",
        "audit_coverage",
        "audit_coverage_summary",
        "audit_floor_and_cap",
        "audit_forward_shapes",
    ],
    figures=[*numbered("figure", 3, 29), "martingale", "audit_coverage"],
)


rule vandeventer2019_replication:
    input:
        results=[DATA],
        code=sources("compute.py", "ratelab.studies.vandeventer2019.replication"),
    output:
        f"{WORK}/vandeventer2019/replication.pkl",
    log:
        f"{LOGS}/vandeventer2019_replication.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        function="ratelab.studies.vandeventer2019.replication:replicate",
        arguments={"settings": without_audit("vandeventer2019")},
    script:
        "../scripts/compute.py"


rule vandeventer2019_audit:
    input:
        results=[DATA, f"{WORK}/vandeventer2019/replication.pkl"],
        code=sources("compute.py", "ratelab.studies.vandeventer2019.audit"),
    output:
        f"{WORK}/vandeventer2019/audit.pkl",
    log:
        f"{LOGS}/vandeventer2019_audit.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1500,
        runtime=10,
    params:
        function="ratelab.studies.vandeventer2019.audit:audit",
        arguments={"settings": config["vandeventer2019"]["audit"], "seed": SEED},
    script:
        "../scripts/compute.py"
