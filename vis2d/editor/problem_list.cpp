#include "editor/problem_list.h"

#include <QProcess>

#include "base/file.h"
#include "base/text.h"
#include "editor/local_run.h"
#include "scenario/load.h"

namespace throng {
namespace {

constexpr int pause_milliseconds = 250;

std::string report_without_engine(const draft::Draft& draft, const std::string& path) {
  Problems problems(path);
  try {
    parse_scenario(draft.text(), problems);
  } catch (const InputError& error) {
    return error.what();
  }
  return join(problems.report(), "\n");
}

}  // namespace

ProblemList::ProblemList(const draft::Editor& editor, const Look& look) : editor_(editor), look_(look) {
  setObjectName("problems");
  setFrameShape(QFrame::NoFrame);
  setFocusPolicy(Qt::NoFocus);
  setWordWrap(true);
  setSpacing(2);
  setStyleSheet("background: transparent; padding: 0 5px");
  due_.setSingleShot(true);
  connect(&due_, &QTimer::timeout, this, [this] { start(); });
  connect(this, &QListWidget::itemClicked, this, [this](QListWidgetItem* item) {
    if (const auto index = static_cast<std::size_t>(row(item)); index < rows_.size())
      chosen(rows_[index].element, rows_[index].place);
  });
}

ProblemList::~ProblemList() {
  end_check();
}

void ProblemList::refresh() {
  if (checked_ == editor_.level().shared_draft()) return;
  checked_ = editor_.level().shared_draft();
  end_check();
  due_.start(pause_milliseconds);
}

void ProblemList::set_notes(std::vector<draft::Finding> notes) {
  notes_ = std::move(notes);
  checked_.reset();
  refresh();
}

void ProblemList::end_check() {
  if (!check_) return;
  check_->disconnect(this);
  check_->kill();
  check_->waitForFinished();
  std::exchange(check_, nullptr)->deleteLater();
}

void ProblemList::start() {
  if (checked_->shapes().empty()) return show_report("", "Nothing is drawn yet.");
  try {
    if (!folder_.isValid()) throw InputError("there is no temporary folder");
    write_file(path(), checked_->text(), AtomicFile::Sync::No);
    check_ = start_throng({"check", QString::fromStdString(path())}, this);
  } catch (const std::exception& error) {
    return show_report(report_without_engine(*checked_, path()),
                       std::string("Whether people fit and find a way is not checked: ") + error.what());
  }
  connect(check_, &QProcess::finished, this, [this](int status, QProcess::ExitStatus end) {
    const std::string report = check_->readAllStandardError().toStdString();
    std::string verdict = check_->readAllStandardOutput().trimmed().toStdString();
    if (verdict.starts_with(path())) verdict.replace(0, path().size() + 1, "It");
    end_check();
    show_report(report, end == QProcess::CrashExit ? "The check did not finish."
                        : status == 0              ? verdict
                                                   : "");
  });
}

void ProblemList::show_report(const std::string& report, const std::string& verdict) {
  clear();
  rows_.clear();
  std::vector<draft::Finding> findings;
  for (const std::string_view line : split(report, "\n"))
    findings.push_back(draft::Finding::parse(line, path()));
  std::ranges::stable_partition(findings, &draft::Finding::error);
  const Theme& theme = look_.theme();
  for (const draft::Finding& finding : findings)
    add(finding, finding.error ? theme.closed_door : theme.moved_wall,
        finding.error ? "Error: " : "Warning: ");
  if (!verdict.empty()) add({.cause = verdict}, findings.empty() ? theme.exit : theme.faint_text, "");
  for (const draft::Finding& note : notes_)
    add({.cause = note.cause, .place = note.place}, theme.faint_text, "On import: ");
}

void ProblemList::add(const draft::Finding& finding, const QColor& colour, const QString& kind) {
  rows_.push_back({checked_->element_at(finding.line).id(), finding.place});
  (new QListWidgetItem(kind + QString::fromStdString(finding.cause), this))->setForeground(colour);
}

}  // namespace throng
