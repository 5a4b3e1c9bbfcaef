add_compile_options($<$<CONFIG:Release>:-O1>)
add_subdirectory(cli)

# All but main(), so that tests can drive the real window.
headway_sources(sources window features)
add_library(headway_app STATIC ${sources})
set_target_properties(headway_app PROPERTIES AUTOMOC ON)
target_compile_definitions(headway_app PRIVATE HEADWAY_VERSION="${PROJECT_VERSION}")
target_link_libraries(headway_app PUBLIC headway_widgets)
target_precompile_headers(headway_app REUSE_FROM headway_style_ui)

add_executable(headway main.cpp)
target_link_libraries(headway PRIVATE headway_app)
