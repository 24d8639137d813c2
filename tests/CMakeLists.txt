find_package(GTest REQUIRED CONFIG)
find_package(rapidcheck REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
include(GoogleTest)
option(SHIELDLINE_FUZZER "Link the fuzzer, which needs Clang; scripts/harden does" OFF)

set(test_libraries shieldline_lab fmt::fmt nlohmann_json::nlohmann_json)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/releases/[^/]+/program.cpp$")
add_executable(shieldline_tests ${sources} ../app/manual/key_tables.cpp)
shieldline_style(shieldline_tests)
# The work is done in the libraries, and the tests compile several times as fast like this.
target_compile_options(shieldline_tests PRIVATE -O0)
set_source_files_properties(support/scalar_cascade.cpp PROPERTIES COMPILE_OPTIONS -O2 SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(shieldline_tests PRIVATE ${test_libraries} Boost::headers GTest::gmock_main rapidcheck)
target_compile_definitions(shieldline_tests PRIVATE SHIELDLINE_PROGRAM="$<TARGET_FILE:shieldline>"
                                                    SHIELDLINE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(shieldline_tests shieldline)

# Those with the label "plain" cannot run under a sanitizer.
set(discovery DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES PROPERTIES TIMEOUT 600)
gtest_discover_tests(shieldline_tests TEST_FILTER -Limits.* ${discovery})
gtest_discover_tests(shieldline_tests TEST_FILTER Limits.* ${discovery} LABELS plain)

add_test(NAME Validation.StoredReferencesAreWhatTheirScriptGives
         COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/validation/references.py --check)
add_test(NAME Output.ScikitRfReadsOurTouchstoneFiles
         COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/formats/scikit_rf_test.py $<TARGET_FILE:shieldline>)
add_test(NAME Package.EachPartWorksUnpacked
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/package_test.sh ${PROJECT_BINARY_DIR})
set_tests_properties(Package.EachPartWorksUnpacked PROPERTIES LABELS plain)

function(python_test name folder module)
  add_test(NAME ${name} COMMAND ${Python3_EXECUTABLE} -B -m unittest ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
                       "SHIELDLINE_PROGRAM=$<TARGET_FILE:shieldline>;PYTHONPATH=${PROJECT_BINARY_DIR}/python")
endfunction()
python_test(Keys.schema formats schema_test)
python_test(Output.workbooks formats workbook_test)
python_test(Lab.lessons app/lab lessons_test)
python_test(Lab.server app/lab server_test)
python_test(Lab.page app/lab page_test)
python_test(Lab.box app/lab box_test)
python_test(Bench.sweep instruments sweep_test)
python_test(Bench.faults instruments faults_test)
python_test(Bench.profiles instruments profiles_test)
python_test(Bench.bad_input instruments front_ends_test.BadInput)
if(SHIELDLINE_PYTHON)
  python_test(Python.bench instruments front_ends_test.Python)
  python_test(Python.module app/python module_test)
  python_test(Python.values app/python values_test)
  python_test(Python.samples app/python samples_test)
  python_test(Python.model app/python model_test)
endif()

# The two promises. Each release's programs see only what is public.
python_test(Releases.stored_files releases stored_files_test)
file(GLOB programs CONFIGURE_DEPENDS releases/*/program.cpp)
foreach(program IN LISTS programs)
  cmake_path(GET program PARENT_PATH folder)
  cmake_path(GET folder FILENAME release)
  add_executable(program_of_${release} ${program})
  target_compile_options(program_of_${release} PRIVATE -O0)
  target_link_libraries(program_of_${release} PRIVATE shieldline::shieldline)
  add_test(NAME Releases.program_of_${release} COMMAND program_of_${release} ${folder})
  set_tests_properties(Releases.program_of_${release} PROPERTIES LABELS plain)
  if(SHIELDLINE_PYTHON)
    add_test(NAME Releases.script_of_${release} COMMAND ${Python3_EXECUTABLE} -B ${folder}/script.py)
    set_tests_properties(Releases.script_of_${release} PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
  endif()
endforeach()

if(SHIELDLINE_FUZZER)
  add_executable(shieldline_fuzzer fuzz/entry.cpp fuzz/targets.cpp)
  shieldline_style(shieldline_fuzzer)
  target_link_libraries(shieldline_fuzzer PRIVATE ${test_libraries})
  target_link_options(shieldline_fuzzer PRIVATE -fsanitize=fuzzer)
endif()
