throng_library(editor
  SOURCES board.cpp document.cpp draft_painter.cpp editor_menus.cpp editor_window.cpp import_dialog.cpp local_run.cpp
          problem_list.cpp property_panel.cpp recovery.cpp
  PUBLIC throng_draft throng_vis2d)
