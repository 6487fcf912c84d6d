#pragma once

#include "scenario/cad/roles.h"
#include "scenario/scenario.h"

// From a floor plan to a scenario. See docs/plans.md.
namespace throng::cad {

struct ImportOptions {
  std::optional<Unit> unit;

  /// By the layers' names, in any case, where * stands for any text. Later ones win, and the rest is guessed.
  std::vector<std::pair<std::string, Role>> roles;

  static constexpr Range densities{0.001, 10};
  double density = 0.5;  ///< People per m² of a start area that has no number written in it.

  /// From "NAME=ROLE". Anything else is an InputError.
  void assign(std::string_view text);
};

struct Import {
  Unit unit;
  std::vector<Layer> layers;  ///< In metres.
  std::vector<Role> roles;
  Scenario scenario;  ///< Not yet settled or checked.

  /// What was found, mended and assumed, in a few sentences.
  std::vector<std::string> notes;
};

/// A plan from which nothing is taken gives an empty scenario. A damaged one is an InputError.
Import import_dxf(std::string_view text, const ImportOptions& options, Problems& problems);

/// Each polygon of a walkable area becomes a surface.
Scenario import_wkt(const std::string& text, Problems& problems);

}  // namespace throng::cad
