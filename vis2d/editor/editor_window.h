#pragma once

#include <QMainWindow>
#include <QStackedWidget>
#include <stop_token>

#include "draft/changing.h"
#include "draft/pen.h"
#include "editor/document.h"
#include "viewer/viewer_options.h"

class QComboBox;
class QLabel;

namespace throng {

class Board;
class LocalRun;
class ProblemList;
class PropertyPanel;
class Window;

/// One window with two faces: the drawing and, while its scenario runs, a whole viewer.
class EditorWindow : public QStackedWidget {
 public:
  /// A file that cannot be opened is an InputError. On a stop it keeps unsaved work for the next time, and
  /// ends.
  EditorWindow(const std::string& path, const ViewerOptions& options, std::stop_token stop);
  ~EditorWindow() override;

  const draft::Editor& editor() const { return editor_; }
  Board& board() const { return *board_; }

  /// Null unless it runs.
  const Window* viewer() const { return viewer_; }

 protected:
  void closeEvent(QCloseEvent* event) override;
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  QAction* add_action(QMenu& menu, const QString& text, const QKeySequence& key,
                      const std::function<void()>& act);
  void add_file_menu(QToolBar& bar);
  void add_edit_menu(QToolBar& bar);
  void add_tools();
  void add_view_menu(QToolBar& bar);
  void add_background_menu();
  void add_docks();

  void open(const QString& path);
  void take(const draft::Tool& tool);
  void copy();
  void paste(bool at_pointer);
  void add_floor();
  void step_floor(int steps);
  void choose_background();
  void ask_for_distance(const Segment& line);
  void show_problem(draft::Element::Id element, std::optional<Vec2> place);

  void run();
  void watch(const Address& server);
  void stop();

  void refresh();
  void refresh_background();
  void notify(const QString& text, bool error = false);

  ViewerOptions options_;
  Look look_;
  draft::Editor editor_;
  Document document_;
  draft::Clipboard clipboard_;
  std::string background_;  // the path of the picture that the board has

  QMainWindow* drawing_;
  Board* board_;
  PropertyPanel* properties_;
  ProblemList* problems_;
  QComboBox* floors_ = nullptr;
  QAction* undo_ = nullptr;
  QAction* redo_ = nullptr;
  QLabel* notice_ = nullptr;
  QTimer notice_ends_;

  LocalRun* run_ = nullptr;
  Window* viewer_ = nullptr;
};

/// For --edit.
void run_editor(const std::string& path, const ViewerOptions& options);

}  // namespace throng
