#pragma once

#include <fmt/core.h>

#include <asio/io_context.hpp>
#include <asio/ip/address.hpp>
#include <asio/ip/basic_resolver.hpp>
#include <stop_token>

#include "base/clock.h"
#include "base/error.h"
#include "base/text.h"
#include "net/address.h"

// What this folder's sources share of Asio. No public header includes it.
namespace throng {

/// Never empty, and IPv4 first. A host that cannot be found is an InputError.
template <class Protocol>
std::vector<typename Protocol::endpoint> resolve(asio::io_context& io, const Address& address) {
  asio::error_code error;
  typename Protocol::resolver resolver(io);
  const auto found =
      resolver.resolve(address.host, std::to_string(address.port), resolver.numeric_service, error);
  if (error || found.empty()) {
    throw InputError(
        fmt::format("the host {} cannot be found: {}", in_quotes(address.host), error.message()));
  }
  std::vector<typename Protocol::endpoint> endpoints(found.begin(), found.end());
  std::ranges::stable_partition(endpoints, [](const auto& endpoint) { return endpoint.address().is_v4(); });
  return endpoints;
}

template <class Endpoint>
Address address_of(const Endpoint& endpoint) {
  return {endpoint.address().to_string(), endpoint.port()};
}

/// An IPv6 socket sees an IPv4 peer under a mapped address.
inline bool is_loopback(const asio::ip::address& address) {
  const bool mapped = address.is_v6() && address.to_v6().is_v4_mapped();
  return mapped ? make_address_v4(asio::ip::v4_mapped, address.to_v6()).is_loopback() : address.is_loopback();
}

/// Makes one asynchronous operation on `socket` a blocking one that a deadline or a stop request cuts short,
/// with the error `operation_aborted`. `start` begins it with the handler that it is given.
template <class Socket, class Start>
asio::error_code await(asio::io_context& io, Socket& socket, Clock::time_point deadline,
                       const std::stop_token& stop, Start start) {
  asio::error_code result;
  io.restart();
  start([&result](const asio::error_code& error) { result = error; });
  {
    const std::stop_callback wake(stop, [&io] { io.stop(); });
    io.run_until(deadline);
  }
  asio::error_code ignored;
  socket.cancel(ignored);
  io.restart();
  io.run();
  return result;
}

}  // namespace throng
