#pragma once

#include <map>

#include "draft/edit.h"

// The edits of what is there.
namespace throng::draft {

/// New points, by the id of the shape's element.
using Reshaping = std::map<Element::Id, Polygon>;

/// Rooms take their obstacles along, and the doors that lead to no other room that stays.
Reshaping shifted(const Draft& draft, const Selection& selection, Vec2 shift);

Edit reshape(const Level& level, std::string title, const Reshaping& reshaping, const Selection& selection);

/// With a room goes all that is on it.
Edit erase(const Level& level, const Selection& selection);

struct Clipboard {
  std::shared_ptr<const Draft> source;
  Selection selection;
  double height = 0;  ///< Of the floor that it was copied on.
};

Edit paste(const Level& level, const Clipboard& clipboard, Vec2 shift);

}  // namespace throng::draft
