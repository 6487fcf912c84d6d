throng_library(vis2d SOURCES plan_painter.cpp plan_view.cpp sheet.cpp viewport.cpp PUBLIC throng_viewer)

add_executable(throng-vis2d main.cpp)
target_link_libraries(throng-vis2d PRIVATE throng_vis2d)
throng_warnings(throng-vis2d)
