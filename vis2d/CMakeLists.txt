throng_library(vis2d
  SOURCES crowd_painter.cpp density_map.cpp measurement_painter.cpp overlay_painter.cpp plan.cpp plan_view.cpp
          scale_painter.cpp scenery_painter.cpp sheet.cpp side_by_side.cpp trails.cpp viewport.cpp
  PUBLIC throng_viewer)

add_subdirectory(draft)
add_subdirectory(editor)

add_executable(throng-vis2d main.cpp)
target_link_libraries(throng-vis2d PRIVATE throng_editor)
throng_warnings(throng-vis2d)
