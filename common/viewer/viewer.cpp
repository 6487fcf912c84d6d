#include "viewer/viewer.h"

#include <QApplication>

#include "base/error.h"
#include "base/program.h"
#include "viewer/window/window.h"

namespace throng {
namespace {

bool has_display() {
  return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
         !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
}

// Qt aborts when it cannot reach the display, as with a stale DISPLAY in an SSH session.
void end_politely(QtMsgType type, const QMessageLogContext&, const QString& message) {
  if (type == QtInfoMsg || message.startsWith("QStandardPaths:")) return;
  if (type != QtFatalMsg) return tell(message.toStdString());
  tell("error: no window can be opened on this display; -q -o DIR records without one. Qt says: " +
       message.section('\n', 0, 0).toStdString());
  std::_Exit(2);
}

// Remembered settings play no part, so that a command line always gives the same pictures.
void record_quietly(const ViewerOptions& options, const ViewerKind& kind) {
  Look look = kind.usual_look();
  options.apply_to(look);
  const std::unique_ptr<View> view = kind.make_view(look);
  const std::stop_token stop = stop_on_interrupt();
  Shoot shoot(options.shoot, options.open_source([wanted = Watch{look.overlays()}] { return wanted; }),
              *view);
  tell(shoot.status());
  while (!shoot.done() && !stop.stop_requested()) {
    shoot.advance(after(Clock::now(), 0.2));
    show_status(shoot.status());
  }
  show_status("");
  shoot.finish();
}

void watch(const ViewerOptions& options, const ViewerKind& kind) {
  if (options.quiet) return record_quietly(options, kind);
  Window window(kind, options, stop_on_interrupt());
  window.show();
  QApplication::exec();
  window.finish();
}

void with_qt(const ViewerOptions& options, char* program, const ViewerKind& kind, FunctionRef<void()> work) {
  if (!options.quiet && !has_display())
    throw InputError("there is no display to open a window on; -q -o DIR records without one");
  qInstallMessageHandler(end_politely);
  const std::unique_ptr<Process> display = kind.prepare(options.quiet);
  int argc = 1;
  const QApplication application(argc, &program);
  work();
}

}  // namespace

int run_viewer(int argc, char** argv, const ViewerKind& kind, RunEditor run_editor) {
  return run_program(kind.program, [&] {
    ViewerOptions options;
    CommandLine command_line(kind.program, kind.description);
    bool edit = false;
    std::string edited;
    if (run_editor) {
      command_line.flag("--edit", edit, "Draw a scenario");
      command_line.optional_argument("FILE", edited,
                                     "With --edit: a scenario in any format, or a floor plan");
    }
    options.declare(command_line, kind);
    command_line.action([&] {
      if (!edit && !edited.empty()) throw InputError("a file needs -f to be played, or --edit to be edited");
      if (edit && (options.origin.given() || options.quiet || options.shoot.records()))
        throw InputError("--edit takes no source to watch, and records nothing");
      options.settle();
      with_qt(options, argv[0], kind, [&] { edit ? run_editor(edited, options) : watch(options, kind); });
    });
    command_line.run(argc, argv);
  });
}

}  // namespace throng
