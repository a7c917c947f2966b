# For each part of the report: its tables, its figures, and a target of its own name.
for name, part in PARTS.items():

    rule:
        name:
            name
        input:
            part_files(name),

    rule:
        name:
            f"{name}_tables"
        input:
            results=part.results,
            code=sources("tables.py", part.table_module),
        output:
            tables=[
                report(path, caption="../report/table.rst", category=name, subcategory="Tables")
                for path in table_files(name)
            ],
            section=f"{WORK}/{name}/section.pkl",
        log:
            f"{LOGS}/{name}_tables.log",
        localrule: True
        conda:
            ENVIRONMENT
        threads: 1
        resources:
            mem_mb=1000,
            runtime=5,
        params:
            module=part.table_module,
        script:
            "../scripts/tables.py"

    if part.figures:

        rule:
            name:
                f"{name}_figures"
            input:
                results=part.results,
                code=sources("figures.py", part.figure_module),
            output:
                figures=[
                    report(path, caption="../report/figure.rst", category=name, subcategory="Figures")
                    for path in figure_files(name)
                ],
                titles=f"{WORK}/{name}/titles.pkl",
            log:
                f"{LOGS}/{name}_figures.log",
            conda:
                ENVIRONMENT
            threads: 1
            resources:
                mem_mb=1000,
                runtime=10,
            params:
                module=part.figure_module,
            script:
                "../scripts/figures.py"
