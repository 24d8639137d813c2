# The program, with the lab's server, its man page and its completion.

find_package(CLI11 2.1 REQUIRED)
file(GLOB server_sources CONFIGURE_DEPENDS app/lab/server/*.cpp)
target_sources(shieldline_lab PRIVATE ${server_sources})
# Debian has only its file for pkg-config, and conda-forge only that for CMake.
pkg_check_modules(cpp_httplib QUIET IMPORTED_TARGET cpp-httplib)
if(cpp_httplib_FOUND)
  target_link_libraries(shieldline_lab PRIVATE PkgConfig::cpp_httplib)
else()
  find_package(httplib REQUIRED CONFIG)
  target_link_libraries(shieldline_lab PRIVATE httplib::httplib)
endif()

add_executable(shieldline ${cli_sources})
shieldline_style(shieldline)
target_link_libraries(shieldline PRIVATE shieldline_lab fmt::fmt CLI11::CLI11)

add_executable(shieldline_manual app/manual/main.cpp app/manual/key_tables.cpp app/cli/options.cpp)
shieldline_style(shieldline_manual)
target_link_libraries(shieldline_manual PRIVATE shieldline_lab fmt::fmt)
shieldline_optimise_for_size(shieldline shieldline_manual)
add_custom_command(TARGET shieldline_manual POST_BUILD COMMAND shieldline_manual shieldline.1 shieldline.bash
                   BYPRODUCTS shieldline.1 shieldline.bash)
add_custom_target(shieldline_docs COMMAND shieldline_manual --keys ${PROJECT_SOURCE_DIR}/docs)

install(TARGETS shieldline)
install(FILES ${PROJECT_BINARY_DIR}/shieldline.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/shieldline.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME shieldline)
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DATADIR}/shieldline)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/shieldline)

# The web build's own sources use nothing of Emscripten's. Here they only give the linter their flags.
file(GLOB web_sources CONFIGURE_DEPENDS app/web/*.cpp)
add_library(shieldline_web OBJECT EXCLUDE_FROM_ALL ${web_sources})
shieldline_style(shieldline_web)
# They belong to several modules, so two may define one name.
set_target_properties(shieldline_web PROPERTIES UNITY_BUILD OFF)
target_include_directories(shieldline_web SYSTEM PRIVATE ${NGSPICE_INCLUDE_DIR})
