rule estimate:
    """Fit any of the scenario models to the history, with the options in the section of its name."""
    input:
        history=HISTORY,
        quotes=lambda wildcards: outside_files(quotes_of_model(wildcards)),
    output:
        model=f"{WORK}/models/{{model}}.pkl",
        document=f"{RESULTS}/estimates/{{model}}.json",
    log:
        f"{LOGS}/estimate/{{model}}.log",
    priority: EARLY
    conda:
        ENVIRONMENT
    resources:
        mem_mb=2000,
        runtime=10,
    params:
        options=options_of_model,
        quotes=lambda wildcards: digest_of(quotes_of_model(wildcards)),
        code=code_of("estimate.py"),
    script:
        "../scripts/estimate.py"
