#include "vis3d/display.h"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <QGuiApplication>
#include <QOpenGLContext>
#include <QStandardPaths>
#include <QTemporaryFile>

#include "base/error.h"
#include "base/program.h"

namespace throng {
namespace {

constexpr const char* remedy = "install a virtual display and Mesa: apt install xvfb libgl1-mesa-dri";

bool has_opengl() {
  QOpenGLContext context;
  const bool on_a_screen =
      QGuiApplication::platformName() != "offscreen" && QGuiApplication::platformName() != "minimal";
  return on_a_screen && context.create() && context.format().version() >= qMakePair(3, 3);
}

// In a process of its own, since Qt aborts without a display and a driver may do worse.
bool display_serves() {
  if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY")) return false;
  const pid_t child = ::fork();
  if (child == 0) {
    constexpr unsigned patience = 20;  // s
    ::alarm(patience);
    ::dup2(::open("/dev/null", O_WRONLY), STDERR_FILENO);
    int argc = 0;
    const QGuiApplication application(argc, nullptr);
    std::_Exit(has_opengl() ? 0 : 1);
  }
  int status = 1;
  return child > 0 && ::waitpid(child, &status, 0) == child && status == 0;
}

std::unique_ptr<Process> start_virtual_display() {
  if (QStandardPaths::findExecutable("Xvfb").isEmpty())
    throw InputError(std::string("there is no display with OpenGL to draw on; ") + remedy);
  QTemporaryFile told;
  if (!told.open()) throw RunError("no temporary file can be made");
  // It picks a free number and prints it, and ends with its last client even if that is killed.
  auto server = std::make_unique<Process>(
      std::vector<std::string>{"Xvfb", "-displayfd", "1", "-screen", "0", "1280x1024x24", "-nolisten", "tcp",
                               "-terminate"},
      Process::Options{
          .output = told.fileName().toStdString(), .errors = "/dev/null", .fed = true, .tidy = true});
  const Clock::time_point deadline = after(Clock::now(), 60);
  QByteArray number;
  while (!(number += told.readAll()).endsWith('\n')) {
    if (server->poll() || Clock::now() > deadline)
      throw InputError(std::string("Xvfb did not start; ") + remedy);
    sleep_until(after(Clock::now(), 0.01), {});
  }
  qputenv("DISPLAY", ":" + number.trimmed());
  qputenv("QT_QPA_PLATFORM", "xcb");
  return server;
}

}  // namespace

std::unique_ptr<Process> prepare_display(bool quiet) {
  qputenv("QT3D_RENDERER", "opengl");  // the default one ignores OpenGL techniques
  QSurfaceFormat format;
  format.setVersion(3, 3);
  format.setProfile(QSurfaceFormat::CoreProfile);
  QSurfaceFormat::setDefaultFormat(format);
  return quiet && !display_serves() ? start_virtual_display() : nullptr;
}

void require_opengl() {
  if (has_opengl()) return;
  throw InputError(
      "this display has no OpenGL 3.3; install a driver (apt install libgl1-mesa-dri), or use throng-vis2d, "
      "which "
      "needs none");
}

}  // namespace throng
