#include "net/text_socket.h"

#include <asio/connect.hpp>
#include <asio/ip/tcp.hpp>
#include <asio/write.hpp>

#include "base/program.h"
#include "net/sockets.h"

namespace throng {
namespace {

using asio::ip::tcp;

constexpr double patience = 5;  // s

class TextSocket {
 public:
  explicit TextSocket(const Address& address) : name_(address.text()) {
    const auto endpoints = resolve<tcp>(io_, address);
    const asio::error_code error =
        within_patience([&](auto done) { asio::async_connect(socket_, endpoints, done); });
    if (error)
      throw InputError(
          fmt::format("cannot connect to {}, which the scenario names: {}", name_, error.message()));
  }

  // JPSvis expects the length in 32 bits, the highest byte first.
  void send(std::string_view text) {
    if (!socket_.is_open()) return;
    const std::uint32_t length = htonl(static_cast<std::uint32_t>(text.size()));
    const std::array buffers = {asio::buffer(&length, sizeof length), asio::buffer(text)};
    const asio::error_code error =
        within_patience([&](auto done) { asio::async_write(socket_, buffers, done); });
    if (!error) return;
    tell(fmt::format("warning: {} gets no more trajectories: {}", name_, error.message()));
    asio::error_code ignored;
    socket_.close(ignored);
  }

 private:
  template <class Start>
  asio::error_code within_patience(Start start) {
    return await(io_, socket_, after(Clock::now(), patience), {}, [&](auto done) {
      start([done](const asio::error_code& error, const auto&) { done(error); });
    });
  }

  std::string name_;
  asio::io_context io_;
  tcp::socket socket_{io_};
};

}  // namespace

std::function<void(std::optional<std::string_view>)> connect_text_socket(const Address& address) {
  return [socket = std::make_shared<TextSocket>(address)](std::optional<std::string_view> text) {
    if (text) socket->send(*text);
  };
}

}  // namespace throng
