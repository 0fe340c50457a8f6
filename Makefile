PYTHON ?= $(or $(shell command -v python3.11),python3)
BIN := .venv/bin
INSTALL := $(BIN)/pip install --quiet --constraint constraints.txt --editable

.PHONY: demo test lint test-install validate bench reference

demo: .venv/installed examples/demo.secret
	@$(BIN)/roadtally build --config examples/demo.yml

test: .venv/installed-dev
	$(BIN)/pytest --numprocesses auto --maxprocesses 8 --dist loadfile

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	mkdir -p target
	ROADTALLY_DATABASE=target/lint.duckdb $(BIN)/sqlfluff lint models

# Installs a wheel and a git URL in clean environments. It needs the package index.
test-install: .venv/installed-dev
	$(BIN)/pytest --numprocesses 2 tests/install

# The coverage studies behind docs/validation.md. They take about half an hour.
validate: .venv/installed
	$(BIN)/python -m studies.alcohol
	$(BIN)/python -m studies.travel
	$(BIN)/python -m studies.risk

bench: .venv/installed
	$(BIN)/python -m benchmarks

# Rewrites docs/reference/ from the settings and the marts' YAML.
reference: .venv/installed
	$(BIN)/python docs/reference/generate.py

include tests/warehouses/warehouses.mk

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) .
	@touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) '.[dev]'
	@touch $@ .venv/installed

examples/demo.secret:
	@$(PYTHON) -c 'import secrets; print(secrets.token_hex())' > $@
