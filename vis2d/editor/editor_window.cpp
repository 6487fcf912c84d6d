#include "editor/editor_window.h"

#include <QApplication>
#include <QCloseEvent>
#include <QComboBox>
#include <QFileDialog>
#include <QImageReader>
#include <QLabel>
#include <QLineEdit>
#include <QSettings>
#include <QToolBar>

#include "base/file.h"
#include "base/limits.h"
#include "base/program.h"
#include "draft/background.h"
#include "editor/board.h"
#include "editor/local_run.h"
#include "editor/problem_list.h"
#include "editor/property_panel.h"
#include "viewer/legend.h"
#include "viewer/window/dialogs.h"
#include "viewer/window/form.h"
#include "viewer/window/furniture.h"
#include "viewer/window/icons.h"
#include "viewer/window/look_controls.h"
#include "viewer/window/style.h"
#include "viewer/window/window.h"
#include "vis2d/plan_view.h"

namespace throng {
namespace {

constexpr int notice_milliseconds = 10'000;
constexpr int stop_milliseconds = 100;

}  // namespace

EditorWindow::EditorWindow(const std::string& path, const ViewerOptions& options, std::stop_token stop)
    : options_(options),
      look_(first_look(plan_viewer(), options)),
      document_(editor_, look_, *this),
      drawing_(new QMainWindow),
      board_(new Board(editor_, look_)),
      properties_(new PropertyPanel(editor_)),
      problems_(new ProblemList(editor_, look_)) {
  style_widgets(look_.theme());
  drawing_->setCentralWidget(board_);
  addWidget(drawing_);
  setAcceptDrops(true);
  QToolBar& bar = add_toolbar(*drawing_);
  add_file_menu(bar);
  add_edit_menu(bar);
  add_tools();
  add_view_menu(bar);
  add_background_menu();
  add_docks();

  board_->complain = properties_->complain = [this](const QString& text) { notify(text, true); };
  board_->tool_dropped = [this] { take(draft::tools().front()); };
  board_->measured = [this](const Segment& line) { ask_for_distance(line); };
  problems_->chosen = [this](draft::Element::Id element, std::optional<Vec2> place) {
    show_problem(element, place);
  };
  editor_.changed = [this] { refresh(); };
  document_.opened = [this](std::vector<draft::Finding> notes) {
    problems_->set_notes(std::move(notes));
    take(draft::tools().front());
    refresh();
    board_->fit();
  };
  notice_ends_.setSingleShot(true);
  connect(&notice_ends_, &QTimer::timeout, this, [this] { notify(""); });
  auto* watch_for_stop = new QTimer(this);
  connect(watch_for_stop, &QTimer::timeout, this, [this, stop = std::move(stop)] {
    if (!stop.stop_requested()) return;
    document_.keep_copy();
    QApplication::exit();
  });
  watch_for_stop->start(stop_milliseconds);

  if (options.size_given || !restoreGeometry(QSettings().value("editor/geometry").toByteArray()))
    resize(options.shoot.size);
  document_.open("");
  document_.open(path);
  board_->setFocus();
  if (path.empty() || !document_.file().empty())
    QTimer::singleShot(0, this, [this] { board_->attempt([this] { document_.offer_recovery(); }); });
}

// The widgets refer to members, which would otherwise go first.
EditorWindow::~EditorWindow() {
  delete run_;
  editor_.changed = [] {};
  qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

void EditorWindow::closeEvent(QCloseEvent* event) {
  event->ignore();
  properties_->commit();
  try {
    event->setAccepted(document_.may_close());
  } catch (const std::exception& error) {
    show_error(this, error.what());
  }
  QSettings().setValue("editor/geometry", saveGeometry());
}

void EditorWindow::dragEnterEvent(QDragEnterEvent* event) {
  if (!viewer_ && !dropped_file(*event).isEmpty()) event->acceptProposedAction();
}

// Later, so that no dialog holds up the program that the file came from.
void EditorWindow::dropEvent(QDropEvent* event) {
  QTimer::singleShot(0, this, [this, path = dropped_file(*event)] {
    try {
      open(path);
    } catch (const std::exception& error) {
      show_error(this, error.what());
    }
  });
}

// The viewer's own Quit ends the whole.
bool EditorWindow::eventFilter(QObject* watched, QEvent* event) {
  if (watched != viewer_ || event->type() != QEvent::Close)
    return QStackedWidget::eventFilter(watched, event);
  event->ignore();
  close();
  return true;
}

void EditorWindow::open(const QString& path) {
  if (!document_.may_close()) return;
  document_.refresh();  // the work stays if the file cannot be read
  document_.open(path.toStdString());
  if (!path.isEmpty() && same_file(document_.file(), path.toStdString())) document_.offer_recovery();
}

void EditorWindow::take(const draft::Tool& tool) {
  board_->take(tool);
  board_->setFocus();
  drawing_->findChild<QAction*>(tool.name)->setChecked(true);
  notify("");
}

void EditorWindow::copy() {
  if (!editor_.selection().empty())
    clipboard_ = {editor_.level().shared_draft(), editor_.selection(), editor_.level().height()};
}

// Onto another floor it goes straight up or down.
void EditorWindow::paste(bool at_pointer) {
  if (!clipboard_.source) return;
  throng::Box box;
  for (const auto& [id, points] : shifted(*clipboard_.source, clipboard_.selection, {}))
    box.add(bounds_of(points));
  if (box.empty()) return;
  const Vec2 shift = at_pointer && board_->pointer()
                         ? board_->snapping.on_grid(*board_->pointer() - box.centre())
                         : Vec2{1, -1};
  editor_.apply(draft::paste(editor_.level(), clipboard_,
                             clipboard_.height == editor_.level().height() ? shift : Vec2{}));
  take(draft::tools().front());
}

void EditorWindow::add_floor() {
  auto* form = new Form(this, "Add a floor");
  const double top = editor_.level().heights().back();  // may be only the head of a stair
  const bool built = std::ranges::any_of(editor_.draft().scenario().surfaces, [top](const Surface& surface) {
    return surface.plane == Plane{{}, top};
  });
  const QLineEdit* height = form->field("Height in metres", QString::number(built ? top + 3 : top));
  form->offer("Add", [this, height] {
    editor_.go_to(parse_number(height->text().toStdString(), {-1e4, 1e4}));
    return true;
  });
}

void EditorWindow::step_floor(int steps) {
  const int index = std::clamp(floors_->currentIndex() + steps, 0, floors_->count() - 1);
  editor_.go_to(editor_.level().heights()[index]);
}

void EditorWindow::choose_background() {
  const QString folder = QString::fromStdString(document_.folder());
  const QString path = QFileDialog::getOpenFileName(this, "A picture to trace over", folder,
                                                    "Pictures (*.png *.jpg *.jpeg *.bmp)");
  if (path.isEmpty()) return;
  QImageReader reader(path);
  const QSize size = reader.read().size();
  if (size.isEmpty()) throw InputError(path.toStdString() + ": " + reader.errorString().toStdString());
  const throng::Box view = board_->visible();
  const double aspect = 1.0 * size.width() / size.height();
  const double width = 0.9 * std::min(view.size().x, view.size().y * aspect);
  const Vec2 corner = view.centre() - 0.5 * Vec2{width, width / aspect};
  editor_.apply(set_background(editor_.level(), QDir(folder).relativeFilePath(path).toStdString(),
                               {corner, corner + Vec2{width, 0}}));
  take(draft::tools().back());
}

void EditorWindow::ask_for_distance(const Segment& line) {
  auto* form = new Form(this, "Scale the background");
  QLineEdit* distance = form->field("Distance in metres", QString::number(length(line.span()), 'f', 2));
  distance->selectAll();
  form->offer("Scale", [this, line, distance] {
    editor_.apply(scale_background(editor_.level(), line,
                                   parse_number(distance->text().toStdString(), {1e-3, limits::extent})));
    board_->fit();
    take(draft::tools().front());
    return true;
  });
}

void EditorWindow::show_problem(draft::Element::Id element, std::optional<Vec2> place) {
  editor_.reveal(element);
  const draft::Shape* shape = editor_.draft().shape_of(element);
  take(draft::tools().front());
  if (!place && !shape) return;
  board_->show_place(place ? throng::Box{*place, *place} : bounds_of(shape->outline()),
                     place ? *place : shape->centre());
}

void EditorWindow::run() {
  if (run_) return;
  draft::Element root = editor_.draft().root();
  if (!root.has("name"))
    root.set("name", document_.file().empty() ? "New scenario" : stem_of(document_.file()));
  run_ = new LocalRun(root.text());
  notify("Starting the run...");
  run_->listening = [this](const Address& server) { board_->attempt([&] { watch(server); }); };
  run_->ended = [this](bool well, const QString& text) {
    if (well && viewer_) {
      viewer_->findChild<QLabel*>("outcome")->setText(text);
      return notify(text);
    }
    stop();
    show_error(this, text.toStdString());
  };
}

void EditorWindow::watch(const Address& server) {
  options_.origin = {};
  options_.origin.live.server = server;
  viewer_ = new Window(plan_viewer(), options_, {});
  viewer_->installEventFilter(this);
  auto& bar = *viewer_->findChild<QToolBar*>("toolbar");
  auto* back = new QAction(icon_of("4,4 12,4 12,12 4,12 4,4"), "Back to the drawing", viewer_);
  back->setShortcut(Qt::SHIFT | Qt::Key_F5);
  back->setToolTip("Stop the run (Shift+F5)");
  connect(back, &QAction::triggered, this, [this] { stop(); });
  auto* outcome = new QLabel;
  outcome->setObjectName("outcome");
  outcome->setTextFormat(Qt::PlainText);
  outcome->setStyleSheet("font-weight: 600; color: " + look_.theme().exit.name());
  for (QAction* action : bar.actions().first(2)) bar.removeAction(action);  // opening and connecting
  QAction* first = bar.actions().front();
  bar.insertAction(first, back);
  bar.insertWidget(first, outcome);
  setCurrentIndex(addWidget(viewer_));
  viewer_->centralWidget()->setFocus();
  notify("");
}

// Either may be in the middle of a signal.
void EditorWindow::stop() {
  if (run_) {
    run_->listening = [](const Address&) {};
    std::exchange(run_, nullptr)->deleteLater();
  }
  if (viewer_) {
    removeWidget(viewer_);
    std::exchange(viewer_, nullptr)->deleteLater();
  }
  style_widgets(look_.theme());
  board_->setFocus();
  if (notice_ends_.isActive()) notice_ends_.start(notice_milliseconds);
}

void EditorWindow::refresh() {
  const QString name = document_.file().empty() ? "New scenario" : label_of(name_of(document_.file()));
  setWindowTitle(QString(name).replace("[*]", "[*][*]") + "[*] - Throng");
  setWindowModified(editor_.modified());
  for (const auto& [action, verb, title] :
       {std::tuple{undo_, "Undo", editor_.undo_title()}, {redo_, "Redo", editor_.redo_title()}}) {
    action->setEnabled(!title.empty());
    action->setText(title.empty() ? verb : QString("%1: %2").arg(verb, label_of(title).replace("&", "&&")));
    action->setIconText(verb);
  }
  floors_->clear();
  for (const double height : editor_.level().heights()) {
    floors_->addItem(QString("at %1 m").arg(height));
    if (height == editor_.level().height()) floors_->setCurrentIndex(floors_->count() - 1);
  }
  refresh_background();
  board_->refresh();
  properties_->refresh();
  problems_->refresh();
  document_.refresh();
}

void EditorWindow::refresh_background() {
  const draft::Element* background = background_of(editor_.level());
  const std::string path =
      background ? path_within(document_.folder(), with_slashes(background->get("file"))) : "";
  if (std::exchange(background_, path) == path) return;
  QImageReader reader(QString::fromStdString(path));
  const QImage picture = path.empty() ? QImage() : reader.read();
  board_->set_background(picture.convertToFormat(QImage::Format_ARGB32_Premultiplied));
  if (!path.empty() && picture.isNull()) notify(label_of(path) + ": " + reader.errorString(), true);
}

void EditorWindow::notify(const QString& text, bool error) {
  notice_->setText(text.isEmpty() ? board_->tool().hint() : text.front().toUpper() + text.mid(1));
  notice_->setStyleSheet(error ? "color: " + look_.theme().closed_door.name() : "");
  text.isEmpty() ? notice_ends_.stop() : notice_ends_.start(notice_milliseconds);
}

void run_editor(const std::string& path, const ViewerOptions& options) {
  EditorWindow window(path, options, stop_on_interrupt());
  window.show();
  QApplication::exec();
}

}  // namespace throng
