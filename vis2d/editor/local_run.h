#pragma once

#include <QObject>
#include <QTemporaryDir>
#include <functional>

#include "net/address.h"

class QProcess;

namespace throng {

/// Starts the server's program, which ends when this one does, however that comes about. If it is not
/// installed, that is an InputError.
QProcess* start_throng(const QStringList& arguments, QObject* parent);

/// A server on this machine that runs one scenario for one viewer, and writes no files. It ends with this.
class LocalRun : public QObject {
 public:
  explicit LocalRun(const std::string& scenario);
  ~LocalRun() override;

  std::function<void(const Address&)> listening;

  /// With the outcome in a line, or with the errors.
  std::function<void(bool well, const QString& text)> ended;

 private:
  void read_errors();
  void sum_up(bool well);

  QTemporaryDir folder_;
  QProcess* server_ = nullptr;
  QString errors_;
  bool listens_ = false;
};

}  // namespace throng
