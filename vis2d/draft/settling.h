#pragma once

#include "draft/edit.h"

namespace throng::draft {

/// The floor after an edit, with what follows from it: things name the surface that they are now on where
/// that is needed, and new stairs and rooms are joined where they meet.
Level settled(const Level& before, Edit edit, const std::string& file);

}  // namespace throng::draft
