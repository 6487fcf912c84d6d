#include "viewer/theme.h"

#include <QApplication>
#include <QPalette>
#include <array>

namespace throng {

QColor Theme::group(std::size_t index) {
  constexpr std::array<QRgb, 7> colours = {0x56B4E9, 0xE69F00, 0x00B889, 0xCC79A7,
                                           0xF0E442, 0xE5672B, 0x3C86D8};
  return colours[index % colours.size()];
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
