#include "editor/recovery.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QStandardPaths>
#include <QUuid>

#include "base/file.h"

namespace throng {
namespace {

constexpr int format_version = 1;

QDir folder() {
  return {QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/throng/unsaved"};
}

}  // namespace

Recovery::Recovery() : Recovery(QUuid::createUuid().toString(QUuid::Id128) + ".json") {}

Recovery::Recovery(const QString& name) : path_(folder().filePath(name)), lock_(path_ + ".lock") {
  folder().mkpath(".");
  lock_.setStaleLockTime(0);  // only the end of its process frees it
  lock_.tryLock();
}

std::unique_ptr<Recovery> Recovery::left_behind(const std::string& file) {
  for (const QString& name : folder().entryList({"*.json"}, QDir::Files, QDir::Time)) {
    std::unique_ptr<Recovery> found(new Recovery(name));
    const std::optional<Copy> copy = found->lock_.isLocked() ? found->read() : std::nullopt;
    if (copy && (file.empty() || copy->file == file)) return found;
  }
  return nullptr;
}

std::optional<Recovery::Copy> Recovery::read() const {
  QFile file(path_);
  if (!file.open(QIODevice::ReadOnly)) return std::nullopt;
  const QJsonObject stored = QJsonDocument::fromJson(file.readAll()).object();
  if (stored["version"] != format_version) return std::nullopt;
  return Copy{stored["file"].toString().toStdString(), stored["native"].toBool(),
              stored["text"].toString().toStdString(), QFileInfo(file).lastModified()};
}

void Recovery::keep(const Copy& copy) const {
  const QJsonObject stored{{"version", format_version},
                           {"file", QString::fromStdString(copy.file)},
                           {"native", copy.native},
                           {"text", QString::fromStdString(copy.text)}};
  write_file(path_.toStdString(), QJsonDocument(stored).toJson(QJsonDocument::Compact).toStdString());
}

void Recovery::discard() const {
  QFile::remove(path_);
}

}  // namespace throng
