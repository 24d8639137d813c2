# Gives `target` the project's language level and warnings.
function(shieldline_style target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
  # Designated initialisers leave members at their defaults on purpose.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                                           -Wno-missing-field-initializers $<$<BOOL:${SHIELDLINE_WERROR}>:-Werror>)
  # GCC 12 sees an overlap in every `"text" + std::string` (its bug 105329).
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
endfunction()

# Makes the folder `name` one static library. It sees the headers of the folder it is built ON, and of those below
# that one, and no others: each folder gets an include root of its own, so the compiler enforces the order.
function(shieldline_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "ON" "USES")
  set(target shieldline_${name})
  set(folder ${PROJECT_SOURCE_DIR}/${name})
  set(root ${PROJECT_BINARY_DIR}/include/${name})
  file(MAKE_DIRECTORY ${root}/shieldline)
  file(CREATE_LINK ${folder} ${root}/shieldline/${name} SYMBOLIC)

  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  file(GLOB_RECURSE private_sources CONFIGURE_DEPENDS ${folder}/detail/*.cpp)
  add_library(${target} STATIC ${sources} ${private_sources})
  shieldline_style(${target})
  target_include_directories(${target} PUBLIC ${root})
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
