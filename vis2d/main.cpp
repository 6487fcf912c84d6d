#include "editor/editor_window.h"
#include "viewer/viewer.h"
#include "vis2d/plan_view.h"

int main(int argc, char** argv) {
  return throng::run_viewer(argc, argv, throng::plan_viewer(), throng::run_editor);
}
