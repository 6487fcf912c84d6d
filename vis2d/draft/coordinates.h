#pragma once

#include "draft/draft.h"

// Writing places into attributes, so that an expression stays one: "${w}" moved by 2 is "${w + 2}".
namespace throng::draft {

/// Without the noise that sums of decimal fractions have.
std::string text_of(double number);

/// Changes an attribute whose value is `now`. An InputError says if it cannot be done.
void shift(Element& element, std::string_view key, double now, double wanted);

/// For a new element.
Element with_line(Element element, const Segment& line);
Element with_corners(Element element, const Polygon& corners);

/// Gives the shape's element these points. A ring may gain or lose some.
void set_points(Element& element, const Shape& shape, const Polygon& points, const Draft& draft);

/// Makes a surface slope along `uphill`, from one height to another.
void set_slope(Element& surface, const Polygon& outline, Vec2 uphill, Range heights);

}  // namespace throng::draft
