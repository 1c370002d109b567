PYTHON ?= python3
GAME ?= mastermind

BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: run test test-slow sanitize lint format clean

run: $(INSTALLED)
	$(BIN)/keypeg solve $(GAME)

test: $(INSTALLED)
	$(BIN)/pytest -n auto --maxprocesses 4

test-slow: sanitize
	$(BIN)/pytest -m slow

sanitize: $(INSTALLED)
	.ci/sanitize address,undefined
	.ci/sanitize thread

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/clang-format --dry-run --Werror native/*

format: $(INSTALLED)
	$(BIN)/ruff check --fix .
	$(BIN)/ruff format .
	$(BIN)/clang-format -i native/*

clean:
	rm -rf .venv build dist

$(INSTALLED): pyproject.toml CMakeLists.txt $(wildcard native/*)
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	$(BIN)/python -m compileall -q src
	touch $@
