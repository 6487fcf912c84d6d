#include <QActionGroup>
#include <QComboBox>
#include <QDockWidget>
#include <QFileDialog>
#include <QLabel>
#include <QLayout>
#include <QMenuBar>
#include <QStatusBar>
#include <QToolBar>

#include "draft/background.h"
#include "editor/board.h"
#include "editor/editor_window.h"
#include "editor/problem_list.h"
#include "editor/property_panel.h"
#include "viewer/window/dialogs.h"
#include "viewer/window/furniture.h"
#include "viewer/window/icons.h"

// The menus, bars and docks of the editor's window.
namespace throng {

QAction* EditorWindow::add_action(QMenu& menu, const QString& text, const QKeySequence& key,
                                  const std::function<void()>& act) {
  QAction* action = menu.addAction(text, key, this, [this, act] {
    try {
      properties_->commit();
      act();
    } catch (const std::exception& error) {
      show_error(this, error.what());
    }
  });
  action->setObjectName(text);
  return action;
}

void EditorWindow::add_file_menu(QToolBar& bar) {
  QMenu& menu = *drawing_->menuBar()->addMenu("&File");
  add_action(menu, "New", QKeySequence::New, [this] { open(""); });
  QAction* opening = add_action(menu, "Open...", QKeySequence::Open, [this] {
    const QString path = QFileDialog::getOpenFileName(this, "Open a scenario or a floor plan",
                                                      QString::fromStdString(document_.folder()));
    if (!path.isEmpty()) open(path);
  });
  const auto saving = [this](bool (Document::*save)()) {
    return [this, save] {
      if ((document_.*save)()) notify("Saved as " + QString::fromStdString(document_.file()));
    };
  };
  QAction* save = add_action(menu, "Save", QKeySequence::Save, saving(&Document::save));
  add_action(menu, "Save as...", Qt::CTRL | Qt::SHIFT | Qt::Key_S, saving(&Document::save_as));
  add_action(menu, "Export the plan...", Qt::CTRL | Qt::Key_E, [this] { notify(document_.export_plan()); });
  menu.addSeparator();
  QAction* running = add_action(menu, "Run", Qt::Key_F5, [this] { run(); });
  menu.addSeparator();
  add_action(menu, "Quit", Qt::CTRL | Qt::Key_Q, [this] { close(); });
  running->setIcon(icon_of(Symbol::Play));
  opening->setIcon(icon_of(Symbol::Open));
  save->setIcon(icon_of("8,2 8,10|5,7 8,10 11,7|2,10 2,13.5 14,13.5 14,10"));
  bar.addActions({running, opening, save});
}

void EditorWindow::add_edit_menu(QToolBar& bar) {
  QMenu& menu = *drawing_->menuBar()->addMenu("&Edit");
  undo_ = add_action(menu, "Undo", QKeySequence::Undo, [this] { editor_.undo(); });
  redo_ = add_action(menu, "Redo", {}, [this] { editor_.redo(); });
  redo_->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
  undo_->setIcon(icon_of("6,3 3,6 6,9|3,6 11,6 13,8 13,11 11,13 7,13"));
  redo_->setIcon(icon_of("10,3 13,6 10,9|13,6 5,6 3,8 3,11 5,13 9,13"));
  bar.addActions({undo_, redo_});
  menu.addSeparator();
  const auto remove = [this] { editor_.apply(erase(editor_.level(), editor_.selection())); };
  add_action(menu, "Cut", QKeySequence::Cut, [this, remove] {
    copy();
    remove();
  });
  add_action(menu, "Copy", QKeySequence::Copy, [this] { copy(); });
  add_action(menu, "Paste", QKeySequence::Paste, [this] { paste(true); });
  add_action(menu, "Duplicate", Qt::CTRL | Qt::Key_D, [this] {
    copy();
    if (!editor_.selection().empty()) paste(false);
  });
  add_action(menu, "Delete", Qt::Key_Delete, remove);
  add_action(menu, "Select all", QKeySequence::SelectAll,
             [this] { editor_.select(editor_.level().shapes_in(throng::Box::around({}, infinity))); });
}

void EditorWindow::add_tools() {
  QMenu& menu = *drawing_->menuBar()->addMenu("&Draw");
  QToolBar& bar = add_toolbar(*drawing_, Qt::LeftToolBarArea);
  auto* group = new QActionGroup(drawing_);
  for (const draft::Tool& tool : draft::tools()) {
    QAction* action = add_action(menu, tool.name, QKeySequence(tool.key), [this, &tool] { take(tool); });
    action->setCheckable(true);
    group->addAction(action);
    if (tool.input == draft::Tool::Input::Scale) {
      menu.removeAction(action);
      continue;
    }
    action->setIcon(icon_of(tool.icon));
    action->setToolTip(QString("%1 (%2)").arg(tool.name, tool.key));
    bar.addAction(action);
    bar.layout()->itemAt(bar.layout()->count() - 1)->setAlignment(Qt::AlignLeft);
  }
}

void EditorWindow::add_view_menu(QToolBar& bar) {
  QMenu& menu = *drawing_->menuBar()->addMenu("&View");
  add_action(menu, "Fit the scene", Qt::Key_F, [this] { board_->fit(); });
  menu.addSeparator();
  add_action(menu, "Floor above", Qt::Key_PageUp, [this] { step_floor(1); });
  add_action(menu, "Floor below", Qt::Key_PageDown, [this] { step_floor(-1); });
  QAction* adding = add_action(menu, "Add a floor...", {}, [this] { add_floor(); });
  const auto add_box = [&](const QString& label) {
    auto* box = new QComboBox;
    box->setObjectName(label);
    box->setFocusPolicy(Qt::NoFocus);
    box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    bar.addWidget(new QLabel("   " + label));
    bar.addWidget(box);
    return box;
  };
  floors_ = add_box("Floor");
  connect(floors_, &QComboBox::activated, this, [this] { step_floor(0); });
  bar.addAction(adding);

  QComboBox* grid = add_box("Snap to");
  for (const double step : {0.0, 0.01, 0.05, 0.1, 0.25, 0.5, 1.0})
    grid->addItem(step == 0 ? "no grid" : QString("a grid of %1 m").arg(step), step);
  grid->setCurrentIndex(grid->findData(board_->snapping.grid));
  connect(grid, &QComboBox::activated, this,
          [this, grid] { board_->snapping.grid = grid->currentData().toDouble(); });
  for (const auto& [text, rule] : {std::pair{"Ends and lines", &board_->snapping.ends},
                                   {"Right angles", &board_->snapping.right_angles}}) {
    QAction* action = bar.addAction(text, this, [on = rule](bool checked) { *on = checked; });
    action->setCheckable(true);
    action->setChecked(*rule);
    action->setToolTip("Hold Ctrl to draw without any snapping");
  }
}

void EditorWindow::add_background_menu() {
  QMenu& menu = *drawing_->menuBar()->addMenu("&Background");
  add_action(menu, "Trace over a picture...", {}, [this] { choose_background(); });
  menu.addAction(drawing_->findChild<QAction*>(draft::tools().back().name));
  add_action(menu, "Remove the picture", {},
             [this] { editor_.apply(set_background(editor_.level(), "", {})); });
}

void EditorWindow::add_docks() {
  add_dock(*drawing_, "Properties", properties_, Qt::RightDockWidgetArea)->setFeatures({});
  QDockWidget* problems = add_dock(*drawing_, "Problems", problems_, Qt::BottomDockWidgetArea);
  problems->setFeatures({});
  drawing_->setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
  drawing_->resizeDocks({problems}, {120}, Qt::Vertical);
  drawing_->setContextMenuPolicy(Qt::NoContextMenu);

  notice_ = new QLabel;
  notice_->setObjectName("hint");
  notice_->setTextFormat(Qt::PlainText);
  notice_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  auto* place = new QLabel;
  drawing_->statusBar()->setSizeGripEnabled(false);
  drawing_->statusBar()->addWidget(notice_, 1);
  drawing_->statusBar()->addPermanentWidget(place);
  board_->pointer_moved = [place](Vec2 at) {
    place->setText(QString("%1, %2 m").arg(at.x, 0, 'f', 2).arg(at.y, 0, 'f', 2));
  };
}

}  // namespace throng
