throng_library(viewer
  SOURCES frame_recorder.cpp playback.cpp showing.cpp storeys.cpp theme.cpp viewer.cpp viewer_options.cpp viewer_window.cpp
  PUBLIC throng_net Qt6::Widgets)
