#include "viewer/theme.h"

#include <algorithm>
#include <cmath>

namespace throng {

const Theme& Theme::dark() {
  static const Theme theme{
      .background = 0x12161D,
      .panel = 0x1B212B,
      .line = 0x2E3846,
      .text = 0xE8ECF1,
      .faint_text = 0x8E9AAB,
      .accent = 0x56B4E9,
      .floor = 0x1C232E,
      .stair = 0x283242,
      .closed_door = 0xF0554E,
      .wall = 0xD5DCE6,
      .moved_wall = 0xF2D479,
      .waypoint = 0x6F86A8,
      .exit = 0x3DC98B,
      .categories = {0x56B4E9, 0xE69F00, 0x00B889, 0xCC79A7, 0xF0E442, 0xE5672B, 0x3C6FD8, 0xE4E4E4},
      .speeds = {0xE5672B, 0xF0E442, 0x56B4E9},
      .heat = {0x2A1A5E, 0x7A2382, 0xCB4763, 0xF98E3F, 0xFCF1A4},
      .forces = {0x5B8DB8, 0x8A6BBE, 0xCB4763, 0xF0682B, 0xFFC53D}};
  return theme;
}

const Theme& Theme::light() {
  static const Theme theme{
      .background = 0xEDF0F4,
      .panel = 0xF8F9FB,
      .line = 0xD5DAE2,
      .text = 0x1B2330,
      .faint_text = 0x5E6A7B,
      .accent = 0x0072B2,
      .floor = 0xFFFFFF,
      .stair = 0xE3E9F1,
      .closed_door = 0xD62F28,
      .wall = 0x2B3544,
      .moved_wall = 0xA87900,
      .waypoint = 0x7286A3,
      .exit = 0x0B9A5C,
      .categories = {0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0x8C8400, 0x333333},
      .speeds = {0xF2A100, 0xC4416B, 0x2F4BA8},
      .heat = {0xFCF1A4, 0xF9A34F, 0xD8506A, 0x8A2A88, 0x2A1A5E},
      .forces = {0x8FB8DA, 0xF2D25A, 0xF2933C, 0xDB4437, 0x9C1A4B}};
  return theme;
}

QColor along_scale(std::span<const QRgb> stops, double share) {
  const double place = (share > 0 ? std::min(share, 1.0) : 0) * static_cast<double>(stops.size() - 1);
  const std::size_t low = std::min(static_cast<std::size_t>(place), stops.size() - 2);
  const auto mix = [&](int (*channel)(QRgb)) {
    return qRound(std::lerp(channel(stops[low]), channel(stops[low + 1]), place - static_cast<double>(low)));
  };
  return {mix(qRed), mix(qGreen), mix(qBlue)};
}

QColor translucent(QColor colour, int alpha) {
  colour.setAlpha(alpha);
  return colour;
}

}  // namespace throng
