#pragma once

#include <QScrollArea>

namespace throng {

/// Lets the widget be as tall as it likes, and as wide as there is room.
inline QWidget* scrolling(QWidget* widget) {
  auto* area = new QScrollArea;
  area->setWidget(widget);
  area->setWidgetResizable(true);
  area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  area->setFocusPolicy(Qt::NoFocus);
  return area;
}

}  // namespace throng
