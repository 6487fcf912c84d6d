#pragma once

#include "viewer/view.h"

namespace throng {

/// The real view: only what someone who was there would see.
const ViewerKind& space_viewer();

}  // namespace throng
