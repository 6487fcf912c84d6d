#include <fmt/core.h>

#include <charconv>
#include <unordered_map>

#include "base/limits.h"
#include "base/text.h"
#include "scenario/catalogue.h"
#include "scenario/native_bodies.h"
#include "scenario/native_building.h"
#include "scenario/native_format.h"
#include "scenario/native_tables.h"
#include "scenario/native_targets.h"
#include "scenario/nearest_name.h"

namespace throng {
namespace {

constexpr Range offsets{-limits::extent, limits::extent};
constexpr Range angles{-1e9, 1e9};

std::uint32_t parse_colour(std::string_view text) {
  static const std::map<std::string, std::uint32_t> named = {
      {"white", 0xFFFFFF},  {"grey", 0x808080},    {"gray", 0x808080}, {"black", 0x000000},
      {"red", 0xFF0000},    {"green", 0x00FF00},   {"blue", 0x0000FF}, {"yellow", 0xFFFF00},
      {"orange", 0xFFA500}, {"magenta", 0xFF00FF}, {"cyan", 0x00FFFF}};
  if (const auto found = named.find(lower_case(text)); found != named.end()) return found->second;
  std::uint32_t colour = 0;
  const char* end = text.data() + text.size();
  if (text.size() == 7 && text[0] == '#' && std::from_chars(&text[1], end, colour, 16).ptr == end)
    return colour;
  throw InputError(in_quotes(text) + " is no colour; write it as #rrggbb");
}

// pedsim_ros numbers the kinds.
AgentKind parse_agent_kind(std::string_view text) {
  const std::vector<std::string>& names = agent_kind_names();
  if (to_number(text)) {
    return static_cast<AgentKind>(parse_integer(text, {0, static_cast<double>(names.size() - 1)}));
  }
  return static_cast<AgentKind>(parse_choice(text, names));
}

class NativeReader {
 public:
  NativeReader(Problems& problems, std::optional<Spread> spread) : problems_(problems), spread_(spread) {}

  Scenario read(XmlElement root) && {
    ElementReader::visit(root, problems_, [this](ElementReader& element) { read_root(element); });
    targets_.resolve(problems_);
    for (const auto& [group, leader] : leaders_) resolve_leader(scenario_.groups[group], leader);
    std::ranges::stable_sort(scenario_.changes, {}, [](const PlannedChange& c) { return c.change.step; });
    return std::move(scenario_);
  }

 private:
  void read_root(ElementReader& root) {
    read_settings(root);
    root.children("parameter", [](ElementReader& element) { element.skip(); });  // see expand_parameters
    root.children("background", [](ElementReader& element) {
      element.ignore({"file", "x", "y", "z", "width"});  // the editor's
    });
    root.children("model", [this](ElementReader& element) { read_model(element); });
    read_materials(root, scenario_);
    building_.read(root);
    root.children("obstacle", [this](ElementReader& element) { read_wall(element); });
    root.children({"waypoint", "queue", "outside", "agent", "source"}, [this](ElementReader& element) {
      element.is("agent") || element.is("source") ? read_group(element) : targets_.read_target(element);
    });
    root.children("changer", [this](ElementReader& element) { targets_.read_changer(element); });
    root.children("treads", [this](ElementReader& element) { read_treads(element); });
    root.child("teleporter", [this](ElementReader& element) { read_teleporter(element); });
    read_tables(root, scenario_);
    root.children({"measurement_line", "measurement_area"},
                  [this](ElementReader& element) { read_gauge(element); });
    root.children({"move", "rotate"}, [this](ElementReader& element) { read_motion(element); });
    root.children("line", [this](ElementReader& element) { read_line(element); });
    root.children("camera", [this](ElementReader& element) { read_camera(element); });
    root.children("change", [this](ElementReader& element) { read_change(element); });
    root.children("output", [this](ElementReader& element) { read_outputs(element); });
    root.children("attraction", [](ElementReader& element) {
      std::string name;
      element.read("id", name);
      for (const char* key : {"x", "y", "width", "height", "strength"})
        element.with(key, [](std::string_view) {});
      element.warn(fmt::format("attractions are not modelled; nobody is drawn to {}", in_quotes(name)));
    });
  }

  void read_settings(ElementReader& root) {
    if (root.has("version")) scenario_.model = default_model;
    root.with("version", [](std::string_view text) {
      if (parse_integer(text, {.min = 1}) <= native_format_version) return;
      throw InputError(fmt::format("this Throng reads scenarios up to version {}; use a newer one",
                                   native_format_version));
    });
    root.read("name", scenario_.name);
    root.with("seed", [this](std::string_view text) { scenario_.seed = parse_integer(text, {.min = 0}); });
    root.read("dt", scenario_.dt, {limits::min_dt, limits::max_dt});
    root.read("duration", scenario_.duration, limits::times);
    root.read("fps", scenario_.fps, {limits::min_fps, limits::max_fps});
    root.read("tick", scenario_.tick, {1 / limits::max_fps, 1 / limits::min_fps});
    root.with("threads", [this](std::string_view text) {
      scenario_.threads = static_cast<int>(parse_integer(text, {1, 4096}));
    });
    if (const auto mode = root.choice("colour_by", colour_modes()))
      scenario_.colour_by = colour_modes()[*mode];
    root.with("spread", [this](std::string_view text) { spread_ = spread_.value_or(parse_spread(text)); });
  }

  void read_model(ElementReader& element) {
    element.with("name", [this](std::string_view name) { scenario_.model = model_spec(name).name; });
    read_parameters(element, Scope::Run, scenario_.parameters);
  }

  void read_parameters(ElementReader& element, Scope scope, Parameters& values) const {
    for (const ParameterSpec& spec : model_spec(scenario_.model).parameters) {
      element.with(spec.name, [&](std::string_view text) {
        if (spec.scope < scope) throw InputError("this holds for the whole run; give it in <model>");
        values[spec.name] = spec.normalise(text);
      });
    }
  }

  void read_wall(ElementReader& element) {
    Wall wall{.segment = read_segment(element), .place = element.place()};
    element.read("id", wall.name);
    element.read("height", wall.height, {0, 1000});
    element.read("visible", wall.visible);
    element.read("material", wall.material);
    wall.surface = building_.surface_in(element);
    scenario_.walls.push_back(std::move(wall));
  }

  void read_group(ElementReader& element) {
    const std::size_t index = scenario_.groups.size();
    Group group{.surfaces = building_.surfaces_in(element), .place = element.place()};
    group.anywhere = (element.has("room") || element.has("surface")) && !element.has("x") &&
                     !element.has("y") && !element.has("points");
    if (!group.anywhere && !element.has("points")) group.centre = element.point("x", "y");
    element.read("spotlight", group.spotlight);
    element.read("name", group.name);
    element.with("n", [&](std::string_view text) { group.count = parse_integer(text, {0, limits::agents}); });
    element.read("dx", group.size.x, offsets);
    element.read("dy", group.size.y, offsets);
    group.size =
        (spread_ == Spread::HalfWidth ? 2 : 1) * Vec2{std::abs(group.size.x), std::abs(group.size.y)};
    if (element.has("points")) group.set_area(read_polygon(element));
    group.placing = static_cast<Placing>(element.choice("placing", placing_names()).value_or(0));
    element.read("pitch", group.pitch, {0.02, 1000});

    element.read("start", group.schedule.start, limits::times);
    if (element.is("source")) {
      group.schedule.interval = 5;  // that of pedsim_ros
      element.with("every", [&](std::string_view text) { group.schedule.set_interval(text); });
      element.with("total", [&](std::string_view text) {
        group.schedule.total = parse_integer(text, {0, UINT32_MAX});
      });
      element.read("until", group.schedule.end, limits::times);
      if (group.schedule.end < group.schedule.start) element.error("until is earlier than start");
    }

    element.with("type", [&](std::string_view text) { group.kind = parse_agent_kind(text); });
    add_defaults_of_kind(group, scenario_.model);
    read_parameters(element, Scope::Group, group.parameters);
    read_body(element, group);

    group.circular = element.choice("route", {"circular", "once"}).value_or(0) == 0;
    element.with("follow", [&](std::string_view name) { leaders_.emplace_back(index, name); });
    targets_.read_route(element, index);
    if (!group.name.empty() && !groups_by_name_.emplace(group.name, index).second) {
      element.error(fmt::format("there is already a group named {}", in_quotes(group.name)));
    }
    scenario_.groups.push_back(std::move(group));
  }

  void read_gauge(ElementReader& element) {
    PlacedGauge gauge{{element.required_text("id")}, element.place()};
    if (element.is("measurement_line")) {
      const Segment line = read_segment(element);
      gauge.corners = {line.from, line.to};
    } else {
      gauge.corners = read_polygon(element);
      element.read("cut_off", gauge.cut_off, {0.01, limits::extent});
    }
    gauge.surface = building_.surface_in(element);
    element.read("start", gauge.period.min, limits::times);
    element.read("until", gauge.period.max, limits::times);
    if (gauge.period.max < gauge.period.min) element.error("until is earlier than start");
    if (element.is("measurement_line") || gauge.corners.size() >= 3)
      scenario_.gauges.push_back(std::move(gauge));
  }

  void read_treads(ElementReader& element) {
    Treads treads{read_polygon(element), 1, 0, building_.surface_in(element), element.place()};
    if (!element.has("n")) element.error("this needs the attribute n");
    element.with("n", [&](std::string_view text) {
      treads.count = static_cast<int>(parse_integer(text, {1, 1e6}));
    });
    element.read("direction", treads.upward_degrees, angles);
    if (treads.area.size() >= 3) scenario_.treads.push_back(std::move(treads));
  }

  void read_teleporter(ElementReader& element) {
    const Vec2 ends = element.point("x1", "x2");
    if (std::abs(ends.y - ends.x) < 1) return element.error("x1 and x2 must be at least 1 m apart");
    scenario_.teleporter = {std::min(ends.x, ends.y), std::max(ends.x, ends.y)};
  }

  void read_motion(ElementReader& element) {
    WallMotion motion{.wall = element.required_text("obstacle"), .place = element.place()};
    element.read("start", motion.start, limits::times);
    element.read("duration", motion.duration, limits::times);
    if (element.is("move")) {
      element.read("dx", motion.shift.x, offsets);
      element.read("dy", motion.shift.y, offsets);
    } else {
      element.read("angle", motion.turn_degrees, angles);
      if (element.has("x") || element.has("y")) motion.pivot = element.point("x", "y");
    }
    scenario_.wall_motions.push_back(std::move(motion));
  }

  void read_line(ElementReader& element) {
    TimedLine line{.segment = read_segment(element)};
    for (const char* key : {"color", "colour"}) {
      element.with(key, [&](std::string_view text) { line.colour = parse_colour(text); });
    }
    element.read("start", line.start, limits::times);
    element.read("duration", line.duration, limits::times);
    scenario_.lines.push_back(line);
  }

  void read_camera(ElementReader& element) {
    const Vec2 plan = element.point("x", "y");
    TimedCamera timed{.camera = {.position = {plan.x, plan.y, 0}}};
    element.read("z", timed.camera.position.z, offsets);
    element.read("rx", timed.camera.direction.x, offsets);
    element.read("ry", timed.camera.direction.y, offsets);
    element.read("rz", timed.camera.direction.z, offsets);
    element.read("start", timed.start, limits::times);
    if (timed.camera.direction == Vec3{}) element.error("the camera looks nowhere; give rx, ry or rz");
    scenario_.cameras.push_back(timed);
  }

  void read_change(ElementReader& element) {
    Change change{.control = {Control::Action::Stop}};
    if (element.required_text("step").empty() || element.required_text("action").empty())
      return element.skip();
    element.with("step", [&](std::string_view text) { change.step = parse_integer(text, {.min = 0}); });
    element.with("action", [&](std::string_view text) { change.control.action = Control::action_of(text); });
    element.read("name", change.control.name);
    element.read("value", change.control.value);
    scenario_.changes.push_back({change, element.place()});
  }

  void read_outputs(ElementReader& element) {
    const auto read_path = [&](std::string_view key, std::string& path) {
      element.with(key, [&](std::string_view text) { path = parse_output_path(text); });
    };
    read_path("log", scenario_.outputs.log);
    read_path("trajectories", scenario_.outputs.trajectories);
    read_path("summary", scenario_.outputs.summary);
    read_path("flow", scenario_.outputs.flow);
    read_path("report", scenario_.outputs.report);
    element.read("format", scenario_.outputs.trajectory_format);
    element.read("socket", scenario_.outputs.socket);
  }

  void resolve_leader(Group& group, const std::string& leader) {
    const auto found = groups_by_name_.find(leader);
    if (found != groups_by_name_.end()) {
      group.follows = static_cast<std::uint32_t>(found->second);
    } else {
      problems_.error(group.place, fmt::format("there is no group named {} to follow{}", in_quotes(leader),
                                               nearest_name(leader, scenario_.groups, problems_)));
    }
  }

  Problems& problems_;
  std::optional<Spread> spread_;
  Scenario scenario_;
  NativeBuildingReader building_{scenario_};
  NativeTargetReader targets_{scenario_, building_};
  std::unordered_map<std::string, std::size_t> groups_by_name_;
  std::vector<std::pair<std::size_t, std::string>> leaders_;
};

}  // namespace

Spread parse_spread(std::string_view text) {
  return static_cast<Spread>(parse_choice(text, {"full", "half"}));
}

Scenario read_native(XmlElement root, Problems& problems, std::optional<Spread> spread) {
  return NativeReader(problems, spread).read(root);
}

}  // namespace throng
