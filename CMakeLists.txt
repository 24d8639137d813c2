cmake_minimum_required(VERSION 3.25)
project(shieldline VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Electromagnetic shielding by theory, by ABCD network and by SPICE")

option(BUILD_TESTING "Build the tests and the benchmarks" ON)
option(SHIELDLINE_WERROR "Treat compiler warnings as errors" OFF)
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/layers.cmake)

find_package(Boost 1.74 REQUIRED CONFIG)
find_package(Eigen3 3.4 REQUIRED CONFIG)
find_package(fmt 9 REQUIRED)
find_package(Threads REQUIRED)
# Only the header: the worker process loads the library itself.
find_path(NGSPICE_INCLUDE_DIR ngspice/sharedspice.h REQUIRED)

shieldline_layer(models USES Boost::headers)
shieldline_layer(netlist ON models USES Boost::headers Eigen3::Eigen)
shieldline_layer(solver ON netlist USES Boost::headers Eigen3::Eigen Threads::Threads)
shieldline_layer(spice ON solver USES ${CMAKE_DL_LIBS})
target_include_directories(shieldline_spice SYSTEM PRIVATE ${NGSPICE_INCLUDE_DIR})
