#include "editor/editor_window.h"

#include <gmock/gmock.h>

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QTest>
#include <csignal>
#include <filesystem>

#include "editor/board.h"
#include "editor/problem_list.h"
#include "support/programs.h"
#include "support/simulations.h"
#include "viewer/events.h"
#include "viewer/window/window.h"

namespace throng::test {
namespace {

using ::testing::HasSubstr;

class EditorWindows : public ::testing::Test {
 protected:
  EditorWindows() {
    qputenv("XDG_DATA_HOME", scratch_.path("data").c_str());
    qputenv("PATH", build_path("bin:").c_str() + qgetenv("PATH"));
    QObject::connect(&dialogs_, &QTimer::timeout, [this] { answer_dialog(); });
    dialogs_.start(5);
  }

  ~EditorWindows() override { EXPECT_TRUE(answers_.empty()); }

  void start(const std::string& path) {
    window_.reset();
    ViewerOptions options;
    options.size_given = true;
    window_.emplace(path, options, std::stop_token());
    window_->show();
    ASSERT_TRUE(QTest::qWaitForWindowExposed(&*window_));
  }

  void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
    until("the focus", [&] { return (window_->activateWindow(), window_->isActiveWindow()); });
    QTest::keyClick(window_->windowHandle(), key, modifiers);
  }

  void type(const std::string& text) {
    for (const char letter : text) QTest::keyClick(window_->windowHandle(), letter);
    QTest::keyClick(window_->windowHandle(), Qt::Key_Return);
  }

  /// A little off, as a hand would be.
  QPoint pixel(Vec2 point) {
    return window_->board().mapTo(&*window_, window_->board().position_of(point).toPoint() + QPoint(2, -1));
  }

  void click(Vec2 point) { QTest::mouseClick(window_->windowHandle(), Qt::LeftButton, {}, pixel(point)); }

  void drag(Vec2 from, Vec2 to) {
    QTest::mousePress(window_->windowHandle(), Qt::LeftButton, {}, pixel(from));
    QTest::mouseMove(window_->windowHandle(), pixel(to));
    QTest::mouseRelease(window_->windowHandle(), Qt::LeftButton, {}, pixel(to));
  }

  const Scenario& scenario() const { return window_->editor().draft().scenario(); }

  ProblemList& problems() {
    auto& list = static_cast<ProblemList&>(*window_->findChild<QListWidget*>("problems"));
    until("the check", [&] { return list.current(); });
    return list;
  }

  // Each of `answers_` is a path for a file dialog, or the button of a message box.
  void answer_dialog() {
    auto* files = qobject_cast<QFileDialog*>(QApplication::activeModalWidget());
    auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget());
    if (!files && !box) return;
    const QString answer = answers_.empty() ? "" : answers_.takeFirst();
    if (files) {
      files->findChild<QLineEdit*>("fileNameEdit")->setText(answer);
      return answer.isEmpty() ? files->reject() : static_cast<QDialog*>(files)->accept();
    }
    question_ = box->text().toStdString();
    for (QAbstractButton* button : box->buttons()) {
      if (button->text() == answer) return button->click();
    }
    ADD_FAILURE() << "unexpected: " << question_;
    box->done(0);
  }

  Scratch scratch_;
  QTimer dialogs_;
  QStringList answers_;
  std::string question_;
  std::optional<EditorWindow> window_;
};

TEST_F(EditorWindows, ARoomADoorAndAGroupAreDrawnSavedAndRunUntilTheRoomIsEmpty) {
  start("");
  press(Qt::Key_R);
  drag({2, 2}, {8, 7});
  press(Qt::Key_D);
  click({8, 4});
  QTest::mouseMove(window_->windowHandle(), pixel({8, 6}));
  type("1.2");
  press(Qt::Key_A);
  drag({4, 3}, {7, 6});
  EXPECT_EQ(scenario().surfaces.at(0).region.outline, (Polygon{{2, 2}, {8, 2}, {8, 7}, {2, 7}}));
  EXPECT_EQ(scenario().doors.at(0).segment, (Segment{{8, 4}, {8, 5.2}}));

  auto& count = *window_->findChild<QLineEdit*>("n");
  count.selectAll();
  QTest::keyClicks(&count, "7");
  QTest::keyClick(&count, Qt::Key_Return);
  for (int i = 0; i < 3; ++i) press(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(std::tuple(scenario().surfaces.size(), scenario().doors.size(), scenario().groups.size()),
            std::tuple(1, 0, 0));
  for (int i = 0; i < 3; ++i) press(Qt::Key_Y, Qt::ControlModifier);
  EXPECT_THAT(problems().item(0)->text().toStdString(), HasSubstr("can be run, with 0 warnings; 7 agents"));

  EXPECT_TRUE(window_->isWindowModified());
  answers_ = {scratch_.path("room").c_str()};
  press(Qt::Key_S, Qt::ControlModifier);
  EXPECT_FALSE(window_->isWindowModified());
  const std::string results = succeed({"throng", "run", scratch_.path("room.xml"), "--no-listen"});
  EXPECT_THAT(results, HasSubstr("7 created, 7 arrived"));

  press(Qt::Key_F5);
  const auto shows = [&](std::size_t people) {
    const Window* viewer = window_->viewer();
    return viewer && viewer->isVisible() && viewer->showing().shown() &&
           viewer->showing().shown()->frame.head_count() == people;
  };
  until("an empty room", [&] { return shows(0); });
  const auto& outcome = *window_->findChild<QLabel*>("outcome");
  until("the outcome", [&] { return !outcome.text().isEmpty(); });
  EXPECT_FALSE(window_->board().isVisible());
  press(Qt::Key_Home);
  until("the people", [&] { return shows(7); });
  ASSERT_TRUE(outcome.text().startsWith("Evacuation time: "));
  EXPECT_THAT(results, HasSubstr("evacuation time  " + outcome.text().section(": ", 1).toStdString()));
  press(Qt::Key_F5, Qt::ShiftModifier);
  EXPECT_TRUE(window_->board().isVisible());
  press(Qt::Key_Z, Qt::ControlModifier);
  EXPECT_EQ(scenario().groups.at(0).count, 5);
}

TEST_F(EditorWindows, ThingsAreSelectedMovedCopiedAndDeleted) {
  start(scratch_.write("a.xml", R"(<scenario version="1"><surface id="hall" points="0,0 20,0 20,10 0,10">
    <hole points="2,2 4,2 4,4 2,4"/></surface></scenario>)"));
  const auto holes = [&] { return scenario().surfaces.at(0).region.holes; };
  drag({3, 3}, {6, 5});
  EXPECT_EQ(holes(), std::vector<Polygon>{corners_of({{5, 4}, {7, 6}})});
  press(Qt::Key_C, Qt::ControlModifier);
  QTest::mouseMove(window_->windowHandle(), pixel({15, 5}));
  press(Qt::Key_V, Qt::ControlModifier);
  press(Qt::Key_Up);
  EXPECT_EQ(holes().at(1), corners_of({{14, 4.25}, {16, 6.25}}));
  drag({1, 1}, {10, 9});
  press(Qt::Key_Delete);
  EXPECT_EQ(holes(), std::vector<Polygon>{corners_of({{14, 4.25}, {16, 6.25}})});
}

// That people do not fit only the engine can tell.
TEST_F(EditorWindows, AClickOnAProblemShowsItsPlaceOnItsFloor) {
  start(scratch_.write("a.xml", R"(<scenario version="1"><surface id="low" points="0,0 90,0 90,60 0,60"/>
    <surface id="high" z="4" points="80,50 90,50 90,60 80,60"/><agent name="crush" n="500" x="85" y="55" dx="2" dy="2" surface="high"/></scenario>)"));
  ProblemList& list = problems();
  EXPECT_THAT(list.item(0)->text().toStdString(), ::testing::StartsWith("Error: "));
  QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualItemRect(list.item(0)).center());
  EXPECT_EQ(window_->editor().level().height(), 4);
  EXPECT_LT(distance(window_->board().visible().centre(), {85, 55}), 0.1);
  EXPECT_EQ(window_->findChild<QLineEdit*>("n")->text(), "500");

  answers_ = {"OK"};
  press(Qt::Key_F5);
  until("the refusal", [&] { return answers_.empty(); });
  EXPECT_THAT(list.item(0)->text().toStdString(), HasSubstr(question_));
  EXPECT_TRUE(window_->board().isVisible());
}

TEST_F(EditorWindows, AForeignFileIsOnlyReplacedWhenTheUserSaysSo) {
  const std::string geometry = scratch_.path("geometry.xml");
  succeed(
      {"throng", "convert", source_path("examples/office.xml"), geometry, "--format", "jupedsim-geometry"});
  const std::string before = read_file(geometry);
  start(geometry);
  answers_ = {geometry.c_str(), "Cancel"};
  press(Qt::Key_S, Qt::ControlModifier);
  EXPECT_THAT(question_, HasSubstr("format of another program"));
  EXPECT_EQ(read_file(geometry), before);
  answers_ = {geometry.c_str(), "Replace it"};
  press(Qt::Key_S, Qt::ControlModifier);
  EXPECT_EQ(load(geometry).surfaces.size(), 10U);
}

TEST_F(EditorWindows, ChangesByAnotherProgramAndUnsavedOnesAreNotLostUnasked) {
  const std::string path = scratch_.write("a.xml", "<scenario version=\"1\"/>");
  start(path);
  press(Qt::Key_W);
  drag({1, 1}, {5, 1});
  std::filesystem::last_write_time(path, std::filesystem::last_write_time(path) + std::chrono::seconds(5));
  answers_ = {"Save", "Cancel"};
  EXPECT_FALSE(window_->close());
  EXPECT_THAT(question_, HasSubstr("changed by another program"));
  answers_ = {"Save", "Replace it"};
  EXPECT_TRUE(window_->close());
  EXPECT_EQ(load(path).walls.size(), 1U);
}

TEST_F(EditorWindows, UnsavedWorkIsOfferedBackOnceItsEditorIsGone) {
  const std::string path = scratch_.write("a.xml", "<scenario version=\"1\"/>");
  start(path);
  press(Qt::Key_W);
  drag({1, 1}, {5, 1});
  until("the copy", [&] { return !files_in(scratch_.path("data"), ".json").empty(); });
  EXPECT_FALSE(Recovery::left_behind(path));
  answers_ = {"Restore it"};
  start(path);
  until("the offer", [&] { return !scenario().walls.empty(); });
  press(Qt::Key_S, Qt::ControlModifier);
  EXPECT_EQ(load(path).walls.size(), 1U);
  EXPECT_TRUE(files_in(scratch_.path("data"), ".json").empty());
}

TEST_F(EditorWindows, TheLockOfAKilledEditorHoldsNothingBack) {
  Program other({"throng-vis2d", "--edit"});
  until("its lock", [&] {
    const std::vector<std::string> locks = files_in(scratch_.path("data"), ".lock");
    return !locks.empty() && !read_file(locks[0]).empty();
  });
  const std::string lock = files_in(scratch_.path("data"), ".lock").at(0);
  other.process().signal(SIGSTOP);  // or it would remove the copy, as it has nothing unsaved
  std::filesystem::copy(source_path("tests/data/unsaved-v1.json"), lock.substr(0, lock.size() - 5));
  EXPECT_FALSE(Recovery::left_behind(""));
  other.process().signal(SIGKILL);
  other.wait();
  answers_ = {"Restore it"};
  start("");
  until("the offer", [&] { return scenario().walls.size() == 1; });
}

TEST_F(EditorWindows, APlansLayersAreAssignedInADialog) {
  start(source_path("examples/school.dxf"));
  auto& dialog = *window_->findChild<QDialog*>();
  EXPECT_THAT(dialog.findChild<QLabel*>("notes")->text().toStdString(),
              HasSubstr("30.0 by 16.0 m, read in mm"));
  dialog.findChild<QComboBox*>("A-FURN")->setCurrentText("nothing");
  EXPECT_THAT(dialog.findChild<QLabel*>("notes")->text().toStdString(), HasSubstr(" 2 obstacles"));
  QTest::keyClick(&dialog, Qt::Key_Return);
  EXPECT_EQ(scenario().surfaces.size(), 8U);
  EXPECT_TRUE(window_->isWindowModified());
}

TEST_F(EditorWindows, ThePlanIsExportedButNeverOverAnArchitectsDrawing) {
  start(source_path("examples/office.xml"));
  answers_ = {scratch_.path("office").c_str()};
  press(Qt::Key_E, Qt::ControlModifier);
  EXPECT_THAT(read_file(scratch_.path("office.dxf")), HasSubstr("WALKABLE"));
  answers_ = {scratch_.path("office.wkt").c_str()};
  press(Qt::Key_E, Qt::ControlModifier);
  EXPECT_THAT(read_file(scratch_.path("office.wkt")), HasSubstr("POLYGON"));

  const std::string drawing = read_file(source_path("examples/school.dxf"));
  answers_ = {scratch_.write("school.dxf", drawing).c_str(), "OK"};
  press(Qt::Key_E, Qt::ControlModifier);
  until("the refusal", [&] { return answers_.empty(); });
  EXPECT_THAT(question_, HasSubstr("not one of Throng's"));
  EXPECT_EQ(read_file(scratch_.path("school.dxf")), drawing);
}

TEST_F(EditorWindows, AStoreyIsCopiedFromAnotherPlanIntoADroppedBuilding) {
  start(source_path("examples/school.dxf"));
  QTest::keyClick(window_->findChild<QDialog*>(), Qt::Key_Return);
  const std::string building = scratch_.path("building.xml");
  succeed({"throng", "convert", source_path("examples/school.dxf"), building});
  const Scenario storey = load(building);
  press(Qt::Key_A, Qt::ControlModifier);
  press(Qt::Key_C, Qt::ControlModifier);

  answers_ = {"Discard"};
  drop_file(building, *window_);
  until("the building", [&] { return window_->windowTitle().startsWith("building.xml"); });

  window_->findChild<QAction*>("Add a floor...")->trigger();
  QTest::keyClick(window_->findChild<QLineEdit*>("Height in metres"), Qt::Key_Return);
  press(Qt::Key_V, Qt::ControlModifier);
  press(Qt::Key_S, Qt::ControlModifier);
  const Scenario both = load(building);
  ASSERT_EQ(both.surfaces.size(), 2 * storey.surfaces.size());
  EXPECT_EQ(both.surfaces.back().plane.offset, 3);
  EXPECT_EQ(both.surfaces.back().region.outline, storey.surfaces.back().region.outline);
  const auto exits = [](const Scenario& of) { return std::ranges::count_if(of.doors, &Door::is_exit); };
  EXPECT_EQ(exits(both), exits(storey));
  EXPECT_EQ(both.doors.size(), 2 * storey.doors.size() - exits(storey));
}

TEST_F(EditorWindows, APictureIsScaledByTwoClicksAndShowsUnderTheDrawing) {
  QImage red(200, 100, QImage::Format_RGB32);
  red.fill(Qt::red);
  red.save(scratch_.path("scan.png").c_str());
  start(scratch_.path("new.xml"));
  answers_ = {scratch_.path("scan.png").c_str()};
  window_->findChild<QAction*>("Trace over a picture...")->trigger();
  const auto width = [&] {
    return std::stod(window_->editor().draft().root().children().back()->get("width"));
  };
  const double before = width();
  drag({5, 6}, {15, 6});
  auto& field = *window_->findChild<QLineEdit*>("Distance in metres");
  field.setText("30");
  QTest::keyClick(&field, Qt::Key_Return);
  EXPECT_NEAR(width() / before, 3, 0.03);
  const QColor shown = window_->board().grab().toImage().pixelColor(window_->board().rect().center());
  EXPECT_GT(shown.red(), shown.blue() + 40);
  press(Qt::Key_S, Qt::ControlModifier);
  EXPECT_THAT(read_file(scratch_.path("new.xml")), HasSubstr("<background file=\"scan.png\""));
}

}  // namespace
}  // namespace throng::test
