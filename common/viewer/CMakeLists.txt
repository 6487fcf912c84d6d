throng_library(viewer
  SOURCES annotations.cpp comparison.cpp file_feed.cpp framing.cpp image_recorder.cpp legend.cpp live_feed.cpp
          metric_store.cpp motion.cpp playback.cpp remote.cpp series.cpp shoot.cpp showing.cpp spool.cpp theme.cpp
          video_recorder.cpp viewer.cpp viewer_options.cpp
          window/canvas.cpp window/charts.cpp window/control_panel.cpp window/dialogs.cpp window/form.cpp
          window/furniture.cpp window/icons.cpp window/look_controls.cpp window/metric_table.cpp window/study_panel.cpp
          window/study_plots.cpp window/style.cpp window/timeline.cpp window/timeline_bar.cpp window/trial_list.cpp
          window/view_canvas.cpp window/window.cpp
  PUBLIC throng_net Qt6::Widgets
  PRIVATE PNG::PNG)
target_compile_definitions(throng_viewer PUBLIC QT_NO_KEYWORDS)
