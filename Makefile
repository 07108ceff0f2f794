# make demo [GRAPH=file]   sparsify a real graph, or yours
# make test                the Go, C, Python and R tests
# make lint                the linters and mypy
# make docs                the manual as a site, in build/docs
# make bench [ONLY=names]  the benchmarks
# make dist                the wheel, the sdist and the R source package, in dist/
#
# Each installs what it needs, and says so. Python goes in .venv, the R package in build/rlib
# and the C library in build/prefix; `make setup` does only that.

MAKEFLAGS += --no-print-directory
.DEFAULT_GOAL := setup

export PATH := $(CURDIR)/build/tools/go/bin:$(PATH):/usr/local/go/bin
export R_LIBS := $(CURDIR)/build/rlib$(if $(R_LIBS),:$(R_LIBS))
# The library's own flags: any others would compile netlib again, which takes a minute.
export GOFLAGS := -trimpath -buildmode=pie -buildvcs=false
# Tests and benchmarks use the installed package.
unexport PYTHONPATH SPECSKETCH_LIBRARY

PYTHON := .venv/bin/python
PIP := flock .venv $(PYTHON) -m pip install --quiet --disable-pip-version-check
STATICCHECK := honnef.co/go/tools/cmd/staticcheck@v0.7.0
files = $(shell find $(1) -type f ! -name '*.pyc' ! -name '*_test.go' ! -path '*/tests/*')
CORE := CMakeLists.txt go.mod $(call files,cmake include capi gokernels bindings/loader bindings/generate)

# All of the system packages for the goals at once, so that one command installs them.
asked = $(filter $(1),$(or $(MAKECMDGOALS),setup))
PACKAGES := build-essential ca-certificates cmake python3-venv libopenblas-dev liblapacke-dev
PACKAGES += $(if $(call asked,setup demo docs bench dist r-package test% lint% check%),r-base-dev r-cran-matrix)
PACKAGES += $(if $(call asked,dist test% check%),pkg-config r-cran-bit64 r-cran-igraph r-cran-knitr r-cran-markdown r-cran-testthat)
PACKAGES += $(if $(call asked,docs),doxygen)
PACKAGES += $(if $(call asked,bench),libsuitesparse-dev dataset-fashion-mnist)
PACKAGES += $(if $(call asked,lint%),r-cran-lintr)
PACKAGES += $(if $(call asked,check-arm64),$(if $(filter aarch64,$(shell uname -m)),,gcc-aarch64-linux-gnu libc6-dev-arm64-cross))

.PHONY: setup toolchain library c-programs r-package python-package demo docs bench dist \
  test test-go test-c test-python test-r lint lint-go lint-c lint-python lint-r mypy \
  check-race check-arm64 check-r-tarball

setup: library r-package python-package

toolchain:
	@scripts/require-packages $(PACKAGES)
	@scripts/require-go build/tools

library: toolchain
	@cmake -S . -B build/library -DCMAKE_INSTALL_PREFIX="$(CURDIR)/build/prefix" \
	  -DCMAKE_COMPILE_WARNING_AS_ERROR=ON -DCMAKE_TARGET_MESSAGES=OFF >/dev/null
	+@cmake --build build/library
	@cmake --install build/library >/dev/null

c-programs: library
	@cmake -S bindings -B build/bindings -DCMAKE_PREFIX_PATH="$(CURDIR)/build/prefix" \
	  -DCMAKE_RULE_MESSAGES=OFF -DCMAKE_TARGET_MESSAGES=OFF >/dev/null
	+@cmake --build build/bindings

# The packages wait for the library, whose compiled Go they reuse.
r-package: build/rlib/.installed
build/rlib/.installed: $(CORE) $(call files,r) | library
	@echo "Installing the R package in build/rlib"
	@mkdir -p build/rlib
	@echo 'CFLAGS += -Wall -Wextra -Werror' >build/Makevars
	@R_MAKEVARS_USER="$(CURDIR)/build/Makevars" R CMD INSTALL --clean --library=build/rlib r \
	  >build/r-install.log 2>&1 || { cat build/r-install.log; exit 1; }
	@touch $@

$(PYTHON): | toolchain
	python3 -m venv .venv

python-package: .venv/.installed
.venv/.installed: $(CORE) pyproject.toml $(call files,python) | $(PYTHON) library
	@echo "Installing the Python package in .venv, with NumPy, SciPy and scikit-learn"
	@$(PIP) '.[demo]'
	@touch $@

.venv/.test-tools: python/tests/requirements.txt | $(PYTHON)
	@echo "Installing the Python packages of $< in .venv"
	@$(PIP) -r $<
	@touch $@

.venv/.docs-tools: docs/site/requirements.txt | $(PYTHON)
	@echo "Installing the Python packages of $< in .venv"
	@$(PIP) -r $<
	@touch $@

docs: .venv/.docs-tools python-package
	$(PYTHON) docs/site/build.py

demo: setup
	@$(PYTHON) -m specsketch.demo $(if $(GRAPH),"$(GRAPH)")

bench: setup
	$(PIP) -r bench/requirements.txt
	test -d build/stag || $(PIP) --target build/stag stag==2.1.2
	$(PYTHON) bench/run.py $(ONLY)

dist: library $(PYTHON)
	$(PIP) build
	$(PYTHON) -m build
	scripts/build-r-tarball dist

test: test-python test-go test-c test-r

# The second run takes the plain Go twins of the assembly.
test-go: library
	go test ./...
	SPECSKETCH_NO_SIMD=1 go test -count=1 -short ./gokernels/...

test-c: c-programs
	ctest --test-dir build/bindings --output-on-failure

test-python: .venv/.test-tools python-package c-programs r-package
	$(PYTHON) -m pytest -q

test-r: r-package
	Rscript -e 'testthat::test_dir("r/tests/testthat", package = "specsketch", reporter = "check", load_package = "installed")'

lint: lint-go lint-c lint-python lint-r mypy

lint-go: library
	@test -z "$$(gofmt -l bindings capi go gokernels include | tee /dev/stderr)"
	go vet ./...
	go run $(STATICCHECK) ./...

# The C that cgo compiles; the rest is built with these flags.
lint-c: toolchain
	$(CC) -fsyntax-only -Wall -Wextra -Werror -Iinclude -Ibindings/loader capi/*.c gokernels/dense/*.c

lint-python: .venv/.test-tools
	.venv/bin/ruff check
	.venv/bin/ruff format --check

mypy: .venv/.test-tools
	.venv/bin/mypy

lint-r: r-package
	Rscript -e 'found <- c(lintr::lint_package("r"), lintr::lint_dir("bindings")); for (lint in found) print(lint); quit(status = length(found) > 0)'

check-race: toolchain
	go test -race -buildmode=default -vet=off -short -run 'Thread|Concurren|Parallel|Cancel|Worker' ./capi ./go/... ./gokernels/...

check-arm64: toolchain
	GOARCH=arm64 CGO_ENABLED=1 CC=aarch64-linux-gnu-gcc go list -export -f '{{.ImportPath}}' ./... >/dev/null

# test-r runs the tests.
check-r-tarball: library
	scripts/check-r-tarball build/r-check --no-tests
