PYTHON ?= python3
BIN := .venv/bin
# Tests run side by side, so each keeps to one thread.
PYTEST := OMP_NUM_THREADS=1 NUMBA_NUM_THREADS=1 $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal

.PHONY: demo setup test verify verification-page lint bench pins translations

demo: setup
	$(BIN)/partproof run shaft

setup: .venv/installed
	@sh scripts/system-libraries.sh

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("partproof needs Python 3.11 or newer; try make PYTHON=python3.11")'
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || sh scripts/system-libraries.sh python3-venv
	$(PYTHON) -m venv .venv
	@echo "Installing the Python packages, which takes a minute or two the first time"
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	$(BIN)/python -m compileall -q src
	@touch $@

test: setup
	$(PYTEST)

verify: setup
	$(PYTEST) -m verify

verification-page: setup
	$(BIN)/python scripts/verification.py

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# With CASES=FOLDER, it also times each case in that folder.
bench: setup
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[bench]'
	$(BIN)/python benchmarks/solve.py
	$(BIN)/python benchmarks/commands.py
	$(BIN)/python benchmarks/parts.py
	$(BIN)/python benchmarks/machines.py
	$(BIN)/python benchmarks/adaptive.py
	$(if $(CASES),$(BIN)/python benchmarks/real_parts.py "$(CASES)")
	$(BIN)/python benchmarks/sweep.py

translations: setup
	$(BIN)/python scripts/translations.py

pins:
	$(BIN)/pip freeze --exclude-editable > constraints.txt
