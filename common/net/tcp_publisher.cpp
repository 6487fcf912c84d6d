#include "net/tcp_publisher.h"

#include <netinet/tcp.h>

#include <asio/ip/tcp.hpp>
#include <asio/post.hpp>
#include <asio/steady_timer.hpp>
#include <condition_variable>
#include <thread>

#include "base/version.h"
#include "net/framing.h"
#include "net/sockets.h"
#include "net/viewer_feed.h"

namespace throng {
namespace {

using asio::ip::tcp;

/// How often the server looks for stalled clients, and for frames that have reached the log.
constexpr std::chrono::milliseconds tick_period{25};

/// What may wait unsent in a socket. More would only make a slow viewer see older frames.
constexpr int unsent_bytes = 128 * 1024;

/// One client, from its connection to the end of the stream. It lives on the server's thread.
class Session : public std::enable_shared_from_this<Session> {
 public:
  enum class Ending { NotYet, Closed, Malformed, Stalled };

  Session(tcp::socket socket, History& history) : socket_(std::move(socket)), history_(history) {
    asio::error_code ignored;
    socket_.set_option(tcp::no_delay(true), ignored);
    socket_.set_option(tcp::socket::keep_alive(true), ignored);
    ::setsockopt(socket_.native_handle(), IPPROTO_TCP, TCP_NOTSENT_LOWAT, &unsent_bytes, sizeof unsent_bytes);
  }

  void start(std::function<void()> on_subscribed) {
    on_subscribed_ = std::move(on_subscribed);
    queue(encode(Hello{.server = fmt::format("throng {}", version())}));
    read();
    send();
  }

  bool subscribed() const { return feed_.has_value(); }
  Ending ending() const { return ending_; }

  void refuse(const std::string& reason) {
    if (!said_last_) queue(encode(Refusal{reason}));
    said_last_ = true;
    feed_.reset();
    progress_ = Clock::now();
  }

  /// There will be no more frames.
  void wind_up() {
    winding_up_ = true;
    progress_ = Clock::now();
    if (!feed_) close(Ending::Closed);
  }

  void drop_if_stalled(double patience) {
    if ((feed_ && !winding_up_) || seconds_since(progress_) <= patience) return;
    const bool got_all = said_last_ && outbox_.empty();
    close(got_all ? Ending::Closed : feed_ ? Ending::Stalled : Ending::Malformed);
  }

  void send() {
    if (writing_ || ending_ != Ending::NotYet) return;
    if (outbox_.empty() && !said_last_) refill();
    if (outbox_.empty()) {
      // Closing at once could reset the connection and cost the client what it has not yet read.
      asio::error_code ignored;
      if (said_last_) socket_.shutdown(tcp::socket::shutdown_send, ignored);
      return;
    }
    writing_ = true;
    socket_.async_write_some(asio::buffer(*outbox_.front()) + front_written_,
                             [self = shared_from_this()](asio::error_code error, std::size_t bytes) {
                               error ? self->close(Ending::Closed) : self->written(bytes);
                             });
  }

 private:
  void queue(std::string_view message) {
    outbox_.push_back(std::make_shared<const std::string>(framed(message)));
  }

  void refill() {
    if (!feed_) return;
    try {
      feed_->fill(outbox_);
    } catch (const std::exception& error) {
      return refuse(error.what());
    }
    if (!outbox_.empty() || !winding_up_ || !feed_->up_to_date()) return;
    queue(encode_end(std::max<std::uint64_t>(feed_->run(), 1)).bytes);
    said_last_ = true;
  }

  void written(std::size_t bytes) {
    writing_ = false;
    bytes_written_ += bytes;
    if (feed_) progress_ = Clock::now();
    front_written_ += bytes;
    if (front_written_ == outbox_.front()->size()) {
      outbox_.pop_front();
      front_written_ = 0;
    }
    send();
  }

  void read() {
    socket_.async_read_some(
        asio::buffer(input_), [self = shared_from_this()](asio::error_code error, std::size_t bytes) {
          if (error) return self->close(self->requests_.empty() ? Ending::Closed : Ending::Malformed);
          if (!self->take_requests({self->input_.data(), bytes})) return self->close(Ending::Malformed);
          self->read();
          self->send();
        });
  }

  bool take_requests(std::string_view bytes) {
    requests_.add(bytes);
    try {
      while (const auto message = requests_.next()) {
        const std::optional<Request> request = decode_request(*message);
        if (!request || !std::visit([this](const auto& body) { return take(body); }, *request)) return false;
      }
    } catch (const Deframer::TooLong&) {
      return false;
    }
    return true;
  }

  bool take(const Subscription& subscription) {
    if (std::exchange(asked_, true)) return false;
    if (subscription.protocol_version < 1 || subscription.protocol_version > protocol_version) {
      refuse(fmt::format("this server speaks the protocol up to version {}, and the client asked for {}",
                         protocol_version, subscription.protocol_version));
    } else if (!said_last_) {
      feed_.emplace(history_, subscription);
      on_subscribed_();
    }
    return true;
  }

  // Only a count that grows, and that is true, buys time.
  bool take(const Progress& progress) {
    if (progress.bytes_read > bytes_confirmed_ && progress.bytes_read <= bytes_written_) {
      bytes_confirmed_ = progress.bytes_read;
      progress_ = Clock::now();
    }
    return asked_;
  }

  bool take(UnknownRequest) const { return asked_; }

  void close(Ending ending) {
    if (ending_ == Ending::NotYet) ending_ = ending;
    feed_.reset();
    asio::error_code ignored;
    socket_.close(ignored);
  }

  tcp::socket socket_;
  History& history_;
  std::function<void()> on_subscribed_;
  std::optional<ViewerFeed> feed_;
  Ending ending_ = Ending::NotYet;
  bool asked_ = false;
  bool winding_up_ = false;
  bool said_last_ = false;  // the end or a refusal is in the outbox, or has left it
  Clock::time_point progress_ = Clock::now();

  std::array<char, 4096> input_{};
  Deframer requests_{limits::request_bytes};

  std::deque<ViewerFeed::Bytes> outbox_;
  std::size_t front_written_ = 0;
  bool writing_ = false;
  std::uint64_t bytes_written_ = 0;
  std::uint64_t bytes_confirmed_ = 0;
};

tcp::acceptor listen_on(asio::io_context& io, const TcpPublisher::Options& options) {
  tcp::endpoint endpoint = resolve<tcp>(io, options.address).front();
  while (true) {
    try {
      return {io, endpoint};
    } catch (const std::system_error& error) {
      if (!options.any_port_if_taken || endpoint.port() == 0) {
        throw InputError(
            fmt::format("cannot listen on {}: {}", options.address.text(), error.code().message()));
      }
      endpoint.port(0);
    }
  }
}

}  // namespace

class TcpPublisher::Server {
 public:
  explicit Server(const Options& options)
      : patience_(options.patience),
        history_(options.ring_bytes, options.log_path),
        acceptor_(listen_on(io_, options)),
        address_(address_of(acceptor_.local_endpoint())) {
    tick();
    thread_ = std::thread([this] { io_.run(); });
  }

  Server(const Server&) = delete;
  Server& operator=(const Server&) = delete;

  ~Server() {
    io_.stop();
    if (thread_.joinable()) thread_.join();
  }

  const Address& address() const { return address_; }

  Counts counts() const {
    const std::lock_guard lock(mutex_);
    return counts_;
  }

  bool wait_for_viewer(Clock::time_point deadline) {
    std::unique_lock lock(mutex_);
    return subscribed_.wait_until(lock, deadline, [this] { return had_viewer_; });
  }

  void write(const Frame& frame) {
    history_.add(frame);
    if (counts().viewers == 0 || wake_posted_.exchange(true)) return;
    asio::post(io_, [this] {
      wake_posted_ = false;
      for (const auto& session : sessions_) session->send();
    });
  }

  void finish() {
    asio::post(io_, [this] {
      asio::error_code ignored;
      acceptor_.close(ignored);
      for (const auto& session : sessions_) session->wind_up();
      tick();
    });
    thread_.join();
  }

 private:
  // After a failure, such as running out of descriptors, the next tick tries again.
  void accept() {
    if (!acceptor_.is_open() || std::exchange(accepting_, true)) return;
    acceptor_.async_accept([this](asio::error_code error, tcp::socket socket) {
      accepting_ = false;
      if (error || !acceptor_.is_open()) return;
      if (sessions_.size() < 2 * limits::viewers) admit(std::move(socket));
      accept();
    });
  }

  void admit(tcp::socket socket) {
    const auto session = sessions_.emplace_back(std::make_shared<Session>(std::move(socket), history_));
    session->start([this, subscriber = session.get()] {
      const std::lock_guard lock(mutex_);
      count_viewers();
      if (counts_.viewers > limits::viewers) {
        subscriber->refuse(fmt::format("the server has its limit of {} viewers", limits::viewers));
      }
      had_viewer_ = true;
      subscribed_.notify_all();
    });
  }

  void count_viewers() { counts_.viewers = std::ranges::count_if(sessions_, &Session::subscribed); }

  void tick() {
    for (const auto& session : sessions_) {
      session->drop_if_stalled(patience_);
      session->send();
    }
    forget_ended_sessions();
    accept();
    timer_.expires_after(tick_period);
    if (!acceptor_.is_open() && sessions_.empty()) return;
    timer_.async_wait([this](asio::error_code cancelled) {
      if (!cancelled) tick();
    });
  }

  void forget_ended_sessions() {
    const std::lock_guard lock(mutex_);
    std::erase_if(sessions_, [this](const auto& session) {
      if (session->ending() == Session::Ending::Malformed) ++counts_.malformed;
      if (session->ending() == Session::Ending::Stalled) ++counts_.stalled;
      return session->ending() != Session::Ending::NotYet;
    });
    count_viewers();
  }

  const double patience_;
  History history_;  // outlives the sessions, which handlers in io_ may hold
  asio::io_context io_;
  tcp::acceptor acceptor_;
  const Address address_;
  asio::steady_timer timer_{io_};
  std::vector<std::shared_ptr<Session>> sessions_;
  bool accepting_ = false;
  std::atomic<bool> wake_posted_ = false;

  mutable std::mutex mutex_;
  std::condition_variable subscribed_;
  bool had_viewer_ = false;
  Counts counts_;

  std::thread thread_;
};

TcpPublisher::TcpPublisher(const Options& options) : server_(std::make_unique<Server>(options)) {}

TcpPublisher::~TcpPublisher() = default;

const Address& TcpPublisher::address() const {
  return server_->address();
}

TcpPublisher::Counts TcpPublisher::counts() const {
  return server_->counts();
}

bool TcpPublisher::wait_for_viewer(Clock::time_point deadline) {
  return server_->wait_for_viewer(deadline);
}

void TcpPublisher::write(const Frame& frame) {
  server_->write(frame);
}

void TcpPublisher::finish() {
  server_->finish();
}

}  // namespace throng
