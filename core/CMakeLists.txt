headway_sources(sources base algebra model dynamics spec smt check rail study)
add_library(headway_core STATIC ${sources})
target_include_directories(headway_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(headway_core PUBLIC Threads::Threads fmt::fmt PRIVATE PkgConfig::GMP PkgConfig::Z3 hwy::hwy)
target_precompile_headers(headway_core PRIVATE ${HEADWAY_STANDARD_HEADERS})

# A target of its own, because it is the only part of core that may use QtCore.
headway_sources(sources io)
add_library(headway_io STATIC ${sources})
target_link_libraries(headway_io PUBLIC headway_core PRIVATE Qt6::Core QuaZip::QuaZip)
target_precompile_headers(headway_io PRIVATE ${HEADWAY_STANDARD_HEADERS} <QDir> <QString>)

add_subdirectory(api)
