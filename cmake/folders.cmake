# Gives `target` the project's language level, include roots and warnings.
function(shieldline_style target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR})
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  if(NOT EMSCRIPTEN)
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  endif()
  # Designated initialisers leave members at their defaults on purpose.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                                           -Wno-missing-field-initializers $<$<BOOL:${SHIELDLINE_WERROR}>:-Werror>)
  # GCC 12 sees an overlap in every `"text" + std::string` (its bug 105329).
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  # -O3 takes half as long again to compile, and only the inner loops gain by it.
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O2>)
endfunction()

# For targets in which a job spends little time, but for the inner loops that CMakeLists.txt names. They compile sooner
# so, and the lab as one file is smaller.
function(shieldline_optimise_for_size)
  foreach(target IN LISTS ARGN)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Os>)
  endforeach()
endfunction()

# Those that need a process or a socket. In the web build, app/web stands in for them.
set(native_sources "/(process|gnuplot_process|ngspice_process|transport)\\.cpp$")

# Makes one static library of the sources in the folder `name`, or in its subfolder FROM. It is linked with the folder
# that it is built ON. tests/architecture_test.cpp holds the includes to the same order.
function(shieldline_folder name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "ON;FROM" "USES")
  set(target shieldline_${name})
  cmake_path(APPEND PROJECT_SOURCE_DIR ${name} ${arg_FROM} *.cpp OUTPUT_VARIABLE pattern)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${pattern})
  if(EMSCRIPTEN)
    list(FILTER sources EXCLUDE REGEX ${native_sources})
  endif()
  add_library(${target} STATIC ${sources})
  shieldline_style(${target})
  target_link_libraries(${target} PRIVATE fmt::fmt ${arg_USES})
  if(arg_ON)
    target_link_libraries(${target} PUBLIC shieldline_${arg_ON})
  endif()
endfunction()

# Lets the sources of `target` say `#include "<name>.inc"`. That gives the text of one FILE as a string literal, or a
# {"name", "text"} for each of FILES.
function(shieldline_embed target name)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "FILE" "FILES")
  set(folder ${PROJECT_BINARY_DIR}/embedded)
  file(WRITE ${folder}/${name}.new "")
  foreach(file IN LISTS arg_FILE arg_FILES)
    cmake_path(ABSOLUTE_PATH file BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    cmake_path(GET file FILENAME leaf)
    file(READ ${file} text)
    set(literal "R\"embedded(${text})embedded\"")
    if(arg_FILES)
      set(literal "{\"${leaf}\", ${literal}},")
    endif()
    file(APPEND ${folder}/${name}.new "${literal}\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  endforeach()
  configure_file(${folder}/${name}.new ${folder}/${name}.inc COPYONLY)
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
endfunction()
