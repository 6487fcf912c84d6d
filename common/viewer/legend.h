#pragma once

#include <QString>
#include <vector>

#include "stream/frame.h"
#include "viewer/look.h"

namespace throng {

/// What some colours mean: a list of them, or a scale.
struct Legend {
  struct Entry {
    QString label;
    QColor colour;
  };

  QString title;
  std::vector<Entry> entries;

  std::span<const QRgb> scale;
  QString low;
  QString high;
};

struct CrowdColours {
  std::vector<QRgb> by_row;
  std::optional<Legend> legend;
};

CrowdColours colour_crowd(const Frame& frame, const Look& look);

/// Text from outside, on one line and of bounded length.
QString label_of(std::string_view text);

/// The door or target that Agents::next_goal stands for.
QString goal_name(const Layout& layout, std::int32_t next_goal);

}  // namespace throng
