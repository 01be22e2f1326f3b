find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS libattitude/*.cpp support/*.cpp)
add_executable(library_tests ${sources})
attitude_compile_options(library_tests)
attitude_precompile(library_tests <gmock/gmock.h>)
# The library under test keeps its optimisation; the tests themselves compile faster without.
target_compile_options(library_tests PRIVATE -O0)
target_compile_definitions(library_tests PRIVATE ATTITUDE_DATA="${PROJECT_SOURCE_DIR}/data")
target_include_directories(library_tests PRIVATE support)
target_link_libraries(library_tests PRIVATE attitude::io GTest::gmock_main rapidcheck)
gtest_discover_tests(library_tests DISCOVERY_MODE PRE_TEST)

add_subdirectory(docs)

file(GLOB callers CONFIGURE_DEPENDS released/*/caller.cpp)
foreach(caller IN LISTS callers)
  string(REGEX REPLACE ".*/([^/]+)/caller.cpp" "caller_\\1" name ${caller})
  add_executable(${name} ${caller})
  attitude_compile_options(${name})
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE attitude::io)
endforeach()

# These call every function of a release. They are never run: the test is that they compile and link.
file(GLOB call_lists CONFIGURE_DEPENDS released/*-interface/calls.cpp)
foreach(calls IN LISTS call_lists)
  string(REGEX REPLACE ".*/([^/]+)-interface/calls.cpp" "calls_\\1" name ${calls})
  add_executable(${name} ${calls})
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE attitude::io)
  set_target_properties(${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endforeach()

# Each Python file is one test to CTest, and is reported as skipped if all of it was.
file(GLOB_RECURSE scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.py)
if(NOT ATTITUDE_BUILD_PYTHON)
  list(FILTER scripts EXCLUDE REGEX "^libattitude/python/")
endif()
set(environment ATTITUDE_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY} PYTHONPATH=${PROJECT_BINARY_DIR}/python)
if(ATTITUDE_SANITIZERS)
  # A finding must not look like one of the program's own exit codes.
  list(APPEND environment ATTITUDE_SANITIZERS=${ATTITUDE_SANITIZERS} ASAN_OPTIONS=exitcode=99
       UBSAN_OPTIONS=exitcode=99:print_stacktrace=1 TSAN_OPTIONS=exitcode=99)
endif()
foreach(script IN LISTS scripts)
  add_test(NAME ${script} COMMAND ${ATTITUDE_PYTHON} -m pytest -q tests/${script}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${script} PROPERTIES
                       ENVIRONMENT "${environment}"
                       SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped in")
endforeach()
