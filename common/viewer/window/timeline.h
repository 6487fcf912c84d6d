#pragma once

#include <QToolBar>

#include "viewer/showing.h"

class QComboBox;
class QLabel;
class QMenu;

namespace throng {

/// The buttons, keys and bar that work a Showing's playback.
class Timeline : public QToolBar {
 public:
  /// Its actions also go into the menu.
  Timeline(const Showing& showing, const Look& look, QMenu& menu, double speed);

  void refresh();

 private:
  QAction* add(const QString& text, const QList<QKeySequence>& keys,
               const std::function<void(Playback&)>& act);

  const Showing& showing_;
  QMenu& menu_;
  QAction* play_;
  QAction* loop_;
  QAction* live_;
  QComboBox* speed_;
  QWidget* bar_;
  QLabel* clock_;
};

}  // namespace throng
