#pragma once

#include <QWidget>

#include "viewer/showing.h"

class QComboBox;
class QLabel;
class QMenu;
class QPushButton;
class QVBoxLayout;

namespace throng {

/// Controls the run on the server: its pace, and a slider for each parameter that it declares.
class ControlPanel : public QWidget {
 public:
  /// Its actions also go into the menu.
  ControlPanel(const Showing& showing, QMenu& menu);

  void refresh();

  /// Why no control can be given now, or nothing.
  std::optional<QString> hindrance() const;

  /// Also goes to the live frame, where the effect shows.
  void give(const Control& control) const;

 private:
  class Dial;

  std::optional<RunStatus> status() const;
  void add_buttons(QMenu& menu, QVBoxLayout& layout);
  void show_parameters(const std::vector<Tunable>& parameters);

  const Showing& showing_;
  QLabel* state_;
  QWidget* body_;
  QList<QAction*> actions_;
  QList<QWidget*> for_a_running_run_;
  QPushButton* pause_ = nullptr;
  QComboBox* speed_;
  QVBoxLayout* rows_;
  std::vector<Dial*> dials_;
};

}  // namespace throng
