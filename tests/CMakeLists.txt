find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(tomlplusplus REQUIRED)
find_library(RAPIDCHECK rapidcheck REQUIRED)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)

add_subdirectory(bench)

add_compile_options($<$<CONFIG:Release>:-O0>)

headway_sources(sources support)
add_library(headway_test_support STATIC ${sources})
target_link_libraries(headway_test_support PUBLIC headway_io Qt6::Test)
target_precompile_headers(headway_test_support PRIVATE ${HEADWAY_STANDARD_HEADERS} <QTest>)

# <QTest> reads differently once Qt Widgets is linked.
add_library(headway_widget_test_headers OBJECT ${PROJECT_SOURCE_DIR}/cmake/empty.cpp)
target_link_libraries(headway_widget_test_headers PRIVATE headway_core Qt6::Test Qt6::Widgets)
target_precompile_headers(headway_widget_test_headers PRIVATE ${HEADWAY_WIDGET_HEADERS} <QTest>)

# Each *_test.cpp under `folder` is one program, named by its path: core/spec/parser_test.cpp is
# core_spec_parser_test. Tests run in this folder, so data/ is at hand.
function(headway_tests folder)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*_test.cpp)
  foreach(file ${files})
    string(REGEX REPLACE "\\.cpp$" "" name ${file})
    string(REPLACE "/" "_" name ${name})
    add_executable(${name} ${file})
    set_target_properties(${name} PROPERTIES AUTOMOC ON)
    target_link_libraries(${name} PRIVATE headway_test_support headway_resources ${RAPIDCHECK} ${ARGN})
    if(ARGN)
      target_precompile_headers(${name} REUSE_FROM headway_widget_test_headers)
    else()
      target_precompile_headers(${name} REUSE_FROM headway_test_support)
    endif()
    # It is empty, as each test includes its own moc file.
    set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/${name}_autogen/mocs_compilation.cpp
                                PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
    add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES TIMEOUT 600 ENVIRONMENT
      "QT_QPA_PLATFORM=offscreen;RC_PARAMS=seed=1;HEADWAY_CLI=${PROJECT_BINARY_DIR}/bin/headway-cli")
    if(folder STREQUAL "cli")
      add_dependencies(${name} headway-cli)
    endif()
  endforeach()
endfunction()

headway_tests(core)
headway_tests(cli)
headway_tests(app headway_app)
file(GLOB folders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/widgets widgets/*)
foreach(folder ${folders})
  headway_tests(widgets/${folder} headway_${folder}_ui)
endforeach()

add_subdirectory(fuzz)
add_subdirectory(package)
