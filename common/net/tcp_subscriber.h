#pragma once

#include <functional>
#include <memory>

#include "base/number.h"
#include "net/address.h"
#include "stream/handshake.h"
#include "stream/source.h"

namespace throng {

struct SubscribeOptions {
  Address server;

  /// From `from_time`, or as far back as the server remembers. Otherwise the newest frame, whenever one can
  /// be taken.
  bool every_frame = false;

  /// Seconds to try for after losing the connection in the middle of a stream, before that is a RunError.
  double reconnect_for = infinity;

  /// At the end of a stream, wait for the next server at the address.
  bool stay = false;

  double from_time = 0;
  std::uint64_t run = 0;  ///< That time's, if not the current one.

  /// The first frame brings the metrics of all before it.
  bool earlier_metrics = false;

  /// Seconds to wait for a first connection, before that is a RunError.
  double connect_for = infinity;

  std::string token;

  /// Asked again and again, on the thread that reads.
  std::function<Watch()> watch;
};

/// Tries to connect until a server is there. A host that does not exist, or a peer that is no Throng server,
/// is an InputError.
std::unique_ptr<Source> subscribe_tcp(const SubscribeOptions& options);

}  // namespace throng
