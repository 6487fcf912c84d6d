#pragma once

#include <memory>
#include <string>

#include "viewer/view.h"

namespace throng {

/// All of a viewer's main() but its View, which is made once Qt is up.
int run_viewer(int argc, char** argv, const std::string& program, const std::string& description,
               std::unique_ptr<View> (*make_view)());

}  // namespace throng
