cmake_minimum_required(VERSION 3.25)
project(board LANGUAGES CXX)

# With -DSHIELDLINE_GIT=URL it builds the library from source, and otherwise it uses the installed one.
if(SHIELDLINE_GIT)
  include(FetchContent)
  FetchContent_Declare(shieldline GIT_REPOSITORY ${SHIELDLINE_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(shieldline)
else()
  find_package(shieldline 0.1 REQUIRED)
endif()

add_executable(board main.cpp)
target_link_libraries(board PRIVATE shieldline::shieldline)
