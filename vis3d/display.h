#pragma once

#include <memory>

#include "base/process.h"

namespace throng {

/// Before Qt is up. A `quiet` viewer without a display that has OpenGL gets a virtual one, whose process is
/// returned. If that cannot be had either, an InputError says what to install.
std::unique_ptr<Process> prepare_display(bool quiet);

/// Once Qt is up. Qt 3D would crash where this throws an InputError.
void require_opengl();

}  // namespace throng
