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
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${root}>
                                              $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${target} PRIVATE fmt::fmt ${arg_USES})
  if(arg_ON)
    target_link_libraries(${target} PUBLIC shieldline_${arg_ON})
  endif()

  # Headers under detail/ are not public, so they are not installed.
  file(GLOB headers CONFIGURE_DEPENDS ${folder}/*.hpp)
  install(TARGETS ${target})
  install(FILES ${headers} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/shieldline/${name})
endfunction()

# Lets the sources of `target` say `#include "<name of file>.inc"` to get the file's text as a string literal.
function(shieldline_embed target file)
  get_filename_component(name ${file} NAME)
  file(READ ${PROJECT_SOURCE_DIR}/${file} text)
  set(folder ${PROJECT_BINARY_DIR}/embedded)
  file(WRITE ${folder}/${name}.new "R\"embedded(${text})embedded\"\n")
  configure_file(${folder}/${name}.new ${folder}/${name}.inc COPYONLY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${file})
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
endfunction()
