#pragma once

#include "draft/level.h"

namespace throng::draft {

/// What the user asks for, as the elements that result. One that cannot be made is an InputError.
struct Edit {
  std::string title;  ///< Such as "draw a room", to follow "Undo".
  Element root;
  Selection selection;  ///< What is selected afterwards.
  Selection placed;     ///< What has a new place, and may so be on another surface.
  bool drawn = false;   ///< Those are new.
};

}  // namespace throng::draft
