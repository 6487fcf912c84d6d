#pragma once

#include <memory>
#include <vector>

#include "net/address.h"
#include "stream/sink.h"

namespace throng {

enum class UdpFormat { Protobuf, Pedsim };

struct UdpOptions {
  std::vector<Address> receivers;  ///< Unicast or multicast.
  UdpFormat format = UdpFormat::Protobuf;
  int multicast_hops = 1;
};

/// Pushes frames on a thread of its own, skipping some if they come faster than it may send, and repeats the
/// scene for receivers that start late or lose datagrams. It never reads. A host that cannot be found is an
/// InputError.
std::unique_ptr<Sink> publish_udp(const UdpOptions& options);

}  // namespace throng
