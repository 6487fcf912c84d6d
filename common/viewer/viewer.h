#pragma once

#include "viewer/viewer_options.h"

namespace throng {

/// Shows an editor on a file, or on none if the path is empty, until it is closed.
using RunEditor = void (*)(const std::string& path, const ViewerOptions& options);

/// All of a viewer's main(). With an editor, it has the option --edit.
int run_viewer(int argc, char** argv, const ViewerKind& kind, RunEditor run_editor = nullptr);

}  // namespace throng
