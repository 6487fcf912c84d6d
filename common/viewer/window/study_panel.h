#pragma once

#include <QWidget>

#include "viewer/showing.h"

class QLabel;
class QProgressBar;
class QPushButton;
class QTableView;

namespace throng {

class StudyPlots;
class TrialList;

/// How the study stood at the frame that is shown: its progress, its plots and its table of trials.
class StudyPanel : public QWidget {
 public:
  StudyPanel(const Showing& showing, const Look& look);

  bool has_study() const { return showing_.shown() && showing_.shown()->frame.study; }
  void refresh();

 private:
  QWidget* make_table();
  void refresh_heading(const std::optional<StudyProgress>& study);
  std::uint32_t selected_trial() const;
  bool can_ask() const;
  /// A trial's number, "best" or "live".
  void ask_for(const std::string& trial);

  const Showing& showing_;
  QLabel* goal_;
  QProgressBar* bar_;
  QLabel* progress_;
  QLabel* best_;
  QPushButton* show_best_;
  QPushButton* show_selected_;
  QPushButton* follow_;
  StudyPlots* plots_;
  TrialList* trials_;
  QTableView* table_ = nullptr;

  std::optional<StudyProgress> drawn_;
  Clock::time_point redraw_due_;
};

}  // namespace throng
