#include "net/udp_publisher.h"

#include <asio/ip/multicast.hpp>
#include <asio/ip/udp.hpp>
#include <thread>

#include "base/limits.h"
#include "base/program.h"
#include "net/framing.h"
#include "net/sockets.h"
#include "stream/frame_queue.h"
#include "stream/pedsim_encoder.h"
#include "stream/study_encoder.h"

namespace throng {
namespace {

using asio::ip::udp;
using Datagrams = std::vector<std::string>;

constexpr std::size_t queue_bytes = 4 * limits::mebibyte;

// UDP has no flow control, and a receiver's buffer holds about a hundred datagrams by default.
constexpr double datagrams_per_second = 15'000;  // 170 Mbit/s
constexpr double burst_seconds = 0.002;

// The scene is repeated this often, unless that would take more than a fifth of the time.
constexpr double repeat_seconds = 0.25;
constexpr std::size_t repeated_trials = 500;  // of a study's table, each time

class Dialect {
 public:
  virtual ~Dialect() = default;
  virtual Datagrams frame(const Frame& frame) = 0;
  virtual Datagrams scene() = 0;
  virtual Datagrams end() = 0;
};

class ProtobufDialect : public Dialect {
 public:
  Datagrams frame(const Frame& frame) override {
    Datagrams datagrams;
    if (std::exchange(layout_, frame.layout) != frame.layout) datagrams = scene();
    pack(study_.news(frame), datagrams);

    // Each datagram starts with the timestep, so that it means something alone.
    const Messages messages = encode_frame(frame, datagram_message);
    if (!frame.metrics.empty())
      pack(encode_metrics(layout_->run, frame.metrics.back(), datagram_message), datagrams);
    DatagramPacker packer(datagrams, std::string(datagram_mark) + framed(messages.front().bytes));
    for (std::size_t part = 1; part < messages.size(); ++part) packer.add(framed(messages[part].bytes));
    return datagrams;
  }

  Datagrams scene() override {
    Datagrams datagrams;
    if (layout_) pack(encode_layout(*layout_, nullptr, datagram_message, false), datagrams);
    pack(study_.repeat(repeated_trials), datagrams);
    return datagrams;
  }

  Datagrams end() override {
    Datagrams datagrams;
    for (int copy = 0; layout_ && copy < 5; ++copy) pack({encode_end(layout_->run)}, datagrams);
    return datagrams;
  }

 private:
  static void pack(const Messages& messages, Datagrams& datagrams) {
    DatagramPacker packer(datagrams, std::string(datagram_mark));
    for (const Encoded& message : messages) packer.add(framed(message.bytes));
  }

  std::shared_ptr<const Layout> layout_;
  StudyEncoder study_{datagram_message};
};

class PedsimDialect : public Dialect {
 public:
  Datagrams frame(const Frame& frame) override { return packed(encoder_.encode(frame)); }
  Datagrams scene() override { return packed(encoder_.repeat_scene()); }
  Datagrams end() override { return {}; }

 private:
  static Datagrams packed(const PedsimEncoder::Elements& elements) {
    Datagrams datagrams;
    DatagramPacker packer(datagrams, "<message>", "</message>");
    for (const std::string& element : elements) packer.add(element);
    return datagrams;
  }

  PedsimEncoder encoder_{100};  // a key and a value of this length fit even if every byte needs escaping
};

class UdpPublisher : public Sink {
 public:
  explicit UdpPublisher(const UdpOptions& options) {
    if (options.format == UdpFormat::Pedsim) dialect_ = std::make_unique<PedsimDialect>();
    for (const Address& address : options.receivers) {
      const udp::endpoint endpoint = resolve<udp>(io_, address).front();
      try {
        udp::socket socket(io_, endpoint.protocol());
        if (endpoint.address().is_multicast())
          socket.set_option(asio::ip::multicast::hops(options.multicast_hops));
        receivers_.push_back({std::move(socket), endpoint});
      } catch (const std::system_error& error) {
        throw InputError(fmt::format("cannot send to {}: {}", address.text(), error.code().message()));
      }
    }
    thread_ = std::thread([this] { work(); });
  }

  ~UdpPublisher() override { stop_thread(); }

  void write(const Frame& frame) override { queue_.push(frame); }

  void finish() override {
    stop_thread();
    send(dialect_->end());
  }

 private:
  struct Receiver {
    udp::socket socket;
    udp::endpoint endpoint;
    bool warned = false;
  };

  void stop_thread() {
    queue_.close();
    if (thread_.joinable()) thread_.join();
  }

  void work() {
    Clock::time_point repeat_due = after(Clock::now(), repeat_seconds);
    while (!queue_.exhausted()) {
      if (const std::optional<Frame> frame = queue_.pop(repeat_due)) send(dialect_->frame(*frame));
      if (Clock::now() < repeat_due) continue;
      const Datagrams scene = dialect_->scene();
      send(scene);
      const double took = static_cast<double>(scene.size()) / datagrams_per_second;
      repeat_due = after(Clock::now(), std::max(repeat_seconds, 4 * took));
    }
  }

  void send(const Datagrams& datagrams) {
    for (const std::string& datagram : datagrams) {
      turn_ = after(std::max(turn_, Clock::now()), 1 / datagrams_per_second);
      if (-seconds_since(turn_) > burst_seconds) std::this_thread::sleep_until(turn_);
      for (Receiver& receiver : receivers_) {
        asio::error_code error;
        receiver.socket.send_to(asio::buffer(datagram), receiver.endpoint, 0, error);
        // The network may come back, and a run is worth more than its picture.
        if (!error || std::exchange(receiver.warned, true)) continue;
        tell(fmt::format("warning: cannot send to {}: {}", address_of(receiver.endpoint).text(),
                         error.message()));
      }
    }
  }

  asio::io_context io_;
  std::vector<Receiver> receivers_;
  std::unique_ptr<Dialect> dialect_ = std::make_unique<ProtobufDialect>();
  FrameQueue queue_{queue_bytes, FrameQueue::WhenFull::DropOldest};
  Clock::time_point turn_;
  std::thread thread_;
};

}  // namespace

std::unique_ptr<Sink> publish_udp(const UdpOptions& options) {
  return std::make_unique<UdpPublisher>(options);
}

}  // namespace throng
