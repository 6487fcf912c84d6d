#pragma once

#include <QApplication>
#include <QDropEvent>
#include <QMimeData>
#include <QWidget>
#include <QWindow>

#include "support/programs.h"

namespace throng::test {

/// As `wait_until`, while the windows go on working.
inline void until(const std::string& what, FunctionRef<bool()> condition) {
  wait_until(what, [&] {
    QApplication::processEvents();
    QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    return condition();
  });
}

inline void drop_file(const std::string& path, const QWidget& window) {
  QMimeData data;
  data.setUrls({QUrl::fromLocalFile(path.c_str())});
  QDragEnterEvent enter(window.rect().center(), Qt::CopyAction, &data, {}, {});
  QDropEvent release(window.rect().center(), Qt::CopyAction, &data, {}, {});
  QApplication::sendEvent(window.windowHandle(), &enter);
  QApplication::sendEvent(window.windowHandle(), &release);
}

}  // namespace throng::test
