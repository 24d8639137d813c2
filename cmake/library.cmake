# shieldline::shieldline, the same from find_package and from FetchContent. It is a shared library, so that its users
# need none of the libraries that it is built with.

include(CMakePackageConfigHelpers)

add_library(shieldline_library SHARED)
add_library(shieldline::shieldline ALIAS shieldline_library)
foreach(folder core models netlist solver spice studies formats)
  target_sources(shieldline_library PRIVATE $<TARGET_OBJECTS:shieldline_${folder}>)
endforeach()
target_include_directories(shieldline_library INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(shieldline_library PRIVATE shieldline_formats)
target_compile_features(shieldline_library INTERFACE cxx_std_20)
# Programs keep compiling against later releases, but must be compiled again.
set_target_properties(shieldline_library PROPERTIES OUTPUT_NAME shieldline EXPORT_NAME shieldline LINKER_LANGUAGE CXX
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/shieldline)
install(TARGETS shieldline_library EXPORT shieldline INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/shieldline TYPE INCLUDE)
install(EXPORT shieldline NAMESPACE shieldline:: FILE shieldline-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(shieldline-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/shieldline-config-version.cmake DESTINATION ${package_folder})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
