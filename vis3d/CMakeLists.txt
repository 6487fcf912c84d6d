throng_library(vis3d
  SOURCES camera_rig.cpp crowd.cpp display.cpp figure.cpp fittings.cpp mesh.cpp scenery.cpp shaders.cpp space_view.cpp
          stage.cpp
  PUBLIC throng_viewer
  PRIVATE Qt6::3DCore Qt6::3DRender)

add_executable(throng-vis3d main.cpp)
target_link_libraries(throng-vis3d PRIVATE throng_vis3d)
throng_warnings(throng-vis3d)
