#include "net/tcp_publisher.h"

#include <asio/post.hpp>
#include <asio/steady_timer.hpp>
#include <condition_variable>
#include <thread>

#include "net/session.h"
#include "net/sockets.h"

namespace throng {
namespace {

using asio::ip::tcp;

/// How often the server looks for stalled clients, for replies, and for frames that have reached the log.
constexpr std::chrono::milliseconds tick_period{25};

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
      : options_(options),
        history_(options.ring_bytes, options.log_path, options.clock),
        acceptor_(listen_on(io_, options)),
        address_(address_of(acceptor_.local_endpoint())),
        local_(is_loopback(acceptor_.local_endpoint().address())) {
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
  bool is_local() const { return local_; }
  ControlDesk& desk() { return desk_; }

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
    desk_.close();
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
      if (sessions_.size() < 3 * limits::viewers) admit(std::move(socket));
      accept();
    });
  }

  void admit(tcp::socket socket) {
    const auto session =
        sessions_.emplace_back(std::make_shared<Session>(std::move(socket), options_, history_, desk_));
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

  void count_viewers() {
    counts_.viewers = std::ranges::count_if(sessions_, &Session::viewing);
    OverlaySet wished;
    for (const auto& session : sessions_) wished |= session->wished_overlays();
    desk_.wish_for(wished);
  }

  void tick() {
    for (const auto& session : sessions_) {
      session->drop_if_stalled();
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

  const Options options_;  // these three outlive the sessions, which handlers in io_ may hold
  History history_;
  ControlDesk desk_;
  asio::io_context io_;
  tcp::acceptor acceptor_;
  const Address address_;
  const bool local_;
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

bool TcpPublisher::is_local() const {
  return server_->is_local();
}

ControlDesk& TcpPublisher::desk() {
  return server_->desk();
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
