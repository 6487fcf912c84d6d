#pragma once

#include <string>
#include <string_view>

#include "geometry/region.h"

// Elements of native scenarios, for those that are worked out rather than written down. `more` is further
// attributes, and nothing is escaped.
namespace throng::drawing {

Polygon rectangle(Vec2 min, Vec2 max);

std::string surface(std::string_view id, const Polygon& outline, std::string_view more = "",
                    const Polygon& hole = {});
std::string room(std::string_view id, Vec2 min, Vec2 max, std::string_view more = "");
std::string door(std::string_view id, Vec2 from, Vec2 to, std::string_view more = "");
std::string wall(Vec2 from, Vec2 to);

/// Just outside the exit that is meant.
std::string outside(std::string_view id, Vec2 point);

/// Without a target they take any exit.
std::string people(int count, Vec2 min, Vec2 max, std::string_view more = "", std::string_view target = "");
std::string person(Vec2 start, double speed, std::string_view more = "");

/// One person at each interval.
std::string source(int total, double interval, Vec2 min, Vec2 max, std::string_view target);

std::string measurement_line(std::string_view id, Vec2 from, Vec2 to);
std::string measurement_area(std::string_view id, Vec2 min, Vec2 max, std::string_view more = "");

}  // namespace throng::drawing
