add_study(
    "moreno2018",
    stages("moreno2018"),
    tables=[
        *numbered("table", 1, 4),
        "text_numbers",
        "audit_no_change",
        "audit_no_change_cells",
        "audit_later_days",
        "audit_free_fits",
        "audit_bounds",
    ],
    figures=[*numbered("figure", 1, 6), "audit_no_change", "audit_bounds"],
)


rule moreno2018_replication:
    input:
        results=[DATA],
        code=sources("compute.py", "ratelab.studies.moreno2018.replication"),
    output:
        f"{WORK}/moreno2018/replication.pkl",
    log:
        f"{LOGS}/moreno2018_replication.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        function="ratelab.studies.moreno2018.replication:replicate",
        arguments={"settings": without_audit("moreno2018")},
    script:
        "../scripts/compute.py"


rule moreno2018_audit:
    input:
        results=[f"{WORK}/moreno2018/replication.pkl"],
        code=sources("compute.py", "ratelab.studies.moreno2018.audit"),
    output:
        f"{WORK}/moreno2018/audit.pkl",
    log:
        f"{LOGS}/moreno2018_audit.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        function="ratelab.studies.moreno2018.audit:audit",
        arguments={"settings": config["moreno2018"]["audit"]},
    script:
        "../scripts/compute.py"
