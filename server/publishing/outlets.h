#pragma once

#include "publishing/outputs.h"
#include "publishing/publishing.h"

namespace throng {

/// The files and sockets of a program that uses Throng as a library, with the pilot that keeps its pace.
class Outlets : public Sink {
 public:
  Outlets() : pilot_(std::in_place, Pilot::Options{}) {}

  /// In the format that the extension names.
  void record(const std::string& path);

  /// Only once. Returns the address that it listens on, if any. A `log` also serves the viewers that look
  /// back.
  std::string serve(PublishingOptions options, const std::string& log = "");

  /// Before each step. The first time after `serve` it waits, if the options say so, and starts the pace.
  void await_viewer();

  /// It stays at its address.
  Pilot& pilot() { return *pilot_; }

  void write(const Frame& frame) override;
  void finish() override;

 private:
  std::vector<std::string> paths_;
  Recordings files_;
  PublishingOptions options_;
  std::optional<Publishing> publishing_;
  std::optional<Pilot> pilot_;
  bool begun_ = false;
};

}  // namespace throng
