add_study(
    "jha2025",
    stages("jha2025"),
    tables=[
        *numbered("table", 1, 5),
        "text_sample",
        "text_calibration",
        "audit_cycles",
        "audit_unit_roots",
        "audit_calibration",
        "audit_month_ends",
        "audit_noise",
    ],
    figures=[*numbered("figure", 1, 4), "audit_spectrum", "audit_month_ends", "audit_noise"],
)


rule jha2025_replication:
    input:
        results=[DATA],
        code=sources("compute.py", "ratelab.studies.jha2025.replication"),
    output:
        f"{WORK}/jha2025/replication.pkl",
    log:
        f"{LOGS}/jha2025_replication.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        function="ratelab.studies.jha2025.replication:replicate",
        arguments={"settings": without_audit("jha2025"), "seed": SEED},
    script:
        "../scripts/compute.py"


rule jha2025_audit:
    input:
        results=[f"{WORK}/jha2025/replication.pkl"],
        code=sources("compute.py", "ratelab.studies.jha2025.audit"),
    output:
        f"{WORK}/jha2025/audit.pkl",
    log:
        f"{LOGS}/jha2025_audit.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        function="ratelab.studies.jha2025.audit:audit",
        arguments={"settings": config["jha2025"]["audit"], "seed": SEED},
    script:
        "../scripts/compute.py"
