#pragma once

#include <functional>

#include "base/xml.h"
#include "recording/tracks.h"

// JuPedSim's xml-plain, which JPSvis shows.
namespace throng {

class XmlTrackWriter : public TrackWriter {
 public:
  /// Where the text goes, a file or a socket. It is given each whole part, and nothing at the end.
  using Output = std::function<void(std::optional<std::string_view>)>;

  explicit XmlTrackWriter(Output output) : output_(std::move(output)) {}
  explicit XmlTrackWriter(const std::string& path);

 private:
  void begin(const Frame& first) override;
  void write_rows(const Frame& frame, Numbers numbers) override;
  void end() override;

  Output output_;
};

class XmlTrackReader : public TrackReader {
 public:
  XmlTrackReader(const std::string& path, const ReadOptions& options);

  static bool recognises(const std::string& path);

  std::string_view format() const override { return "xml-plain"; }

 private:
  void read_part(XmlDocument& document, const std::string& text, LineNumber first_line);
  void read_part(XmlElement part);
  void read_geometry(XmlElement geometry);
  void read_frame(XmlElement frame);
};

}  // namespace throng
