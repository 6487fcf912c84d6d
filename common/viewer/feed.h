#pragma once

#include <functional>
#include <memory>

#include "net/live_input.h"
#include "recording/recording.h"
#include "viewer/metric_store.h"

namespace throng {

class Remote;

/// A source in which a viewer can go to any time. It reads on a thread of its own, and puts all metrics into
/// the store that it was given.
class Feed {
 public:
  struct State {
    SourceState source = SourceState::Waiting;
    bool live = false;     ///< The network, where one starts at the newest frame.
    bool growing = false;  ///< More frames may come.
    std::optional<StampRange> range;
    std::string text;   ///< Such as "Connected to 127.0.0.1:2222, 3 frames dropped".
    std::string error;  ///< Why it gave up, if it did.
  };

  virtual ~Feed() = default;

  /// Never waits for a file or the network.
  virtual State state() const = 0;

  /// The first frame at or after the stamp. It may take long. Any thread may ask.
  virtual std::optional<Stamped> at(Stamp stamp, const std::stop_token& stop) = 0;

  /// No frame has been asked for in a while.
  virtual void rest() {}
};

std::unique_ptr<Feed> open_file_feed(std::unique_ptr<Recording> recording, MetricStore& metrics);

/// Keeps what comes. With a server's `remote`, it fetches what it missed from that server's history.
std::unique_ptr<Feed> open_live_feed(const LiveInput& input, const std::function<Watch()>& watch,
                                     const Remote* remote, MetricStore& metrics);

/// The same for a file that can only be read from its start.
std::unique_ptr<Feed> spool_recording(std::unique_ptr<Recording> recording, MetricStore& metrics);

/// Such as "Reconnecting to 127.0.0.1:2222, 3 frames dropped".
std::string describe(const Source& source, std::uint64_t dropped);

}  // namespace throng
