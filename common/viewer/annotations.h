#pragma once

#include <QSize>

#include "viewer/legend.h"

class QPainter;

// What both viewers write over their picture.
namespace throng {

/// The pixels of the thinnest line. All else is a multiple, so that a larger picture is the same picture.
double hairline_of(QSize size);

/// Of the strip along the top that holds the name and the time. The legend takes as much along the bottom.
double caption_height(QSize size);

void set_font(QPainter& painter, double pixels, bool bold = false);

/// The caption, the legends and the card of the selected agent, as far as the look asks for them. The legends
/// leave `kept_free` pixels at the right.
void paint_annotations(QPainter& painter, QSize size, const Frame& frame, const Look& look,
                       const std::vector<Legend>& legends, double kept_free = 0);

}  // namespace throng
