#pragma once

#include "base/file.h"
#include "base/text_file.h"
#include "recording/recording.h"
#include "stream/pedsim_decoder.h"
#include "stream/pedsim_encoder.h"
#include "stream/sink.h"

// The files of PEDSIM's FileOutputWriter: its XML messages, one on a line, with no root element.
namespace throng {

class PedsimLogReader : public Recording {
 public:
  PedsimLogReader(const std::string& path, std::optional<double> fps);

  /// Whether the file starts as such a log does.
  static bool recognises(const std::string& path);

  std::optional<Frame> next(const std::stop_token& stop) override;
  std::string_view format() const override { return "pedsim"; }
  void seek(Stamp stamp) override;
  Stamp stamp() const override { return stamp_; }
  bool complete() const override { return !last_line_torn_; }

 private:
  void read_line(std::string_view line);

  std::optional<double> fps_;
  TextFile file_;
  std::unique_ptr<PedsimDecoder> decoder_;
  StreamClock clock_;
  Stamp wanted_ = 0;
  Stamp stamp_ = -1;
  LineNumber lines_checked_ = 0;  // reading a line again must not report it again
  bool last_line_torn_ = false;
};

class PedsimLogWriter : public Sink {
 public:
  explicit PedsimLogWriter(const std::string& path);

  void write(const Frame& frame) override;
  void finish() override { file_.commit(); }

 private:
  AtomicFile file_;
  PedsimEncoder encoder_;
};

}  // namespace throng
