#include "viewer/theme.h"

#include <QApplication>
#include <QPalette>
#include <algorithm>
#include <array>
#include <cmath>

namespace throng {

QColor Theme::group(std::size_t index) {
  constexpr std::array<QRgb, 7> colours = {0x56B4E9, 0xE69F00, 0x00B889, 0xCC79A7,
                                           0xF0E442, 0xE5672B, 0x3C86D8};
  return colours[index % colours.size()];
}

QColor Theme::speed(double metres_per_second) {
  constexpr double brisk = 1.4;  // m/s
  const std::array<QColor, 3> stops = {QColor(0xE5672B), QColor(0xF0E442), QColor(0x56B4E9)};
  const double place = metres_per_second > 0 ? std::min(2 * metres_per_second / brisk, 2.0) : 0;
  const std::size_t low = place < 1 ? 0 : 1;
  const auto mix = [&](int (QColor::*channel)() const) {
    return qRound(
        std::lerp((stops[low].*channel)(), (stops[low + 1].*channel)(), place - static_cast<double>(low)));
  };
  return {mix(&QColor::red), mix(&QColor::green), mix(&QColor::blue)};
}

void Theme::apply(QApplication& application) const {
  QApplication::setStyle("Fusion");
  QPalette palette(panel, panel);
  for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText})
    palette.setColor(role, text);
  palette.setColor(QPalette::Base, background);
  application.setPalette(palette);
}

}  // namespace throng
