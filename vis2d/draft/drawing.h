#pragma once

#include "draft/edit.h"

// The edits that make something new of the points that were drawn.
namespace throng::draft {

Edit draw_room(const Level& level, const Polygon& corners);
Edit draw_walls(const Level& level, const Polygon& chain);

/// A hole in the rooms under it, or else a ring of walls.
Edit draw_obstacle(const Level& level, const Polygon& corners);

/// On the edge of a room. It also cuts a gap into the free walls that it lies on.
Edit draw_door(const Level& level, const Polygon& ends);

/// From the two ends of its foot and a point of its head, up to the next floor.
Edit draw_stair(const Level& level, const Polygon& points);

/// From its centre and a point of its rim.
Edit draw_waypoint(const Level& level, const Polygon& points);

/// Where no door leads outside, groups without a route head for it.
Edit draw_exit(const Level& level, const Polygon& corners);

/// Where no door leads outside, these head for the nearest exit.
Edit draw_group(const Level& level, const Polygon& corners);
Edit draw_source(const Level& level, const Polygon& corners);

Edit draw_measurement_line(const Level& level, const Polygon& ends);
Edit draw_measurement_area(const Level& level, const Polygon& corners);

/// A group's route, or a waypoint's alternatives, in place of those that it has. A target may be an exit
/// door.
Edit draw_route(const Level& level, Element::Id owner, const std::vector<Element::Id>& targets);

/// The corners that `draw_stair` makes of its points.
Polygon corners_of_stair(const Polygon& points);

}  // namespace throng::draft
