# Shared, with core linked in, so that a user of it needs neither the headers nor the packages of Qt, Z3 or GMP.
add_library(headway_api SHARED headway.cpp headway/headway.h)
add_library(Headway::core ALIAS headway_api)
set_target_properties(headway_api PROPERTIES
  OUTPUT_NAME headway EXPORT_NAME core
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
target_compile_features(headway_api PUBLIC cxx_std_20)
target_include_directories(headway_api INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_link_libraries(headway_api PRIVATE headway_io)
target_link_options(headway_api PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map LINKER:--as-needed)
