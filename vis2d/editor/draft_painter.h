#pragma once

#include "draft/grip.h"
#include "vis2d/plan.h"

namespace throng {

/// A floor as the viewer would show it, and what only an editor shows: the background, the floor below, start
/// areas and routes. The plan's frame must hold the level's scenery.
void paint_level(Plan& plan, const draft::Level& level, const QImage& background);

/// The outlines of the selection, and its corners.
void paint_selected(Plan& plan, const draft::Level& level, const draft::Selection& selection);

// These follow the pointer.
void paint_grip(Plan& plan, const draft::Level& level, const draft::Grip& grip);
void paint_trace(Plan& plan, const Polygon& line);
void paint_snap(Plan& plan, const draft::Snap& snap, const QString& text);

/// A ring round the place of a problem.
void paint_mark(Plan& plan, Vec2 place);

}  // namespace throng
