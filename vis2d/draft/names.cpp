#include "draft/names.h"

#include <array>

namespace throng::draft {
namespace {

struct Reference {
  std::string_view to;    // tags
  std::string_view from;  // tags, or empty for any
  std::string_view key;
  bool vital = true;  // without what it names, the element has no meaning
};

// A surface outside any room is a room itself.
constexpr std::array references = {
    Reference{"surface", "", "surface"},
    Reference{"surface", "door opening", "from"},
    Reference{"surface", "door opening", "to"},
    Reference{"room surface", "agent source", "room"},
    Reference{"door", "open close", "door"},
    Reference{"door", "change", "name"},
    Reference{"waypoint queue outside", "addwaypoint addqueue alternative", "id"},
    Reference{"agent source", "agent source", "follow", false},
    Reference{"obstacle", "move rotate", "obstacle"}};

/// Points each reference to a name that is no more at its new one. Returns those that have none and need one.
Selection redirect(Element& root, const std::vector<Renaming>& renamings) {
  Selection orphans;
  for (const Reference& reference : references) {
    std::map<std::string, std::string> names;
    for (const auto& [element, name] : renamings) {
      if (element->is(reference.to)) names.emplace(element->get(name_key(*element)), name);
    }
    names.erase("");
    if (names.empty()) continue;
    root.for_each([&](const Element& element) {
      if (element.is(reference.to)) names.erase(element.get(name_key(element)));
    });
    root.change_where(
        [&](const Element& element) {
          return (reference.from.empty() || element.is(reference.from)) &&
                 names.contains(element.get(reference.key));
        },
        [&](Element& element) {
          const std::string& name = names[element.get(reference.key)];
          if (name.empty() && reference.vital) orphans.insert(element.id());
          element.set(reference.key, name);
        });
  }
  return orphans;
}

}  // namespace

std::string_view name_key(const Element& element) {
  return element.is("agent source") ? "name" : "id";
}

FreshNames::FreshNames(const Element& root) {
  root.for_each([this](const Element& element) { taken_.insert(element.get(name_key(element))); });
}

std::string FreshNames::next(std::string stem) {
  const std::size_t end = stem.find_last_not_of("0123456789");
  if (end != std::string::npos && stem[end] == ' ') stem.resize(end);
  while (true) {
    std::string name = stem + " " + std::to_string(++last_[stem]);
    if (taken_.insert(name).second) return name;
  }
}

void follow_names(Element& root, const std::vector<Renaming>& renamings) {
  redirect(root, renamings);
}

void remove_with_dependants(Element& root, Selection doomed) {
  while (!doomed.empty()) {
    const Element before = root;
    const auto is_doomed = [&](const Element& element) {
      const bool emptied =
          element.is("room") && !element.children().empty() && !element.find([&](const Element& inner) {
            return inner.is("surface") && !doomed.contains(inner.id());
          });
      return emptied || doomed.contains(element.id());
    };
    std::vector<Renaming> gone;
    before.for_each([&](const Element& element) {
      if (is_doomed(element)) gone.push_back({&element, ""});
    });
    root.remove_where(is_doomed);
    doomed = redirect(root, gone);
  }
}

}  // namespace throng::draft
