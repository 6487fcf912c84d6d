#include "scenario/jupedsim/agents.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/limits.h"
#include "scenario/catalogue.h"
#include "scenario/jupedsim/geometry.h"

namespace throng::jupedsim {
namespace {

class AgentsReader {
 public:
  AgentsReader(const Definitions& definitions, Scenario& scenario)
      : definitions_(definitions), scenario_(scenario) {}

  void read(ElementReader& agents) {
    agents.children("agents_distribution", [this](ElementReader& groups) {
      groups.children("group", [this](ElementReader& group) { read_group(group); });
    });
    agents.children("agents_sources", [this](ElementReader& sources) {
      sources.children("source", [this](ElementReader& source) { read_source(source); });
    });
  }

 private:
  void add(Group group, const std::string& name) {
    group.name = name;
    for (int copy = 2; !names_.insert(group.name).second; ++copy)
      group.name = fmt::format("{} ({})", name, copy);
    scenario_.groups.push_back(std::move(group));
  }

  // A project with one set, or one router, need not name it.
  static void take_set(ElementReader& element, const char* key, const ParameterSets& sets,
                       Parameters& values) {
    const std::string id = read_id(element, key);
    const auto found = id.empty() && sets.size() == 1 ? sets.begin() : sets.find(id);
    if (found != sets.end()) return values.insert(found->second.begin(), found->second.end());
    if (sets.empty()) return;
    element.error(id.empty() ? fmt::format("this group needs the attribute {}", key)
                             : fmt::format("there is no {} {}", key, id));
  }

  void read_group(ElementReader& element) {
    const std::string id = required_id(element, "group_id");
    Group group{.count = 0, .anywhere = true, .circular = false, .place = element.place()};
    if (!element.has("number")) element.error("this group needs the attribute number");
    element.with("number", [&](std::string_view text) {
      group.count = parse_integer(text, {0, limits::agents});
    });
    const std::string room = read_id(element, "room_id");  // JuPedSim takes a missing one for 0
    group.surfaces =
        surfaces_of(scenario_, room.empty() ? "0" : room, read_id(element, "subroom_id"), element);
    take_set(element, "agent_parameter_id", definitions_.people, group.parameters);
    take_set(element, "router_id", definitions_.routers, group.parameters);
    read_goal(element, group);
    read_bounds(element, group);
    read_start(element, group, group.count <= 1);

    const ModelSpec& model = model_spec(scenario_.model);
    read_normal(element, "pre_movement_mean", "pre_movement_sigma", *model.find("pre_movement"),
                group.parameters);
    element.with("patience", [&](std::string_view text) {
      group.parameters["patience"] = model.find("patience")->normalise(text);
    });
    element.read("spotlight", group.spotlight);
    // JuPedSim reads these and does nothing with them, short of a fire simulation.
    element.ignore(
        {"route_id", "motivation", "age", "gender", "height", "risk_tolerance_mean", "risk_tolerance_sigma"});

    if (!patterns_.emplace(id, group).second)
      element.warn(fmt::format("the group_id {} is used again; sources take the first", id));
    if (group.count > 0) add(std::move(group), "group " + id);
  }

  void read_goal(ElementReader& element, Group& group) const {
    const std::string goal = read_id(element, "goal_id");
    if (goal.empty()) return;
    const auto found = definitions_.goals.find(goal);
    if (found == definitions_.goals.end()) return element.error(fmt::format("there is no goal {}", goal));
    group.route = {found->second};
  }

  void read_bounds(ElementReader& element, Group& group) const {
    Box box;
    for (const std::uint32_t surface : group.surfaces)
      box.add(bounds_of(scenario_.surfaces[surface].region.outline));
    if (!group.anywhere) box = group.box();
    const Box before = box;
    element.read("x_min", box.min.x, limits::coordinates);
    element.read("x_max", box.max.x, limits::coordinates);
    element.read("y_min", box.min.y, limits::coordinates);
    element.read("y_max", box.max.y, limits::coordinates);
    if (box == before || before.empty()) return;
    if (box.min.x > box.max.x || box.min.y > box.max.y)
      return element.error("the bounds of this group leave it no area");
    group.anywhere = false;
    group.centre = box.centre();
    group.size = box.size();
  }

  static void read_start(ElementReader& element, Group& group, bool applies) {
    std::optional<double> x;
    std::optional<double> y;
    for (const char* key : {"start_x", "startX"}) element.read(key, x, limits::coordinates);
    for (const char* key : {"start_y", "startY"}) element.read(key, y, limits::coordinates);
    if (!x && !y) return;
    if (!x || !y) return element.error("a start point needs both its coordinates");
    if (!applies) return element.warn("a start point is only for a group of one, so it is ignored");
    group.anywhere = false;
    group.centre = {*x, *y};
    group.size = {};
  }

  void read_source(ElementReader& element) {
    const std::string id = required_id(element, "id");
    const std::string pattern = required_id(element, "group_id");
    const auto found = patterns_.find(pattern);
    if (found == patterns_.end()) {
      element.skip();
      return element.error(fmt::format("there is no group {}", pattern));
    }
    Group group = found->second;
    group.place = element.place();
    element.ignore({"caption", "greedy"});
    read_goal(element, group);
    read_bounds(element, group);
    read_start(element, group, true);
    if (element.has("agent_id")) element.warn("people are numbered as they appear, so agent_id is not kept");

    const bool single = element.has("time") || element.has("agent_id");
    element.ignore({"agent_id"});
    double frequency = 1;
    std::int64_t batch = 1;
    group.schedule.total = single ? 1 : 10;
    element.read("frequency", frequency, {0, 1e6});
    element.with("agents_max", [&](std::string_view text) {
      group.schedule.total = parse_integer(text, {0, UINT32_MAX});
    });
    element.with("N_create", [&](std::string_view text) {
      batch = parse_integer(text, {0, limits::agents});
    });
    for (const char* key : {"time_min", "time"}) element.read(key, group.schedule.start, limits::times);
    element.read("time_max", group.schedule.end, limits::times);
    double share = 1;
    double rate = frequency;
    element.read("percent", share, {0.001, 1});
    element.read("rate", rate, {0, 1e6});
    if (frequency == 0 || batch == 0 || group.schedule.total == 0)
      return element.warn("this source makes nobody");

    // Up to 0.8.3 the frequency is people a second. From 0.8.4, which these attributes tell, it is a period.
    const bool periodic = element.has("N_create") || (definitions_.version >= 0.8 &&
                                                      (element.has("time_min") || element.has("time_max")));
    group.schedule.interval = std::max(periodic ? frequency : 1 / frequency, 1e-3);
    if (periodic && !single) group.schedule.start = std::ceil(group.schedule.start / frequency) * frequency;
    add_waves(group, "source " + id, batch, share, rate);
  }

  // Each batch comes in waves of a share of it, `rate` seconds apart. Each wave is a source of ours.
  void add_waves(const Group& source, const std::string& name, std::int64_t batch, double share,
                 double rate) {
    const std::int64_t wave = std::max<std::int64_t>(1, std::llround(share * static_cast<double>(batch)));
    // Waves that do not fit into the period are never made, so later periods make up for them.
    if (rate > 0)
      batch = std::min<std::int64_t>(
          batch,
          wave * std::llround(std::ceil(std::clamp(source.schedule.interval / rate - 1e-9, 1.0, 1e6))));
    const std::int64_t total = source.schedule.total;
    Group group = source;
    for (std::int64_t before = 0; before < batch && group.schedule.start <= source.schedule.end;
         before += wave) {
      group.count = std::min(wave, batch - before);
      group.schedule.total =
          total / batch * group.count + std::clamp<std::int64_t>(total % batch - before, 0, group.count);
      if (group.schedule.total > 0) add(group, name);
      group.schedule.start += rate;
    }
  }

  const Definitions& definitions_;
  Scenario& scenario_;
  std::map<std::string, Group> patterns_;  // by group_id, for the sources
  std::set<std::string> names_;
};

}  // namespace

void read_agents(ElementReader& agents, const Definitions& definitions, Scenario& scenario) {
  AgentsReader(definitions, scenario).read(agents);
}

}  // namespace throng::jupedsim
