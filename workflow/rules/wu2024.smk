add_study(
    "wu2024",
    stages("wu2024"),
    tables=[
        *numbered("table", 1, 4),
        "text_forecast",
        "audit_windows",
        "audit_yearly_units",
        "audit_interval",
        "audit_coverage",
        "audit_backtest",
    ],
    figures=[*numbered("figure", 1, 5), "audit_coverage"],
)


rule wu2024_replication:
    input:
        results=[DATA],
        code=sources("compute.py", "ratelab.studies.wu2024.replication"),
    output:
        f"{WORK}/wu2024/replication.pkl",
    log:
        f"{LOGS}/wu2024_replication.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        function="ratelab.studies.wu2024.replication:replicate",
        arguments={"settings": without_audit("wu2024"), "seed": SEED},
    script:
        "../scripts/compute.py"


rule wu2024_audit:
    input:
        results=[f"{WORK}/wu2024/replication.pkl"],
        code=sources("compute.py", "ratelab.studies.wu2024.audit"),
    output:
        f"{WORK}/wu2024/audit.pkl",
    log:
        f"{LOGS}/wu2024_audit.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        function="ratelab.studies.wu2024.audit:audit",
        arguments={"settings": config["wu2024"]["audit"]},
    script:
        "../scripts/compute.py"
