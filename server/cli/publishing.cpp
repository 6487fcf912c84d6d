#include "cli/publishing.h"

#include <fmt/core.h>

#include "base/error.h"
#include "base/program.h"
#include "base/text.h"

namespace throng::cli {
namespace {

constexpr std::string_view loopback = "127.0.0.1";
constexpr std::uint16_t default_port = 2222;
constexpr double poll_seconds = 0.02;

bool is_any_interface(const Address& address) {
  return address.host == "0.0.0.0" || address.host == "::";
}

}  // namespace

void PublishingOptions::declare(Command& command) {
  command.heading("Publishing");
  command.option(
      "--speed", "X|max",
      [this](const std::string& text) {
        speed = text == "max" ? infinity : parse_number(text, {.min = 1e-3});
      },
      "Simulated seconds for each real one");
  command.option(
      "--view", "2d",
      [this](const std::string& text) {
        const std::vector<std::string> viewers = {"2d"};
        view = viewers[parse_choice(text, viewers)];
      },
      "Start a viewer, and go at speed 1");
  command.option(
      "--listen", "[HOST:]PORT",
      [this](const std::string& text) { listen = Address::parse_local(text, loopback); },
      "Where viewers connect (127.0.0.1:2222); 0.0.0.0:PORT serves other machines");
  command.flag("--no-listen", no_listen, "Accept no viewers");
  command.flag("--wait-for-viewer", wait_for_viewer, "Start only when a viewer has connected");
  command.repeatable(
      "--udp", "HOST:PORT",
      [this](const std::string& text) { udp.receivers.push_back(Address::parse(text)); },
      "Also send datagrams to this host or multicast group");
  command.option(
      "--udp-format", "protobuf|pedsim",
      [this](const std::string& text) {
        udp.format = static_cast<UdpFormat>(parse_choice(text, {"protobuf", "pedsim"}));
      },
      "'pedsim' sends the XML that PEDSIM's viewers read");
  command.option(
      "--udp-hops", "N",
      [this](const std::string& text) {
        udp.multicast_hops = static_cast<int>(parse_integer(text, {0, 255}));
      },
      "How far multicast travels (1: the local network)");
  for (const char* detail : {"--udp-format", "--udp-hops"}) command.needs(detail, "--udp");
  for (const char* other : {"--listen", "--wait-for-viewer", "--view"})
    command.excludes("--no-listen", other);
}

std::optional<double> PublishingOptions::pace(bool in_real_time) const {
  const double factor = speed.value_or(in_real_time || !view.empty() ? 1 : infinity);
  return factor == infinity ? std::nullopt : std::optional(factor);
}

Publishing::Publishing(const PublishingOptions& options, const std::string& log_path) : options_(options) {
  if (!options.udp.receivers.empty()) sinks_.add(publish_udp(options.udp));
  if (options.no_listen) return;
  auto tcp = std::make_unique<TcpPublisher>(
      TcpPublisher::Options{.address = options.listen.value_or(Address{std::string(loopback), default_port}),
                            .any_port_if_taken = !options.listen,
                            .log_path = log_path});
  tcp_ = tcp.get();
  sinks_.add(std::move(tcp));
}

Address Publishing::local_address() const {
  return is_any_interface(tcp_->address()) ? Address{"localhost", tcp_->address().port} : tcp_->address();
}

void Publishing::begin(const std::stop_token& stop) {
  stop_ = stop;
  for (const Address& receiver : options_.udp.receivers)
    tell(fmt::format("Sending datagrams to {}", receiver.text()));
  if (!tcp_) return;
  const Address& address = tcp_->address();
  if (!options_.listen && address.port != default_port) tell(fmt::format("Port {} is taken.", default_port));
  tell(fmt::format("Listening on {}; to watch: throng-vis2d --connect {}", address.text(),
                   is_any_interface(address) ? Address{host_name(), address.port}.text() : address.text()));

  if (!options_.view.empty()) {
    viewer_.emplace(std::vector<std::string>{sibling_program("throng-vis" + options_.view), "--connect",
                                             local_address().text()});
  } else if (options_.wait_for_viewer) {
    tell("Waiting for a viewer.");
  } else {
    return;
  }
  while (!tcp_->wait_for_viewer(after(Clock::now(), poll_seconds)) && !stop.stop_requested()) {
    if (abandoned()) throw RunError("the viewer ended before it had connected");
  }
}

std::string Publishing::status() const {
  return tcp_ ? ", " + counted(tcp_->counts().viewers, "viewer") : "";
}

void Publishing::finish() {
  if (tcp_ && tcp_->counts().viewers > 0) show_status("Serving the viewers that are still reading.");
  sinks_.finish();
  show_status("");
  if (!tcp_) return;
  const TcpPublisher::Counts counts = tcp_->counts();
  if (counts.malformed > 0)
    tell(fmt::format("Dropped {} that did not speak the protocol.", counted(counts.malformed, "client")));
  if (counts.stalled > 0)
    tell(fmt::format("Dropped {} that had stopped reading.", counted(counts.stalled, "viewer")));
  if (viewer_ && !abandoned() && !stop_.stop_requested()) tell("Close the viewer to end.");
  while (viewer_ && !abandoned() && sleep_until(after(Clock::now(), poll_seconds), stop_)) continue;
}

bool StatusTimer::due() {
  if (seconds_since(last_) < 0.2) return false;
  last_ = Clock::now();
  return true;
}

}  // namespace throng::cli
