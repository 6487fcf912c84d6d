#pragma once

#include <memory>

#include "viewer/view.h"

namespace throng {

/// The scene from above, to pan and zoom.
std::unique_ptr<View> make_plan_view();

}  // namespace throng
