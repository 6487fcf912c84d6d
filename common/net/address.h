#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace throng {

struct Address {
  std::string host;  ///< A name, or an IPv4 or IPv6 address.
  std::uint16_t port = 0;

  /// "HOST:PORT" or "[IPV6]:PORT". Bad text is an InputError.
  static Address parse(std::string_view text);

  /// As `parse`, but the host may be left out, and port 0 asks for any free one.
  static Address parse_local(std::string_view text, std::string_view default_host);

  std::string text() const;
};

/// The name under which others may find this machine.
std::string host_name();

}  // namespace throng
