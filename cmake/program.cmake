# The program, with its lab, its man page and its completion.

find_package(CLI11 2.1 REQUIRED)
pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
find_file(CHART_JS chart.min.js PATHS /usr/share/javascript/chart.js REQUIRED)
find_file(MARKED_JS marked.min.js PATHS /usr/share/javascript/marked REQUIRED)

file(GLOB lab_sources CONFIGURE_DEPENDS app/lab/*.cpp)
file(GLOB page_files CONFIGURE_DEPENDS app/lab/page/*)
file(GLOB lesson_files CONFIGURE_DEPENDS docs/lessons/[0-9]* examples/sample.s2p examples/samples/*.s2p
     examples/fit-wall.toml examples/bench/thesis.toml)
add_library(shieldline_lab STATIC ${lab_sources})
shieldline_style(shieldline_lab)
shieldline_embed(shieldline_lab page FILES ${page_files} ${CHART_JS} ${MARKED_JS})
shieldline_embed(shieldline_lab lessons FILES ${lesson_files})
target_link_libraries(shieldline_lab PUBLIC shieldline_app
                                     PRIVATE fmt::fmt nlohmann_json::nlohmann_json PkgConfig::httplib)

file(GLOB cli_sources CONFIGURE_DEPENDS app/cli/*.cpp)
add_executable(shieldline ${cli_sources})
shieldline_style(shieldline)
target_link_libraries(shieldline PRIVATE shieldline_lab fmt::fmt CLI11::CLI11)

add_executable(shieldline_manual app/manual/main.cpp app/manual/key_tables.cpp app/cli/options.cpp)
shieldline_style(shieldline_manual)
target_link_libraries(shieldline_manual PRIVATE shieldline_lab fmt::fmt)
add_custom_command(TARGET shieldline_manual POST_BUILD COMMAND shieldline_manual shieldline.1 shieldline.bash
                   BYPRODUCTS shieldline.1 shieldline.bash)
add_custom_target(shieldline_docs COMMAND shieldline_manual --keys ${PROJECT_SOURCE_DIR}/docs)

install(TARGETS shieldline)
install(FILES ${PROJECT_BINARY_DIR}/shieldline.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/shieldline.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME shieldline)
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DATADIR}/shieldline)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/shieldline)
