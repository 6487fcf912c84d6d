#pragma once

#include <memory>
#include <optional>

#include "base/command_line.h"
#include "net/address.h"
#include "stream/source.h"

namespace throng {

/// The options -n and --connect, which the viewers and `throng record` share.
struct LiveInput {
  struct Wishes {
    bool every_frame;

    /// Outlast the server: wait for it however long it is away, and for its next run after the end.
    bool stay;
  };

  std::optional<Address> udp;
  std::optional<Address> server;

  void declare(Command& command);
  bool given() const { return udp || server; }
  std::unique_ptr<Source> open(Wishes wishes) const;
};

}  // namespace throng
