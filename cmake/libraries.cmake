# The libraries of a native build. Those that only the program, the module or the tests need are found there.

find_package(Boost 1.74 REQUIRED CONFIG)
# Eigen 5 does not answer to 3.4, and 3.4 not to a range that reaches 5.
find_package(Eigen3 REQUIRED CONFIG)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Eigen ${Eigen3_VERSION} is too old; install 3.4 or later")
endif()
find_package(fmt 9 REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(pugixml 1.11 REQUIRED)
find_package(Threads REQUIRED)
find_package(tomlplusplus 3.3 REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(nlopt REQUIRED IMPORTED_TARGET nlopt)
pkg_check_modules(libzip REQUIRED IMPORTED_TARGET libzip)
# Only the header: the worker process loads the library itself.
find_path(NGSPICE_INCLUDE_DIR ngspice/sharedspice.h REQUIRED)

# See core/units/decimal.hpp.
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(_LIBCPP_VERSION version SHIELDLINE_USES_LIBCXX)
if(SHIELDLINE_USES_LIBCXX)
  find_package(FastFloat REQUIRED CONFIG)
  link_libraries(FastFloat::fast_float)
endif()
