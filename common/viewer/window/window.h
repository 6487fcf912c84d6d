#pragma once

#include <QMainWindow>
#include <QTimer>

#include "viewer/showing.h"

class QLabel;
class QProgressBar;
class QPushButton;

namespace throng {

class ViewCanvas;
class Charts;
class ControlPanel;
class LookControls;
class MetricTable;
class StudyPanel;
class Timeline;

/// The window of either viewer. A timer moves the showing on, and each part then reads from it what it shows.
class Window : public QMainWindow {
 public:
  /// A source or a recording that cannot be opened is an InputError.
  Window(const ViewerKind& kind, const ViewerOptions& options, std::stop_token stop);
  ~Window() override;

  /// Once it is closed: ends a recording and saves the settings. Throws the error that closed it, if any did.
  void finish();

  const Showing& showing() const { return showing_; }
  const Look& look() const { return look_; }

 protected:
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  void add_file_menu(QMenu& menu, QToolBar& bar);
  void add_docks(QMenu& view_menu, QMenu& run_menu);
  void share_out_docks();
  void add_status_bar();

  /// An error is shown, and the window goes on.
  void attempt(const std::function<void()>& act);
  void open(const Origin& origin);
  void open_file(const QString& path);
  void add_beside(const QStringList& paths);
  void offer_recording();
  void end_recording();
  void export_metrics();
  void toggle_door(std::uint32_t door);
  void notify(const QString& text);

  void tick();
  void refresh_panels();
  void refresh_status();

  const ViewerKind& kind_;
  const ViewerOptions& options_;
  std::stop_token stop_;
  Look look_;
  std::optional<bool> styled_light_;
  std::unique_ptr<View> view_;
  Showing showing_;

  ViewCanvas* canvas_ = nullptr;
  Timeline* timeline_ = nullptr;
  LookControls* look_controls_ = nullptr;
  ControlPanel* control_ = nullptr;
  MetricTable* table_ = nullptr;
  Charts* charts_ = nullptr;
  StudyPanel* study_ = nullptr;
  QDockWidget* control_dock_ = nullptr;
  QDockWidget* study_dock_ = nullptr;
  QLabel* lamp_ = nullptr;
  QLabel* status_ = nullptr;
  QLabel* notice_ = nullptr;
  QProgressBar* progress_ = nullptr;
  QPushButton* end_recording_ = nullptr;

  QTimer timer_;
  Clock::time_point panels_due_;
  Clock::time_point notice_ends_;
  bool offered_control_ = false;
  bool offered_study_ = false;
  bool commanded_ = false;     // the recording under way is the command line's
  bool asked_to_end_ = false;  // the recording
  std::int64_t frames_shown_ = 0;
  std::exception_ptr error_;
};

}  // namespace throng
