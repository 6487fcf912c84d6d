#include "viewer/window/window.h"

#include <gmock/gmock.h>

#include <QApplication>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QDockWidget>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QProgressBar>
#include <QPushButton>
#include <QSettings>
#include <QSlider>
#include <QStatusBar>
#include <QTableWidget>
#include <QTest>

#include "recording/formats.h"
#include "support/frames.h"
#include "support/programs.h"
#include "viewer/events.h"
#include "viewer/pixels.h"
#include "vis2d/plan_view.h"
#include "vis3d/space_view.h"

namespace throng::test {
namespace {

using ::testing::HasSubstr;

// The second group, which is orange, is one person who walks from x = 2 to the exit at x = 12, at 1 m/s. The
// first stands in the middle.
constexpr const char* scenario = R"(<scenario version="1" name="&lt;b&gt;Hall&lt;/b&gt; [*]" fps="10">
  <model name="collision-free-speed" desired_speed="1"/>
  <surface id="hall" points="0,0 12,0 12,8 0,8"/>
  <door id="&lt;i&gt;east" x1="12" y1="1" x2="12" y2="3" from="hall"/>
  <door id="south" x1="0.2" y1="0" x2="1.8" y2="0" from="hall" state="closed"/>
  <agent x="6" y="6" desired_speed="0"/> <agent name="walker" x="2" y="2"/>
</scenario>)";

class Viewers : public ::testing::TestWithParam<const ViewerKind*> {
 protected:
  Viewers() { QSettings("throng", GetParam()->program.c_str()).clear(); }

  void start(const Words& words) {
    window_.reset();
    options_ = {};
    CommandLine line("test", "");
    options_.declare(line, *GetParam());
    std::vector<const char*> arguments = {"test", "--size", "1100x700", "--hide", "legend"};
    for (const std::string& word : words) arguments.push_back(word.c_str());
    line.run(static_cast<int>(arguments.size()), arguments.data());
    window_.emplace(*GetParam(), options_, std::stop_token());
    window_->show();
    activate();
  }

  void activate() {
    window_->activateWindow();
    until("the focus", [&] { return window_->isActiveWindow(); });
  }

  std::string log() {
    succeed(
        {"throng", "run", scenario_, "--no-listen", "--duration", "8", "--log", scratch_.path("run.mcap")});
    return scratch_.path("run.mcap");
  }

  std::string serve(const std::string& option) {
    return server_.emplace(Words{"throng", "run", scenario_, "--listen", "0", "--speed", "0.2", option})
        .wait_for_address();
  }

  void until_frame(std::int64_t index) {
    until("frame " + std::to_string(index),
          [&] { return showing().shown() && showing().shown()->frame.index == index; });
  }

  void until_text(const QString& label, const QString& text) {
    until(text.toStdString(), [&] { return find<QLabel>(label).text().contains(text); });
  }

  template <class Widget>
  Widget& find(const QString& name = {}) {
    Widget* found = nullptr;
    until(name.toStdString(), [&] { return (found = window_->findChild<Widget*>(name)) != nullptr; });
    return *found;
  }

  void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
    QTest::keyClick(window_->windowHandle(), key, modifiers);
  }

  void click(const QWidget& widget, QPoint at) {
    QTest::mouseClick(window_->windowHandle(), Qt::LeftButton, {}, widget.mapTo(&*window_, at));
  }

  // Not by its place in the window, which changes while the dock is being laid out.
  void click(const QString& button) { QTest::mouseClick(&find<QPushButton>(button), Qt::LeftButton); }

  /// A line break at the end confirms the dialog.
  void fill(const QString& field, const QString& text) {
    find<QLineEdit>(field).selectAll();
    QTest::keyClicks(&find<QLineEdit>(field), text.trimmed());
    auto* buttons = find<QLineEdit>(field).window()->findChild<QDialogButtonBox*>();
    if (text.endsWith('\n')) QTest::mouseClick(buttons->button(QDialogButtonBox::Ok), Qt::LeftButton);
  }

  const Showing& showing() const { return window_->showing(); }
  QWidget& canvas() { return find<QWidget>("canvas"); }
  Patch patch(const QColor& colour) { return patch_of(canvas().grab().toImage(), colour); }
  Patch walker() { return patch(Theme::dark().category(1)); }

  void pause_at_start() {
    until("a frame", [&] { return showing().shown().has_value(); });
    press(Qt::Key_End);
    until_frame(80);
    press(Qt::Key_Home);
    until_frame(0);
  }

  Scratch scratch_;
  const std::string scenario_ = scratch_.write("hall.xml", scenario);
  std::optional<Program> server_;
  ViewerOptions options_;
  std::optional<Window> window_;
};

TEST_P(Viewers, TheTimelineMovesPeopleToWhereTheLogSays) {
  start({"-f", log()});
  pause_at_start();
  if (!GetParam()->cameras.empty()) press(Qt::Key_3);
  until("the view from above", [&] {
    return walker().pixels > 0 &&
           std::abs(patch(Theme::dark().category(0)).middle.x() - canvas().width() / 2.0) < 2;
  });
  const QPointF stands = patch(Theme::dark().category(0)).middle;
  const double pixels_a_metre = (stands.x() - walker().middle.x()) / 4;
  const auto expect_walker_at_frame = [&](std::int64_t index) {
    until_frame(index);
    const Vec2 logged = read_all(*open_recording(scratch_.path("run.mcap")))[index].agents->position.at(1);
    EXPECT_NEAR(6 + (walker().middle.x() - stands.x()) / pixels_a_metre, logged.x, 0.1) << index;
    EXPECT_NEAR(6 - (walker().middle.y() - stands.y()) / pixels_a_metre, logged.y, 0.1) << index;
  };
  press(Qt::Key_Right, Qt::ShiftModifier);
  expect_walker_at_frame(50);
  press(Qt::Key_Left);
  press(Qt::Key_Left);
  expect_walker_at_frame(48);
  const QWidget& bar = find<QWidget>("timeline");
  click(bar, {14 + (bar.width() - 28) / 4 - 1, 10});
  expect_walker_at_frame(20);
  for (int i = 0; i < 5; ++i) press(Qt::Key_Up);
  press(Qt::Key_Space);
  expect_walker_at_frame(80);
  until_text("clock", "8.0 s of 8.0 s");
}

TEST_P(Viewers, AClickSelectsSomeoneWhoIsThenFollowed) {
  start({"-f", log()});
  pause_at_start();
  click(canvas(), walker().middle.toPoint());
  EXPECT_EQ(window_->look().selected, 2U);
  press(Qt::Key_Return);
  press(Qt::Key_End);
  until_frame(80);
  EXPECT_LT((walker().middle - QRectF(canvas().rect()).center()).manhattanLength(), 12);
  press(Qt::Key_Escape);
  EXPECT_FALSE(window_->look().selected);
}

TEST_P(Viewers, ChartsAndMetricsFollowTheTimelineAndShowNamesAsText) {
  start({"-f", log(), "-m", "-c"});
  pause_at_start();
  const QWidget& charts = find<QWidget>("charts");
  auto& table = find<QTableWidget>();
  until("the metrics", [&] { return table.rowCount() > 4 && charts.minimumHeight() > 0; });
  until("nobody to move", [&] { return table.item(1, 1)->text() == "0"; });
  click(charts, {12 + (charts.width() - 24) / 2 - 1, 40});
  until_frame(40);
  until("the mean speed", [&] { return table.item(1, 1)->text() == "0.5"; });
  EXPECT_EQ(table.item(4, 0)->text(), "door.<i>east.count");
  EXPECT_THAT(table.item(4, 0)->toolTip().toStdString(), HasSubstr("&lt;i&gt;"));
  EXPECT_EQ(window_->windowHandle()->title(), "<b>Hall</b> [*] - Throng");
  for (const char* label : {"status", "notice", "run state"})
    EXPECT_EQ(find<QLabel>(label).textFormat(), Qt::PlainText);
}

TEST_P(Viewers, AChartsZoomEndsWithItsFile) {
  const std::string path = log();
  start({"-f", path, "-c"});
  auto& charts = find<QWidget>("charts");
  const auto click_the_middle = [&] {
    pause_at_start();
    until("the whole log", [&] { return charts.minimumHeight() > 0; });
    click(charts, {charts.width() / 2 - 1, 40});
  };
  click_the_middle();
  until_frame(40);
  QWheelEvent wheel({12, 40}, {}, {}, {0, 240}, {}, Qt::ControlModifier, Qt::NoScrollPhase, false);
  QApplication::sendEvent(&charts, &wheel);
  click_the_middle();
  until("an earlier frame", [&] { return std::abs(showing().shown().value().frame.index - 20) <= 1; });
  drop_file(scratch_.write("other.mcap", read_file(path)), *window_);
  click_the_middle();
  until_frame(40);
}

TEST_P(Viewers, AButtonEndsTheRecordingOfALiveRun) {
  start({"--connect", serve("--wait-for-viewer")});
  until("a frame", [&] { return showing().shown().has_value(); });
  const std::string folder = scratch_.path("frames");
  press(Qt::Key_R, Qt::ControlModifier);
  find<QComboBox>("As").setCurrentIndex(1);
  fill("Save as", (folder + "\n").c_str());
  until("an image", [&] { return !files_in(folder, ".png").empty(); });
  window_->statusBar()->findChild<QPushButton*>()->click();
  until_text("notice", " image");
  EXPECT_FALSE(showing().shoot());
}

TEST_P(Viewers, ButtonsDoorsAndSlidersControlTheRun) {
  const std::string address = serve("--paused");
  start({"--connect", address});
  until_text("status", "Connected to");
  until_text("run state", "Paused, step 0");
  until_frame(0);
  until("the dock", [&] { return find<QPushButton>("Frame").isVisible() && canvas().width() < 900; });
  click("Frame");
  until_frame(1);
  press(Qt::Key_F7);
  until_text("run state", "step 3");

  const Patch closed = patch(Theme::dark().closed_door);
  ASSERT_GT(closed.pixels, 100);
  click(canvas(), closed.middle.toPoint());
  until("the door to open", [&] {
    if (!showing().remote()->busy()) press(Qt::Key_F8);
    return !showing().shown()->frame.is_closed(1) && patch(Theme::dark().closed_door).pixels == 0;
  });

  QSlider& slider = find<QSlider>("time_gap");
  slider.triggerAction(QSlider::SliderToMaximum);
  until("the new value", [&] {
    return succeed({"throng", "ctl", address, "status"}).find("time_gap=4\n") != std::string::npos;
  });
  QLineEdit& field = find<QLineEdit>("radius");
  click(field, field.rect().center());
  field.selectAll();
  for (const Qt::Key key : {Qt::Key_7, Qt::Key_Return}) press(key);
  until_text("notice", "set radius=7: ");
  const std::uint64_t run = showing().shown()->frame.layout->run;
  click("Restart");
  until("another run", [&] { return showing().shown()->frame.layout->run != run; });
  click("Pause");
  until_text("run state", "Running");
  click("Stop");
  until_text("status", "Ended");
  EXPECT_EQ(server_->wait(), 0);
}

TEST_P(Viewers, AStudyIsPlottedListedAndShownOnRequest) {
  server_.emplace(Words{"throng", "study", scenario_, "--output-dir", scratch_.path("study"), "--listen", "0",
                        "--stay", "--duration", "12", "--set", "1.n=0", "--vary",
                        "walker.desired_speed=1,2.5,0.1,2"});
  start({"--connect", server_->wait_for_address()});
  until_text("study progress", "4 of 4 trials");
  until_text("best design", "with walker.desired_speed=2.5");
  EXPECT_EQ(find<QWidget>("Study").findChild<QProgressBar*>()->value(), 4);
  QTableView& table = find<QTableView>("trials");
  until("the rows", [&] { return table.model()->rowCount() == 4; });
  const auto listed = [&] {
    QString trials;
    for (int row = 0; row < 4; ++row) trials += table.model()->index(row, 0).data().toString();
    return trials.toStdString();
  };
  QHeaderView& header = *table.horizontalHeader();
  for (const char* order : {"2413", "1423"}) {  // the one that did not finish stays last
    QTest::mouseClick(header.viewport(), Qt::LeftButton, {},
                      {header.sectionViewportPosition(1) + header.sectionSize(1) / 2, 5});
    EXPECT_EQ(listed(), order);
  }
  const auto until_shown = [&](std::uint32_t trial) {
    until("a trial", [&] { return showing().shown()->frame.study->shown_trial == trial; });
  };
  table.selectRow(1);
  until("the button", [&] { return find<QPushButton>("Show the selected").isEnabled(); });
  click("Show the selected");
  until_shown(4);
  click("Show the best");
  until_shown(2);

  // The upper plot has the best as a green dot and the unfinished as a red cross, which is further right and
  // higher up.
  QWidget& plots = find<QWidget>("study plots");
  const QImage upper = plots.grab({0, 0, plots.width(), plots.height() / 2}).toImage();
  const QPointF best = patch_of(upper, Theme::dark().exit).middle;
  const QPointF failure = patch_of(upper, Theme::dark().closed_door).middle;
  EXPECT_GT(failure.x(), best.x() + 30);
  EXPECT_LT(failure.y(), best.y() - 30);
  QTest::mouseDClick(&plots, Qt::LeftButton, {}, failure.toPoint());
  until_shown(3);
}

TEST_P(Viewers, TheDialogConnectsAndTheStatusTellsWhatHappens) {
  const std::string address = serve("--wait-for-viewer");
  start({"-n", "127.0.0.1:0"});
  until_text("status", "Waiting for UDP");
  press(Qt::Key_K, Qt::ControlModifier);
  fill("Address", "nowhere\n");
  until_text("problem", "is no address");
  fill("Address", QString::fromStdString(address + "\n"));
  until_text("status", "Connected to");
  until_text("run state", "--allow-control");
  until("the door", [&] { return patch(Theme::dark().closed_door).pixels > 0; });
  click(canvas(), patch(Theme::dark().closed_door).middle.toPoint());
  until_text("notice", "south: Control is off");
  server_.reset();
  until_text("status", "Reconnecting");
}

TEST_P(Viewers, DroppedAndRecentFilesOpenAndSettingsAreRemembered) {
  start({"-f", log()});
  drop_file(scenario_, *window_);
  EXPECT_THAT(find<QMessageBox>().text().toStdString(), HasSubstr("this is no recording"));
  find<QMessageBox>().accept();
  drop_file(scratch_.write("bare.txt", "1 0 0 0\n1 1 1 0\n"), *window_);
  EXPECT_EQ(find<QComboBox>("Unit of length").currentText(), "m");
  fill("Frames a second", "5\n");
  until_text("status", "bare.txt");
  activate();
  press(Qt::Key_L, Qt::ControlModifier);
  press(Qt::Key_C);
  press(Qt::Key_3, Qt::ControlModifier);
  window_->finish();

  start({"-n", "127.0.0.1:0"});
  EXPECT_EQ(window_->look().colour_by, "speed");
  EXPECT_TRUE(find<QDockWidget>("Charts").isVisible());
  EXPECT_EQ(canvas().grab().toImage().pixelColor(2, 200), Theme::light().background);
  QMenu& recent = find<QMenu>("recent");
  recent.popup({});
  ASSERT_EQ(recent.actions().size(), 2);
  QTest::mouseClick(&recent, Qt::LeftButton, {}, recent.actionGeometry(recent.actions()[1]).center());
  until_text("status", "run.mcap");
}

TEST_P(Viewers, TheMenuRecordsARangeAndAsksBeforeOverwriting) {
  start({"-f", log()});
  pause_at_start();
  const std::string folder = scratch_.path("frames");
  const auto record = [&](const QString& to) {
    activate();
    press(Qt::Key_R, Qt::ControlModifier);
    find<QComboBox>("As").setCurrentIndex(1);
    fill("Save as", folder.c_str());
    fill("Size", "301x201");
    fill("From (s)", "1");
    fill("To (s)", to + "\n");
  };
  record("1.5");
  until_text("notice", "6 images");
  EXPECT_EQ(QImage((folder + "/00000015.png").c_str()).size(), QSize(301, 201));
  EXPECT_EQ(showing().shown()->frame.index, 0);

  bool asked = false;
  QTimer answerer;
  QObject::connect(&answerer, &QTimer::timeout, [&] {
    auto* question = window_->findChild<QMessageBox*>();
    if (question && question->isVisible())
      question->button(std::exchange(asked, true) ? QMessageBox::Yes : QMessageBox::No)->click();
  });
  answerer.start(0);
  QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
  record("1.1");
  EXPECT_TRUE(asked);
  EXPECT_EQ(files_in(folder).size(), 6U);
  fill("To (s)", "1.2\n");
  until_text("notice", "3 images");
  EXPECT_EQ(files_in(folder).size(), 3U);
}

INSTANTIATE_TEST_SUITE_P(Both, Viewers, ::testing::Values(&plan_viewer(), &space_viewer()),
                         [](const auto& chosen) { return chosen.param->program.substr(7); });

}  // namespace
}  // namespace throng::test
