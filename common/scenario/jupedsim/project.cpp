#include "scenario/jupedsim/project.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/containers.h"
#include "base/file.h"
#include "base/limits.h"
#include "base/text.h"
#include "scenario/catalogue.h"
#include "scenario/jupedsim/agents.h"
#include "scenario/jupedsim/geometry.h"

namespace throng::jupedsim {
namespace {

// "temp_close" is 0.8's word for a door that will open again.
DoorEvent parse_state(std::string_view text) {
  const std::size_t state = parse_choice(text, {"open", "close", "closed", "temp_close"});
  return {.open = state == 0, .temporary = state == 3};
}

class ProjectReader {
 public:
  explicit ProjectReader(bool model_replaced) : model_replaced_(model_replaced) {}

  Scenario read(ElementReader& root) {
    root.take_blank_as_missing();
    scenario_.duration = 900;
    scenario_.fps = 8;
    root.read("project", scenario_.name);
    root.read("version", definitions_.version, {0.4, 0.95});
    read_header(root);
    root.children("header", [this](ElementReader& header) { read_header(header); });
    if (!has_geometry_) root.error("the project names no <geometry>");
    if (!has_seed_) root.warn("the project has no <seed>; taking 1, where JuPedSim takes the time of day");
    read_events();

    root.children("traffic_constraints",
                  [this](ElementReader& constraints) { read_constraints(constraints); });
    root.children("routing", [this](ElementReader& routing) {
      routing.children("goals", [this](ElementReader& goals) {
        goals.children("goal", [this](ElementReader& goal) { read_goal(goal); });
      });
    });
    root.children("route_choice_models", [this](ElementReader& routers) {
      routers.children("router", [this](ElementReader& router) { read_router(router); });
    });
    read_people(root);
    return std::move(scenario_);
  }

 private:
  void read_header(ElementReader& header) {
    header.child_text("seed", [this](std::string_view text) {
      has_seed_ = true;
      scenario_.seed = parse_integer(text, {.min = 0});
    });
    header.child("max_sim_time", [this](ElementReader& time) {
      time.ignore({"unit"});
      time.with_text(
          [this](std::string_view text) { scenario_.duration = parse_number(text, limits::times); });
    });
    for (const char* tag : {"num_threads", "num_cpu", "numCPU"}) {
      header.child_text(tag, [this](std::string_view text) {
        scenario_.threads = static_cast<int>(parse_integer(text, {0, 4096}));
      });
    }
    header.child_text("geometry", [&](std::string_view path) {
      has_geometry_ = true;
      header.visit_file(path, "geometry",
                        [this](ElementReader& geometry) { read_geometry(geometry, scenario_); });
    });
    header.children("events_file", [this](ElementReader& file) {
      file.with_text([&](std::string_view path) {
        if (!path.empty()) events_files_.emplace_back(file, path);
      });
    });
    header.children("logfile", [this](ElementReader& file) {
      file.with_text([&](std::string_view path) { scenario_.outputs.report = output_path(file, path); });
    });
    header.child_text("show_statistics", [&](std::string_view text) {
      if (parse_boolean(text)) scenario_.outputs.flow = stem_of(header.problems().file()) + "_flow.csv";
    });
    header.children("progressbar", [](ElementReader&) {});
    header.children("trajectories", [this](ElementReader& trajectories) { read_trajectories(trajectories); });
  }

  // Real projects do write above their folder, so this cannot be an error, as it is in a native file.
  static std::string output_path(const ElementReader& element, std::string_view text) {
    std::string path = with_slashes(text);
    if (stays_within(path)) return path;
    path.erase(0, path.rfind('/') + 1);
    element.warn(fmt::format("a scenario can only name files in or below its own folder; writing {} there",
                             in_quotes(path)));
    return path == ".." ? "" : path;
  }

  void read_trajectories(ElementReader& element) {
    const std::vector<std::string> formats = {"xml-plain", "plain"};
    scenario_.outputs.trajectory_format = formats[element.choice("format", formats).value_or(0)];
    element.read("fps", scenario_.fps, {limits::min_fps, limits::max_fps});
    element.ignore({"embed_mesh"});
    const std::vector<std::string> modes = {"velocity", "group",      "spotlight",        "knowledge",
                                            "router",   "final_goal", "intermediate_goal"};
    scenario_.colour_by = colour_modes()[element.choice("color_mode", modes).value_or(0)];
    element.children("file", [this](ElementReader& file) {
      file.with("location",
                [&](std::string_view path) { scenario_.outputs.trajectories = output_path(file, path); });
    });
    element.children("socket", [this](ElementReader& socket) {
      const std::string host = socket.required_text("hostname");
      scenario_.outputs.socket = fmt::format("{}:{}", host, socket.required_text("port"));
    });
  }

  std::optional<std::uint32_t> door_named(const std::string& id) const {
    const auto found = std::ranges::find(scenario_.doors, id, &Door::name);
    return found == scenario_.doors.end()
               ? std::nullopt
               : std::optional(static_cast<std::uint32_t>(found - scenario_.doors.begin()));
  }

  // Projects are often copied from others, and keep "open" for doors that their geometry lacks.
  void change_door(ElementReader& element, const char* key, FunctionRef<void(DoorEvent)> change) const {
    const std::string id = required_id(element, key);
    DoorEvent state{.open = true};
    element.ignore({"caption"});
    element.with("state", [&](std::string_view text) { state = parse_state(text); });
    if (const auto door = door_named(id)) return change({*door, 0, state.open, state.temporary});
    if (scenario_.doors.empty()) return;
    const std::string cause = fmt::format("there is no transition {}", id);
    (state.open && element.is("door")) ? element.warn(cause) : element.error(cause);
  }

  void read_constraints(ElementReader& constraints) {
    constraints.children("doors", [this](ElementReader& doors) {
      doors.children("door", [this](ElementReader& element) {
        change_door(element, "trans_id", [this](const DoorEvent& state) {
          if (state.temporary) return scenario_.door_events.push_back(state);
          scenario_.doors[state.door].open = state.open;
        });
      });
    });
    constraints.children("door", [](ElementReader& door) {
      door.skip();
      door.warn("this <door> is ignored, as in JuPedSim, because it is not inside <doors>");
    });
    constraints.children("rooms", [](ElementReader& rooms) {
      rooms.children("room", [](ElementReader& room) {
        room.ignore({"room_id"});
        room.with("state", [&](std::string_view state) {
          if (!equal_ignoring_case(state, "good"))
            room.warn("the state of rooms, such as smoke, is not modelled");
        });
      });
    });
  }

  void read_events() {
    for (const auto& [naming, path] : events_files_) {
      try {
        naming.visit_file(path, "JPScore", [this](ElementReader& root) {
          root.ignore({"project", "version"});
          root.children("events", [this](ElementReader& events) { read_event_list(events); });
        });
      } catch (const InputError& error) {
        naming.error(error.what());
      }
    }
  }

  void read_event_list(ElementReader& events) {
    for (const auto& [theirs, ours] :
         {std::pair("update_time", "news_period"), std::pair("update_frequency", "news_period"),
          std::pair("update_radius", "news_radius")}) {
      const ParameterSpec& spec = *model_spec(scenario_.model).find(ours);
      events.with(theirs,
                  [&](std::string_view text) { scenario_.parameters[spec.name] = spec.normalise(text); });
    }
    for (const auto& [key, mode] :
         {std::pair("agents_color_by_velocity", "speed"), std::pair("agent_color_by_router", "router"),
          std::pair("agents_color_by_knowledge", "knowledge")}) {
      bool chosen = false;
      events.read(key, chosen);
      if (chosen) scenario_.colour_by = mode;
    }
    events.children("event", [this](ElementReader& event) {
      double time = 0;
      if (!event.has("time")) event.error("this event needs the attribute time");
      event.read("time", time, limits::times);
      event.choice("type", {"door"});
      change_door(event, "id", [&](DoorEvent change) {
        change.time = time;
        scenario_.door_events.push_back(change);
      });
    });
  }

  void read_goal(ElementReader& element) {
    const std::string id = required_id(element, "id");
    element.ignore({"final", "caption"});
    Target goal{.name = "goal " + id, .place = element.place()};
    element.children("polygon", [&](ElementReader& polygon) {
      polygon.ignore({"caption"});
      append(goal.area, read_vertices(polygon));
    });
    goal.area = without_repeats(std::move(goal.area));
    if (goal.area.size() < 3) return element.error("a goal needs a polygon of three corners");
    goal.kind =
        TargetKind::Outside;  // JuPedSim's goals are reached by leaving, even one that is drawn inside
    goal.centre = centroid(goal.area);
    if (!definitions_.goals.emplace(id, scenario_.targets.size()).second)
      return element.error("there is already a goal " + id);
    scenario_.targets.push_back(std::move(goal));
  }

  void read_router(ElementReader& router) {
    Parameters& values = definitions_.routers[required_id(router, "router_id")];
    router.with("description", [&](std::string_view name) { values["router"] = router_name(name); });
    router.children("parameters", [this](ElementReader& parameters) {
      parameters.children("navigation_mesh",
                          [](ElementReader& mesh) { mesh.skip(); });  // our routers need none
      parameters.children("navigation_lines", [this](ElementReader& lines) {
        lines.with("file", [&](std::string_view path) {
          if (!routing_files_.emplace(path).second) return;
          lines.visit_file(path, "routing",
                           [this](ElementReader& root) { read_navigation_lines(root, scenario_); });
        });
      });
    });
    router.children("cognitive_map", [&](ElementReader& map) {
      values["map"] = map.choice("status", {"complete", "empty"}).value_or(0) == 0 ? "complete" : "empty";
    });
    router.children("sensors", [&](ElementReader& sensors) {
      sensors.children("sensor", [&](ElementReader& sensor) { read_sensor(sensor, values); });
    });
  }

  static void read_sensor(ElementReader& sensor, Parameters& values) {
    sensor.ignore({"sensor_id"});
    const bool on = sensor.choice("status", {"activated", "deactivated"}).value_or(0) == 0;
    const std::string name = lower_case(sensor.required_text("description"));
    if (name == "room2corridor" || name == "jam") {
      values[name == "jam" ? "jam_sensor" : "corridor_sensor"] = on ? "on" : "off";
    } else if (name != "lastdestination" && name != "discoverdoors") {  // these two are always on
      sensor.warn(fmt::format("the sensor {} is not modelled", in_quotes(name)));
    }
  }

  // The groups say which model to read, and the model holds what the groups refer to.
  void read_people(ElementReader& root) {
    std::optional<std::string> model;
    root.children("agents", [&](ElementReader& agents) {
      model = read_id(agents, "operational_model_id");
      agents.skip();
    });
    if (!model) root.error("the project has no <agents>");
    bool has_models = false;
    root.children("operational_models", [&](ElementReader& models) {
      has_models = true;
      if (!model) return models.skip();
      definitions_.people = read_model(models, *model, model_replaced_, scenario_);
    });
    if (!has_models) root.error("the project has no <operational_models>");
    root.children("agents", [&](ElementReader& agents) {
      agents.ignore({"operational_model_id"});
      read_agents(agents, definitions_, scenario_);
    });
  }

  bool model_replaced_;
  Scenario scenario_;
  Definitions definitions_;
  bool has_geometry_ = false;
  bool has_seed_ = false;
  std::vector<std::pair<ElementReader, std::string>> events_files_;  // read once the doors are known
  std::set<std::string> routing_files_;
};

}  // namespace

Scenario read_project(XmlElement root, ScenarioFiles& files, Problems& problems, bool model_replaced) {
  Scenario scenario;
  ElementReader::visit(
      root, problems, [&](ElementReader& element) { scenario = ProjectReader(model_replaced).read(element); },
      &files);
  return scenario;
}

}  // namespace throng::jupedsim
