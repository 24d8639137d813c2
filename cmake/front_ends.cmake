# What the program and the web build share: the lab with its page, and the sources of the command line.

# From Debian's packages, or else from npm.
set(node_modules ${PROJECT_SOURCE_DIR}/app/node_modules)
find_file(CHART_JS chart.min.js PATHS /usr/share/javascript/chart.js ${node_modules}/chart.js/dist
          NO_CMAKE_FIND_ROOT_PATH)
find_file(MARKED_JS marked.min.js PATHS /usr/share/javascript/marked ${node_modules}/marked NO_CMAKE_FIND_ROOT_PATH)
if(NOT CHART_JS OR NOT MARKED_JS)
  message(FATAL_ERROR "The lab needs Chart.js and marked. Install Debian's libjs-chart.js and libjs-marked, or run "
                      "`npm ci` in ${PROJECT_SOURCE_DIR}/app. -DSHIELDLINE_PROGRAM=OFF builds the library alone.")
endif()

file(GLOB lab_sources CONFIGURE_DEPENDS app/lab/*.cpp)
file(GLOB page_files CONFIGURE_DEPENDS app/lab/page/*)
file(GLOB lesson_files CONFIGURE_DEPENDS docs/lessons/[0-9]* examples/sample.s2p examples/samples/*.s2p
     examples/fit-wall.toml examples/bench/thesis.toml)
add_library(shieldline_lab STATIC ${lab_sources})
shieldline_style(shieldline_lab)
shieldline_optimise_for_size(shieldline_lab)
shieldline_embed(shieldline_lab page FILES ${page_files} ${CHART_JS} ${MARKED_JS})
shieldline_embed(shieldline_lab lessons FILES ${lesson_files})
target_link_libraries(shieldline_lab PUBLIC shieldline_app PRIVATE fmt::fmt nlohmann_json::nlohmann_json)

file(GLOB cli_sources CONFIGURE_DEPENDS app/cli/*.cpp)
