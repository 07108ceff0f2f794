# Chooses the OpenBLAS of the kernels. Sets blas_tags and blas_link for the Go build, and
# blas_files and blas_licenses to what must be installed with them.
set(SPECSKETCH_BUNDLE_OPENBLAS "$ENV{SPECSKETCH_BUNDLE_OPENBLAS}" CACHE PATH
  "The folder of the Python package scipy_openblas32, to bundle in place of the system's OpenBLAS")

# The bundled library prefixes its symbols, so it cannot clash with a host's BLAS. A jump for
# each name adapts it at link time, and netlib's slow compilation is the same for every build.
function(write_jumps library file)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64")
    set(jump "b scipy_\\name")
  else()
    set(jump "jmp scipy_\\name@PLT")
  endif()
  execute_process(COMMAND ${CMAKE_NM} -D --defined-only ${library}
    OUTPUT_VARIABLE symbols COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCHALL " T scipy_(cblas|LAPACKE|openblas)_[a-z0-9_]+" names "${symbols}")
  string(REPLACE " T scipy_" "forward " lines "${names}")
  list(JOIN lines "\n" lines)
  file(WRITE ${file} ".macro forward name
.globl \\name
.hidden \\name
.type \\name, %function
\\name: ${jump}
.endm
.text
${lines}
.section .note.GNU-stack, \"\", %progbits
")
endfunction()

if(SPECSKETCH_BUNDLE_OPENBLAS)
  set(library ${SPECSKETCH_BUNDLE_OPENBLAS}/lib/libscipy_openblas.so)
  write_jumps(${library} ${PROJECT_BINARY_DIR}/blas_jumps.s)
  set(blas_tags custom_blas)
  set(blas_link ${PROJECT_BINARY_DIR}/blas_jumps.s ${library} "-Wl,-rpath,$ORIGIN")
  file(GLOB blas_files ${SPECSKETCH_BUNDLE_OPENBLAS}/lib/*.so*)
  file(GLOB blas_licenses ${SPECSKETCH_BUNDLE_OPENBLAS}-*.dist-info/licenses/LICENSE.txt)
else()
  find_library(OPENBLAS openblas)
  find_library(LAPACKE lapacke)
  if(NOT OPENBLAS OR NOT LAPACKE)
    message(FATAL_ERROR "specsketch needs OpenBLAS: apt-get install libopenblas-dev liblapacke-dev")
  endif()
  foreach(library ${OPENBLAS} ${LAPACKE})
    get_filename_component(folder ${library} DIRECTORY)
    if(NOT folder IN_LIST CMAKE_C_IMPLICIT_LINK_DIRECTORIES)
      list(APPEND blas_link -L${folder} -Wl,-rpath,${folder})
    endif()
  endforeach()
endif()
