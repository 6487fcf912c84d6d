#include "run/summary.h"

#include <fmt/core.h>

#include <algorithm>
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
  constexpr std::array<EndingWords, 6> words = {{{"empty", "nobody is left"},
                                                 {"duration", "the duration is over"},
                                                 {"at_rest", "everybody has come to rest"},
                                                 {"stalled", "the crowd is stuck"},
                                                 {"interrupted", "interrupted"},
                                                 {"stopped", "stopped by a control"}}};
  return words[static_cast<std::size_t>(ending)];
}

using Json = nlohmann::ordered_json;

Json rounded(std::optional<double> value) {
  return value ? Json(to_nine_decimals(*value)) : Json();
}

Json to_json(const DoorResult& door) {
  Json curve = Json::array();
  for (const auto [time, count] : door.passages.curve) curve.push_back({to_nine_decimals(time), count});
  return {{"id", door.id},
          {"caption", door.caption},
          {"from", door.from},
          {"to", door.exit ? Json() : Json(door.to)},
          {"exit", door.exit},
          {"count", door.passages.count},
          {"back", door.passages.back},
          {"first", rounded(door.passages.first)},
          {"last", rounded(door.passages.last)},
          {"flow", rounded(door.flow())},
          {"curve", curve}};
}

Json to_json(const tables::Verdict& verdict) {
  const auto& [probe, range, outcome] = verdict.expectation;
  const auto finite = [](double value) {
    return rounded(std::isfinite(value) ? std::optional(value) : std::nullopt);
  };
  return {{"id", probe.id},
          {"quantity", spec_of(probe.quantity).name},
          {"min", finite(range.min)},
          {"max", finite(range.max)},
          {"least", finite(verdict.found.min)},
          {"greatest", finite(verdict.found.max)},
          {"holds", verdict.holds},
          {"as_expected", verdict.as_expected()}};
}

std::string text_of(const tables::Verdict& verdict) {
  const auto& [probe, range, outcome] = verdict.expectation;
  const auto span = [](Range values) {
    const auto word = [](double value) {
      return value == infinity ? "infinity" : fmt::format("{:.5g}", value);
    };
    if (values.min > values.max) return std::string("nobody");
    if (values.min == -infinity) return "at most " + word(values.max);
    return values.min == values.max ? word(values.min) : word(values.min) + " to " + word(values.max);
  };
  return fmt::format("  {:<32}{:>22}{:>22}  {}\n", spec_of(probe.quantity).name,
                     (outcome == Expectation::Outcome::Fails ? "not " : "") + span(range),
                     span(verdict.found),
                     outcome == Expectation::Outcome::Either ? "either will do"
                     : verdict.as_expected()                 ? "met"
                                                             : "MISSED");
}

template <class Items>
Json totals_of(const Items& items) {
  Json list = Json::array();
  for (const auto& item : items) {
    Json& entry = list.emplace_back(Json{{"id", item.name}});
    for (const auto& [key, value] : item.numbers())
      entry[key] = key == "count" ? Json(std::llround(*value)) : rounded(value);
  }
  return list;
}

std::string cell(std::optional<double> value) {
  return value ? fmt::format("{:.2f}", *value) : "-";
}

std::string title(const std::string& id, const std::string& caption) {
  return one_line(shorten(caption.empty() || caption == id ? id : fmt::format("{} ({})", id, caption), 30));
}

}  // namespace

std::optional<double> DoorResult::flow() const {
  if (std::abs(passages.count) < 2 || passages.last == passages.first) return std::nullopt;
  return static_cast<double>(std::abs(passages.count) - 1) / (*passages.last - *passages.first);
}

std::string Summary::flow_csv() const {
  std::string out = "door,time,count\n";
  for (const DoorResult& door : doors) {
    const std::string id = csv_cell(door.id);
    out += id + ",0,0\n";
    for (const auto [time, count] : door.passages.curve)
      out += fmt::format("{},{},{}\n", id, to_nine_decimals(time), count);
  }
  return out;
}

std::string_view Summary::ending_word() const {
  return words_for(ending).key;
}

std::vector<std::pair<std::string, std::optional<double>>> Summary::numbers() const {
  std::vector<std::pair<std::string, std::optional<double>>> all;
  const auto add = [&all](std::string name, std::optional<double> value) {
    const bool whole = !value || *value == std::floor(*value);
    all.emplace_back(std::move(name), whole ? value : to_nine_decimals(*value));
  };
  add("evacuation_time", evacuation_time);
  if (peak_force) add("peak_force", peak_force);
  add("simulated_time", simulated_time);
  add("agents_created", agents_created);
  add("agents_arrived", agents_arrived);
  add("agents_remaining", agents_remaining);
  add("dt", dt);
  add("steps", steps);
  add("agent_steps", agent_steps);
  for (const RoomResult& room : rooms) {
    add(fmt::format("room.{}.egress_time", room.id), room.egress_time);
    add(fmt::format("room.{}.remaining", room.id), room.remaining);
  }
  for (const DoorResult& door : doors) {
    if (!door.leaf && !door.exit) continue;
    add(fmt::format("door.{}.count", door.id), door.passages.count);
    add(fmt::format("door.{}.first", door.id), door.passages.first);
    add(fmt::format("door.{}.last", door.id), door.passages.last);
    add(fmt::format("door.{}.flow", door.id), door.flow());
  }
  for (const auto& [name, value] : measured.numbers()) add(name, value);
  if (!verdicts.empty())
    add("expectations_missed", std::ranges::count(verdicts, false, &tables::Verdict::as_expected));
  return all;
}

std::string Summary::json() const {
  Json out;
  out["version"] = version();
  out["commit"] = commit();
  out["scenario"] = scenario;
  out["model"] = model;
  out["seed"] = seed;
  out["dt"] = dt;
  out["ended"] = ending_word();
  out["steps"] = steps;
  out["simulated_time"] = to_nine_decimals(simulated_time);
  out["agents_created"] = agents_created;
  out["agents_arrived"] = agents_arrived;
  out["agents_remaining"] = agents_remaining;
  out["evacuation_time"] = rounded(evacuation_time);
  if (peak_force) out["peak_force"] = rounded(peak_force);
  out["agent_steps"] = agent_steps;
  out["step_seconds"] = step_seconds;
  out["state_hash"] = fmt::format("{:016x}", state_hash);
  out["warnings"] = warnings;
  for (const char* list : {"rooms", "doors", "openings", "expectations"}) out[list] = Json::array();
  for (const RoomResult& room : rooms) {
    out["rooms"].push_back({{"id", room.id},
                            {"caption", room.caption},
                            {"remaining", room.remaining},
                            {"egress_time", rounded(room.egress_time)}});
  }
  for (const DoorResult& door : doors)
    out[door.leaf || door.exit ? "doors" : "openings"].push_back(to_json(door));
  for (const tables::Verdict& verdict : verdicts) out["expectations"].push_back(to_json(verdict));
  out["lines"] = totals_of(measured.lines);
  out["areas"] = totals_of(measured.areas);
  return out.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::string Summary::text() const {
  std::string out = fmt::format("{}: ended at {} s ({})\n", one_line(scenario),
                                to_nine_decimals(simulated_time), words_for(ending).sentence);
  out += fmt::format("  agents           {} created, {} arrived, {} remaining\n", agents_created,
                     agents_arrived, agents_remaining);
  if (evacuation_time) out += fmt::format("  evacuation time  {} s\n", to_nine_decimals(*evacuation_time));
  if (peak_force) out += fmt::format("  peak force       {:.0f} N\n", *peak_force);
  if (steps > 0) {
    out += fmt::format("  steps            {} of {} s, at {:.3g} million agent-steps/s\n", steps, dt,
                       static_cast<double>(agent_steps) / step_seconds / 1e6);
  }
  out += fmt::format("  state hash       {:016x}\n", state_hash);

  if (!rooms.empty()) out += fmt::format("\n  {:<32}{:>10}{:>12}\n", "ROOM", "REMAINING", "EMPTY AT/s");
  for (const RoomResult& room : rooms)
    out += fmt::format("  {:<32}{:>10}{:>12}\n", title(room.id, room.caption), room.remaining,
                       cell(room.egress_time));
  if (!doors.empty())
    out += fmt::format("\n  {:<32}{:>10}{:>7}{:>10}{:>10}{:>10}  COUNTED\n", "DOOR", "NET COUNT", "BACK",
                       "FIRST/s", "LAST/s", "PEOPLE/s");
  for (const DoorResult& door : doors) {
    if (!door.leaf && !door.exit) continue;
    out += fmt::format("  {:<32}{:>10}{:>7}{:>10}{:>10}{:>10}  {} -> {}\n", title(door.id, door.caption),
                       door.passages.count, door.passages.back, cell(door.passages.first),
                       cell(door.passages.last), cell(door.flow()), title(door.from, ""),
                       door.exit ? "outside" : title(door.to, ""));
  }
  out += measured.text();
  if (!verdicts.empty()) out += fmt::format("\n  {:<32}{:>22}{:>22}\n", "EXPECTATION", "WANTED", "FOUND");
  for (const tables::Verdict& verdict : verdicts) out += text_of(verdict);
  return out;
}

}  // namespace throng
