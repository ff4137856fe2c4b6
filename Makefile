# Every target sets up what it needs in .venv. It takes Python 3.11 or later and a C compiler.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# cython-lint and auditwheel look for their helpers on the path.
WITH_HELPERS := PATH="$(abspath $(BIN)):$$PATH"

PLUGINS := $(patsubst %/pyproject.toml,./%,$(wildcard plugins/*/pyproject.toml))
KERNELS := $(shell find svgfill -name '*.pyx' -o -name '*.pxd' -o -name '*.pxi')
PLUGIN_KERNELS := $(wildcard plugins/*/*.pyx)
HEADERS := $(shell find svgfill -name '*.h' -o -name '*.c')

.PHONY: demo test check-arm bench fuzz sanitize lint format setup check-dist wheel clean

demo: setup
	$(BIN)/svgfill fixtures/demo.svg -w 800 -o demo.png
	@echo "Wrote demo.png"

# Pass more to pytest with, for example, make test ARGS="-k stroke".
test: setup
	$(BIN)/pytest tests plugins -n auto $(ARGS)

# Run the vector loops for 64-bit ARM in an emulator, and compare their bytes with plain C's.
check-arm: setup
	@command -v aarch64-linux-gnu-gcc >/dev/null && command -v qemu-aarch64 >/dev/null \
		|| { echo "Install gcc-aarch64-linux-gnu, libc6-dev-arm64-cross and qemu-user."; exit 1; }
	$(BIN)/pytest tests/vectors -k neon -n auto

# Both run on a second build, with AddressSanitizer and UBSan. They need Linux and GCC 12.
SANITIZED := PYTHON=$(BIN)/python fuzz/sanitized
FOLDERS ?= fixtures
TARGETS ?= documents numbers filters paths polygons grids glyphs bitmaps markup sheets \
	animations html sprites text_styles
FUZZ_SECONDS ?= 60

sanitize: $(VENV)/atheris
	$(SANITIZED) --build
	$(SANITIZED) -m pytest tests --capture=sys $(ARGS)
	$(SANITIZED) fuzz/convert.py $(FOLDERS)

fuzz: $(VENV)/atheris
	$(SANITIZED) --build
	for target in $(TARGETS); do \
		$(SANITIZED) fuzz/run.py $$target -max_total_time=$(FUZZ_SECONDS) || exit 1; \
	done

$(VENV)/atheris: $(VENV)/installed
	$(BIN)/pip install --quiet atheris
	touch $@

# See docs/performance.md. For your own files: make bench ARGS="folder=1024 --only speed".
bench: setup
	$(BIN)/pip install --quiet blend2d-py exactextract opencv-python-headless resvg-cli \
		rusterize skia-python thorvg-python
	$(BIN)/python -m benchmarks $(ARGS)

lint: $(VENV)/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	@$(WITH_HELPERS) cython-lint $(KERNELS) $(PLUGIN_KERNELS)
	$(BIN)/python .ci/lint_imports.py
	$(BIN)/mypy

format: $(VENV)/installed
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

setup: $(VENV)/installed
	@if [ -n "$$(find setup.py $(KERNELS) $(HEADERS) -newer $(VENV)/compiled)" ]; then \
		$(BIN)/python setup.py --quiet build_ext --inplace && touch $(VENV)/compiled; \
	fi

# Install svgfill in each way that a user might, and run it outside the checkout.
check-dist:
	PYTHON=$(PYTHON) bash .ci/check-dist

# A manylinux wheel for this machine's Python, in wheelhouse/. cibuildwheel builds the full set.
wheel: $(VENV)/installed
	$(BIN)/pip install --quiet auditwheel build patchelf
	rm -rf dist
	$(BIN)/python -m build
	$(WITH_HELPERS) auditwheel repair --wheel-dir wheelhouse dist/*.whl

clean:
	rm -rf $(VENV) build dist wheelhouse svgfill-diffs demo.png *.egg-info plugins/*/*.egg-info
	rm -rf plugins/*/build
	find svgfill plugins -name '*.so' -delete

# Installing compiles the kernels too, so `setup` has nothing to do until one changes.
$(VENV)/installed: pyproject.toml $(PLUGINS:%=%/pyproject.toml) $(PLUGIN_KERNELS)
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' \
		|| { echo "svgfill needs Python 3.11 or later: make PYTHON=python3.11"; exit 1; }
	test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	@echo "Installing dependencies and compiling the kernels. This takes a few minutes, once."
	$(BIN)/pip install --quiet --editable '.[dev]'
	@# Without isolation, a compiled plugin builds against this checkout.
	$(BIN)/pip install --quiet --no-deps --no-build-isolation $(PLUGINS:%=--editable %)
	touch $@ $(VENV)/compiled
