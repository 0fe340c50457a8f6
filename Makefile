# Each version that pyproject.toml allows, oldest first: 3.11 3.12 and so on.
SUPPORTED := $(shell awk -F '[^0-9]+' \
	'/^requires-python/ { for (minor = $$3; minor < $$5; minor++) print "3." minor }' pyproject.toml)
# A name on PATH proves nothing: pyenv has one for each version, active or not.
version_of = $(word 2,$(shell $(1) --version 2> /dev/null))
if_supported = $(if $(filter $(SUPPORTED:=.%),$(call version_of,$(1))),$(1))
PYTHON ?= $(firstword \
	$(foreach name,$(SUPPORTED:%=python%) python3 python,$(call if_supported,$(name))) python3)
BIN := .venv/bin
# What `make lint` gives to sqlfluff.
SQL ?= models
AXE := .venv-axe/node_modules/axe-core/axe.min.js
INSTALL := $(BIN)/pip install --quiet --constraint constraints.txt --editable
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 8 --dist loadfile --no-loadscope-reorder

unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test test-slow lint test-install test-release validate bench reference supported-python

demo: .venv/installed examples/demo.secret
	@$(BIN)/roadtally build --config examples/demo.yml

# The report's test of accessibility is skipped without npm.
test: .venv/installed-dev $(if $(shell command -v npm),$(AXE))
	$(PYTEST) -m 'not slow'

test-slow: .venv/installed-dev
	$(PYTEST) -m slow

# sqlfluff reports nothing in a macro's output, yet would spend most of its time on the two long series
# of Student's t. So it reads a copy of the project in which each has one term.
lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	rm -rf target/lint && mkdir -p target/lint/tests
	cp -R .sqlfluff .sqlfluffignore *.yml dbt_package macros models python_models seeds target/lint
	cp -R tests/dbt tests/generic target/lint/tests
	sed 's/coefficients | batch/coefficients[:1] | batch/; s/in range(48)/in range(1)/' \
		dbt_package/macros/student_t.sql > target/lint/dbt_package/macros/student_t.sql
	cd target/lint && ROADTALLY_DATABASE=lint.duckdb ../../$(BIN)/sqlfluff lint $(SQL)

# Installs a wheel and a git URL in clean environments. It needs the package index.
test-install: .venv/installed-dev
	$(BIN)/pytest --numprocesses 2 tests/install

# Installs each release from git's history. What the last one's manual shows must still work, except
# for tests/release/breaks.py, and what any of them stored must open.
# It needs the package index once. There is a spare worker, as they wait for each other's builds.
test-release: .venv/installed-dev
	$(BIN)/pytest --numprocesses 3 --dist loadfile tests/release

# The coverage studies behind docs/validation.md. They take about three hours.
validate: .venv/installed
	$(BIN)/python -m studies.alcohol
	$(BIN)/python -m studies.alcohol.functions
	$(BIN)/python -m studies.alcohol.one_state
	$(BIN)/python -m studies.counties
	$(BIN)/python -m studies.laws
	$(BIN)/python -m studies.travel
	$(BIN)/python -m studies.multi_day
	$(BIN)/python -m studies.risk

bench: .venv/installed-dev
	$(BIN)/python -m benchmarks

# Rewrites docs/reference/ from the settings and the marts' YAML.
reference: .venv/installed
	$(BIN)/python docs/reference/generate.py

include tests/warehouses/warehouses.mk
-include tests/bi/bi.mk

# An environment that exists has its own Python, so only a new one waits for the check.
ENVIRONMENTS := $(BIN)/pip .venv-warehouses/installed .venv-bi/installed
$(filter-out $(wildcard $(ENVIRONMENTS)),$(ENVIRONMENTS)): | supported-python

supported-python:
	@$(if $(call if_supported,$(PYTHON)),:,$(error \
		$(PYTHON) is $(or $(call version_of,$(PYTHON)),missing), \
		but Roadtally needs Python $(firstword $(SUPPORTED)) to $(lastword $(SUPPORTED)). \
		Install one and run: $(strip make PYTHON=python$(lastword $(SUPPORTED)) $(MAKECMDGOALS))))

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) .
	@touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(INSTALL) '.[dev]'
	@touch $@ .venv/installed

$(AXE):
	npm install --silent --no-save --no-audit --ignore-scripts --prefix .venv-axe axe-core@4.14.1

examples/demo.secret:
	@$(PYTHON) -c 'import secrets; print(secrets.token_hex())' > $@
