# Each target sets up what it needs in .venv.
PYTHON ?= python3
BIN := .venv/bin
# Kernelspecs and the editor extension are copied at install, even by an editable one.
INSTALLED := pyproject.toml $(wildcard kernels/specs/*/*) lexers/labextension/bundle/inputs.sha256

.PHONY: lab test test-ipykernel6 lint bench clean

lab: .venv/lab.done
	$(BIN)/minikernels lab $(ARGS)

test: .venv/test.done
	$(BIN)/python -m pytest -n auto --dist loadgroup $(ARGS)

test-ipykernel6: export PYTHONPATH := $(CURDIR)/.venv/ipykernel6
test-ipykernel6: .venv/test.done .venv/ipykernel6
	$(BIN)/python -c "import ipykernel; assert ipykernel.version_info[0] == 6"
	$(BIN)/python -m pytest -n auto -m protocol tests/kernel tests/debugger $(ARGS)

lint: .venv/test.done .venv/lint.done
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: .venv/test.done
	$(BIN)/python -m benchmarks.speed
	$(BIN)/python -m benchmarks.scaling
	$(BIN)/python -m benchmarks.start
	$(BIN)/python -m benchmarks.kernel
	$(BIN)/python -m benchmarks.checker
	$(BIN)/python -m benchmarks.classroom

clean:
	rm -rf .venv

$(BIN)/python:
	$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'Python 3.11 or later is needed: try make PYTHON=python3.11')"
	$(PYTHON) -m venv .venv

.venv/%.done: $(INSTALLED) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@

# Found before the environment's own ipykernel 7, where PYTHONPATH names it.
.venv/ipykernel6: | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-deps --target $@ "ipykernel<7" nest-asyncio
