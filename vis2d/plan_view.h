#pragma once

#include "viewer/view.h"

namespace throng {

/// The technical view: the scene from above, to pan and zoom.
const ViewerKind& plan_viewer();

}  // namespace throng
