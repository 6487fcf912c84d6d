#include "scenario/native_building.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/limits.h"
#include "base/text.h"

namespace throng {
namespace {

std::uint32_t look_up(const std::unordered_map<std::string, std::uint32_t>& index, std::string_view name,
                      const char* what) {
  if (const auto found = index.find(std::string(name)); found != index.end()) return found->second;
  std::vector<std::string> known;
  for (auto entry = index.begin(); entry != index.end() && known.size() < 1000; ++entry)
    known.push_back(entry->first);
  std::ranges::sort(known);
  throw InputError(fmt::format("there is no {} {}{}", what, in_quotes(name), suggestion(name, known)));
}

template <class Item>
void enter(std::unordered_map<std::string, std::uint32_t>& index, std::vector<Item>& items, Item item,
           ElementReader& element) {
  if (!index.emplace(item.name, items.size()).second && !item.name.empty()) {
    element.error(fmt::format("the id {} is used twice", in_quotes(item.name)));
  }
  items.push_back(std::move(item));
}

bool read_state(ElementReader& element) {
  return element.choice("state", {"open", "closed"}).value_or(0) == 0;
}

}  // namespace

Polygon read_polygon(ElementReader& element) {
  Polygon polygon;
  if (!element.has("points")) element.error("this needs the attribute points");
  element.with("points", [&](std::string_view text) {
    // Semicolons between the points leave commas free to be decimal.
    const auto words = split(text, text.find(';') == std::string_view::npos ? ", \t\n" : "; \t\n");
    if (words.size() % 2 != 0) throw InputError("the numbers do not come in pairs of x and y");
    for (std::size_t i = 0; i < words.size(); i += 2) {
      polygon.push_back(
          {parse_number(words[i], limits::coordinates), parse_number(words[i + 1], limits::coordinates)});
    }
    polygon = without_repeats(std::move(polygon));
    if (polygon.size() < 3) throw InputError("a polygon needs three corners");
  });
  return polygon;
}

Segment read_segment(ElementReader& element) {
  return {element.point("x1", "y1"), element.point("x2", "y2")};
}

void NativeBuildingReader::read(ElementReader& root) {
  root.children({"room", "surface"}, [this](ElementReader& element) {
    if (element.is("surface")) return read_surface(element, std::nullopt);
    Room room{element.required_text("id")};
    element.read("caption", room.caption);
    const std::uint32_t index = add_room(element, room);
    element.children("surface", [&](ElementReader& surface) { read_surface(surface, index); });
  });
  root.children({"door", "opening"}, [this](ElementReader& element) { read_door(element); });
  root.children({"open", "close"}, [this](ElementReader& element) { read_event(element); });
  root.children("guide", [this](ElementReader& element) {
    scenario_.guides.push_back({read_segment(element), surface_in(element), element.place()});
  });
}

std::uint32_t NativeBuildingReader::add_room(ElementReader& element, Room room) {
  enter(rooms_, scenario_.rooms, std::move(room), element);
  return static_cast<std::uint32_t>(scenario_.rooms.size() - 1);
}

void NativeBuildingReader::read_surface(ElementReader& element, std::optional<std::uint32_t> room) {
  Surface surface{
      .name = element.required_text("id"), .region = {read_polygon(element)}, .place = element.place()};
  surface.room = room ? *room : add_room(element, {surface.name});
  surface.kind = static_cast<SurfaceKind>(element.choice("kind", surface_kind_names()).value_or(0));
  element.read("z", surface.plane.offset, {-1e10, 1e10});
  element.read("rise_x", surface.plane.rise.x, {-100, 100});
  element.read("rise_y", surface.plane.rise.y, {-100, 100});
  element.children("hole", [&](ElementReader& hole) { surface.region.holes.push_back(read_polygon(hole)); });
  if (surface.region.outline.size() >= 3) enter(surfaces_, scenario_.surfaces, std::move(surface), element);
}

void NativeBuildingReader::read_door(ElementReader& element) {
  Door door{.segment = read_segment(element), .leaf = element.is("door"), .place = element.place()};
  if (door.leaf) {
    door.name = element.required_text("id");
    door.open = read_state(element);
  } else {
    door.name = fmt::format("opening {}", scenario_.doors.size() + 1);
    element.read("id", door.name);
  }
  element.read("caption", door.caption);
  door.sides = {surface_in(element, "from"), surface_in(element, "to")};
  enter(doors_, scenario_.doors, std::move(door), element);
}

void NativeBuildingReader::read_event(ElementReader& element) {
  DoorEvent event{.open = element.is("open")};
  element.read("start", event.time, {0, limits::seconds});
  if (!event.open) element.read("temporary", event.temporary);
  if (!element.has("door")) element.error("this needs the attribute door");
  element.with("door", [&](std::string_view name) {
    event.door = look_up(doors_, name, "door");
    if (!scenario_.doors[event.door].leaf) throw InputError("an opening cannot be closed; make it a <door>");
    scenario_.door_events.push_back(event);
  });
}

std::uint32_t NativeBuildingReader::surface_in(ElementReader& element, std::string_view key) const {
  std::uint32_t surface = no_surface;
  element.with(key, [&](std::string_view name) { surface = look_up(surfaces_, name, "surface"); });
  return surface;
}

std::vector<std::uint32_t> NativeBuildingReader::surfaces_in(ElementReader& element) const {
  std::vector<std::uint32_t> surfaces;
  element.with("room", [&](std::string_view name) {
    const std::uint32_t room = look_up(rooms_, name, "room");
    for (std::uint32_t index = 0; index < scenario_.surfaces.size(); ++index) {
      if (scenario_.surfaces[index].room == room) surfaces.push_back(index);
    }
  });
  if (const std::uint32_t one = surface_in(element); one != no_surface) return {one};
  return surfaces;
}

}  // namespace throng
