#include "net/tcp_subscriber.h"

#include <netinet/tcp.h>

#include <asio/ip/tcp.hpp>
#include <asio/write.hpp>

#include "base/limits.h"
#include "base/program.h"
#include "net/framing.h"
#include "net/sockets.h"
#include "stream/handshake.h"
#include "stream/scene.h"

namespace throng {
namespace {

using asio::ip::tcp;

constexpr double retry_seconds = 0.1;
constexpr double handshake_seconds = 5;
constexpr double progress_seconds = 0.1;
constexpr std::size_t read_bytes = std::size_t{64} * 1024;

// A cut cable is silent. These probes notice it after about eight seconds.
void probe_when_idle(tcp::socket& socket) {
  const auto set = [&](int level, int option, int value) {
    ::setsockopt(socket.native_handle(), level, option, &value, sizeof value);
  };
  set(SOL_SOCKET, SO_KEEPALIVE, 1);
  set(IPPROTO_TCP, TCP_KEEPIDLE, 2);
  set(IPPROTO_TCP, TCP_KEEPINTVL, 1);
  set(IPPROTO_TCP, TCP_USER_TIMEOUT, 8000);
}

class TcpSubscriber : public Source {
 public:
  explicit TcpSubscriber(SubscribeOptions options)
      : options_(std::move(options)), endpoints_(resolve<tcp>(io_, options_.server)) {}

  std::optional<Frame> next(const std::stop_token& stop) override {
    while (!stop.stop_requested()) {
      if (std::optional<Frame> frame = scene_.take()) {
        resume_ = {.from_time = frame->time, .run = frame->layout->run};
        report_progress();
        return frame;
      }
      if (scene_.ended()) {
        link_.reset();
        set_state(SourceState::Ended);
        if (!options_.stay) break;
        scene_ = Scene();
      }
      link_ ? receive(stop) : connect(stop);
    }
    return std::nullopt;
  }

  std::string name() const override { return options_.server.text(); }

 private:
  struct Link {
    explicit Link(asio::io_context& io) : socket(io) {}

    tcp::socket socket;
    Deframer messages{limits::message_bytes};
    bool greeted = false;
    Clock::time_point opened = Clock::now();
    std::uint64_t bytes_used = 0;
    Clock::time_point reported = Clock::now();
  };

  void connect(const std::stop_token& stop) {
    if (state() == SourceState::Reconnecting && seconds_since(lost_) > options_.reconnect_for) {
      throw RunError(
          fmt::format("the server at {} went away before the end of its run", options_.server.text()));
    }
    if (!sleep_until(std::exchange(next_try_, after(Clock::now(), retry_seconds)), stop)) return;
    for (const tcp::endpoint& endpoint : endpoints_) {
      tcp::socket& socket = link_.emplace(io_).socket;
      asio::error_code error = await(io_, socket, after(Clock::now(), handshake_seconds), stop,
                                     [&](auto done) { socket.async_connect(endpoint, done); });
      // Retrying a local port that nobody listens on can end in a socket that is connected to itself.
      if (error || socket.local_endpoint(error) == endpoint) continue;
      probe_when_idle(socket);
      socket.set_option(tcp::no_delay(true), error);
      resume_.every_frame = options_.every_frame;
      return send(encode(resume_));
    }
    link_.reset();
  }

  // An error shows in the next read.
  void send(const std::string& message) {
    asio::error_code ignored;
    if (link_) asio::write(link_->socket, asio::buffer(framed(message)), ignored);
  }

  void report_progress() {
    if (!link_ || seconds_since(link_->reported) < progress_seconds) return;
    link_->reported = Clock::now();
    send(encode(Progress{link_->bytes_used}));
  }

  void receive(const std::stop_token& stop) {
    Link& link = *link_;
    try {
      if (const auto message = link.messages.next()) {
        link.bytes_used += sizeof(std::uint32_t) + message->size();
        return take(link, *message);
      }
    } catch (const Deframer::TooLong&) {
      if (!link.greeted) not_a_server();
      count_malformed();
      return lose_link();
    }

    std::size_t received = 0;
    const auto deadline =
        link.greeted ? after(Clock::now(), 3600) : after(link.opened, 2 * handshake_seconds);
    const asio::error_code error = await(io_, link.socket, deadline, stop, [&](auto done) {
      link.socket.async_read_some(asio::buffer(input_),
                                  [&received, done](asio::error_code result, std::size_t bytes) {
                                    received = bytes;
                                    done(result);
                                  });
    });
    link.messages.add({input_.data(), received});
    if (!error || stop.stop_requested()) return;
    if (error != asio::error::operation_aborted) return lose_link();
    if (!link.greeted) not_a_server();
  }

  void take(Link& link, std::string_view message) {
    constexpr std::size_t largest_notice = 4096;  // spares parsing the bulk twice
    const std::optional<Notice> notice =
        message.size() <= largest_notice ? decode_notice(message) : std::nullopt;
    if (notice && std::holds_alternative<Refusal>(*notice)) {
      throw RunError(fmt::format("the server at {} refused: {}", options_.server.text(),
                                 one_line(std::get<Refusal>(*notice).reason)));
    }
    if (notice) {
      link.greeted = true;
      set_state(SourceState::Connected);
    } else if (!link.greeted) {
      not_a_server();
    } else if (!scene_.apply(message)) {
      count_malformed();
    }
  }

  void lose_link() {
    link_.reset();
    scene_.flush();  // drops a frame that was cut off, which is then asked for again
    if (state() != SourceState::Connected) return;
    set_state(SourceState::Reconnecting);
    lost_ = Clock::now();
  }

  [[noreturn]] void not_a_server() const {
    throw InputError(fmt::format("what answers at {} is not a Throng server", options_.server.text()));
  }

  const SubscribeOptions options_;
  asio::io_context io_;
  const std::vector<tcp::endpoint> endpoints_;
  std::optional<Link> link_;
  std::vector<char> input_ = std::vector<char>(read_bytes);
  Clock::time_point next_try_;
  Clock::time_point lost_;
  Subscription resume_{.from_time = 0};
  Scene scene_;
};

}  // namespace

std::unique_ptr<Source> subscribe_tcp(const SubscribeOptions& options) {
  return std::make_unique<TcpSubscriber>(options);
}

}  // namespace throng
