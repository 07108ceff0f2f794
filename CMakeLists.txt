# The one recipe for libspecsketch; pip and R use it too.
cmake_minimum_required(VERSION 3.20)

file(STRINGS include/specsketch/core.h version_line REGEX "define SSK_VERSION ")
string(REGEX MATCH "[0-9.]+" version "${version_line}")
project(specsketch VERSION ${version} LANGUAGES C)
set(abi_version 1)
if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  message(FATAL_ERROR "specsketch builds on Linux only (on Windows, use WSL)")
endif()

set(SPECSKETCH_EMBED_IN "" CACHE STRING "Install only the libraries, in this folder of a package")
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

# The R package reaches these sources through links, which Go must not see.
file(REAL_PATH CMakeLists.txt this_file)
get_filename_component(root "${this_file}" DIRECTORY)

find_package(Threads REQUIRED)
include(cmake/kernels.cmake)

add_library(specsketch SHARED
  bindings/loader/entry.c bindings/loader/load.c bindings/loader/signals.c)
add_dependencies(specsketch kernels)
target_compile_features(specsketch PRIVATE c_std_11)
target_compile_options(specsketch PRIVATE -Wall -Wextra)
target_compile_definitions(specsketch PRIVATE KERNELS_FILE="${kernels_file}")
target_include_directories(specsketch
  PUBLIC $<BUILD_INTERFACE:${root}/include> PRIVATE ${PROJECT_BINARY_DIR})
target_link_libraries(specsketch PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
# nodelete: a Go runtime cannot be unloaded, and it calls back into this library.
target_link_options(specsketch PRIVATE
  "LINKER:--version-script=${root}/bindings/loader/symbols.map" "LINKER:-z,nodelete")
set_target_properties(specsketch PROPERTIES SOVERSION ${abi_version})

if(SPECSKETCH_EMBED_IN)
  install(TARGETS specsketch LIBRARY DESTINATION ${SPECSKETCH_EMBED_IN} NAMELINK_SKIP)
  install(PROGRAMS ${kernels_files} DESTINATION ${SPECSKETCH_EMBED_IN})
  install(FILES ${notices_file} DESTINATION ${SPECSKETCH_EMBED_IN})
else()
  include(cmake/install.cmake)
endif()
