#include "viewer/viewer.h"
#include "vis2d/plan_view.h"

int main(int argc, char** argv) {
  return throng::run_viewer(argc, argv, "throng-vis2d",
                            "Shows a crowd from above, live or from a file, and records it.",
                            throng::make_plan_view);
}
