#include "run/summary.h"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <nlohmann/json.hpp>

#include "base/text.h"
#include "base/version.h"

namespace throng {
namespace {

struct EndingWords {
  const char* key;
  const char* sentence;
};

EndingWords words_for(Ending ending) {
  constexpr std::array<EndingWords, 5> words = {{{"empty", "nobody is left"},
                                                 {"duration", "the duration is over"},
                                                 {"at_rest", "everybody has come to rest"},
                                                 {"stalled", "the crowd is stuck"},
                                                 {"interrupted", "interrupted"}}};
  return words[static_cast<std::size_t>(ending)];
}

// Three steps of 0.1 s are 0.3 s, not 0.30000000000000004.
double to_nanosecond(double seconds) {
  return std::round(seconds * 1e9) / 1e9;
}

}  // namespace

std::string Summary::json() const {
  using Json = nlohmann::ordered_json;
  Json out;
  out["version"] = version();
  out["commit"] = commit();
  out["scenario"] = scenario;
  out["model"] = model;
  out["seed"] = seed;
  out["dt"] = dt;
  out["ended"] = words_for(ending).key;
  out["steps"] = steps;
  out["simulated_time"] = to_nanosecond(simulated_time);
  out["agents_created"] = agents_created;
  out["agents_arrived"] = agents_arrived;
  out["agents_remaining"] = agents_remaining;
  out["evacuation_time"] = evacuation_time ? Json(to_nanosecond(*evacuation_time)) : Json();
  out["agent_steps"] = agent_steps;
  out["step_seconds"] = step_seconds;
  out["state_hash"] = fmt::format("{:016x}", state_hash);
  out["doors"] = Json::array();
  out["warnings"] = warnings;
  return out.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string Summary::text() const {
  std::string out = fmt::format("{}: ended at {} s ({})\n", one_line(scenario), to_nanosecond(simulated_time),
                                words_for(ending).sentence);
  out += fmt::format("  agents           {} created, {} arrived, {} remaining\n", agents_created,
                     agents_arrived, agents_remaining);
  if (evacuation_time) out += fmt::format("  evacuation time  {} s\n", to_nanosecond(*evacuation_time));
  if (steps > 0) {
    out += fmt::format("  steps            {} of {} s, at {:.3g} million agent-steps/s\n", steps, dt,
                       static_cast<double>(agent_steps) / step_seconds / 1e6);
  }
  return out + fmt::format("  state hash       {:016x}\n", state_hash);
}

}  // namespace throng
