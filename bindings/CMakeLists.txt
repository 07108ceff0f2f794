# The C and C++ examples, tests and conformance programs: a separate project that
# uses the installed library as any other would.
cmake_minimum_required(VERSION 3.20)
project(specsketch_users LANGUAGES C CXX)

set(CMAKE_C_STANDARD 11)
set(CMAKE_CXX_STANDARD 17)
find_package(specsketch REQUIRED)
find_package(Threads REQUIRED)
add_compile_options(-Wall -Wextra -Werror -g)
enable_testing()

foreach(folder examples tests conformance)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.c ${folder}/*.cpp)
  foreach(source ${sources})
    get_filename_component(name ${source} NAME)
    string(REPLACE "." "_" program ${folder}_${name})
    add_executable(${program} ${source})
    target_link_libraries(${program} specsketch::specsketch Threads::Threads m)
    # GCC 12's AddressSanitizer can itself hang in the child of a process with threads.
    if(folder STREQUAL "tests" AND NOT name STREQUAL "fork_test.c")
      target_compile_options(${program} PRIVATE -fsanitize=address)
      target_link_options(${program} PRIVATE -fsanitize=address)
    endif()
    if(NOT folder STREQUAL "conformance")
      add_test(NAME ${program} COMMAND ${program})
      set_tests_properties(${program} PROPERTIES TIMEOUT 120)
    endif()
  endforeach()
endforeach()

# The record of each release, which builds and passes only while its interface holds.
file(GLOB records CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} released/*/*.c released/*/*.cpp)
foreach(record ${records})
  string(MAKE_C_IDENTIFIER ${record} program)
  add_executable(${program} ${record})
  target_link_libraries(${program} specsketch::specsketch)
  add_test(NAME ${program} COMMAND ${program})
endforeach()
