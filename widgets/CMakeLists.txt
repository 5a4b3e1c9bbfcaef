set(CMAKE_AUTOMOC ON)
# Widgets spend their time in Qt and core, so more optimisation would only slow the build.
add_compile_options($<$<CONFIG:Release>:-O1>)

add_library(headway_widgets INTERFACE)

# One library for a folder, linked to the folders and libraries that it may use.
function(headway_widget_library folder)
  headway_sources(sources ${folder})
  add_library(headway_${folder}_ui STATIC ${sources})
  target_link_libraries(headway_${folder}_ui PUBLIC headway_io Qt6::Widgets ${ARGN})
  # Otherwise moc overlooks a header that arrives after the first build.
  list(FILTER sources INCLUDE REGEX "\\.h$")
  set_target_properties(headway_${folder}_ui PROPERTIES AUTOGEN_TARGET_DEPENDS "${sources}")
  if(folder STREQUAL "style")
    target_precompile_headers(headway_style_ui PRIVATE ${HEADWAY_WIDGET_HEADERS})
  elseif(NOT folder STREQUAL "layout")
    target_precompile_headers(headway_${folder}_ui REUSE_FROM headway_style_ui)
  endif()
  target_link_libraries(headway_widgets INTERFACE headway_${folder}_ui)
endfunction()

headway_widget_library(style Qt6::Svg Qt6::PrintSupport headway_resources)
headway_widget_library(document headway_style_ui)
headway_widget_library(chart headway_style_ui QCustomPlotQt6::QCustomPlotQt6)
headway_widget_library(layout PkgConfig::IGRAPH)

# Views meet only through the document.
foreach(view matrix specs results summary welcome files engines help)
  headway_widget_library(${view} headway_document_ui)
endforeach()
headway_widget_library(graph headway_document_ui headway_layout_ui)
foreach(view plots rail study)
  headway_widget_library(${view} headway_document_ui headway_chart_ui headway_layout_ui)
endforeach()
