# Installs the library in a scratch folder, then builds and runs the example against that copy alone.
add_test(NAME package_example_test COMMAND ${CMAKE_COMMAND}
  -DBUILD=${PROJECT_BINARY_DIR} -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/scratch
  -DCOMPILER=${CMAKE_CXX_COMPILER} "-DFLAGS=${CMAKE_CXX_FLAGS}" "-DGENERATOR=${CMAKE_GENERATOR}"
  -P ${CMAKE_CURRENT_SOURCE_DIR}/build_example.cmake)

# Never built here: it gives the linter the example's flags.
add_executable(package_example EXCLUDE_FROM_ALL example/main.cpp)
target_link_libraries(package_example PRIVATE Headway::core)

add_executable(package_api_test api_test.cpp)
set_target_properties(package_api_test PROPERTIES AUTOMOC ON)
target_link_libraries(package_api_test PRIVATE Headway::core Qt6::Test)
add_test(NAME package_api_test COMMAND package_api_test)
