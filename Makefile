PYTHON ?= python3
GAME ?= mastermind

BIN := .venv/bin
NATIVE := $(wildcard native/*.h native/*.cpp native/*/*)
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
	$(BIN)/clang-format --dry-run --Werror $(NATIVE)

format: $(INSTALLED)
	$(BIN)/ruff check --fix .
	$(BIN)/ruff format .
	$(BIN)/clang-format -i $(NATIVE)

clean:
	rm -rf .venv build dist

$(INSTALLED): pyproject.toml CMakeLists.txt $(NATIVE)
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	$(BIN)/python -m compileall -q src
	touch $@
