#include <fmt/core.h>
#include <sched.h>

#include <filesystem>
#include <future>
#include <map>

#include "base/program.h"
#include "bench/measure.h"
#include "bench/rooms.h"
#include "net/framing.h"
#include "net/tcp_publisher.h"
#include "net/tcp_subscriber.h"
#include "recording/formats.h"
#include "support/programs.h"
#include "support/sockets.h"

namespace throng::bench {
namespace {

// What a 2D viewer of 1280 x 720 pixels asks for: of the whole square kilometre, and at its heaviest, just
// before people become smaller than a pixel.
const Focus overview{50'000, std::nullopt, 2};
const Focus widest_region{150'000, Box{{240, 360}, {760, 640}}, 0.5};

void run_for(Simulation& simulation, double seconds, const std::vector<Sink*>& sinks) {
  Pilot pilot({});
  Run run(simulation, pilot, {});
  run.step();
  for (Sink* sink : sinks) run.add_sink(*sink);
  for (const double end = simulation.time() + seconds; simulation.time() < end;) run.step();
  for (Sink* sink : sinks) sink->finish();
}

/// Only takes the bytes, since a viewer would decode them on its own machine.
std::future<std::size_t> drain(TcpPublisher& server, const Focus& focus) {
  const std::size_t before = server.counts().viewers;
  test::RawSocket socket = test::RawSocket::connect_tcp(server.address().port, 0);
  socket.send(framed(encode(Subscription{.watch = {{}, focus}})));
  test::wait_until("a viewer", [&] { return server.counts().viewers > before; });
  return std::async(std::launch::async, [socket = std::move(socket)]() mutable {
    const test::RawSocket open = std::move(socket);
    std::size_t bytes = 0;
    while (const std::size_t more = open.receive().size()) bytes += more;
    return bytes;
  });
}

double rate_with(Simulation& simulation, bool viewers, bool log) {
  constexpr double seconds = 2;
  const test::Scratch scratch;
  std::vector<Sink*> sinks;
  const std::unique_ptr<Sink> writer = log ? create_recording(scratch.path("run.mcap"), "") : nullptr;
  if (log) sinks.push_back(writer.get());
  std::optional<TcpPublisher> server;
  std::vector<std::future<std::size_t>> received;
  if (viewers) {
    sinks.push_back(&server.emplace(TcpPublisher::Options{.address = {"127.0.0.1", 0}}));
    const Focus street{150'000, Box::around({900, 500}, 50), 0.25};
    for (const Focus& focus : {overview, overview, street, street}) received.push_back(drain(*server, focus));
  }

  const std::int64_t before = simulation.agent_steps();
  const Clock::time_point began = Clock::now();
  run_for(simulation, seconds, sinks);
  const double rate = static_cast<double>(simulation.agent_steps() - before) / seconds_since(began);

  for (auto& bytes : received) {
    if (static_cast<double>(bytes.get()) < 8 * seconds * 100e3) throw RunError("a viewer missed frames");
  }
  if (log && static_cast<double>(std::filesystem::file_size(scratch.path("run.mcap"))) < 10 * seconds * 1e6)
    throw RunError("the log is too small to hold the run");
  return rate;
}

void cost_of_frames(Simulation& simulation, const std::string& threads) {
  const auto with = [&](bool viewers, bool log) {
    return [=, &simulation] { return rate_with(simulation, viewers, log); };
  };
  const Rounds rounds({with(false, false), with(true, false), with(true, true)}, 5);
  const auto cost = [&](std::size_t i) {
    return fmt::format("{:.0f} % more time, {:.0f} % of the run", 100 * (rounds.ratio(0, i) - 1),
                       100 * (1 - rounds.ratio(i, 0)));
  };
  report("four viewers, " + threads, cost(1));
  report("four viewers and a log, " + threads, cost(2));
}

/// Notes when each frame was ready.
struct Stopwatch : Sink {
  std::map<std::int64_t, Clock::time_point> ready;

  void write(const Frame& frame) override { ready[frame.index] = Clock::now(); }
  void finish() override {}
};

/// The greatest age of the frame that a viewer has, just before the next replaces it.
double seconds_behind(Simulation& simulation, const Focus& focus) {
  TcpPublisher server({.address = {"127.0.0.1", 0}});
  auto viewing = std::async(std::launch::async, [&] {
    const auto source = subscribe_tcp({.server = server.address(), .watch = [&] {
                                         return Watch{{}, focus};
                                       }});
    std::map<std::int64_t, Clock::time_point> arrivals;
    while (const std::optional<Frame> frame = source->next({})) {
      if (frame->head_count() < 990'000) throw RunError("a frame has lost people");
      arrivals[frame->index] = Clock::now();
    }
    return arrivals;
  });
  server.wait_for_viewer(after(Clock::now(), 60));
  Stopwatch stopwatch;
  run_for(simulation, 5, {&stopwatch, &server});
  const auto arrivals = viewing.get();
  if (arrivals.size() < 2) throw RunError("the viewer saw fewer than two frames");
  double worst = 0;
  for (auto shown = arrivals.begin(); std::next(shown) != arrivals.end(); ++shown)
    worst = std::max(worst, Seconds(std::next(shown)->second - stopwatch.ready.at(shown->first)).count());
  return worst;
}

// A network namespace belongs to a thread, and passes to the threads and programs that this one starts.
void over_a_slow_link(Simulation& simulation) {
  if (::unshare(CLONE_NEWNET) != 0)
    return report("over 100 Mbit/s", "not measured: only root can make the link");
  test::succeed({"ip", "link", "set", "lo", "up", "mtu", "1500"});
  test::succeed({"tc", "qdisc", "add", "dev", "lo", "root", "tbf", "rate", "100mbit", "burst", "64k",
                 "latency", "50ms"});
  for (const auto& [name, focus] :
       {std::pair("a density image", overview), {"the widest region", widest_region}, {"everybody", Focus{}}})
    report(fmt::format("over 100 Mbit/s, {}", name),
           fmt::format("at most {:.2f} s behind", seconds_behind(simulation, focus)));
}

}  // namespace

void streams() {
  print_result("streams: 1,000,000 people at 10 frames for each simulated second\n");
  const Scenario scenario = square_room("collision-free-speed", 1'000'000);
  cost_of_frames(*make_simulation(scenario, Kernel::Tuned, 1), "one thread");
  cost_of_frames(*make_simulation(scenario, Kernel::Tuned, 2), "two threads");
  std::async(std::launch::async, [&] { over_a_slow_link(*make_simulation(scenario)); }).get();
}

}  // namespace throng::bench
