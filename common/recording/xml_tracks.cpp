#include "recording/xml_tracks.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/file.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/text_file.h"
#include "recording/scenery.h"
#include "stream/colouring.h"

namespace throng {
namespace {

// Surfaces, and the attributes that refer to them, are our addition. They keep floors apart, and have no
// <point>, which JPSvis would take for a wall's.
std::string ring_element(const char* tag, const Polygon& ring, const SurfaceShape* surface) {
  std::string points;
  for (const Vec2 corner : ring)
    points += fmt::format("{}{:.4f},{:.4f}", points.empty() ? "" : " ", corner.x, corner.y);
  XmlTag element(tag);
  if (surface) {
    element.text("name", surface->name).text("kind", surface->kind).number("z", surface->plane.offset);
    element.number("rise_x", surface->plane.rise.x).number("rise_y", surface->plane.rise.y);
  }
  return "    " + element.text("points", points).closed() + "\n";
}

std::string line_element(const char* tag, std::size_t id, const Segment& segment, const Layout& layout,
                         std::array<std::uint32_t, 2> surfaces) {
  const Plane plane = layout.plane_of(surfaces[0]);
  XmlTag element(tag);
  element.text("ID", std::to_string(id));
  if (surfaces[0] != no_surface) element.text("on", std::to_string(surfaces[0]));
  if (surfaces[1] != no_surface) element.text("to", std::to_string(surfaces[1]));
  std::string text = "    " + element.opening() + "\n";
  for (const Vec2 end : {segment.from, segment.to}) {
    text += fmt::format("      <point xPos=\"{:.4f}\" yPos=\"{:.4f}\" zPos=\"{:.4f}\"/>\n", end.x, end.y,
                        plane.height_at(end));
  }
  return text + fmt::format("    </{}>\n", tag);
}

std::string geometry_element(const Frame& frame) {
  const Layout& layout = *frame.layout;
  std::string text = "  <geometry>\n";
  for (const SurfaceShape& surface : layout.surfaces) {
    text += ring_element("surface", surface.region.outline, &surface);
    for (const Polygon& hole : surface.region.holes) text += ring_element("hole", hole, nullptr);
  }
  frame.for_each_wall([&](const WallShape& wall) {
    if (wall.visible) text += line_element("wall", wall.id, wall.segment, layout, {wall.surface, no_surface});
  });
  for (std::size_t id = 0; id < layout.doors.size(); ++id) {
    const DoorShape& door = layout.doors[id];
    text += line_element(door.leaf ? "door" : "crossing", id, door.segment, layout, door.sides);
  }
  return text + "  </geometry>\n";
}

// JPSvis reads 0 to 255 as a place on its colour scale.
int colour_index(const Frame& frame, std::size_t row) {
  const std::string& mode = frame.layout->colour_by;
  if (const std::optional<std::uint32_t> category = category_of(frame, mode, row)) {
    return mode == "spotlight" ? (*category == 0 ? -1 : 255) : static_cast<int>(*category * 97 % 256);
  }
  constexpr double usual_speed = 1.34;  // m/s
  return frame.agents->speed.empty()
             ? 0
             : static_cast<int>(255 * std::min(1.0, frame.agents->speed[row] / usual_speed));
}

std::string_view required(XmlElement element, std::string_view key, std::string_view older_key = "") {
  auto value = element.attribute(key);
  if (!value) value = element.attribute(older_key);
  if (!value) throw InputError(fmt::format("<{}> has no {}", element.name(), key));
  return *value;
}

float optional_number(XmlElement element, std::string_view key, std::string_view older_key, bool& present) {
  if (!element.attribute(key) && !element.attribute(older_key)) return 0;
  present = true;
  return static_cast<float>(parse_number(required(element, key, older_key), {-1e6, 1e6}));
}

void read_ring(XmlElement item, std::vector<SurfaceShape>& surfaces) {
  constexpr Range range{-limits::coordinate, limits::coordinate};
  const auto words = split(required(item, "points"), ", \t\n");
  Polygon ring;
  for (std::size_t i = 0; i + 1 < words.size(); i += 2)
    ring.push_back({parse_number(words[i], range), parse_number(words[i + 1], range)});
  if (ring.size() < 3 || (item.is("hole") && surfaces.empty()))
    throw InputError(fmt::format("<{}> outlines nothing", item.name()));
  if (item.is("hole")) return surfaces.back().region.holes.push_back(ring);
  const auto number = [&](std::string_view key) { return parse_number(required(item, key), {-1e10, 1e10}); };
  surfaces.push_back({std::string(item.attribute("name").value_or("")),
                      std::string(item.attribute("kind").value_or("floor")),
                      {ring},
                      {{number("rise_x"), number("rise_y")}, number("z")}});
}

std::uint32_t surface_in(XmlElement item, std::string_view key) {
  const auto index = item.attribute(key);
  return index ? static_cast<std::uint32_t>(parse_integer(*index, {0, limits::surfaces})) : no_surface;
}

/// The parts of the file: where each starts, and the text that ends it unless it is an empty element.
constexpr std::array<std::pair<std::string_view, std::string_view>, 3> parts = {
    {{"<header", "</header>"}, {"<geometry", "</geometry>"}, {"<frame ", "</frame>"}}};

}  // namespace

XmlTrackWriter::XmlTrackWriter(const std::string& path)
    : output_([file = std::make_shared<AtomicFile>(path)](std::optional<std::string_view> text) {
        text ? file->write(*text) : file->commit();
      }) {}

void XmlTrackWriter::begin(const Frame& first) {
  std::string text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<trajectories>\n";
  text += fmt::format(
      "  <header version=\"0.5.1\">\n    <agents>{}</agents>\n    <seed>{}</seed>\n    "
      "<frameRate>{}</frameRate>\n  </header>\n",
      first.agents->size(), first.layout->provenance.seed, first.layout->fps);
  text += geometry_element(first) + "  <AttributeDescription>\n";
  for (const auto& [tag, meaning] :
       {std::pair("x", "xPosition"), std::pair("y", "yPosition"), std::pair("z", "zPosition"),
        std::pair("rA", "radiusA"), std::pair("rB", "radiusB"), std::pair("eC", "ellipseColor"),
        std::pair("eO", "ellipseOrientation")}) {
    text += fmt::format("    <property tag=\"{}\" description=\"{}\"/>\n", tag, meaning);
  }
  output_(text + "  </AttributeDescription>\n");
}

void XmlTrackWriter::write_rows(const Frame& frame, Numbers numbers) {
  const Agents& agents = *frame.agents;
  std::string text = fmt::format("<frame ID=\"{}\">\n", numbers.frame);
  for (std::size_t i = 0; i < agents.size(); ++i) {
    const SemiAxes body = body_of(agents, i);
    fmt::format_to(std::back_inserter(text),
                   "<agent ID=\"{}\" x=\"{:.4f}\" y=\"{:.4f}\" z=\"{:.4f}\" rA=\"{:.2f}\" rB=\"{:.2f}\" "
                   "eO=\"{:.2f}\" eC=\"{}\"/>\n",
                   numbers.id_offset + agents.id[i], agents.position[i].x, agents.position[i].y,
                   agents.z.empty() ? 0 : agents.z[i], body.along, body.across,
                   agents.heading.empty() ? 0 : degrees(agents.heading[i]), colour_index(frame, i));
  }
  output_(text + "</frame>\n");
}

void XmlTrackWriter::end() {
  output_("</trajectories>\n");
  output_(std::nullopt);
}

bool XmlTrackReader::recognises(const std::string& path) {
  TextFile file = TextFile::start_of(path);
  for (auto line = file.next_line(); line && file.line_number() <= 20; line = file.next_line()) {
    // A project's own <trajectories> has attributes, and comes after its root.
    const std::string text = lower_case(line->substr(0, 1000));
    if (text.find("<jupedsim") != std::string::npos) return false;
    if (text.find("<trajectories") != std::string::npos) return true;
  }
  return false;
}

// Such files reach gigabytes, so each part is parsed alone.
XmlTrackReader::XmlTrackReader(const std::string& path, const ReadOptions& options) : TrackReader(path) {
  TextFile file(path, limits::scenario_bytes);
  XmlDocument document;
  std::string text;
  LineNumber first_line = 0;
  std::string_view ending;
  complete_ = false;
  while (auto line = file.next_line()) {
    const std::string lower = lower_case(*line);
    complete_ |= lower.find("</trajectories") != std::string::npos;
    for (std::size_t at = 0; at < line->size();) {
      if (ending.empty()) {
        const auto start = lower.find('<', at);
        if (start == std::string::npos) break;
        const auto part = std::ranges::find_if(
            parts, [&](const auto& p) { return std::string_view(lower).substr(start).starts_with(p.first); });
        const std::size_t close = lower.find('>', start);
        at = start + 1;
        if (part == parts.end() || (close != std::string::npos && lower[close - 1] == '/')) continue;
        ending = part->second;
        first_line = file.line_number();
        at = start;
      }
      const std::size_t end = lower.find(ending, at);
      text.append(line->substr(at, end == std::string::npos ? end : end + ending.size() - at)) += '\n';
      if (text.size() > limits::log_chunk_bytes)
        throw_at(path, first_line, "the element that starts here never ends");
      if (end == std::string::npos) break;
      at = end + std::exchange(ending, {}).size();
      read_part(document, std::exchange(text, {}), first_line);
    }
  }
  index(options);
}

void XmlTrackReader::read_part(XmlDocument& document, const std::string& text, LineNumber first_line) {
  if (const auto fault = document.parse(text)) throw_at(name(), first_line + fault->line - 1, fault->cause);
  try {
    read_part(document.roots().front());
  } catch (const InputError& error) {
    throw_at(name(), first_line, error.what());
  }
}

void XmlTrackReader::read_part(XmlElement part) {
  if (part.is("frame")) return read_frame(part);
  if (part.is("geometry")) return read_geometry(part);
  for (const XmlElement child : part.children()) {
    if (child.is("frameRate")) own_fps_ = parse_number(child.text(), {limits::min_fps, limits::max_fps});
  }
}

void XmlTrackReader::read_geometry(XmlElement geometry) {
  std::vector<WallShape> walls;
  std::vector<DoorShape> doors;
  for (const XmlElement item : geometry.children()) {
    if (item.is("file")) {
      add_geometry_file(required(item, "location"), layout_, problems_to_note());
    }
    if (item.is("surface") || item.is("hole")) read_ring(item, layout_.surfaces);
    std::optional<Vec2> before;
    for (const XmlElement point : item.children()) {
      if (!point.is("point")) continue;
      const Vec2 here = row_of("0", "0", required(point, "xPos"), required(point, "yPos")).position;
      if (before && item.is("wall"))
        walls.push_back({.id = static_cast<std::uint32_t>(walls.size()),
                         .segment = {*before, here},
                         .surface = surface_in(item, "on")});
      if (before && (item.is("door") || item.is("crossing")))
        doors.push_back({.segment = {*before, here},
                         .sides = {surface_in(item, "on"), surface_in(item, "to")},
                         .leaf = item.is("door")});
      before = here;
    }
  }
  // Beside a file, JuPedSim lists the goals as walls.
  if (!layout_.walls.empty()) return;
  for (const WallShape& wall : walls) layout_.bounds.add(wall.segment.bounds());
  layout_.walls = std::move(walls);
  layout_.doors = std::move(doors);
}

// The long names are those of the manual's sample, which is in centimetres.
void XmlTrackReader::read_frame(XmlElement frame) {
  for (const XmlElement agent : frame.children()) {
    const float scale = agent.attribute("x") ? 1 : 0.01F;
    Row row = row_of(required(agent, "ID"), required(frame, "ID"), required(agent, "x", "xPos"),
                     required(agent, "y", "yPos"));
    if (scale != 1) row.position = row.position / 100;
    row.z = scale * optional_number(agent, "z", "zPos", has_.z);
    row.radius = scale * optional_number(agent, "rA", "radiusA", has_.shape);
    row.half_width = scale * optional_number(agent, "rB", "radiusB", has_.shape);
    row.heading =
        static_cast<float>(radians(optional_number(agent, "eO", "ellipseOrientation", has_.heading)));
    rows_.push_back(row);
  }
}

}  // namespace throng
