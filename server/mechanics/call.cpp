#include "mechanics/call.h"

#include <fmt/core.h>

#include "base/file.h"
#include "base/limits.h"
#include "base/program.h"
#include "base/text.h"
#include "geometry/segment_tree.h"
#include "mechanics/solver.h"
#include "mechanics/state_files.h"

namespace throng::mechanics {
namespace {

class FixedWalls : public Site {
 public:
  FixedWalls(const std::vector<Wall>& walls, const Laws& laws) {
    std::vector<Segment> segments;
    for (const Wall& wall : walls) {
      segments.push_back(wall.segment);
      materials_.push_back(laws.of_wall(wall.material));
    }
    tree_ = tree_of(segments);
  }

  void for_each_face(std::uint32_t, const Box& box, FunctionRef<void(const Face&)> visit) const override {
    tree_.for_each_in(box, [&](const SegmentTree::Item& item) {
      visit({item.id, materials_[item.id], item.segment});
    });
  }

 private:
  SegmentTree tree_;
  std::vector<std::uint32_t> materials_;
};

void advance(const crowdmechanics::Case& given, const Laws& laws, Assembly& assembly, Problems& problems) {
  const Scenario& scenario = given.scenario;
  try {
    laws.require_safe(given.sub_step, assembly.greatest_mobility());
    if (*scenario.duration / given.sub_step > limits::sub_steps)
      throw InputError(fmt::format("that makes more than the limit of {:.0e} sub-steps", limits::sub_steps));
  } catch (const InputError& error) {
    problems.error(given.times, fmt::format("TimeStepMechanical: {}", error.what()));
  }
  problems.throw_if_errors();

  Solver solver;
  solver.advance(assembly, laws, FixedWalls(scenario.walls, laws), *scenario.duration, given.sub_step);
  if (const std::optional<Solver::Breach> breach = solver.breach()) {
    const Group& group = scenario.groups[breach->body];
    problems.error(group.place, fmt::format("the agent {} would go through wall {}: it starts inside it, or "
                                            "its material is too soft for its speed or push",
                                            in_quotes(group.name), scenario.walls[breach->face].name));
  }
  problems.throw_if_errors();
}

}  // namespace

void call(const std::string& parameters_path, const crowdmechanics::FileNames& names) {
  ScenarioFiles files(parameters_path);
  Problems problems(parameters_path);
  XmlDocument document;
  const crowdmechanics::Case given =
      read_case(document.parse_with_one_root(files.text(), parameters_path), names,
                crowdmechanics::Base::WorkingDirectory, files, problems);
  const Laws laws(given.scenario);
  Assembly assembly;
  for (const Group& group : given.scenario.groups)
    laws.add_body(*group.body, static_cast<std::uint32_t>(assembly.bodies.size()), group.centre, assembly);

  const std::string interactions_path = path_within(folder_of(given.dynamics_path), "AgentInteractions.xml");
  Problems of_interactions(interactions_path);
  assembly.contacts = read_interactions(interactions_path, given, of_interactions);
  advance(given, laws, assembly, problems);

  // Both are on the disk before either takes its place.
  AtomicFile interactions(interactions_path);
  AtomicFile dynamics(given.dynamics_path);
  interactions.write(interactions_text(given, assembly));
  dynamics.write(dynamics_text(given, assembly));
  interactions.flush();
  dynamics.flush();
  interactions.commit();
  dynamics.commit();
  tell_problems(problems);
  tell_problems(of_interactions);
}

}  // namespace throng::mechanics
