#pragma once

#include "base/command_line.h"
#include "viewer/shoot.h"

namespace throng {

constexpr std::string_view default_server = "127.0.0.1:2222";

/// "1280x720". Anything else is an InputError.
QSize parse_size(const std::string& text);

/// A file or the network.
struct Origin {
  std::string file;
  ReadOptions reading;
  LiveInput live;
  std::vector<std::string> compared;  ///< More files, to show beside the first.

  void add_file(const std::string& path) { (file.empty() ? file : compared.emplace_back()) = path; }
  std::unique_ptr<Recording> open_file() const;
  bool given() const { return !file.empty() || live.given(); }
};

/// The command line of a viewer. The short flags are those of PEDSIM's.
struct ViewerOptions {
  Origin origin;
  ShootOptions shoot;
  bool size_given = false;
  bool quiet = false;
  bool metrics = false;
  bool charts = false;

  void declare(Command& command, const ViewerKind& kind);

  /// Fills in the usual server. Options that make no sense together are an InputError.
  void settle();

  /// Puts what the options say into a look, and leaves the rest as it is.
  void apply_to(Look& look) const;

  /// For a recording. One that cannot be opened is an InputError.
  std::unique_ptr<Source> open_source(const std::function<Watch()>& watch) const;

 private:
  void declare_look(Command& command, const ViewerKind& kind);
  void declare_recording(Command& command);

  std::vector<std::function<void(Look&)>> wishes_;
};

}  // namespace throng
