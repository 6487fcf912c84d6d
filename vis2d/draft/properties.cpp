#include "draft/properties.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "draft/background.h"
#include "draft/changing.h"
#include "draft/coordinates.h"
#include "draft/names.h"
#include "scenario/building.h"
#include "scenario/catalogue.h"

namespace throng::draft {
namespace {

using Words = std::vector<std::string>;

/// An attribute that is offered although it is not there. docs/scenarios.md has them all.
struct Offer {
  std::string_view tags;
  const char* key;
  const char* unit;
  const char* fallback;
  const char* help;
  Words choices;
};

const std::vector<Offer>& offers() {
  const Words truth = {"true", "false"};
  constexpr std::string_view named =
      "surface door opening obstacle waypoint queue outside changer measurement_line measurement_area";
  static const std::vector<Offer> all = {
      {"scenario", "name", "", "", "Shown by viewers"},
      {"scenario", "seed", "", "1", "Of all random numbers"},
      {"scenario", "duration", "s", "", "The most to simulate"},
      {"scenario", "dt", "s", "", "The time step, if not the model's"},
      {"scenario", "fps", "1/s", "10", "Frames for each simulated second"},
      {"scenario", "colour_by", "", "group", "For viewers", colour_modes()},
      {named, "id", "", "", "Its name, for routes, events and results"},
      {"surface", "kind", "", "floor", "People walk stairs and escalators at speeds of their own",
       surface_kind_names()},
      {"surface", "z", "m", "0", "The height, at x = y = 0"},
      {"door", "state", "", "open", "At the start", {"open", "closed"}},
      {"door opening", "from", "", "", "The room on one side, if its place does not tell"},
      {"door opening", "to", "", "", "That on the other. With only the first, it is an exit"},
      {"obstacle", "height", "m", "2.5", "For 3D views"},
      {"obstacle", "visible", "", "true", "An invisible wall still steers people", truth},
      {"waypoint", "exit", "", "false", "Whether it removes those who head for it", truth},
      {"waypoint", "wait", "s", "0", "How long people stand on reaching it: a number or a distribution"},
      {"waypoint", "places", "", "", "How many can wait at once"},
      {"waypoint", "green", "s", "", "The phase of a traffic light in which people pass"},
      {"waypoint", "red", "s", "", "The phase in which they wait"},
      {"queue", "direction", "°", "0", "The way that people face"},
      {"queue", "service", "s", "gamma(2, 0.5)", "For each person"},
      {"queue", "spacing", "m", "0.9", "Between people in the line"},
      {"agent source", "name", "", "", "For results and --set"},
      {"agent source", "n", "", "1", "How many people, each time that they appear"},
      {"agent source", "start", "s", "0", "When they appear"},
      {"source", "every", "s", "5", "The interval: a number or a distribution"},
      {"source", "until", "s", "", "The last time at which they appear"},
      {"source", "total", "", "", "The most people that it makes"},
      {"agent source", "type", "", "adult", "An elder is slower", agent_kind_names()},
      {"agent source", "placing", "", "random", "Or on a lattice", placing_names()},
      {"agent source", "route", "", "circular", "What they do after the last waypoint", {"circular", "once"}},
      {"measurement_line measurement_area", "start", "s", "0", "Of the time that its totals cover"},
      {"measurement_line measurement_area", "until", "s", "", "The end of that time"},
      {"measurement_area", "cut_off", "m", "", "How far a Voronoi cell reaches"}};
  return all;
}

// These two stand for a slope's z, rise_x and rise_y.
constexpr const char* foot = "foot height";
constexpr const char* head = "head height";

// This one moves the second end of a line.
constexpr const char* extent = "length";

class Lister {
 public:
  explicit Lister(const Draft& draft) : draft_(draft) {}

  std::vector<Property> take() && { return std::move(all_); }

  void begin(std::string section, std::vector<const Element*> owners) {
    section_ = std::move(section);
    owners_ = std::move(owners);
    listed_.clear();
  }

  Property& add(Property property) {
    property.section = section_;
    if (property.label.empty()) property.label = property.key;
    for (const Element* owner : owners_) property.owners.insert(owner->id());
    const auto differs = [&](const Element* owner) {
      return owner->get(property.key) != owners_[0]->get(property.key);
    };
    if (std::ranges::any_of(owners_, differs)) {
      property.fallback = "various";
    } else if (!owners_.empty()) {
      property.value = owners_[0]->get(property.key);
    }
    listed_.insert(property.key);
    return all_.emplace_back(std::move(property));
  }

  void add_offers(const Element& kind) {
    for (const Offer& offer : offers()) {
      if (kind.is(offer.tags))
        add({.key = offer.key,
             .unit = offer.unit,
             .fallback = offer.fallback,
             .help = offer.help,
             .choices = offer.choices});
    }
  }

  void add_parameters(Scope scope) {
    const Scenario& scenario = draft_.scenario();
    for (const ParameterSpec& spec : model_spec(scenario.model).parameters) {
      if (spec.scope < scope) continue;
      Parameters others = scenario.parameters;
      if (scope == Scope::Run) others.erase(spec.name);
      add({.key = spec.name,
           .unit = spec.unit,
           .fallback = ParameterView(model_spec(scenario.model), others).text(spec.name),
           .help = spec.help,
           .choices = spec.choices});
    }
  }

  void add_the_rest() {
    static const std::set<std::string> lengths = {"x",  "y",  "z", "x1",     "y1",    "x2",    "y2",
                                                  "dx", "dy", "r", "points", "width", "reach", "pitch"};
    if (owners_.size() != 1) return;
    for (const Element::Attribute& attribute : owners_[0]->attributes()) {
      const std::string key = lower_case(attribute.name);
      if (!listed_.contains(key) && key != "version")
        add({.key = key, .unit = lengths.contains(key) ? "m" : ""});
    }
  }

  void add_slope(const Surface& surface) {
    std::erase_if(all_, [](const Property& property) { return property.key == "z"; });
    add({.key = foot, .unit = "m", .help = "Of its lowest edge"}).value = text_of(heights_of(surface).min);
    add({.key = head, .unit = "m", .help = "Of its highest edge"}).value = text_of(heights_of(surface).max);
    listed_.erase("z");
  }

 private:
  const Draft& draft_;
  std::string section_;
  std::vector<const Element*> owners_;
  std::set<std::string> listed_;
  std::vector<Property> all_;
};

void list_scenario(const Level& level, Lister& lister) {
  const Element& root = level.draft().root();
  lister.begin("Scenario", {&root});
  lister.add_offers(Element("scenario"));
  lister.add_the_rest();
  const Element* model = nullptr;
  for (const auto& child : root.children()) {
    if (child->is("model")) model = child.get();
    if (!child->is("parameter")) continue;
    lister.begin("Named parameters", {child.get()});
    lister.add({.key = "value",
                .label = child->get("name"),
                .unit = child->get("unit"),
                .help = fmt::format("Any attribute can use it as ${{{}}}", child->get("name"))});
  }
  if (const Element* background = background_of(level)) {
    lister.begin("Background", {background});
    lister.add_the_rest();
  }
  const ModelSpec& chosen = model_spec(level.draft().scenario().model);
  lister.begin("Model", model ? std::vector{model} : std::vector<const Element*>{});
  lister.add({.key = "name",
              .label = "model",
              .fallback = std::string(root.has("version") ? default_model : "pedsim"),
              .help = chosen.help,
              .choices = model_names()});
  lister.add_parameters(Scope::Run);
  lister.add_the_rest();
}

std::string title_of(const Element& element) {
  static const std::map<std::string, std::string> titles = {
      {"agent", "Start area"}, {"obstacle", "Wall"}, {"hole", "Obstacle"}, {"surface", "Room or stair"}};
  std::string tag = lower_case(element.tag());
  if (const auto found = titles.find(tag); found != titles.end()) return found->second;
  std::ranges::replace(tag, '_', ' ');
  tag[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(tag[0])));
  return tag;
}

}  // namespace

std::vector<Property> properties_of(const Level& level, const Selection& selection) {
  const Draft& draft = level.draft();
  Lister lister(draft);
  std::map<std::string, std::vector<const Element*>> by_kind;
  draft.root().for_each([&](const Element& element) {
    if (selection.contains(element.id())) by_kind[title_of(element)].push_back(&element);
  });
  if (by_kind.empty()) list_scenario(level, lister);
  for (const auto& [title, owners] : by_kind) {
    lister.begin(owners.size() > 1 ? fmt::format("{} ({})", title, owners.size()) : title, owners);
    lister.add_offers(*owners[0]);
    const Shape* shape = selection.size() == 1 ? draft.shape_of(owners[0]->id()) : nullptr;
    if (shape && shape->kind == Shape::Kind::Surface &&
        draft.scenario().surfaces[shape->index].plane.rise != Vec2{})
      lister.add_slope(draft.scenario().surfaces[shape->index]);
    if (shape && shape->form == Shape::Form::Line) {
      lister.add({.key = extent, .label = shape->kind == Shape::Kind::Door ? "width" : extent, .unit = "m"})
          .value = text_of(std::round(1e4 * distance(shape->points[0], shape->points[1])) / 1e4);
    }
    if (owners[0]->is("agent source")) lister.add_parameters(Scope::Group);
    lister.add_the_rest();
  }
  return std::move(lister).take();
}

Edit set_property(const Level& level, const Property& property, std::string_view value,
                  const Selection& selection) {
  const Draft& draft = level.draft();
  value = trim(value);
  if (const Shape* line = property.key == extent ? draft.shape_of(*property.owners.begin()) : nullptr) {
    const Polygon& ends = line->points;
    return reshape(
        level, "change " + property.label,
        {{line->id(), {ends[0], ends[0] + parse_number(value, {1e-3, 1e6}) * unit(ends[1] - ends[0])}}},
        selection);
  }
  Edit edit{"change " + property.label, draft.root(), selection};
  if (property.owners.empty()) edit.root.add(Element("model").set(property.key, value));
  if (property.owners.contains(edit.root.id())) edit.root.set(property.key, value);
  std::vector<Renaming> renamings;
  const auto is_owner = [&](const Element& element) { return property.owners.contains(element.id()); };
  draft.root().for_each([&](const Element& element) {
    if (is_owner(element) && property.key == name_key(element) && !value.empty())
      renamings.push_back({&element, std::string(value)});
  });
  edit.root.change_where(is_owner, [&](Element& element) {
    if (property.key != foot && property.key != head)
      return static_cast<void>(element.set(property.key, value));
    const Surface& slope = draft.scenario().surfaces[draft.shape_of(element.id())->index];
    Range heights = heights_of(slope);
    (property.key == foot ? heights.min : heights.max) = parse_number(value, {-1e6, 1e6});
    set_slope(element, slope.region.outline, unit(slope.plane.rise), heights);
  });
  follow_names(edit.root, renamings);
  return edit;
}

}  // namespace throng::draft
