#pragma once

#include "scenario/cad/drawing.h"

namespace throng::cad {

/// What the shapes on a layer stand for.
enum class Role { Nothing, Walls, Obstacles, Doors, Exits, Start, Floor, Routes };

/// In the order of the enum.
const std::vector<std::string>& role_names();

/// One for each layer, from its name and those of the others.
std::vector<Role> guess_roles(const std::vector<Layer>& layers);

struct Unit {
  std::string name;
  double metres = 1;

  /// Such as "mm" or "ft", or a number of metres. Anything else is an InputError.
  static Unit parse(std::string_view text);

  /// From the value of $INSUNITS, if that names one.
  static std::optional<Unit> declared(int code);

  /// For a drawing that is so many units across. It is the declared one unless that makes no building of it.
  static Unit likeliest(const std::optional<Unit>& declared, double across);
};

}  // namespace throng::cad
