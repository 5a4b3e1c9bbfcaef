headway_sources(sources .)
add_executable(headway-cli ${sources})
target_compile_definitions(headway-cli PRIVATE HEADWAY_VERSION="${PROJECT_VERSION}")
target_link_libraries(headway-cli PRIVATE headway_io PkgConfig::GMP CLI11::CLI11 nlohmann_json::nlohmann_json)
