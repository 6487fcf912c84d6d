#include "viewer/window/window.h"

#include <QApplication>
#include <QDockWidget>
#include <QDropEvent>
#include <QFileDialog>
#include <QLabel>
#include <QMenuBar>
#include <QProgressBar>
#include <QPushButton>
#include <QSettings>
#include <QStatusBar>
#include <QToolButton>

#include "recording/formats.h"
#include "viewer/legend.h"
#include "viewer/window/charts.h"
#include "viewer/window/control_panel.h"
#include "viewer/window/dialogs.h"
#include "viewer/window/furniture.h"
#include "viewer/window/icons.h"
#include "viewer/window/look_controls.h"
#include "viewer/window/metric_table.h"
#include "viewer/window/scrolling.h"
#include "viewer/window/study_panel.h"
#include "viewer/window/style.h"
#include "viewer/window/timeline.h"
#include "viewer/window/view_canvas.h"

namespace throng {
namespace {

constexpr int tick_milliseconds = 8;
constexpr double panel_seconds = 0.05;
constexpr double notice_seconds = 8;
constexpr int recent_files = 10;

}  // namespace

Window::Window(const ViewerKind& kind, const ViewerOptions& options, std::stop_token stop)
    : kind_(kind),
      options_(options),
      stop_(std::move(stop)),
      look_(first_look(kind, options)),
      view_(kind.make_view(look_)),
      showing_(*view_, look_),
      commanded_(options.shoot.records()) {
  commanded_ ? showing_.open_to_record(options) : open(options.origin);
  if (showing_.playback() && options.shoot.from > 0) showing_.playback()->seek(to_stamp(options.shoot.from));

  setCentralWidget(canvas_ = new ViewCanvas(*view_, look_, showing_));
  canvas_->door_clicked = [this](std::uint32_t door) { toggle_door(door); };
  canvas_->setFocus();
  setAcceptDrops(true);
  QToolBar& bar = add_toolbar(*this);
  add_file_menu(*menuBar()->addMenu("&File"), bar);
  QMenu& view_menu = *menuBar()->addMenu("&View");
  view_menu.addAction("Fit the scene", Qt::Key_F, this, [this] {
    if (showing_.shown()) view_->fit();
    canvas_->redraw();
  });
  look_controls_ = new LookControls(look_, kind, view_menu, bar);
  view_menu.addAction("Full screen", Qt::Key_F11, this,
                      [this] { setWindowState(windowState() ^ Qt::WindowFullScreen); });
  timeline_ = new Timeline(showing_, look_, *menuBar()->addMenu("&Timeline"), options.shoot.speed);
  addToolBar(Qt::BottomToolBarArea, timeline_);
  add_docks(view_menu, *menuBar()->addMenu("&Run"));
  add_status_bar();

  if (options.size_given || !restoreGeometry(QSettings().value("geometry").toByteArray()))
    resize(options.shoot.size);
  connect(&timer_, &QTimer::timeout, this, [this] { tick(); });
  timer_.start(tick_milliseconds);
  refresh_panels();
}

// The widgets refer to members, which would otherwise go first.
Window::~Window() {
  qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

void Window::add_file_menu(QMenu& menu, QToolBar& bar) {
  const auto add = [&](Symbol symbol, const QString& text, Qt::Key key, auto act) {
    bar.addAction(menu.addAction(icon_of(symbol), text, Qt::CTRL | key, this, act));
  };
  add(Symbol::Open, "Open...", Qt::Key_O, [this] {
    const QString folder = QFileInfo(QSettings().value("recent").toStringList().value(0)).path();
    open_file(QFileDialog::getOpenFileName(this, "Open a log or a trajectory file", folder));
  });
  if (kind_.compares) {
    menu.addAction("Compare with...", Qt::CTRL | Qt::SHIFT | Qt::Key_O, this, [this] {
      const QString folder = QFileInfo(QString::fromStdString(showing_.origin().file)).path();
      add_beside(QFileDialog::getOpenFileNames(this, "Show these recordings beside it", folder));
    });
  }
  QMenu* recent = menu.addMenu("Open recent");
  recent->setObjectName("recent");
  connect(recent, &QMenu::aboutToShow, this, [this, recent] {
    recent->clear();
    for (const QString& path : QSettings().value("recent").toStringList())
      recent->addAction(label_of(path.toStdString()).replace("&", "&&"), this,
                        [this, path] { open_file(path); });
  });
  add(Symbol::Connect, "Connect...", Qt::Key_K, [this] {
    ask_for_connection(this, showing_.origin(), [this](const Origin& origin) { open(origin); });
  });
  menu.addSeparator();
  add(Symbol::Record, "Record...", Qt::Key_R, [this] { offer_recording(); });
  menu.addAction("Export the metrics as CSV...", Qt::CTRL | Qt::Key_E, this, [this] { export_metrics(); });
  menu.addSeparator();
  menu.addAction("Quit", Qt::CTRL | Qt::Key_Q, this, &QWidget::close);
}

void Window::add_docks(QMenu& view_menu, QMenu& run_menu) {
  auto& bar = *findChild<QToolBar*>("toolbar");
  auto* gap = new QWidget;
  gap->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
  bar.addWidget(gap);
  view_menu.addSeparator();
  const auto add = [&](const QString& title, Qt::Key key, QWidget* content,
                       Qt::DockWidgetArea side = Qt::RightDockWidgetArea) {
    QDockWidget* dock = add_dock(*this, title, content, side);
    connect(dock->toggleViewAction(), &QAction::triggered, this, [this] { share_out_docks(); });
    dock->hide();
    dock->toggleViewAction()->setShortcut(Qt::CTRL | key);
    view_menu.addAction(dock->toggleViewAction());
    bar.addAction(dock->toggleViewAction());
    return dock;
  };
  control_dock_ = add("Control", Qt::Key_1, scrolling(control_ = new ControlPanel(showing_, run_menu)));
  QDockWidget* metrics = add("Metrics", Qt::Key_2, table_ = new MetricTable(showing_));
  QDockWidget* charts = add("Charts", Qt::Key_3, scrolling(charts_ = new Charts(showing_, look_)));
  study_dock_ = add("Study", Qt::Key_4, study_ = new StudyPanel(showing_, look_), Qt::LeftDockWidgetArea);
  const bool restored = restoreState(QSettings().value("docks").toByteArray());
  control_dock_->hide();
  study_dock_->hide();
  if (options_.metrics) metrics->show();
  if (options_.charts) charts->show();
  if (!restored) share_out_docks();
}

void Window::share_out_docks() {
  const QList<QDockWidget*> docks = findChildren<QDockWidget*>();
  resizeDocks(docks, QList<int>(docks.size(), height()), Qt::Vertical);
}

void Window::add_status_bar() {
  for (QLabel** label : {&lamp_, &status_, &notice_}) {
    *label = new QLabel;
    (*label)->setTextFormat(Qt::PlainText);  // they show names from outside
    if (label != &lamp_) (*label)->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    statusBar()->addWidget(*label, label == &lamp_ ? 0 : 1);
  }
  status_->setObjectName("status");
  notice_->setObjectName("notice");
  notice_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
  statusBar()->setSizeGripEnabled(false);
  statusBar()->addPermanentWidget(progress_ = new QProgressBar);
  statusBar()->addPermanentWidget(end_recording_ = new QPushButton("End the recording"));
  progress_->setMaximumWidth(200);
  connect(end_recording_, &QPushButton::clicked, this, [this] { asked_to_end_ = true; });
}

void Window::attempt(const std::function<void()>& act) {
  try {
    act();
  } catch (const std::exception& error) {
    show_error(this, error.what());
  }
}

void Window::open(const Origin& origin) {
  showing_.open(origin);
  offered_control_ = offered_study_ = false;
  if (canvas_) {
    look_.selected.reset();
    look_.storey.reset();
    look_.follow = false;
    charts_->zoom_out();
    canvas_->redraw();
  }
  if (origin.file.empty()) return;
  QSettings settings;
  QStringList recent = settings.value("recent").toStringList();
  recent.prepend(QFileInfo(QString::fromStdString(origin.file)).absoluteFilePath());
  recent.removeDuplicates();
  settings.setValue("recent", QStringList(recent.mid(0, recent_files)));
}

void Window::open_file(const QString& path) {
  if (path.isEmpty()) return;
  attempt([this, file = path.toStdString()] {
    try {
      open({file});
    } catch (const Unsaid& unsaid) {
      ask_for_unsaid(this, unsaid, [this, file](const ReadOptions& reading) { open({file, reading}); });
    }
  });
}

void Window::add_beside(const QStringList& paths) {
  Origin origin = showing_.origin().file.empty() ? Origin{} : showing_.origin();
  for (const QString& path : paths) origin.add_file(path.toStdString());
  if (!paths.isEmpty()) attempt([&] { open(origin); });
}

void Window::dragEnterEvent(QDragEnterEvent* event) {
  if (!dropped_file(*event).isEmpty()) event->acceptProposedAction();
}

void Window::dropEvent(QDropEvent* event) {
  open_file(dropped_file(*event));
}

void Window::offer_recording() {
  const Playback* playback = showing_.playback();
  if (!playback || !playback->state().range) return notify("There is nothing to record now.");
  const ShootOptions proposed{.size = options_.shoot.size,
                              .from = to_seconds(playback->state().range->first),
                              .to = to_seconds(playback->state().range->last)};
  ask_for_recording(this, proposed, [this](const ShootOptions& options) { showing_.record(options); });
}

void Window::end_recording() {
  if (showing_.shoot()) notify(label_of(showing_.end_recording()));
  commanded_ = false;
  canvas_->redraw();
}

void Window::export_metrics() {
  QFileDialog dialog(this, "Export the metrics", "metrics.csv", "CSV (*.csv)");
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setDefaultSuffix("csv");
  if (dialog.exec() != QDialog::Accepted) return;
  const QString path = dialog.selectedFiles().value(0);
  attempt([&] {
    showing_.metrics().export_csv(path.toStdString());
    notify("Wrote " + path + (showing_.metrics().thinned() ? ", thinned to the peaks" : ""));
  });
}

void Window::toggle_door(std::uint32_t door) {
  const Frame& frame = showing_.shown()->frame;
  const std::string& name = frame.layout->doors[door].name;
  if (const std::optional<QString> hindrance = control_->hindrance())
    return notify(label_of(name) + ": " + *hindrance);
  const Playback* playback = showing_.playback();
  if (playback && showing_.shown()->stamp != playback->state().range->last && !playback->live())
    return notify("This is the past. Go to the live frame (End) to work a door.");
  const Control control{frame.is_closed(door) ? Control::Action::Open : Control::Action::Close, name};
  control_->give(control);
  notify(label_of(control.text()) + ": shows from the next frame");
}

void Window::notify(const QString& text) {
  notice_->setText(text);
  notice_ends_ = after(Clock::now(), notice_seconds);
}

// An error ends the program only if the command line asked for the recording that failed.
void Window::tick() {
  try {
    if (showing_.advance()) {
      canvas_->redraw();
      ++frames_shown_;
    }
    if (frames_shown_ >= options_.shoot.max_frames || stop_.stop_requested()) {
      timer_.stop();
      return QApplication::exit();
    }
    if (std::exchange(asked_to_end_, false) || (showing_.shoot() && showing_.shoot()->done()))
      end_recording();
    canvas_->refresh(status_->text() + "\n\nDrop a log or a trajectory file here, or use the File menu.");
  } catch (const std::exception& error) {
    if (commanded_) {
      error_ = std::current_exception();
      timer_.stop();
      return QApplication::exit();
    }
    showing_.abandon_recording();
    if (!QApplication::activeModalWidget()) show_error(this, error.what());
  }
  if (Clock::now() >= panels_due_) refresh_panels();
}

void Window::refresh_panels() {
  panels_due_ = after(Clock::now(), panel_seconds);
  if (std::exchange(styled_light_, look_.light) != look_.light) style_widgets(look_.theme());
  const Frame* frame = showing_.shown() ? &showing_.shown()->frame : nullptr;
  // Qt takes "[*]" in a title for a placeholder unless it is doubled.
  const QString name = frame ? label_of(frame->layout->name).replace("[*]", "[*][*]") : QString();
  setWindowTitle(name.isEmpty() ? "Throng" : name + " - Throng");
  // A study's dock needs the room, and has the controls that matter most.
  if (frame && !frame->study && !control_->hindrance() && !std::exchange(offered_control_, true)) {
    control_dock_->show();
    share_out_docks();
  }
  if (study_->has_study() && !std::exchange(offered_study_, true)) {
    study_dock_->show();
    resizeDocks({study_dock_}, {width() * 2 / 5}, Qt::Horizontal);
  }
  study_->refresh();
  look_controls_->refresh(frame);
  timeline_->refresh();
  control_->refresh();
  table_->refresh();
  charts_->refresh();
  refresh_status();
}

void Window::refresh_status() {
  const Shoot* shoot = showing_.shoot();
  const Feed::State state = showing_.playback() ? showing_.playback()->state() : Feed::State{};
  status_->setText(label_of(shoot ? shoot->status() : state.error.empty() ? state.text : state.error));
  const Theme& theme = look_.theme();
  const std::array lamps = {theme.moved_wall, theme.exit, theme.moved_wall, theme.faint_text};
  const QColor colour =
      shoot || !state.error.empty() ? theme.closed_door : lamps[static_cast<std::size_t>(state.source)];
  lamp_->setText("●");
  if (const QString style = "color: " + colour.name(); style != lamp_->styleSheet())
    lamp_->setStyleSheet(style);

  end_recording_->setVisible(shoot);
  progress_->setVisible(shoot && shoot->share());
  if (shoot) progress_->setValue(qRound(100 * shoot->share().value_or(0)));
  if (const auto refusal = showing_.remote() ? showing_.remote()->take_refusal() : std::nullopt)
    notify(label_of(*refusal));
  if (Clock::now() > notice_ends_) notice_->setText(kind_.hint);
}

void Window::finish() {
  remember(look_, kind_);
  QSettings settings;
  settings.setValue("geometry", saveGeometry());
  settings.setValue("docks", saveState());
  if (error_) std::rethrow_exception(error_);
  if (showing_.shoot()) showing_.end_recording();
}

}  // namespace throng
