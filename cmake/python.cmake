# The Python package, in python/ of the build folder. pip installs it through setup.py.

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED CONFIG)

set(python_package ${PROJECT_BINARY_DIR}/python/shieldline)
Python3_add_library(shieldline_python MODULE WITH_SOABI app/python/core.cpp app/python/model.cpp)
shieldline_style(shieldline_python)
set_target_properties(shieldline_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${python_package}
                                                   CXX_VISIBILITY_PRESET hidden)
target_link_libraries(shieldline_python PRIVATE shieldline_app fmt::fmt pybind11::headers nlohmann_json::nlohmann_json)

file(GLOB python_sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/app/python/shieldline
     app/python/shieldline/*.py*)
foreach(name IN LISTS python_sources)
  configure_file(app/python/shieldline/${name} ${python_package}/${name} COPYONLY)
endforeach()
