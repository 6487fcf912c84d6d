#include "viewer/viewer.h"
#include "vis3d/space_view.h"

int main(int argc, char** argv) {
  return throng::run_viewer(argc, argv, throng::space_viewer());
}
