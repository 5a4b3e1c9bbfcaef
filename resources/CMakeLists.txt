# Compiled in, so the programs need no checkout: resources/examples/a.toml is :/examples/a.toml,
# and docs/a.md is :/docs/a.md.
file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} examples/* icons/* lessons/*)
file(GLOB_RECURSE manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*)

add_library(headway_resources STATIC ${PROJECT_SOURCE_DIR}/cmake/empty.cpp)
target_link_libraries(headway_resources PRIVATE Qt6::Core)
qt_add_resources(headway_resources bundled PREFIX / FILES ${files})
qt_add_resources(headway_resources manual PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${manual})
