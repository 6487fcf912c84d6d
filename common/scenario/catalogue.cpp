#include "scenario/catalogue.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/containers.h"
#include "base/error.h"
#include "base/text.h"
#include "scenario/vadere/catalogue.h"

namespace throng {
namespace {

using Specs = std::vector<ParameterSpec>;

// One parameter to a row reads better than what the formatter makes of it.
// clang-format off
const Specs& shared() {
  static const Specs specs = {
    {"pre_movement", "s", "0", {0, 1e6}, Scope::Person, "Time from appearing to setting off"},
    {"stair_up_speed", "m/s", "0", {0, 20}, Scope::Person, "In plan, up any slope; 0 keeps the desired speed"},
    {"stair_down_speed", "m/s", "0", {0, 20}, Scope::Person, "The same, down"},
    {"escalator_up_speed", "m/s", "0", {0, 20}, Scope::Person, "The same on a running escalator"},
    {"escalator_down_speed", "m/s", "0", {0, 20}, Scope::Person, "The same, down"},
    {"idle_escalator_up_speed", "m/s", "0", {0, 20}, Scope::Person, "The same on an escalator that stands"},
    {"idle_escalator_down_speed", "m/s", "0", {0, 20}, Scope::Person, "The same, down"},
    {"router", "", "auto", {}, Scope::Group, "'auto' is global-shortest in a building, else direct",
     {"auto", "direct", "global-shortest", "local-shortest", "quickest", "cognitive-map"}},
    {"patience", "s", "5", {0, 1e6}, Scope::Person, "Time in a jam before looking for another way"},
    {"map", "", "complete", {}, Scope::Group, "What a cognitive map holds at first", {"complete", "empty"}},
    {"corridor_sensor", "", "off", {}, Scope::Group, "A cognitive map prefers corridors", {"off", "on"}},
    {"jam_sensor", "", "off", {}, Scope::Group, "A cognitive map avoids jams", {"off", "on"}},
    {"door_aim", "", "nearest", {}, Scope::Run, "Where on a door people aim", {"nearest", "middle", "straight"}},
    {"door_margin", "m", "0.3", {0, 10}, Scope::Run, "How far from its ends they aim at least"},
    {"notice_distance", "m", "1", {0.6, 1000}, Scope::Run, "From where people notice that a door has changed"},
    {"news_radius", "m", "2", {0, 1e6}, Scope::Run, "How far they tell others"},
    {"news_period", "s", "1", {0.001, 1e6}, Scope::Run, "How often they tell others"},
    {"floor_field", "", "auto", {}, Scope::Run, "Ways from a grid with this cost; 'auto' is unit for Vadere's models",
     {"auto", "none", "unit", "wall-distance", "obstacles", "navigation", "queueing"}},
    {"field_resolution", "m", "0.1", {0.01, 2}, Scope::Run, "Between the nodes of its grid"},
    {"field_period", "s", "0.4", {0.001, 1e6}, Scope::Run, "How often a field that depends on the crowd is solved"},
    {"field_blur", "m", "0.7", {0.01, 10}, Scope::Run, "Deviation of the Gaussian that makes densities"},
    {"field_obstacle_weight", "", "3.5", {0, 1e4}, Scope::Run, "Cost of the density of obstacles"},
    {"field_crowd_weight", "", "3.5", {0, 1e4}, Scope::Run, "Cost of the density of people, for navigation"},
    {"field_queue_weight", "", "1", {0, 1e4}, Scope::Run, "Gain from it, for queueing"},
    {"field_wall_cost", "", "1", {0, 1e4}, Scope::Run, "Extra cost at a wall, for wall-distance"},
    {"field_wall_width", "m", "0.2", {0.001, 100}, Scope::Run, "Distance at which that ends"},
  };
  return specs;
}

ModelSpec anticipation_velocity() {
  return {
    .name = "anticipation-velocity",
    .help = "The default, calibrated to experiments: people keep a time gap, and sidestep early (after Xu et al. 2021)",
    .dt = 0.05,
    .parameters = {
      {"desired_speed", "m/s", "normal(1.5, 0.18, 1, 2)", {0, 20}, Scope::Person, "Speed when nothing is in the way"},
      {"radius", "m", "0.157", {0.01, 2}, Scope::Person, "Size of the body"},
      {"time_gap", "s", "0.592", {0.05, 10}, Scope::Person, "Kept to the person ahead"},
      {"lead_time", "s", "0.06", {0, 1}, Scope::Run, "How much of that person's way on counts as free"},
      {"personal_space", "m", "0.138", {0, 2}, Scope::Run, "Kept at rest to someone straight ahead"},
      {"shoulder_turn", "", "0.3", {0, 0.9}, Scope::Run, "Share of their width that two save to pass each other"},
      {"neighbour_strength", "", "2.7", {0, 1000}, Scope::Run, "Turn away from a touching neighbour"},
      {"neighbour_decay", "m", "0.149", {0.005, 2}, Scope::Run, "Distance over which that falls to 1/e"},
      {"sidestep_strength", "", "0.124", {0, 1000}, Scope::Run, "Turn aside from someone who will be touching"},
      {"anticipation_time", "s", "0.5", {0, 5}, Scope::Run, "How far ahead people foresee that"},
      {"anticipation_range", "m", "2", {0.5, 20}, Scope::Run, "Beyond which they do not"},
      {"reaction_time", "s", "0.28", {0.001, 10}, Scope::Run, "How quickly they turn"},
      {"wall_strength", "", "3.94", {0, 1000}, Scope::Run, "Turn aside from a touching wall"},
      {"wall_decay", "m", "0.098", {0.005, 2}, Scope::Run, "Distance over which that falls to 1/e"},
    },
  };
}

ModelSpec pedsim() {
  return {
    .name = "pedsim",
    .help = "PEDSIM's forces: the social force of Moussaid et al. (2009), walls and looking ahead",
    .dt = 0.1,
    .soft_bodies = true,
    .parameters = {
      {"desired_speed", "m/s", "normal(1.2, 0.2)", {0, 20}, Scope::Person, "Speed when nothing is in the way"},
      {"radius", "m", "0.2", {0.01, 2}, Scope::Person, "Size of the body"},
      {"desired_weight", "", "1", {0, 1000}, Scope::Group, "Pull towards the target"},
      {"social_weight", "", "2.1", {0, 1000}, Scope::Group, "Push away from other people"},
      {"obstacle_weight", "", "1", {0, 1000}, Scope::Group, "Push away from the nearest wall"},
      {"lookahead_weight", "", "1", {0, 1000}, Scope::Group, "Sidestep away from oncoming people"},
      {"relaxation_time", "s", "0.5", {0.01, 10}, Scope::Run, "How quickly velocity follows the forces"},
      {"social_range", "m", "8", {1, 100}, Scope::Run, "Reach of the social force"},
      {"lookahead_range", "m", "20", {1, 100}, Scope::Run, "How far people look ahead"},
      {"integrator", "", "corrected", {}, Scope::Run, "'original' steps and guards walls as libpedsim does",
       {"corrected", "original"}},
      {"preset", "", "none", {}, Scope::Run, "'demo' takes the weights of PEDSIM's demo application",
       {"none", "demo"}},
    },
    .presets = {{"demo", {{"social_weight", "30"}, {"obstacle_weight", "50"}}}},
  };
}

ModelSpec collision_free_speed() {
  return {
    .name = "collision-free-speed",
    .help = "Speed follows the gap ahead, and neighbours turn the direction (Tordeux et al. 2016)",
    .dt = 0.05,
    .parameters = {
      {"desired_speed", "m/s", "1.2", {0, 20}, Scope::Person, "Speed when nothing is in the way"},
      {"radius", "m", "0.2", {0.01, 2}, Scope::Person, "Size of the body"},
      {"time_gap", "s", "1", {0.05, 10}, Scope::Person, "Kept to the person ahead"},
      {"neighbour_strength", "", "8", {0, 1000}, Scope::Run, "Turn away from a touching neighbour"},
      {"neighbour_decay", "m", "0.1", {0.005, 2}, Scope::Run, "Distance over which that falls to 1/e"},
      {"wall_strength", "", "5", {0, 1000}, Scope::Run, "Turn away from a touching wall"},
      {"wall_decay", "m", "0.02", {0.005, 2}, Scope::Run, "Distance over which that falls to 1/e"},
    },
  };
}

Specs with_ellipses(const Specs& forces) {
  Specs specs = {
    {"desired_speed", "m/s", "normal(1.24, 0.26, 0.46, 2.02)", {0, 20}, Scope::Person, "Speed when nothing is in the way"},
    {"radius", "m", "0.18", {0.01, 2}, Scope::Person, "Semi-axis along the heading, at rest (amin)"},
    {"radius_growth", "s", "0.53", {0, 5}, Scope::Person, "Its growth with speed (atau)"},
    {"shoulder_width", "m", "0.2", {0.02, 4}, Scope::Person, "Width at rest (bmin)"},
    {"relaxation_time", "s", "0.5", {0.001, 10}, Scope::Person, "How quickly the desired velocity is reached (tau)"},
  };
  append(specs, forces);
  return specs;
}

ModelSpec gcfm() {
  return {
    .name = "gcfm",
    .help = "The generalised centrifugal force model, with ellipses (Chraibi et al. 2010)",
    .dt = 0.01,
    .parameters = with_ellipses({
      {"neighbour_strength", "", "0.3", {0, 100}, Scope::Run, "Of the force between people (nu)"},
      {"neighbour_max", "", "3", {0, 1000}, Scope::Run, "How many times it grows on contact (dist_max)"},
      {"neighbour_range", "m", "2", {1, 10}, Scope::Run, "Gap at which it ends (disteff_max)"},
      {"neighbour_blend", "m", "0.1", {0.001, 0.25}, Scope::Run, "Width of its transitions (interpolation_width)"},
      {"wall_strength", "", "0.2", {0, 100}, Scope::Run, "The same four for walls"},
      {"wall_max", "", "3", {0, 1000}, Scope::Run, ""},
      {"wall_range", "m", "2", {1, 10}, Scope::Run, ""},
      {"wall_blend", "m", "0.1", {0.001, 0.25}, Scope::Run, ""},
      {"contact_distance", "m", "0.4", {0, 1}, Scope::Run, "Bodies resist coming nearer; 0 is JuPedSim's force"},
    }),
  };
}

ModelSpec gompertz() {
  return {
    .name = "gompertz",
    .help = "JuPedSim's force that grows with the overlap of ellipses along a Gompertz curve",
    .dt = 0.01,
    .parameters = with_ellipses({
      {"neighbour_strength", "1/s", "3", {0, 1000}, Scope::Run, "Of the force between people (nu)"},
      {"neighbour_shift", "", "0.25", {0.001, 100}, Scope::Run, "Shifts its curve (b)"},
      {"neighbour_steepness", "", "3", {0.5, 100}, Scope::Run, "Of its curve (c)"},
      {"wall_strength", "1/s", "10", {0, 1000}, Scope::Run, "The same three for walls"},
      {"wall_shift", "", "0.7", {0.001, 100}, Scope::Run, ""},
      {"wall_steepness", "", "3", {0.5, 100}, Scope::Run, ""},
    }),
  };
}

ModelSpec crossing() {
  return {
    .name = "crossing",
    .help = "XPedSimulator's search for the slowing and deviation that get furthest without touching anybody",
    .dt = 0.1,
    .parameters = {
      {"desired_speed", "m/s", "uniform(1.1, 1.3)", {0, 20}, Scope::Person, "Speed when nothing is in the way"},
      {"radius", "m", "0.25", {0.01, 2}, Scope::Person, "Size of the body (b)"},
      {"max_acceleration", "m/s2", "2", {0.01, 100}, Scope::Run, "Of speeding up; stopping takes no time"},
      {"max_deviation", "degrees", "40", {0, 90}, Scope::Run, "From the way, while walking"},
      {"still_speed", "m/s", "0.25", {0, 20}, Scope::Run, "Up to which people search wider, and may step back"},
      {"still_deviation", "degrees", "90", {0, 90}, Scope::Run, "From the way, then"},
      {"deviation_step", "degrees", "5", {0.1, 90}, Scope::Run, "Between the deviations that are tried"},
      {"slowing_step", "", "0.05", {0.001, 1}, Scope::Run, "Between the speeds, as a share of the desired one"},
    },
  };
}

ModelSpec contact() {
  return {
    .name = "contact",
    .help = "Rigid bodies of five disks that press on each other, with friction, as in CrowdMechanics",
    .dt = 0.05,
    .rigid_bodies = true,
    .parameters = {
      {"desired_speed", "m/s", "normal(1.34, 0.26, 0.56, 2.12)", {0, 20}, Scope::Person, "Speed when nothing is in the way"},
      {"radius", "m", "normal(0.24, 0.021, 0.19, 0.29)", {0.01, 2}, Scope::Person, "Half the breadth of the shoulders"},
      {"depth_ratio", "", "normal(0.52, 0.046, 0.41, 0.63)", {0.3, 1}, Scope::Person, "Depth of the chest over that breadth"},
      {"mass", "kg", "normal(77, 15.5, 40, 114)", {1, 1000}, Scope::Person, "Drawn in step with the radius"},
      {"relaxation_time", "s", "0.5", {0.01, 100}, Scope::Group, "1 / floor damping; the drive is mass x speed / this"},
      {"turning_time", "s", "0.25", {0.01, 100}, Scope::Group, "How quickly people face their way"},
      {"push", "", "1", {0, 10}, Scope::Group, "Share of their drive that people keep up when held"},
      {"jostle", "degrees", "120", {0, 180}, Scope::Group, "How far they then swerve and twist at random"},
      {"young_modulus", "Pa", "2.6e6", {1e4, 1e9}, Scope::Run, "Of a body"},
      {"poisson_ratio", "", "0.7333333333333333", {0, 0.95}, Scope::Run, "Of a body, in the plane"},
      {"normal_damping", "kg/s", "13000", {0, 1e6}, Scope::Run, "Of a contact"},
      {"tangential_damping", "kg/s", "13000", {0, 1e6}, Scope::Run, "Of a contact"},
      {"friction", "", "0.5", {0, 10}, Scope::Run, "Coulomb's coefficient"},
      {"sub_step", "s", "0", {0, 1}, Scope::Run, "Of the contacts; 0 takes the largest safe one"},
      {"averaging_time", "s", "0.2", {0, 100}, Scope::Run, "Over which the force on a person is smoothed"},
    },
  };
}
// clang-format on

}  // namespace

const std::vector<ModelSpec>& model_specs() {
  static const std::vector<ModelSpec> specs = [] {
    std::vector<ModelSpec> all = {anticipation_velocity(), pedsim(), collision_free_speed(), gcfm(),
                                  gompertz()};
    append(all, vadere::model_specs());
    append(all, {crossing(), contact()});
    for (ModelSpec& model : all) append(model.parameters, shared());
    return all;
  }();
  return specs;
}

std::vector<std::string> model_names() {
  std::vector<std::string> names(model_specs().size());
  std::ranges::transform(model_specs(), names.begin(), &ModelSpec::name);
  return names;
}

const ModelSpec& model_spec(std::string_view name) {
  for (const ModelSpec& spec : model_specs()) {
    if (equal_ignoring_case(spec.name, name)) return spec;
  }
  throw InputError(
      fmt::format("there is no model {}; the models are: {}", in_quotes(name), join(model_names(), ", ")));
}

bool is_shared_parameter(std::string_view name) {
  return std::ranges::find(shared(), name, &ParameterSpec::name) != shared().end();
}

std::string router_name(std::string_view name) {
  std::string word = lower_case(trim(name));
  std::ranges::replace(word, '_', '-');
  if (word.starts_with("ff-")) word.erase(0, 3);  // JuPedSim 0.8's routers on floor fields
  return model_specs().front().find("router")->normalise(word == "ai" ? "cognitive-map" : word);
}

}  // namespace throng
