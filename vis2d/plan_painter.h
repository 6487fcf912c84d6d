#pragma once

#include "stream/frame.h"
#include "viewer/theme.h"
#include "vis2d/viewport.h"

class QPainter;

namespace throng {

/// Draws a frame from above, over all of a picture of this size.
void paint_plan(QPainter& painter, QSize size, const Frame& frame, const Viewport& viewport,
                const Theme& theme);

}  // namespace throng
