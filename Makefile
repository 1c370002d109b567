PYTHON ?= python3
GAME ?= mastermind

BIN := .venv/bin
NATIVE := $(wildcard native/*.h native/*/*)
READY := .venv/has
# The system's pip fills the environment if it can: setting up another takes several seconds.
PIP_FLAGS := --quiet --disable-pip-version-check --no-compile
PIP = $(if $(wildcard $(BIN)/pip),$(BIN)/python -m pip,$(PYTHON) -m pip --python $(BIN)/python)
# pip would compile the libraries' own tests too, which are most of them.
BYTECODE := $(BIN)/python -m compileall -qq -x '/(tests|pip)/'
LIBRARIES := import tomllib; print(*tomllib.load(open("pyproject.toml", "rb"))["project"]["dependencies"])

.PHONY: product run test test-slow sanitize lint format clean

run: product
	$(BIN)/keypeg solve $(GAME)

test: $(READY)-tools
	$(BIN)/pytest -n auto --maxprocesses 4

test-slow: sanitize
	$(BIN)/pytest -m slow -n auto --maxprocesses 4

sanitize: $(READY)-tools
	.ci/sanitize address,undefined
	.ci/sanitize thread

lint: $(READY)-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/clang-format --dry-run --Werror $(NATIVE) tests/native/*.cpp

format: $(READY)-tools
	$(BIN)/ruff check --fix .
	$(BIN)/ruff format .
	$(BIN)/clang-format -i $(NATIVE) tests/native/*.cpp

clean:
	rm -rf .venv build dist

# The libraries come down while the core compiles.
product:
	@$(MAKE) --no-print-directory --silent --jobs 2 $(READY)-core $(READY)-libraries

$(READY)-python:
	@$(PYTHON) -m venv --without-pip .venv
	@$(PYTHON) -m pip --python $(BIN)/python --version >/dev/null 2>&1 || $(PYTHON) -m venv .venv
	@touch $@

$(READY)-core: $(READY)-python pyproject.toml CMakeLists.txt native/CMakeLists.txt $(NATIVE)
	@echo "Compiling keypeg's core, which takes about half a minute."
	@$(PIP) install $(PIP_FLAGS) --no-deps --editable .
	-@$(BYTECODE) src
	@touch $@

$(READY)-libraries: $(READY)-python pyproject.toml
	@echo "Installing NumPy, SciPy and the other libraries in .venv."
	@$(PIP) install $(PIP_FLAGS) pip $$($(PYTHON) -c '$(LIBRARIES)')
	-@$(BYTECODE) .venv/lib
	@touch $@

# keypeg is installed by now, so this adds what its extra lists, and builds nothing again.
$(READY)-tools: pyproject.toml | product
	@echo "Installing the tools for testing, with Dask and Matplotlib."
	@$(BIN)/python -m pip install $(PIP_FLAGS) 'keypeg[dev]'
	-@$(BYTECODE) -j 0 .venv/lib
	@touch $@
