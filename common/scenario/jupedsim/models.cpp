#include "scenario/jupedsim/models.h"

#include <fmt/core.h>

#include "base/limits.h"
#include "base/text.h"
#include "scenario/catalogue.h"
#include "scenario/jupedsim/geometry.h"

namespace throng::jupedsim {
namespace {

/// Their name, and ours. Ours is empty for what has no effect on that model in JuPedSim either.
using Names = std::vector<std::pair<std::string, std::string>>;

struct Mapping {
  std::string model;
  Names forces;  // ours without "neighbour_" or "wall_"
  Names body;
  Parameters defaults;  // where JuPedSim's differ from ours
};

std::optional<Mapping> mapping_for(const std::string& id) {
  const Names ellipse = {{"amin", "radius"},
                         {"atau", "radius_growth"},
                         {"bmin", "shoulder_width"},
                         {"tau", "relaxation_time"},
                         {"bmax", ""},
                         {"T", ""}};
  if (id == "1") {
    return Mapping{
        "gcfm",
        {{"nu", "strength"}, {"dist_max", "max"}, {"disteff_max", "range"}, {"interpolation_width", "blend"}},
        ellipse,
        {{"neighbour_strength", "0.4"}}};
  }
  if (id == "2")
    return Mapping{"gompertz", {{"nu", "strength"}, {"b", "shift"}, {"c", "steepness"}, {"a", ""}}, ellipse};
  if (id != "3") return std::nullopt;
  return Mapping{
      "collision-free-speed",
      {{"a", "strength"}, {"D", "decay"}},
      {{"bmax", "radius"}, {"T", "time_gap"}, {"amin", ""}, {"atau", ""}, {"bmin", ""}, {"tau", ""}},
      {{"neighbour_strength", "1"},
       {"wall_strength", "1"},
       {"wall_decay", "0.1"},
       {"radius", "0.25"},
       {"desired_speed", "normal(1.24, 0.26)"}}};
}

const Names speeds = {{"v0", "desired_speed"},
                      {"v0_upstairs", "stair_up_speed"},
                      {"v0_downstairs", "stair_down_speed"},
                      {"escalator_upstairs", "escalator_up_speed"},
                      {"escalator_downstairs", "escalator_down_speed"},
                      {"v0_idle_escalator_upstairs", "idle_escalator_up_speed"},
                      {"v0_idle_escalator_downstairs", "idle_escalator_down_speed"}};

class ModelReader {
 public:
  ModelReader(Mapping mapping, Scenario& scenario)
      : mapping_(std::move(mapping)), spec_(model_spec(mapping_.model)), scenario_(scenario) {}

  ParameterSets read(ElementReader& model) {
    scenario_.model = mapping_.model;
    scenario_.dt = 0.01;
    for (const auto& [name, value] : mapping_.defaults) scenario_.parameters[name] = value;
    // Version 0.5 has one section, <parameters>, for the model and for everybody.
    model.children({"model_parameters", "parameters"}, [this](ElementReader& section) {
      read_settings(section);
      read_person(section, scenario_.parameters);
    });
    ParameterSets sets;
    model.children("agent_parameters", [&](ElementReader& set) {
      read_person(set, sets[required_id(set, "agent_parameter_id")]);
    });
    return sets;
  }

 private:
  void read_settings(ElementReader& section) {
    section.child_text("solver", [](std::string_view text) { parse_choice(text, {"euler"}); });
    section.child("stepsize", [this](ElementReader& step) {
      step.ignore({"fix"});
      step.with_text([this](std::string_view text) {
        scenario_.dt = parse_number(text, {limits::min_dt, limits::max_dt});
      });
    });
    section.children("tmax", [this](ElementReader& time) {
      time.ignore({"unit"});
      time.with_text([this](std::string_view text) {
        scenario_.duration = parse_number(text, {0, limits::seconds});
      });
    });
    for (const char* tag : {"exit_crossing_strategy", "exitCrossingStrategy"}) {
      section.child_text(tag, [this](std::string_view text) { choose_aim(parse_integer(text, {1, 12})); });
    }
    section.children("linkedcells", [](ElementReader& cells) { cells.ignore({"enabled", "cell_size"}); });
    section.children("periodic", [](ElementReader& periodic) {
      periodic.with_text([&](std::string_view text) {
        if (parse_boolean(text))
          periodic.warn("periodic boundaries are not modelled; people leave at the exits");
      });
    });
    section.children({"force_ped", "force_wall"}, [this](ElementReader& force) {
      for (const auto& names : mapping_.forces) {
        const auto& theirs = names.first;
        const ParameterSpec* spec =
            spec_.find((force.is("force_ped") ? "neighbour_" : "wall_") + names.second);
        force.with(theirs, [&](std::string_view text) {
          if (!spec) return;
          const bool too_short = spec->name.ends_with("_range") && parse_number(text) < spec->range.min;
          if (too_short)
            force.warn(fmt::format("{} is taken as {} m, since the force levels off at 0.5 m", theirs,
                                   spec->range.min));
          scenario_.parameters[spec->name] =
              too_short ? format_number(spec->range.min) : spec->normalise(text);
        });
      }
    });
  }

  // By what the programs do; their manual's numbers are one higher. Strategy 4 also steers round walls, and 6
  // and up follow floor fields, which every router of ours does anyway.
  void choose_aim(std::int64_t strategy) {
    scenario_.parameters["door_aim"] = strategy == 1 ? "middle" : strategy == 3 ? "straight" : "nearest";
    scenario_.parameters["door_margin"] = strategy == 3 || strategy == 4 ? "0.2" : "0.3";
  }

  void read_person(ElementReader& section, Parameters& values) const {
    for (const Names* names : {&speeds, &mapping_.body}) {
      for (const auto& [theirs, ours] : *names) {
        const ParameterSpec* spec = spec_.find(ours);
        section.child(theirs, [&](ElementReader& value) {
          spec ? read_normal(value, "mu", "sigma", *spec, values) : value.ignore({"mu", "sigma"});
        });
      }
    }
  }

  Mapping mapping_;
  const ModelSpec& spec_;
  Scenario& scenario_;
};

}  // namespace

ParameterSets read_model(ElementReader& models, const std::string& id, bool replaced, Scenario& scenario) {
  std::optional<ParameterSets> sets;
  models.children("model", [&](ElementReader& model) {
    std::string description;
    model.read("description", description);
    const std::string own = read_id(model, model.has("operational_model_id") ? "operational_model_id" : "id");
    if (sets || (own != id && !id.empty())) return model.skip();
    const std::optional<Mapping> mapping = mapping_for(own);
    if (!mapping && !replaced) {
      model.error(fmt::format("Throng lacks the model {} ({}); choose one of its own with --model", own,
                              one_line(description)));
    }
    sets = ModelReader(mapping.value_or(*mapping_for("1")), scenario).read(model);
  });
  if (!sets) models.error(fmt::format("there is no model with the operational_model_id {}", id));
  return sets.value_or(ParameterSets{});
}

void read_normal(ElementReader& element, std::string_view mean_key, std::string_view deviation_key,
                 const ParameterSpec& spec, Parameters& values) {
  double deviation = 0;
  element.read(deviation_key, deviation, {0, spec.range.max - spec.range.min});
  element.with(mean_key, [&](std::string_view text) {
    const double mean = parse_number(text, spec.range);
    // A mean of 0 is someone who stands, or no delay, whatever the deviation.
    values[spec.name] = spec.normalise(
        deviation > 0 && mean > 0 ? fmt::format("normal({}, {})", mean, deviation) : format_number(mean));
  });
}

}  // namespace throng::jupedsim
