cmake_minimum_required(VERSION 3.22)
project(Headway VERSION 0.1.0 DESCRIPTION "A workbench for max-plus linear systems" LANGUAGES CXX)

option(HEADWAY_WARNINGS_AS_ERRORS "Fail the build on any warning" OFF)
option(HEADWAY_TESTS "Build the tests and benchmarks" ON)

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(core)
add_subdirectory(resources)
add_subdirectory(widgets)
add_subdirectory(app)
include(cmake/Install.cmake)

if(HEADWAY_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
