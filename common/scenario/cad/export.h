#pragma once

#include "scenario/scenario.h"

// A settled scenario's plan, for other programs. See docs/plans.md.
namespace throng::cad {

/// In the format of AutoCAD R12, which every CAD program opens, and on layers that import guesses right.
std::string write_dxf(const Scenario& scenario);

/// The comment that such a file starts with.
constexpr std::string_view dxf_mark = "Exported by Throng";

/// The walkable area of the lowest floor. That of an open plane reaches a little beyond all in it.
std::string write_wkt(const Scenario& scenario, Problems& problems);

/// What a format that knows only rooms takes for an open plane.
Region ground_of(const Scenario& scenario);

/// Of a wall, in a format that has no walls without one.
constexpr double nominal_thickness = 0.02;  // m

}  // namespace throng::cad
