find_package(GTest REQUIRED CONFIG)
find_package(rapidcheck REQUIRED)

# Debian's own, since it is the one that has the packages.
find_program(Python3_EXECUTABLE python3 PATHS /usr/bin NO_DEFAULT_PATH)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(shieldline_tests ${sources})
shieldline_style(shieldline_tests)
# The work is done in the libraries, and the tests compile several times as fast like this.
target_compile_options(shieldline_tests PRIVATE -O0)
target_include_directories(shieldline_tests PRIVATE .)
target_link_libraries(shieldline_tests PRIVATE shieldline_lab GTest::gmock_main rapidcheck fmt::fmt
                                               nlohmann_json::nlohmann_json)
target_compile_definitions(shieldline_tests PRIVATE SHIELDLINE_PROGRAM="$<TARGET_FILE:shieldline>"
                                                    SHIELDLINE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(shieldline_tests shieldline)
gtest_discover_tests(shieldline_tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES PROPERTIES TIMEOUT 120)

add_test(NAME Validation.StoredReferencesAreWhatTheirScriptGives
         COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/validation/references.py --check)
add_test(NAME Output.ScikitRfReadsOurTouchstoneFiles
         COMMAND ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/formats/scikit_rf_test.py $<TARGET_FILE:shieldline>)

foreach(name lessons server page)
  add_test(NAME Lab.${name} COMMAND ${Python3_EXECUTABLE} -B -m unittest ${name}_test
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/lab)
  set_tests_properties(Lab.${name} PROPERTIES TIMEOUT 300 ENVIRONMENT SHIELDLINE_PROGRAM=$<TARGET_FILE:shieldline>)
endforeach()
