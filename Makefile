# Each target sets up what it needs in .venv.
PYTHON ?= python3
BIN := .venv/bin
# Kernelspecs and the editor extension are copied at install, even by an editable one.
INSTALLED := pyproject.toml $(wildcard kernels/specs/*/*) lexers/labextension/bundle/inputs.sha256

.PHONY: lab site test test-ipykernel6 test-windows lint bench clean

lab: .venv/lab.done
	$(BIN)/minikernels lab $(ARGS)

site: .venv/site.done
	$(BIN)/minikernels site --out site $(ARGS)

test: .venv/test.done .venv/colab
	$(BIN)/python -m pytest -n auto --dist loadgroup $(ARGS)

test-ipykernel6: export PYTHONPATH := $(CURDIR)/.venv/ipykernel6
test-ipykernel6: .venv/test.done .venv/colab .venv/ipykernel6
	$(BIN)/python -c "import ipykernel; assert ipykernel.version_info[0] == 6"
	$(BIN)/python -m pytest -n auto -m protocol tests/kernel tests/debugger $(ARGS)

# Needs Wine, and is no part of .ci/run.
test-windows: .venv/test.done
	$(BIN)/python -m tests.windows $(ARGS)

lint: .venv/test.done .venv/lint.done
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/test.done
	$(BIN)/python -m benchmarks.speed
	$(BIN)/python -m benchmarks.scaling
	$(BIN)/python -m benchmarks.start
	$(BIN)/python -m benchmarks.kernel
	$(BIN)/python -m benchmarks.checker
	$(BIN)/python -m benchmarks.grade
	$(BIN)/python -m benchmarks.classroom
	$(BIN)/python -m benchmarks.site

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

# The versions that Colab pins, and what only they need.
.venv/colab: | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-deps --target $@ ipykernel==6.17.1 \
		jupyter-client==7.4.9 ipython==7.34.0 backcall decorator entrypoints nest-asyncio pickleshare
