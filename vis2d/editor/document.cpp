#include "editor/document.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>

#include "base/file.h"
#include "base/limits.h"
#include "base/program.h"
#include "base/text.h"
#include "base/text_file.h"
#include "draft/background.h"
#include "editor/import_dialog.h"
#include "recording/formats.h"
#include "scenario/load.h"
#include "scenario/writers.h"
#include "viewer/legend.h"

namespace throng {
namespace {

constexpr int copy_milliseconds = 1000;

QFileInfo info_of(const std::string& path) {
  return QFileInfo(QString::fromStdString(path));
}

/// The index of the answer. Escape gives the last.
qsizetype ask(QWidget& parent, const QString& question, const QStringList& answers) {
  QMessageBox box(QMessageBox::Question, "Throng", question, QMessageBox::NoButton, &parent);
  box.setTextFormat(Qt::PlainText);
  QList<QAbstractButton*> buttons;
  for (const QString& answer : answers) buttons << box.addButton(answer, QMessageBox::ActionRole);
  box.setEscapeButton(buttons.back());
  box.exec();
  return box.clickedButton() ? buttons.indexOf(box.clickedButton()) : answers.size() - 1;
}

}  // namespace

Document::Document(draft::Editor& editor, const Look& look, QWidget& window)
    : editor_(editor), look_(look), window_(window) {
  copy_due_.setSingleShot(true);
  QObject::connect(&copy_due_, &QTimer::timeout, &window, [this] { keep_copy(); });
}

std::string Document::folder() const {
  return (file_.empty() ? QDir::currentPath() : info_of(file_).absolutePath()).toStdString();
}

void Document::open(const std::string& path) {
  if (path.empty() || (!info_of(path).exists() && extension_of(path) == ".xml"))
    return take(path, {std::string(draft::Editor::empty_scenario()), !path.empty()}, true);
  std::string text = is_recording(path) ? "" : read_text(path, limits::scenario_bytes);
  if (format_of(text) != ScenarioFormat::Dxf) return take(path, draft::open_scenario(path), true);
  ask_for_layers(&window_, path, std::move(text), look_.theme(),
                 [this, path](const draft::Opened& plan) { take(path, plan, false); });
}

void Document::take(const std::string& path, const draft::Opened& content, bool saved) {
  editor_.open(content.text, path, saved);
  file_ = path.empty() ? path : info_of(path).absoluteFilePath().toStdString();
  native_ = content.native;
  stamp_ = info_of(path).lastModified();
  std::vector<draft::Finding> notes;
  notes.reserve(content.warnings.size());
  for (const std::string& warning : content.warnings) notes.push_back(draft::Finding::parse(warning, path));
  opened(std::move(notes));
}

void Document::offer_recovery() {
  const std::unique_ptr<Recovery> left = Recovery::left_behind(file_);
  const std::optional<Recovery::Copy> copy = left ? left->read() : std::nullopt;
  if (!copy) return;
  const QString name = copy->file.empty() ? "a new scenario" : label_of(name_of(copy->file));
  const qsizetype answer =
      ask(window_,
          QString("There is unsaved work on %1, from %2.").arg(name, copy->time.toString("yyyy-MM-dd hh:mm")),
          {"Restore it", "Discard it", "Not now"});
  if (answer == 0) {
    take(copy->file, {copy->text, copy->native}, false);
    if (stamp_ > copy->time) stamp_ = {};  // so that saving asks
    recovery_.keep(*copy);
  }
  if (answer < 2) left->discard();
}

bool Document::save() {
  if (!native_) return save_as();
  if (info_of(file_).exists() && info_of(file_).lastModified() != stamp_ &&
      ask(window_, label_of(name_of(file_)) + " has been changed by another program.",
          {"Replace it", "Cancel"}) != 0)
    return false;
  return save_to(file_);
}

bool Document::save_as() {
  std::string proposed =
      native_ ? file_ : path_within(folder(), (file_.empty() ? "scenario" : stem_of(file_)) + ".xml");
  if (!native_ && is_file(proposed)) proposed.insert(proposed.size() - 4, "-throng");
  QFileDialog dialog(&window_, "Save as a Throng scenario", QString::fromStdString(proposed),
                     "Scenarios (*.xml)");
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setDefaultSuffix("xml");
  dialog.setOption(QFileDialog::DontConfirmOverwrite);
  if (dialog.exec() != QDialog::Accepted) return false;
  const std::string path = dialog.selectedFiles().value(0).toStdString();
  const QString question =
      label_of(name_of(path)) + (draft::holds_foreign(path)
                                     ? " is in the format of another program, which could no longer read it."
                                     : " exists already.");
  return (!is_file(path) || ask(window_, question, {"Replace it", "Cancel"}) == 0) && save_to(path);
}

bool Document::save_to(const std::string& path) {
  const QString new_folder = info_of(path).absolutePath();
  const bool moves = new_folder.toStdString() != folder();
  draft::Edit edit = moves ? rebase_backgrounds(editor_.level(), folder(), new_folder.toStdString())
                           : draft::Edit{"", editor_.draft().root()};
  write_file(path, edit.root.text());
  file_ = info_of(path).absoluteFilePath().toStdString();
  native_ = true;
  stamp_ = info_of(path).lastModified();
  if (moves) editor_.apply(std::move(edit));
  editor_.mark_saved();
  keep_copy();
  return true;
}

bool Document::may_close() {
  const qsizetype answer =
      editor_.modified() ? ask(window_, "The scenario has unsaved changes.", {"Save", "Discard", "Cancel"})
                         : 1;
  if (answer == 2 || (answer == 0 && !save())) return false;
  copy_due_.stop();
  recovery_.discard();
  copied_.reset();
  return true;
}

QString Document::export_plan() {
  struct Format {
    const char *filter, *suffix;
    ScenarioFormat format;
  };
  constexpr std::array formats = {Format{"DXF (*.dxf)", "dxf", ScenarioFormat::Dxf},
                                  Format{"Walkable area as WKT (*.wkt)", "wkt", ScenarioFormat::Wkt},
                                  Format{"JuPedSim geometry (*.xml)", "xml", ScenarioFormat::Geometry}};
  QFileDialog dialog(&window_, "Export the plan", QString::fromStdString(folder()));
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  QStringList filters;
  for (const Format& format : formats) filters << format.filter;
  dialog.setNameFilters(filters);
  const auto chosen = [&] {
    return formats[std::max<qsizetype>(0, filters.indexOf(dialog.selectedNameFilter()))];
  };
  dialog.setDefaultSuffix(chosen().suffix);
  dialog.setOption(QFileDialog::DontConfirmOverwrite);
  QObject::connect(&dialog, &QFileDialog::filterSelected, [&] { dialog.setDefaultSuffix(chosen().suffix); });
  if (dialog.exec() != QDialog::Accepted) return "";
  const std::string path = dialog.selectedFiles().value(0).toStdString();
  if (same_file(path, file_) && native_) throw InputError("that is the scenario itself; choose another name");
  require_no_foreign_drawing(path);
  if (is_file(path) &&
      ask(window_, label_of(name_of(path)) + " exists already.", {"Replace it", "Cancel"}) != 0)
    return "";
  const std::optional<ScenarioFormat> by_extension = format_to_write(path, "");
  const ScenarioFormat format =
      by_extension && by_extension != ScenarioFormat::Native ? *by_extension : chosen().format;
  Problems problems(name_of(path));
  write_file(path, write_scenario(parse_scenario(editor_.draft().text(), problems), format, problems));
  return QString::fromStdString(problems.warnings() > 0 ? problems.report().front() : "Wrote " + path);
}

void Document::refresh() {
  if (!copy_due_.isActive()) copy_due_.start(copy_milliseconds);
}

void Document::keep_copy() {
  const std::shared_ptr<const draft::Draft> unsaved =
      editor_.modified() ? editor_.level().shared_draft() : nullptr;
  if (!unsaved) recovery_.discard();
  if (std::exchange(copied_, unsaved) == unsaved || !unsaved) return;
  try {
    recovery_.keep({file_, native_, unsaved->root().text()});
  } catch (const std::exception& error) {
    tell(std::string("warning: unsaved work cannot be kept for after a crash: ") + error.what());
  }
}

}  // namespace throng
