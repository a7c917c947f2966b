if DATASET == "fred":
    SOURCE_FILES = [str(Path(config["data_dir"], f"{series}.csv")) for series in ALL_SERIES]
    workflow.register_resource("fred_connections", 1)

    # Only a file that is missing has a rule. Snakemake therefore never deletes a download, even under
    # --forceall, and never writes to a data_dir that is complete.
    for path in (Path(file) for file in SOURCE_FILES if not Path(file).exists()):

        rule:
            name:
                f"download_{path.stem}"
            output:
                str(path),
            log:
                f"{LOGS}/download_{path.stem}.log",
            localrule: True
            conda:
                ENVIRONMENT
            threads: 1
            resources:
                mem_mb=500,
                runtime=10,
                fred_connections=1,
            params:
                client=config["fred"],
            script:
                "../scripts/download.py"

    rule refresh:
        """Download every series again. One that fails keeps its earlier file."""
        log:
            f"{LOGS}/refresh.log",
        localrule: True
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=500,
            runtime=30,
            fred_connections=1,
        params:
            client=config["fred"],
            files=SOURCE_FILES,
        script:
            "../scripts/download.py"

else:
    SOURCE_FILES = sorted(map(str, library().glob("data/bundled/*.gz"))) if HAS_PAPERS else own_files()


if HAS_PAPERS:

    rule load_data:
        input:
            files=lambda wildcards: SOURCE_FILES,
            code=sources("load_treasury.py"),
        output:
            data=DATA,
            history=HISTORY,
            sources=f"{WORK}/sources.pkl",
        log:
            f"{LOGS}/load_data.log",
        localrule: True
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=500,
            runtime=5,
        params:
            versions=VERSIONS,
        script:
            "../scripts/load_treasury.py"

else:

    rule load_data:
        """Snakemake would expand <...> and {...} in a name, so such a file is tracked by its fingerprint alone."""
        input:
            files=[file for file in SOURCE_FILES if not set(file) & set("<{}")],
            code=sources("read_files.py"),
        output:
            history=HISTORY,
            sources=f"{WORK}/sources.pkl",
        log:
            f"{LOGS}/load_data.log",
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=500 + sum(Path(file).stat().st_size for file in SOURCE_FILES) // 20_000,
            runtime=15,
        params:
            options=lambda wildcards: config["read"],
            files=lambda wildcards: SOURCE_FILES,
            fingerprints=fingerprints(SOURCE_FILES),
            versions=VERSIONS,
        script:
            "../scripts/read_files.py"


rule provenance:
    input:
        history=HISTORY,
        sources=f"{WORK}/sources.pkl",
        code=sources("provenance.py"),
    output:
        record=f"{RESULTS}/provenance.json",
        history=f"{RESULTS}/history.csv",
    log:
        f"{LOGS}/provenance.log",
    localrule: True
    conda:
        ENVIRONMENT
    threads: 1
    resources:
        mem_mb=500,
        runtime=5,
    params:
        seed=SEED,
    script:
        "../scripts/provenance.py"
