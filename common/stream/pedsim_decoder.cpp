#include "stream/pedsim_decoder.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/containers.h"
#include "base/limits.h"
#include "base/text.h"
#include "base/text_file.h"

namespace throng {
namespace {

constexpr std::uint32_t first_named_id = 3'000'000'000;

double number(XmlElement element, std::string_view key, double missing = 0) {
  const auto text = element.attribute(key);
  try {
    return text ? parse_number(*text, {-1e12, 1e12}) : missing;
  } catch (const InputError& error) {
    throw InputError(fmt::format("{} of <{}>: {}", key, element.name(), error.what()));
  }
}

Vec2 point(XmlElement element, std::string_view x_key, std::string_view y_key) {
  return {number(element, x_key), number(element, y_key)};
}

std::optional<std::int64_t> whole_number(std::string_view text, double below) {
  const std::optional<double> value = to_number(text);
  if (!value || *value < 0 || *value >= below || *value != std::floor(*value)) return std::nullopt;
  return static_cast<std::int64_t>(*value);
}

std::string type_of(XmlElement element) {
  return lower_case(element.attribute("type").value_or(""));
}

[[noreturn]] void unknown_type(XmlElement element) {
  throw InputError(fmt::format("<{}> has the unknown type {}", element.name(), in_quotes(type_of(element))));
}

void require_room(std::size_t count, std::size_t limit, const char* what) {
  if (count >= limit) throw InputError(fmt::format("there are more than {} {}", limit, what));
}

template <class Value>
std::vector<Value> values_of(const std::map<std::uint32_t, Value>& map) {
  std::vector<Value> values;
  values.reserve(map.size());
  for (const auto& [id, value] : map) values.push_back(value);
  return values;
}

}  // namespace

std::uint32_t PedsimDecoder::Ids::operator()(XmlElement element) {
  const std::string_view text = element.attribute("id").value_or("");
  if (const auto value = whole_number(text, first_named_id)) return static_cast<std::uint32_t>(*value);
  require_room(by_text_.size(), limits::agents, "ids");
  const auto next = static_cast<std::uint32_t>(first_named_id + by_text_.size());
  return by_text_.try_emplace(std::string(text), next).first->second;
}

PedsimDecoder::PedsimDecoder(std::optional<double> fps) : fps_(fps) {}

std::optional<std::string> PedsimDecoder::apply(std::string_view text) {
  if (const auto fault = document_.parse(as_utf8(text))) return "this is not well-formed XML";
  std::optional<std::string> problem;
  const auto try_to_read = [&](XmlElement element) {
    try {
      return read(element);
    } catch (const InputError& error) {
      problem = error.what();
      return true;
    }
  };
  const auto note_unknown = [&](XmlElement element) {
    problem = fmt::format("the element {} is unknown", in_quotes(element.name()));
  };
  for (const XmlElement root : document_.roots()) {
    if (try_to_read(root)) continue;
    const std::vector<XmlElement> children = root.children();
    if (children.empty() && !root.is("message")) note_unknown(root);
    for (const XmlElement child : children) {
      if (!try_to_read(child)) note_unknown(child);
    }
  }
  return problem;
}

bool PedsimDecoder::read(XmlElement element) {
  if (element.is("position")) {
    place(element);
  } else if (element.is("timestep")) {
    begin_frame(element);
  } else if (element.is("remove")) {
    remove(element);
  } else if (element.is("draw")) {
    draw(element);
  } else if (element.is("metrics")) {
    read_metrics(element);
  } else if (element.is("scenario")) {
    const std::string name = as_utf8(element.attribute("name").value_or(""));
    run_.layout_changed |= std::exchange(run_.name, name) != name;
  } else if (element.is("reset")) {
    reset();
  } else {
    return false;
  }
  return true;
}

// Values may be text, and may start again without a reset. Frames then just count on.
void PedsimDecoder::begin_frame(XmlElement element) {
  flush();
  const std::int64_t next = run_.timestep ? *run_.timestep + 1 : 0;
  const double latest = limits::seconds * fps_.value_or(default_fps) / 2;
  run_.timestep =
      std::max(next, whole_number(element.attribute("value").value_or(""), latest).value_or(next));
  run_.frame_open = true;
}

void PedsimDecoder::place(XmlElement element) {
  const std::string type = type_of(element);
  if (type == "agent") {
    require_room(run_.agents.size(), limits::agents, "agents");
    const Vec2 position = point(element, "x", "y");
    run_.agents[run_.ids(element)] = position;
  } else if (type == "obstacle") {
    const Vec2 start = point(element, "x", "y");
    place_wall(run_.ids(element), {start, start + point(element, "dx", "dy")});
  } else if (type == "waypoint") {
    require_room(run_.waypoints.size(), limits::targets, "waypoints");
    const TargetShape waypoint{.centre = point(element, "x", "y"), .radius = number(element, "radius")};
    const auto [known, added] = run_.waypoints.try_emplace(run_.ids(element), waypoint);
    run_.layout_changed |= added || std::exchange(known->second, waypoint) != waypoint;
  } else if (type == "camera") {
    run_.frame.camera = {{number(element, "x"), number(element, "y"), number(element, "z")},
                         {number(element, "rx"), number(element, "ry"), number(element, "rz")}};
  } else {
    unknown_type(element);
  }
}

void PedsimDecoder::place_wall(std::uint32_t id, const Segment& segment) {
  require_room(run_.walls.size(), limits::walls + 1, "walls");
  const WallShape wall{.id = id, .segment = segment};
  const auto [first_seen, added] = run_.walls.try_emplace(id, wall);
  run_.layout_changed |= added;
  if (first_seen->second != wall || run_.moved_walls.contains(id)) run_.moved_walls[id] = wall;
}

void PedsimDecoder::remove(XmlElement element) {
  const std::string type = type_of(element);
  const std::uint32_t id = run_.ids(element);
  if (type == "agent") {
    if (run_.agents.erase(id) > 0) run_.frame.removed.push_back(id);
  } else if (type == "obstacle") {
    run_.moved_walls.erase(id);
    run_.layout_changed |= run_.walls.erase(id) > 0;
  } else if (type == "waypoint") {
    run_.layout_changed |= run_.waypoints.erase(id) > 0;
  } else {
    unknown_type(element);
  }
}

void PedsimDecoder::draw(XmlElement element) {
  if (type_of(element) != "line") unknown_type(element);
  require_room(run_.frame.lines.size(), limits::drawn_lines, "lines");
  DrawnLine line{.segment = {point(element, "sx", "sy"), point(element, "ex", "ey")}, .colour = 0};
  for (const char* channel : {"red", "green", "blue"}) {
    const double share = std::clamp(number(element, channel, 1), 0.0, 1.0);
    line.colour = line.colour << 8 | static_cast<std::uint32_t>(std::lround(255 * share));
  }
  // Counted from the frame that first shows the line, which flush() knows.
  line.first_frame = -1;
  line.last_frame = std::llround(std::max(1.0, number(element, "duration", 1))) - 1;
  run_.frame.lines.push_back(line);
}

void PedsimDecoder::read_metrics(XmlElement element) {
  for (const XmlElement child : element.children()) {
    const std::string key = as_utf8(child.attribute("key").value_or(""));
    const std::string text = as_utf8(child.attribute("value").value_or(""));
    std::erase_if(run_.metrics, [&](const Metric& metric) { return metric.key == key; });
    require_room(run_.metrics.size(), 10'000, "metrics");
    const std::optional<double> value = to_number(text);
    run_.metrics.push_back(value ? Metric{key, *value} : Metric{key, text});
  }
}

void PedsimDecoder::reset() {
  flush();
  run_ = {};
}

void PedsimDecoder::flush() {
  if (!std::exchange(run_.frame_open, false)) return;
  Frame& frame = run_.frame;
  frame.index = run_.timestep.value_or(0);
  frame.time = static_cast<double>(frame.index) / fps_.value_or(default_fps);

  Agents agents{.position = values_of(run_.agents)};
  for (const auto& [id, position] : run_.agents) agents.id.push_back(id);
  frame.layout = layout(agents);
  frame.agents = std::make_shared<const Agents>(std::move(agents));
  frame.moved_walls = values_of(run_.moved_walls);
  for (DrawnLine& line : frame.lines) {
    if (line.first_frame >= 0) continue;
    line.first_frame = frame.index;
    line.last_frame += frame.index;
  }
  std::erase_if(frame.lines, [&](const DrawnLine& line) { return line.last_frame < frame.index; });
  if (!run_.metrics.empty()) frame.metrics = {{frame.index, frame.time, std::exchange(run_.metrics, {})}};

  ready_.push_back(frame);
  frame.removed.clear();
  frame.metrics.clear();
}

std::shared_ptr<const Layout> PedsimDecoder::layout(const Agents& agents) {
  // The messages tell no bounds, so the origin follows the crowd when that is far from it.
  Vec2 origin = run_.layout ? run_.layout->origin : Vec2{};
  if (agents.size() > 0 && distance(agents.bounds().centre(), origin) > limits::extent / 10) {
    origin = origin_for(agents.bounds());
    run_.layout_changed = true;
  }
  if (std::exchange(run_.layout_changed, false)) {
    run_.layout =
        std::make_shared<const Layout>(Layout{.run = run_.id,
                                              .revision = run_.layout ? run_.layout->revision + 1 : 0,
                                              .name = run_.name,
                                              .fps = fps_.value_or(default_fps),
                                              .timed = fps_.has_value(),
                                              .origin = origin,
                                              .walls = values_of(run_.walls),
                                              .targets = values_of(run_.waypoints)});
  }
  return run_.layout;
}

std::optional<Frame> PedsimDecoder::take() {
  return take_front(ready_);
}

}  // namespace throng
