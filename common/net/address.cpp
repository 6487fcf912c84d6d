#include "net/address.h"

#include <fmt/core.h>
#include <unistd.h>

#include <array>

#include "base/error.h"
#include "base/number.h"
#include "base/text.h"

namespace throng {
namespace {

Address parse_address(std::string_view text, std::string_view default_host, double lowest_port) {
  text = trim(text);
  const std::size_t colon = text.rfind(':');
  std::string_view host = colon == std::string_view::npos ? "" : text.substr(0, colon);
  const std::string_view port = text.substr(colon + 1);
  const bool bracketed = host.starts_with('[') && host.ends_with(']');
  if (bracketed) host = host.substr(1, host.size() - 2);
  if (host.empty()) host = default_host;
  if (host.empty() || !to_number(port) || (!bracketed && host.find(':') != std::string_view::npos)) {
    throw InputError(fmt::format("{} is no address; write {}, such as 127.0.0.1:2222 or [::1]:2222",
                                 in_quotes(text), default_host.empty() ? "HOST:PORT" : "PORT or HOST:PORT"));
  }
  try {
    return {std::string(host), static_cast<std::uint16_t>(parse_integer(port, {lowest_port, UINT16_MAX}))};
  } catch (const InputError& error) {
    throw InputError(fmt::format("the port {}", error.what()));
  }
}

}  // namespace

Address Address::parse(std::string_view text) {
  return parse_address(text, "", 1);
}

Address Address::parse_local(std::string_view text, std::string_view default_host) {
  return parse_address(text, default_host, 0);
}

std::string host_name() {
  std::array<char, 256> name{};
  ::gethostname(name.data(), name.size() - 1);
  return name.data();
}

std::string Address::text() const {
  return host.find(':') == std::string::npos ? fmt::format("{}:{}", host, port)
                                             : fmt::format("[{}]:{}", host, port);
}

}  // namespace throng
