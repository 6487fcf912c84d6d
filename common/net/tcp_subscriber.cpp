#include "net/tcp_subscriber.h"

#include <fmt/core.h>

#include <utility>

#include "base/error.h"
#include "net/server_link.h"
#include "stream/scene.h"

namespace throng {
namespace {

constexpr double progress_seconds = 0.1;
constexpr double poll_seconds = 0.03;

class TcpSubscriber : public Source {
 public:
  explicit TcpSubscriber(const SubscribeOptions& options)
      : options_(options),
        link_(options.server, options.token),
        subscription_{.delivery = options.every_frame ? Delivery::EveryFrame : Delivery::NewestFrame,
                      .from_time = options.from_time,
                      .run = options.run,
                      .earlier_metrics = options.earlier_metrics} {}

  std::optional<Frame> next(const std::stop_token& stop) override {
    while (!stop.stop_requested()) {
      if (std::optional<Frame> frame = scene_.take()) {
        subscription_.from_time = frame->time;
        subscription_.run = frame->layout->run;
        report_progress();
        return frame;
      }
      if (scene_.ended()) {
        link_.close();
        set_state(SourceState::Ended);
        if (!options_.stay) break;
        scene_ = Scene();
      }
      link_.is_open() ? receive(stop) : connect(stop);
    }
    return std::nullopt;
  }

  std::string name() const override { return options_.server.text(); }

 private:
  Watch wishes() const { return options_.watch ? options_.watch() : Watch{}; }

  void connect(const std::stop_token& stop) {
    if (state() == SourceState::Reconnecting && seconds_since(lost_) > options_.reconnect_for)
      throw RunError(fmt::format("the server at {} went away before the end of its run", name()));
    if (state() == SourceState::Waiting && seconds_since(lost_) > options_.connect_for)
      throw RunError(fmt::format("no server answers at {}", name()));
    subscription_.watch = wishes();
    link_.open(subscription_, stop);
  }

  void report_progress() {
    if (!link_.is_open() || seconds_since(reported_) < progress_seconds) return;
    reported_ = Clock::now();
    link_.send(encode(Progress{link_.bytes_read()}));
  }

  void receive(const std::stop_token& stop) {
    if (const Watch wished = wishes(); state() == SourceState::Connected && wished != subscription_.watch)
      link_.send(encode(subscription_.watch = wished));
    const auto message = link_.receive(after(Clock::now(), poll_seconds), stop);
    if (!link_.is_open()) return lose_link();
    if (!message) return;
    if (std::holds_alternative<Notice>(*message)) return set_state(SourceState::Connected);
    if (!scene_.apply(std::get<std::string_view>(*message))) count_malformed();
  }

  void lose_link() {
    scene_.flush();  // drops a frame that was cut off, which is then asked for again
    if (state() != SourceState::Connected) return;
    set_state(SourceState::Reconnecting);
    lost_ = Clock::now();
  }

  const SubscribeOptions options_;
  ServerLink link_;
  Subscription subscription_;
  Clock::time_point lost_ = Clock::now();
  Clock::time_point reported_ = Clock::now();
  Scene scene_;
};

}  // namespace

std::unique_ptr<Source> subscribe_tcp(const SubscribeOptions& options) {
  return std::make_unique<TcpSubscriber>(options);
}

}  // namespace throng
