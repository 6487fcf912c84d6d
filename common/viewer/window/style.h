#pragma once

#include "viewer/theme.h"

namespace throng {

/// All of the application's.
void style_widgets(const Theme& theme);

}  // namespace throng
