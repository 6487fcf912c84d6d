#pragma once

#include <QImage>
#include <QString>

#include "stream/frame.h"

class QWidget;

namespace throng {

/// The part in which the viewers differ: how a frame becomes a picture.
class View {
 public:
  virtual ~View() = default;

  /// Makes the widget for the middle of the window, which then owns it. Not called when there is no window.
  virtual QWidget* create_widget() = 0;

  /// How to move about, for the status bar.
  virtual QString hint() const = 0;

  virtual void show(const Frame& frame) = 0;

  /// Of the frame last shown.
  virtual QImage picture(QSize size) = 0;
};

}  // namespace throng
