# Set-up only: the work itself is in the Snakefile.
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --quiet --disable-pip-version-check --compile

.PHONY: results test lint docs bench cluster

results: .venv/installed examples/yields.csv
	@$(BIN)/snakemake --cores all --scheduler greedy --logger ratelab --rerun-incomplete $(ARGS)

test: .venv/installed-dev
	$(BIN)/pytest --numprocesses logical --maxprocesses 4 --dist loadgroup --disable-warnings $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	PATH="$(CURDIR)/$(BIN):$$PATH" snakefmt --check Snakefile workflow/Snakefile workflow/rules
	$(BIN)/snakemake --lint

docs: .venv/installed-docs
	rm -rf site docs/reference/api
	$(BIN)/sphinx-build --quiet --fail-on-warning docs site
	@echo "Manual: $(CURDIR)/site/index.html"

bench: .venv/installed-dev
	$(BIN)/python -m tests.benchmarks.run $(ARGS)

cluster: .venv/installed
	$(INSTALL) -r envs/requirements-cluster.txt

examples/yields.csv: workflow/ratelab/data/bundled/daily_curves.csv.gz
	@gzip -dc $< > $@

.venv/installed: pyproject.toml envs/requirements.txt
	@$(PYTHON) -c 'import sys; sys.exit(0 if (3, 11) <= sys.version_info[:2] <= (3, 13) else "ratelab needs Python 3.11 to 3.13: run make PYTHON=python3.12")'
	@[ "$$(uname -sm)" != "Darwin x86_64" ] || { echo "JAX has no build for Intel Macs: use Linux or Apple silicon" >&2; exit 1; }
	@echo "Installing the pinned packages into .venv"
	@test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	@$(INSTALL) -r envs/requirements.txt
	@$(INSTALL) --no-deps --editable .
	@$(BIN)/python -m compileall -q workflow
	@touch $@

.venv/installed-dev .venv/installed-docs: .venv/installed-%: .venv/installed envs/requirements-%.txt
	$(INSTALL) -r envs/requirements-$*.txt
	touch $@
