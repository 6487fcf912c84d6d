#pragma once

#include "viewer/view.h"

namespace throng {

/// All of a viewer's main().
int run_viewer(int argc, char** argv, const ViewerKind& kind);

}  // namespace throng
