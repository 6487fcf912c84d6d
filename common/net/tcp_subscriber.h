#pragma once

#include <memory>

#include "base/number.h"
#include "net/address.h"
#include "stream/source.h"

namespace throng {

struct SubscribeOptions {
  Address server;

  /// From as far back as the server remembers. Otherwise the newest frame, whenever one can be taken.
  bool every_frame = false;

  /// Seconds to try for after losing the connection in the middle of a stream, before that is a RunError.
  double reconnect_for = infinity;

  /// At the end of a stream, wait for the next server at the address.
  bool stay = false;
};

/// Tries to connect until a server is there. A host that does not exist, or a peer that is no Throng server,
/// is an InputError.
std::unique_ptr<Source> subscribe_tcp(const SubscribeOptions& options);

}  // namespace throng
