#include "scenario/cad/roles.h"

#include <fmt/core.h>

#include <array>

#include "base/text.h"

namespace throng::cad {
namespace {

struct Clue {
  Role role;
  std::string_view words;
};

constexpr std::string_view wall_words = "wall wand wände waende mauer muro";

// The first that is a part of the name holds. English, German, and the layers of the AIA and of JuPedSim.
constexpr std::array clues = {
    Clue{Role::Nothing,
         "anno text dim bemass bemaß hatch schraff -patt -iden defpoints grid axis axes achse background "
         "hintergrund title viewport parameter measure target waypoint sign lite light leucht ceiling roof"},
    Clue{Role::Routes, "journey route fluchtweg"},
    Clue{Role::Exits, "exit ausgang ausgänge ausgaenge sortie"},
    Clue{Role::Start, "start distribution spawn people occupant personen"},
    Clue{Role::Obstacles,
         "obstac hindernis hole column -cols pillar stütze stuetze furn möbel moebel desk chair"},
    Clue{Role::Walls, wall_words},
    Clue{Role::Floor, "walkable"},
    Clue{Role::Doors, "door tür tuer porte transition crossing"},
    Clue{Role::Walls, "window fenster glaz facade fassade railing partition"},
    Clue{Role::Nothing, "stair -strs trepp"}};

bool mentions(const Layer& layer, std::string_view words) {
  const std::string name = lower_case(layer.name);
  return std::ranges::any_of(split(words, " "),
                             [&](std::string_view word) { return name.find(word) != std::string::npos; });
}

struct KnownUnit {
  int code;
  const char* name;
  double metres;
};

constexpr std::array known_units = {
    KnownUnit{6, "m", 1},       KnownUnit{4, "mm", 1e-3},    KnownUnit{5, "cm", 1e-2},
    KnownUnit{14, "dm", 0.1},   KnownUnit{7, "km", 1e3},     KnownUnit{1, "in", 0.0254},
    KnownUnit{2, "ft", 0.3048}, KnownUnit{10, "yd", 0.9144}, KnownUnit{21, "ft", 1200.0 / 3937}};

}  // namespace

const std::vector<std::string>& role_names() {
  static const std::vector<std::string> names = {"nothing", "walls", "obstacles", "doors",
                                                 "exits",   "start", "floor",     "routes"};
  return names;
}

// Where the walls have a layer by that name, the unknown ones are pipes and the like. Elsewhere a wall too
// many is easier to see than one that is missing.
std::vector<Role> guess_roles(const std::vector<Layer>& layers) {
  std::vector<std::optional<Role>> told;
  bool walls_named = false;
  for (const Layer& layer : layers) {
    const auto* clue = std::ranges::find_if(clues, [&](const Clue& c) { return mentions(layer, c.words); });
    const bool unused = layer.hidden || (layer.strokes.empty() && layer.unread.empty());
    told.push_back(unused ? Role::Nothing : clue == clues.end() ? std::optional<Role>() : clue->role);
    walls_named = walls_named || (told.back() == Role::Walls && mentions(layer, wall_words));
  }
  std::vector<Role> roles;
  roles.reserve(told.size());
  for (const std::optional<Role> role : told)
    roles.push_back(role.value_or(walls_named ? Role::Nothing : Role::Walls));
  return roles;
}

Unit Unit::parse(std::string_view text) {
  for (const KnownUnit& unit : known_units) {
    if (equal_ignoring_case(trim(text), unit.name)) return {unit.name, unit.metres};
  }
  if (!to_number(text))
    throw InputError(in_quotes(text) +
                     " is no unit; give m, cm, mm, dm, km, in, ft, yd or a number of metres");
  const double metres = parse_number(text, {1e-9, 1e6});
  return {format_number(metres), metres};
}

std::optional<Unit> Unit::declared(int code) {
  const auto* unit = std::ranges::find(known_units, code, &KnownUnit::code);
  return unit == known_units.end() ? std::nullopt : std::optional(Unit{unit->name, unit->metres});
}

// Templates declare millimetres or inches, and people then draw in what they like.
Unit Unit::likeliest(const std::optional<Unit>& declared, double across) {
  constexpr Range buildings{1.5, 5000};  // m
  if (declared && (across == 0 || buildings.contains(across * declared->metres))) return *declared;
  return parse(across < 1000 ? "m" : across < 4000 ? "cm" : "mm");
}

}  // namespace throng::cad
