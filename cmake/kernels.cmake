# Builds the Go kernels, and the tables that are generated from the headers.
# Sets kernels_file (the library's name) and kernels_files (all there is to install).
include(cmake/go.cmake)
include(cmake/openblas.cmake)

set(kernels_file libspecsketch-kernels-${PROJECT_VERSION}.so)
set(kernels_files ${PROJECT_BINARY_DIR}/${kernels_file} ${blas_files})
set(notices_file ${PROJECT_BINARY_DIR}/THIRD_PARTY_LICENSES)

set(link_flags -Wl,--version-script=${root}/bindings/loader/symbols.map ${blas_link})
list(JOIN link_flags "' '" link_flags)

# `go build -buildmode=c-shared` reruns cgo on all of netlib every time, for headers that its
# cache lacks. pie compiles the same code, so only the linker is asked for a shared library.
set(go ${CMAKE_COMMAND} -E env CGO_ENABLED=1 GOWORK=off ${GO})
set(go_flags -buildvcs=false -buildmode=pie -trimpath)

# Go tracks its own dependencies, so this target always runs.
add_custom_target(kernels ALL
  COMMAND ${go} run ${go_flags} ./bindings/generate ${root} ${PROJECT_BINARY_DIR} ${blas_licenses}
  COMMAND ${go} build ${go_flags} -tags=${blas_tags}
    "-ldflags=-buildmode=c-shared -s -w \"-extldflags='${link_flags}'\""
    -o ${PROJECT_BINARY_DIR}/${kernels_file} ./capi
  BYPRODUCTS ${kernels_file} ${notices_file} entry_points.inc call_tables.inc
  COMMENT "Compiling the Go kernels (a minute or two the first time)"
  WORKING_DIRECTORY ${root}
  VERBATIM)
