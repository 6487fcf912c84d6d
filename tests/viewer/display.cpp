#include <gtest/gtest.h>

#include <QApplication>

#include "support/files.h"
#include "vis3d/display.h"

namespace throng::test {
namespace {

/// The tests of this program get a virtual display and settings of their own, whatever the user has.
class Display : public ::testing::Environment {
 public:
  void SetUp() override {
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM", "QT_SCALE_FACTOR"})
      qunsetenv(name);
    qputenv("XDG_CONFIG_HOME", settings_.emplace().path().c_str());
    qputenv("XDG_RUNTIME_DIR", settings_->path().c_str());
    server_ = prepare_display(true);
    application_.emplace(argc_, &name_);
  }

  void TearDown() override {
    application_.reset();
    server_.reset();
    settings_.reset();
  }

 private:
  int argc_ = 1;
  std::string program_ = "test";
  char* name_ = program_.data();
  std::optional<Scratch> settings_;
  std::unique_ptr<Process> server_;
  std::optional<QApplication> application_;
};

[[maybe_unused]] const auto* const display = ::testing::AddGlobalTestEnvironment(new Display);

}  // namespace
}  // namespace throng::test
