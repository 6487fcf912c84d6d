#include "models/cellular/model.h"

#include <fmt/core.h>

#include <map>
#include <utility>

#include "base/limits.h"
#include "models/cellular/preferences.h"
#include "models/stepping/stepping_model.h"
#include "models/wall_contacts.h"
#include "scenario/building.h"

namespace throng::cellular {
namespace {

using namespace stepping;

constexpr Slot nobody = UINT32_MAX;

/// The middles of the cells. They start at the corner of the scene, and leave room round it.
Lattice cells_of(const Scenario& scenario) {
  const double size = scenario.parameters_of_run().number("cell_size");
  const double margin = (std::ceil((scenario.surfaces.empty() ? 20 : 1) / size) + 1.5) * size;
  const Box box = scenario.bounds().grown(margin);
  if (const double count = Lattice::count_over(box, size); count > limits::lattice_nodes) {
    throw_at(scenario.files.empty() ? "" : scenario.files.front(), 0,
             fmt::format("the automaton would have {:.3g} cells, and the limit is {}; raise cell_size", count,
                         limits::lattice_nodes));
  }
  return Lattice::over(box, size);
}

class CellularModel : public SteppingModel {
 public:
  explicit CellularModel(const Scenario& scenario)
      : SteppingModel(scenario),
        scenario_(scenario),
        cells_(cells_of(scenario)),
        move_count_(scenario.parameters_of_run().text("neighbourhood") == "moore" ? 8 : 4),
        first_in_(cells_.size(), nobody) {}

  // It has a grid of its own, so the engine's may be coarse, which spares it most of the sorting.
  Needs needs() const override {
    Needs needs = SteppingModel::needs();
    needs.cell_size = {16, 16};
    needs.reads_floor_field = true;
    return needs;
  }

 private:
  struct Choice {
    Vec2 place;
    bool blocked = false;  ///< Someone is in a cell that would have been a gain.
  };

  /// Someone in a cell, and the next there, since storeys share the cells.
  struct Occupant {
    std::uint32_t cell;
    Slot next;
    const Preferences* preferences;  // if it is on a floor field
  };

  double length_for(const Person&) const override { return cells_.spacing; }

  Cell cell_at(Vec2 place) const {
    const Vec2 at = cells_.coordinates(place);
    return {static_cast<int>(std::clamp(at.x + 0.5, 1.0, cells_.columns - 2.0)),
            static_cast<int>(std::clamp(at.y + 0.5, 1.0, cells_.rows - 2.0))};
  }

  void enter(Slot slot, Vec2 place) {
    const Cell cell = cell_at(place);
    const auto index = static_cast<std::uint32_t>(cells_.index(cell.column, cell.row));
    occupants_[slot].cell = index;
    occupants_[slot].next = std::exchange(first_in_[index], slot);
  }

  void begin(const Step& step) override {
    for (const Occupant& occupant : occupants_) first_in_[occupant.cell] = nobody;
    occupants_.resize(step.crowd.size());
    const FloorField* last = nullptr;
    Preferences* preferences = nullptr;
    for (Slot slot = 0; slot < step.crowd.size(); ++slot) {
      enter(slot, feet()[slot]);
      const FloorField* field = step.router->floor_field(step.crowd, slot);
      if (std::exchange(last, field) != field) {
        preferences = field ? &preferences_[field] : nullptr;
        if (preferences) preferences->follow(*field, cells_, move_count_);
      }
      occupants_[slot].preferences = preferences;
    }
  }

  void claim(Slot slot, Vec2 place) override {
    Slot* link = &first_in_[occupants_[slot].cell];
    while (*link != slot) link = &occupants_[*link].next;
    *link = occupants_[slot].next;
    enter(slot, place);
  }

  bool is_taken(const Crowd& crowd, Slot slot, Cell cell) const {
    for (Slot other = first_in_[cells_.index(cell.column, cell.row)]; other != nobody;
         other = occupants_[other].next) {
      if (other == slot) continue;
      if (scenario_.surfaces.size() <= 1) return true;
      const auto height = [&](Slot one) {
        return scenario_.surfaces[crowd.person[one].surface].plane.height_at(feet()[one]);
      };
      if (std::abs(height(other) - height(slot)) < same_storey) return true;
    }
    return false;
  }

  bool is_free(const Step& step, Slot slot, Vec2 place) const override {
    return !is_taken(step.crowd, slot, cell_at(place));
  }

  bool is_walled_off(const Step& step, const Person& person, const Segment& path) const {
    const double least_room = 0.2 * cells_.spacing;
    bool walled_off = false;
    step.walls.on(person.surface)
        .for_each_in(path.bounds().grown(least_room), [&](const WallIndex::Item& wall) {
          walled_off = walled_off || distance(wall.segment, path.to) < least_room ||
                       distance(path, wall.segment) <
                           std::min(guard_margin * person.radius, 0.99 * distance(wall.segment, path.from));
        });
    return walled_off;
  }

  /// The first of the ranked cells that is free.
  Choice choose(const Step& step, Slot slot, Cell own, Ranking ranking) const {
    const Person& person = step.crowd.person[slot];
    const bool near_a_wall =
        may_be_near_a_wall(step, person, 3 * cells_.spacing + person.desired_speed * step.dt);
    Choice choice{feet()[slot]};
    while (!ranking.empty()) {
      const Cell cell = own + ranking.take();
      const Vec2 middle = cells_.point(cell.column, cell.row);
      if (is_taken(step.crowd, slot, cell)) {
        choice.blocked = true;
      } else if (!near_a_wall || !is_walled_off(step, person, {choice.place, middle})) {
        return {middle};
      }
    }
    return choice;
  }

  Stride plan(const Step& step, Slot slot, Random& random) const override {
    constexpr double crawling = 0.2;  // of the desired speed; slower than this, people stand
    constexpr double sideways = -0.5;
    const Person& person = step.crowd.person[slot];
    const Vec2 foot = feet()[slot];
    const double share = length(step.crowd.direction[slot]);
    const Stride wait{foot, cells_.spacing / person.desired_speed};
    if (share < crawling) return wait;

    // A newcomer is in no cell's middle, and may need any of the nine to get on to the grid.
    const Cell own = cell_at(foot);
    const bool astray =
        length_squared(foot - cells_.point(own.column, own.row)) > 0.01 * cells_.spacing * cells_.spacing;
    const bool mirrored = random.bits() % 2 == 0;
    const auto rank_afresh = [&](double least_gain) {
      const Descent descent(step, slot, foot);
      const auto gain_of = [&](Cell move) {
        const Vec2 offset = cells_.point(own.column + move.column, own.row + move.row) - foot;
        return -descent.at(offset) / length(offset);
      };
      return Ranking(astray ? moves.size() : move_count_, gain_of, least_gain, mirrored);
    };
    const Preferences* preferences = occupants_[slot].preferences;
    const Ranking known = preferences && !astray ? preferences->at(own, mirrored) : Ranking();
    Choice choice = choose(step, slot, own, known.empty() ? rank_afresh(0) : known);
    // Waiting does not help against a wall, nor against someone who has not moved for long.
    if (choice.place == foot && (!choice.blocked || person.held_up()))
      choice = choose(step, slot, own, rank_afresh(sideways));
    return choice.place == foot
               ? wait
               : Stride{choice.place, distance(foot, choice.place) / (share * person.desired_speed)};
  }

  const Scenario& scenario_;
  Lattice cells_;
  std::size_t move_count_;
  std::map<const FloorField*, Preferences> preferences_;
  std::vector<Slot> first_in_;       // by cell
  std::vector<Occupant> occupants_;  // by slot
};

}  // namespace

std::unique_ptr<Model> make_model(const Scenario& scenario, Kernel) {
  return std::make_unique<CellularModel>(scenario);
}

}  // namespace throng::cellular
