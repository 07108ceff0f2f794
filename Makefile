PREFIX := $(CURDIR)/build/prefix
export R_LIBS := $(CURDIR)/build/rlib

MAKEFLAGS += --no-print-directory

.PHONY: library r-package c-programs

library:
	cmake -S . -B build/library -DCMAKE_INSTALL_PREFIX=$(PREFIX) -DCMAKE_COMPILE_WARNING_AS_ERROR=ON >/dev/null
	cmake --build build/library
	cmake --install build/library >/dev/null

r-package:
	mkdir -p $(R_LIBS)
	R CMD INSTALL --clean --no-byte-compile --no-test-load --library=$(R_LIBS) r

c-programs: library
	cmake -S bindings -B build/bindings -DCMAKE_PREFIX_PATH=$(PREFIX) >/dev/null
	cmake --build build/bindings --parallel 2
