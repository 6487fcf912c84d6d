#include "editor/local_run.h"

#include <sys/prctl.h>

#include <QFileInfo>
#include <QProcess>
#include <QRegularExpression>
#include <QStandardPaths>
#include <csignal>

#include "base/error.h"
#include "base/file.h"
#include "base/process.h"

namespace throng {

QProcess* start_throng(const QStringList& arguments, QObject* parent) {
  QString program = QString::fromStdString(path_within(folder_of(this_program()), "throng"));
  if (!QFileInfo(program).isExecutable()) program = QStandardPaths::findExecutable("throng");
  if (program.isEmpty()) throw InputError("the program throng is not installed");
  auto process = std::make_unique<QProcess>(parent);
  process->setChildProcessModifier([] { ::prctl(PR_SET_PDEATHSIG, SIGKILL); });
  process->start(program, arguments);
  if (!process->waitForStarted())
    throw InputError("throng cannot be started: " + process->errorString().toStdString());
  return process.release();
}

LocalRun::LocalRun(const std::string& scenario) {
  if (!folder_.isValid()) throw InputError("there is no temporary folder");
  const QString path = folder_.filePath("scenario.xml");
  write_file(path.toStdString(), scenario, AtomicFile::Sync::No);
  server_ = start_throng({"run", path, "--listen", "0", "--wait-for-viewer", "--allow-control", "--speed",
                          "1", "--no-file-outputs"},
                         this);
  connect(server_, &QProcess::readyReadStandardError, this, [this] { read_errors(); });
  connect(server_, &QProcess::finished, this, [this](int status, QProcess::ExitStatus end) {
    sum_up(end == QProcess::NormalExit && status == 0);
  });
}

LocalRun::~LocalRun() {
  server_->disconnect(this);
  server_->kill();
  server_->waitForFinished();
}

void LocalRun::read_errors() {
  errors_ += QString::fromUtf8(server_->readAllStandardError());
  const QString address = QRegularExpression("^Listening on (\\S+);", QRegularExpression::MultilineOption)
                              .match(errors_)
                              .captured(1);
  if (!address.isEmpty() && !std::exchange(listens_, true)) listening(Address::parse(address.toStdString()));
}

void LocalRun::sum_up(bool well) {
  if (well) {
    const QString results = QString::fromUtf8(server_->readAllStandardOutput());
    const QString time = QRegularExpression("\n  evacuation time +([0-9.]+ s)").match(results).captured(1);
    const QString ending = QRegularExpression("ended (at [^\n]*)\n").match(results).captured(1);
    return ended(true, time.isEmpty() ? "Ended " + ending : "Evacuation time: " + time);
  }
  errors_ += QString::fromUtf8(server_->readAllStandardError());
  QStringList causes;
  for (const QString& line : errors_.split('\n')) {
    const qsizetype at = line.indexOf("error: ");
    if (at >= 0 && causes.size() < 10) causes << line.mid(at + 7);
  }
  ended(false, causes.isEmpty() ? "The server ended before its time." : causes.join('\n'));
}

}  // namespace throng
