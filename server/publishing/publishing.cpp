#include "publishing/publishing.h"

#include <fmt/core.h>

#include "base/error.h"
#include "base/program.h"
#include "base/text.h"
#include "net/token.h"

namespace throng {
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
      "--speed", "X|max", [this](const std::string& text) { speed = parse_speed(text); },
      "Simulated seconds for each real one");
  command.option(
      "--view", "2d|3d",
      [this](const std::string& text) {
        const std::vector<std::string> viewers = {"2d", "3d"};
        view = viewers[parse_choice(text, viewers)];
      },
      "Start a viewer that can control the run, and go at speed 1");
  command.option(
      "--listen", "[HOST:]PORT",
      [this](const std::string& text) { listen = Address::parse_local(text, loopback); },
      "Where viewers connect (127.0.0.1:2222); 0.0.0.0:PORT serves other machines");
  command.flag("--no-listen", no_listen, "Accept no viewers");
  command.flag("--wait-for-viewer", wait_for_viewer, "Start only when a viewer has connected");
  command.flag("--allow-control", allow_control, "Let viewers and 'throng ctl' pause and change the run");
  command.flag("--paused", paused, "Start paused, with control allowed");
  command.option(
      "--token-file", "F", [this](const std::string& path) { token = read_token(token_file = path); },
      "Serve only clients that have a copy of this secret");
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
  for (const char* other :
       {"--listen", "--wait-for-viewer", "--view", "--allow-control", "--paused", "--token-file"})
    command.excludes("--no-listen", other);
}

Publishing::Publishing(const PublishingOptions& options, const std::string& log_path, OverlaySet pushed,
                       StreamClock clock)
    : options_(options), pushed_(pushed) {
  if (!options.udp.receivers.empty()) udp_ = publish_udp(options.udp);
  if (options.no_listen) return;
  const bool controlled = options.allow_control || options.paused;
  tcp_ = std::make_unique<TcpPublisher>(
      TcpPublisher::Options{.address = options.listen.value_or(Address{std::string(loopback), default_port}),
                            .any_port_if_taken = !options.listen,
                            .log_path = log_path,
                            .clock = clock,
                            .token = options.token,
                            .allow_control = controlled || !options.view.empty()});
  if (controlled && !tcp_->is_local() && options.token.empty())
    throw InputError(
        "control from other machines needs --token-file; or listen on 127.0.0.1 and use an SSH tunnel");
}

Address Publishing::local_address() const {
  return is_any_interface(tcp_->address()) ? Address{"localhost", tcp_->address().port} : tcp_->address();
}

void Publishing::announce(const std::stop_token& stop) {
  stop_ = stop;
  for (const Address& receiver : options_.udp.receivers)
    tell(fmt::format("Sending datagrams to {}", receiver.text()));
  if (!tcp_) return;
  const Address& address = tcp_->address();
  if (!options_.listen && address.port != default_port) tell(fmt::format("Port {} is taken.", default_port));
  tell(fmt::format("Listening on {}; to watch: throng-vis2d --connect {}", address.text(),
                   is_any_interface(address) ? Address{host_name(), address.port}.text() : address.text()));

  if (options_.paused && options_.view.empty())
    tell(fmt::format("Paused; to go on: throng ctl {} resume", local_address().text()));

  if (!options_.view.empty()) {
    std::vector<std::string> words = {sibling_program("throng-vis" + options_.view), "--connect",
                                      local_address().text()};
    if (!options_.token.empty()) words.push_back("--token-file=" + options_.token_file);
    viewer_.emplace(words);
  } else if (options_.wait_for_viewer) {
    tell("Waiting for a viewer.");
  }
}

void Publishing::await_viewer() {
  if (!tcp_ || !(viewer_ || options_.wait_for_viewer)) return;
  while (!tcp_->wait_for_viewer(after(Clock::now(), poll_seconds)) && !stop_.stop_requested()) {
    if (viewer_ && viewer_->poll()) throw RunError("the viewer ended before it had connected");
  }
}

Pilot::Options Publishing::pilot_options(double usual_speed, const std::function<void()>& meanwhile) {
  const auto go_on = [this, meanwhile, timer = StatusTimer()]() mutable {
    if (!timer.due()) return true;
    meanwhile();
    return !viewer_ || has_own_viewer();
  };
  return {.speed = options_.speed.value_or(viewer_ ? 1 : usual_speed),
          .paused = options_.paused,
          .stop = stop_,
          .desk = desk(),
          .go_on = go_on};
}

void Publishing::write(const Frame& frame) {
  if (udp_) udp_->write(frame.with_only(pushed_));
  if (tcp_) tcp_->write(frame);
}

std::string Publishing::status() const {
  return tcp_ ? ", " + counted(tcp_->counts().viewers, "viewer") : "";
}

void Publishing::finish() {
  if (tcp_ && tcp_->counts().viewers > 0) show_status("Serving the viewers that are still reading.");
  if (udp_) udp_->finish();
  if (tcp_) tcp_->finish();
  show_status("");
  if (!tcp_) return;
  const TcpPublisher::Counts counts = tcp_->counts();
  if (counts.malformed > 0)
    tell(fmt::format("Dropped {} that did not speak the protocol.", counted(counts.malformed, "client")));
  if (counts.stalled > 0)
    tell(fmt::format("Dropped {} that had stopped reading.", counted(counts.stalled, "viewer")));
}

}  // namespace throng
