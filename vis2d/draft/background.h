#pragma once

#include "draft/edit.h"

// A picture to trace over. Each floor may have one.
namespace throng::draft {

/// Null if the floor has none.
const Element* background_of(const Level& level);

/// Its lower edge.
Segment base_of(const Element& background);

/// With an empty path, the floor has none.
Edit set_background(const Level& level, const std::string& path, const Segment& base);

/// Scales it round the start of the line, so that what lies under the line gets this length.
Edit scale_background(const Level& level, const Segment& line, double metres);

/// For saving into another folder: the pictures' paths count from there.
Edit rebase_backgrounds(const Level& level, const std::string& old_folder, const std::string& new_folder);

}  // namespace throng::draft
