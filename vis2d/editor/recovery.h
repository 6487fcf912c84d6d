#pragma once

#include <QDateTime>
#include <QLockFile>
#include <memory>
#include <optional>
#include <string>

namespace throng {

/// A copy of unsaved work in the user's data folder. A lock tells one whose editor still runs from one that
/// was left behind.
class Recovery {
 public:
  struct Copy {
    std::string file;  ///< That the work started from, as an absolute path. It may be empty.
    bool native = false;
    std::string text;
    QDateTime time;
  };

  Recovery();

  /// The newest that was left behind for this file or, with an empty path, for any. It is locked while this
  /// lives.
  static std::unique_ptr<Recovery> left_behind(const std::string& file);

  std::optional<Copy> read() const;
  void keep(const Copy& copy) const;
  void discard() const;

 private:
  explicit Recovery(const QString& name);

  QString path_;
  QLockFile lock_;
};

}  // namespace throng
