function(run)
  execute_process(COMMAND ${ARGN} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

file(REMOVE_RECURSE ${SCRATCH})
run(${CMAKE_COMMAND} --install ${BUILD} --component Library --prefix ${SCRATCH}/prefix)
run(${CMAKE_COMMAND} -S ${CMAKE_CURRENT_LIST_DIR}/example -B ${SCRATCH}/build -G ${GENERATOR}
    -DCMAKE_PREFIX_PATH=${SCRATCH}/prefix -DCMAKE_CXX_COMPILER=${COMPILER} "-DCMAKE_CXX_FLAGS=${FLAGS}")
run(${CMAKE_COMMAND} --build ${SCRATCH}/build)

execute_process(COMMAND ${SCRATCH}/build/example OUTPUT_VARIABLE output COMMAND_ERROR_IS_FATAL ANY)
if(NOT output MATCHES "^cycle time 4\nnear: holds\nquick: [^\n]*x1")
  message(FATAL_ERROR "The example printed:\n${output}")
endif()

file(READ ${CMAKE_CURRENT_LIST_DIR}/example/main.cpp source)
file(READ ${CMAKE_CURRENT_LIST_DIR}/../../docs/library.md page)
string(FIND "${page}" "${source}" at)
if(at EQUAL -1)
  message(FATAL_ERROR "docs/library.md does not show the example as it is")
endif()
