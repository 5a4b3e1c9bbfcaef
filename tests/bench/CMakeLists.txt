# Each *_bench.cpp is one program, which scripts/bench runs. None is a test: nothing here is asserted.
file(GLOB files CONFIGURE_DEPENDS *_bench.cpp)
foreach(file ${files})
  get_filename_component(name ${file} NAME_WE)
  add_executable(${name} ${file})
  target_link_libraries(${name} PRIVATE headway_io headway_resources Qt6::Core)
  if(name MATCHES "_ui_bench$")
    target_link_libraries(${name} PRIVATE headway_app)
  endif()
endforeach()

# LEMON uses parts of std::allocator that C++20 removed.
find_library(LEMON lemon REQUIRED)
add_library(lemon_howard STATIC lemon_howard.cpp)
set_target_properties(lemon_howard PROPERTIES CXX_STANDARD 17)
target_include_directories(lemon_howard PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(lemon_howard PRIVATE ${LEMON})
target_link_libraries(algebra_bench PRIVATE lemon_howard)
