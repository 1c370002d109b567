PYTHON ?= python3
GAME ?= mastermind

BIN := .venv/bin
NATIVE := $(wildcard native/*.h native/*/*)
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile
PRODUCT := .venv/product-installed
TOOLS := .venv/tools-installed

.PHONY: run test test-slow sanitize lint format clean

run: $(PRODUCT)
	$(BIN)/keypeg solve $(GAME)

test: $(TOOLS)
	$(BIN)/pytest -n auto --maxprocesses 4

test-slow: sanitize
	$(BIN)/pytest -m slow

sanitize: $(TOOLS)
	.ci/sanitize address,undefined
	.ci/sanitize thread

lint: $(TOOLS)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/clang-format --dry-run --Werror $(NATIVE)

format: $(TOOLS)
	$(BIN)/ruff check --fix .
	$(BIN)/ruff format .
	$(BIN)/clang-format -i $(NATIVE)

clean:
	rm -rf .venv build dist

$(PRODUCT): pyproject.toml CMakeLists.txt native/CMakeLists.txt $(NATIVE)
	@echo "Installing keypeg in .venv and compiling its core. This takes about half a minute, once."
	@$(PYTHON) -m venv .venv
	@$(PIP) --editable .
	@$(BIN)/python -m compileall -q src
	@touch $@

# keypeg is installed by now, so this only adds what its extra lists, and builds nothing again.
$(TOOLS): $(PRODUCT)
	@echo "Installing the tools for testing, with Dask and Matplotlib."
	@$(PIP) 'keypeg[dev]'
	@touch $@
