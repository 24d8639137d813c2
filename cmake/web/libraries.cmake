# The libraries of the web build, where scripts/web has put them.

set(SHIELDLINE_WEB_FOLDER "" CACHE PATH "The folder that scripts/web builds in")
set(web_sources ${SHIELDLINE_WEB_FOLDER}/sources)
set(headers ${SHIELDLINE_WEB_FOLDER}/headers/include)
set(prefix ${SHIELDLINE_WEB_FOLDER}/prefix)
if(NOT EXISTS ${web_sources})
  message(FATAL_ERROR "The web build needs libraries of its own; run scripts/web FOLDER")
endif()
enable_language(C)

# What is mailed must not tell where it was built.
set(CMAKE_C_FLAGS_RELEASE "-O2 -ffile-prefix-map=${SHIELDLINE_WEB_FOLDER}=.")
set(CMAKE_CXX_FLAGS_RELEASE "${CMAKE_C_FLAGS_RELEASE} -DNDEBUG")
add_compile_options(-fwasm-exceptions -sSUPPORT_LONGJMP=wasm -msimd128)
add_link_options(-fwasm-exceptions -sSUPPORT_LONGJMP=wasm)
add_compile_definitions(FMT_HEADER_ONLY HWY_COMPILE_ONLY_STATIC EIGEN_DONT_VECTORIZE BOOST_MATH_DISABLE_THREADS)
include_directories(SYSTEM ${prefix}/include ${headers} ${headers}/eigen3)
set(NGSPICE_INCLUDE_DIR ${web_sources}/ngspice/src/include)

foreach(name Boost::headers CLI11::CLI11 Eigen3::Eigen fmt::fmt hwy::hwy Iconv::Iconv nlohmann_json::nlohmann_json
             Threads::Threads tomlplusplus::tomlplusplus PkgConfig::libzip PkgConfig::nlopt pugixml::pugixml ZLIB::ZLIB)
  add_library(${name} INTERFACE IMPORTED)
endforeach()
target_link_libraries(ZLIB::ZLIB INTERFACE ${prefix}/lib/libz.a)
target_link_libraries(PkgConfig::libzip INTERFACE ${prefix}/lib/libzip.a ZLIB::ZLIB)
target_link_libraries(PkgConfig::nlopt INTERFACE ${prefix}/lib/libnlopt.a)
target_link_libraries(pugixml::pugixml INTERFACE ${prefix}/lib/libpugixml.a)

# The C files that the Makefile.am of each folder always builds.
function(automake_sources result)
  set(sources "")
  foreach(folder IN LISTS ARGN)
    file(READ ${folder}/Makefile.am text)
    string(REGEX REPLACE "#[^\n]*" "" text "${text}")
    string(REPLACE "\\\n" " " text "${text}")
    string(REGEX MATCH "(_la|gnuplot)_SOURCES[ \t]*=[^\n]*" line "${text}")
    string(REGEX MATCHALL "[^ \t=]+" names "${line}")
    list(FILTER names INCLUDE REGEX "\\.c$")
    list(TRANSFORM names PREPEND ${folder}/)
    list(APPEND sources ${names})
  endforeach()
  set(${result} ${sources} PARENT_SCOPE)
endfunction()

# In place of a package's `configure`, which takes minutes under Emscripten: a header that has HAVE_ for each of HAVE,
# and LINES as they are.
function(config_header path)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "LINES" "HAVE")
  list(TRANSFORM arg_HAVE REPLACE "(.+)" "#define HAVE_\\1 1\n")
  string(JOIN "" text ${arg_HAVE})
  file(CONFIGURE OUTPUT ${path} CONTENT "${text}${arg_LINES}" @ONLY)
endfunction()
