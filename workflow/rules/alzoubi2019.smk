add_study(
    "alzoubi2019",
    stages("alzoubi2019"),
    tables=[
        *numbered("table", 1, 7),
        "text_numbers",
        "audit_real_time",
        "audit_forecasts",
        "audit_prices",
        "audit_stated_prices",
        "audit_placebo",
        "audit_jackknife",
    ],
    figures=[*numbered("figure", 1, 1), "audit_look_ahead"],
)


rule alzoubi2019_replication:
    input:
        results=[DATA],
        code=sources("compute.py", "ratelab.studies.alzoubi2019.replication"),
    output:
        f"{WORK}/alzoubi2019/replication.pkl",
    log:
        f"{LOGS}/alzoubi2019_replication.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        function="ratelab.studies.alzoubi2019.replication:replicate",
        arguments={"settings": without_audit("alzoubi2019"), "seed": SEED},
    script:
        "../scripts/compute.py"


rule alzoubi2019_audit:
    input:
        results=[DATA, f"{WORK}/alzoubi2019/replication.pkl"],
        code=sources("compute.py", "ratelab.studies.alzoubi2019.audit"),
    output:
        f"{WORK}/alzoubi2019/audit.pkl",
    log:
        f"{LOGS}/alzoubi2019_audit.log",
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        function="ratelab.studies.alzoubi2019.audit:audit",
        arguments={"settings": config["alzoubi2019"]["audit"], "seed": SEED},
    script:
        "../scripts/compute.py"
