#include "viewer/viewer.h"

#include <QApplication>

#include "base/error.h"
#include "base/program.h"
#include "viewer/theme.h"
#include "viewer/viewer_window.h"

namespace throng {
namespace {

bool has_display() {
  return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
         !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
}

// Qt aborts when it cannot reach the display, as with a stale DISPLAY in an SSH session.
void end_politely_without_display(QtMsgType type, const QMessageLogContext&, const QString& message) {
  if (type == QtInfoMsg) return;
  if (type != QtFatalMsg) return tell(message.toStdString());
  tell("error: no window can be opened on this display; -q -o DIR records without one");
  std::_Exit(2);
}

void record_quietly(Showing& showing) {
  tell(showing.status());
  while (!showing.done() && !showing.playback().ended()) {
    showing.advance(after(Clock::now(), 0.2));
    show_status(showing.status());
  }
}

void view(const ViewerOptions& options, char* program, std::unique_ptr<View> (*make_view)()) {
  if (options.quiet) qputenv("QT_QPA_PLATFORM", "offscreen");
  if (!has_display())
    throw InputError("there is no display to open a window on; -q -o DIR records without one");
  int argc = 1;
  const QtMessageHandler usual = qInstallMessageHandler(end_politely_without_display);
  QApplication application(argc, &program);
  qInstallMessageHandler(usual);
  Theme().apply(application);

  const std::unique_ptr<View> view = make_view();
  Showing showing(options, *view, stop_on_interrupt());
  options.quiet ? record_quietly(showing) : show_in_window(showing, *view, options.size);
  showing.finish();
}

}  // namespace

int run_viewer(int argc, char** argv, const std::string& program, const std::string& description,
               std::unique_ptr<View> (*make_view)()) {
  return run_program(program, [&] {
    ViewerOptions options;
    CommandLine command_line(program, description);
    options.declare(command_line);
    command_line.action([&] { view(options, argv[0], make_view); });
    command_line.run(argc, argv);
  });
}

}  // namespace throng
