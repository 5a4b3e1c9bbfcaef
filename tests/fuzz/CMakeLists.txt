# corpus/TARGET/ holds the seeds of each fuzzer and all that it has found. Every build replays them.
add_executable(fuzz_corpus_test replay.cpp targets.cpp)
target_link_libraries(fuzz_corpus_test PRIVATE headway_io Qt6::Core)
add_test(NAME fuzz_corpus_test COMMAND fuzz_corpus_test WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})

option(HEADWAY_FUZZ "Build the libFuzzer targets, which need Clang" OFF)
if(NOT HEADWAY_FUZZ)
  return()
endif()

# The parsers again, instrumented, without the engines and solvers that the rest of core brings.
set(core ${PROJECT_SOURCE_DIR}/core)
headway_sources(sources ${core}/base ${core}/spec ${core}/rail ${core}/io)
list(FILTER sources EXCLUDE REGEX
     "(export|solver_text|report|trace|evaluation|spec/patterns|timetable|delay|improvement|slack_graph)[^/]*$")
add_library(headway_parsers STATIC targets.cpp fuzzer.cpp ${sources} ${core}/algebra/rational.cpp
            ${core}/algebra/matrix.cpp ${core}/model/check_settings.cpp ${core}/model/edits.cpp ${core}/model/model.cpp)
target_include_directories(headway_parsers PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_options(headway_parsers PRIVATE -O1 -gline-tables-only -UNDEBUG -D_GLIBCXX_ASSERTIONS
                       -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
target_link_libraries(headway_parsers PRIVATE fmt::fmt PkgConfig::GMP Qt6::Core QuaZip::QuaZip)

file(GLOB targets CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/corpus corpus/*)
foreach(target ${targets})
  add_executable(fuzz-${target} ${PROJECT_SOURCE_DIR}/cmake/empty.cpp)
  target_link_libraries(fuzz-${target} PRIVATE headway_parsers)
  target_link_options(fuzz-${target} PRIVATE -fsanitize=fuzzer,address,undefined)
endforeach()
