# Needs only make and Python 3.11 or later. Everything else goes into .venv.

# The first suitable interpreter on the PATH; override with `make PYTHON=/path/to/python`.
NEW_ENOUGH = -c 'import sys; sys.exit(sys.version_info < (3, 11))'
PYTHON ?= $(shell for name in python3 python3.13 python3.12 python3.11 python3.14 python; do \
	$$name $(NEW_ENOUGH) 2>/dev/null && echo $$name && break; done)
BIN = .venv/bin
PIP = $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: help demo serve test test-engine test-install test-bare test-image bench screenshots lint lint-js format install install-dev

help:
	@echo "make demo          run the service with a demo course (options: ARGS='--port 8080')"
	@echo "make serve         run the service for a real class"
	@echo "make install       only install, as .venv/bin/grader"
	@echo "make test          run the tests (options: ARGS='tests/engine -x' RANDOM_CASES=100)"
	@echo "make test-engine   run the engine's tests alone, with few random cases"
	@echo "make test-install  check installs from a wheel and from git; downloads packages"
	@echo "make test-bare     install and use the demo in a minimal Debian; needs root and debootstrap"
	@echo "make test-image    build the Dockerfile on such a Debian and use it; needs buildah too"
	@echo "make bench         measure speed beside automata-lib and pyformlang; takes about three minutes"
	@echo "make screenshots   remake the pictures in docs/images; needs Chromium"
	@echo "make lint          check style, types, imports and migrations"
	@echo "make lint-js       lint and type-check the pages' scripts; needs Node.js 18 or later"
	@echo "make format        reformat the code"

demo: install
	@exec $(BIN)/grader serve --demo $(ARGS)

serve: install
	@exec $(BIN)/grader serve $(ARGS)

# The share of each property test's random cases that is tried, in percent. CI tries half.
RANDOM_CASES ?= 25

# More processes than two cores have, since the tests of real servers mostly wait.
test: install-dev
	RANDOM_CASES=$(RANDOM_CASES) $(BIN)/python -m pytest --numprocesses=3 --dist=loadgroup $(ARGS)

test-engine: install-dev
	RANDOM_CASES=5 $(BIN)/python -m pytest --numprocesses=2 tests/engine $(ARGS)

test-install: install-dev
	$(BIN)/python -m pytest -m install tests/e2e

test-bare: install-dev
	PYTHON=$(BIN)/python tests/bare/run checkout

test-image: install-dev
	PYTHON=$(BIN)/python tests/bare/run image

bench: install-dev
	$(BIN)/python -m benchmarks $(ARGS)

screenshots: install-dev
	$(BIN)/python docs/screenshots.py

lint: install-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run

lint-js: node_modules/.package-lock.json
	npm run --silent lint

node_modules/.package-lock.json: package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund

format: install-dev
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

install: .venv/installed
install-dev: .venv/installed-dev

$(BIN)/pip:
	@$(or $(PYTHON),false) $(NEW_ENOUGH) || { \
		echo "Automata Grader needs Python 3.11 or later. Install it, or name it: make PYTHON=/path/to/python" >&2; \
		exit 1; }
	@$(PYTHON) -m venv .venv || { \
		echo "Python could not create .venv. On Debian and Ubuntu, install the python3-venv package." >&2; \
		exit 1; }

.venv/installed: requirements.txt pyproject.toml | $(BIN)/pip
	@echo "Installing into .venv..."
	@$(PIP) --requirement requirements.txt
	@$(PIP) --no-deps --editable .
	@$(BIN)/python -m compileall -q assignments engine grader
	@touch $@

.venv/installed-dev: requirements-dev.txt | .venv/installed
	@echo "Installing the development tools into .venv..."
	@$(PIP) --requirement requirements-dev.txt
	@touch $@
