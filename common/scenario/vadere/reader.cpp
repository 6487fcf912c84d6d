#include "scenario/vadere/reader.h"

#include <fmt/core.h>

#include "base/limits.h"
#include "base/text.h"
#include "scenario/catalogue.h"

namespace throng::vadere {
namespace {

constexpr double newest_release = 3;

void read_simulation(ObjectReader& simulation, Scenario& scenario) {
  scenario.duration =
      std::min(simulation.number("finishTime", *scenario.duration, {.min = 0}), limits::seconds);
  scenario.tick = simulation.number("simTimeStepLength", scenario.tick, {1e-3, limits::max_dt});
  for (const char* key : {"randomSeed", "fixedSeed"}) {
    simulation.with(key, [&](std::string_view text) { scenario.seed = parse_integer(text) & INT64_MAX; });
  }
  if (!simulation.flag("useFixedSeed", true))
    simulation.warn_of("useFixedSeed",
                       "the seed is fixed all the same, so that runs repeat; --seed gives another");
  simulation.expect("useSalientBehavior", "false");
  simulation.ignore({"realTimeSimTimeRatio", "writeSimulationData", "visualizationEnabled", "printFPS",
                     "digitsPerCoordinate", "simulationSeed", "useRandomSeed", "needsBoundary"});
}

void warn_of_psychology(ObjectReader& body) {
  body.object("attributesPsychology", [](ObjectReader& psychology) {
    if (psychology.flag("usePsychologyLayer", false))
      psychology.warn_of("usePsychologyLayer",
                         "psychology is left out: nobody perceives a stimulus or changes their behaviour");
    psychology.skip();
  });
  for (const char* key : {"stimulusInfos", "eventInfos"}) {
    if (body.holds_any(key))
      body.warn_of(key, fmt::format("psychology is left out: the {} have no effect", key));
  }
  body.ignore({"reactionProbabilities"});
}

}  // namespace

Scenario read_scenario(std::string_view text, Problems& problems, const std::string& chosen_model) {
  Scenario scenario{.duration = 500};
  ObjectReader::visit(parse_json(text, problems.file()), problems, [&](ObjectReader& root) {
    const char* body_key = root.find("scenario") ? "scenario" : "vadere";
    if (root.find(body_key) == nullptr || root.find(body_key)->kind != JsonValue::Kind::Object)
      throw_at(problems.file(), 0, "this JSON is no scenario of Vadere: it has no object 'scenario'");
    scenario.name = root.text("name");
    const std::string release = root.text("release");
    if (to_number(release).value_or(0) > newest_release)
      root.warn_of("release", fmt::format("release {} is newer than the 3.0 that Throng knows", release));
    root.ignore({"description", "commithash", "topographyhash", "attributeshash"});

    root.object(body_key, [&](ObjectReader& body) {
      body.object("attributesSimulation",
                  [&](ObjectReader& simulation) { read_simulation(simulation, scenario); });
      read_model(body, chosen_model, scenario);
      warn_of_psychology(body);
      if (!body.find("topography")) body.error("this needs a topography");
      body.object("topography", [&](ObjectReader& topography) { read_topography(topography, scenario); });
    });
    read_processors(root, scenario);
  });
  if (scenario.tick < model_spec(scenario.model).dt) scenario.dt = scenario.tick;
  return scenario;
}

}  // namespace throng::vadere
