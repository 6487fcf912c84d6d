#include <fmt/core.h>

#include <unordered_set>

#include "scenario/native_format.h"

namespace throng {
namespace {

XmlTag& add_point(XmlTag& tag, Vec2 point) {
  return tag.number("x", point.x).number("y", point.y);
}

XmlTag& add_segment(XmlTag& tag, const Segment& segment) {
  tag.number("x1", segment.from.x).number("y1", segment.from.y);
  return tag.number("x2", segment.to.x).number("y2", segment.to.y);
}

void add_text(XmlTag& tag, std::string_view key, const std::string& value) {
  if (!value.empty()) tag.text(key, value);
}

void add_number(XmlTag& tag, std::string_view key, double value, double unless) {
  if (value != unless) tag.number(key, value);
}

void add_parameters(XmlTag& tag, const Parameters& parameters) {
  for (const auto& [key, value] : parameters) tag.text(key, value);
}

// A file may use an id again, and its meaning then depends on the order, which writing does not keep.
std::vector<std::string> unique_ids(const std::vector<Target>& targets) {
  std::unordered_set<std::string> used;
  std::vector<std::string> ids;
  for (const Target& target : targets) {
    std::string id = target.name;
    while (!used.insert(id).second) id += fmt::format("-{}", ids.size() + 1);
    ids.push_back(std::move(id));
  }
  return ids;
}

class NativeWriter {
 public:
  explicit NativeWriter(const Scenario& scenario) : scenario_(scenario), ids_(unique_ids(scenario.targets)) {}

  std::string write() && {
    text_ = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    write_settings();
    for (const Wall& wall : scenario_.walls) write(wall);
    for (std::size_t i = 0; i < ids_.size(); ++i) write(scenario_.targets[i], ids_[i]);
    for (const Group& group : scenario_.groups) write(group);
    for (const WallMotion& motion : scenario_.wall_motions) write(motion);
    for (const TimedLine& line : scenario_.lines) write(line);
    for (const TimedCamera& camera : scenario_.cameras) write(camera);
    write(scenario_.outputs);
    add_line(0, "</scenario>");
    return std::move(text_);
  }

 private:
  void add_line(std::size_t depth, const std::string& line) {
    text_.append(2 * depth, ' ').append(line) += '\n';
  }

  void write_settings() {
    XmlTag root("scenario");
    root.number("version", native_format_version);
    add_text(root, "name", scenario_.name);
    root.text("seed", std::to_string(scenario_.seed));
    if (scenario_.dt) root.number("dt", *scenario_.dt);
    if (scenario_.duration) root.number("duration", *scenario_.duration);
    add_line(0, root.number("fps", scenario_.fps).opening());

    XmlTag model("model");
    add_parameters(model.text("name", scenario_.model), scenario_.parameters);
    add_line(1, model.closed());
    add_line(1, XmlTag("router").text("name", scenario_.router).closed());
  }

  void write(const Wall& wall) {
    XmlTag tag("obstacle");
    add_text(tag, "id", wall.name);
    add_number(add_segment(tag, wall.segment), "height", wall.height, Wall{}.height);
    if (!wall.visible) tag.text("visible", "false");
    add_line(1, tag.closed());
  }

  void write(const Target& target, const std::string& id) {
    XmlTag tag(target.kind == TargetKind::Queue ? "queue" : "waypoint");
    add_point(tag.text("id", id), target.centre).number("r", target.radius);
    if (target.kind == TargetKind::Exit) tag.text("exit", "true");
    if (target.kind == TargetKind::Queue) {
      tag.number("direction", target.facing_degrees).number("spacing", target.spacing);
      tag.text("service", target.service_time.text());
    }
    add_line(1, tag.closed());
  }

  void write(const Group& group) {
    const char* element = group.schedule.repeats() ? "source" : "agent";
    XmlTag tag(element);
    add_text(tag, "name", group.name);
    add_point(tag, group.centre).text("n", std::to_string(group.count));
    tag.number("dx", group.size.x).number("dy", group.size.y);
    if (group.kind != AgentKind::Adult)
      tag.text("type", agent_kind_names()[static_cast<std::size_t>(group.kind)]);
    add_number(tag, "start", group.schedule.start, 0);
    add_number(tag, "every", group.schedule.interval, 0);
    add_number(tag, "until", group.schedule.end, infinity);
    if (!group.circular) tag.text("route", "once");
    if (group.follows) tag.text("follow", scenario_.groups[*group.follows].name);
    add_parameters(tag, group.parameters);
    if (group.route.empty()) return add_line(1, tag.closed());

    add_line(1, tag.opening());
    for (const std::uint32_t target : group.route) {
      const bool queue = scenario_.targets[target].kind == TargetKind::Queue;
      add_line(2, XmlTag(queue ? "addqueue" : "addwaypoint").text("id", ids_[target]).closed());
    }
    add_line(1, fmt::format("</{}>", element));
  }

  void write(const WallMotion& motion) {
    const bool turns = motion.turn_degrees != 0;
    XmlTag tag(turns ? "rotate" : "move");
    tag.text("obstacle", motion.wall).number("start", motion.start).number("duration", motion.duration);
    if (turns) {
      tag.number("angle", motion.turn_degrees);
      if (motion.pivot) add_point(tag, *motion.pivot);
    } else {
      tag.number("dx", motion.shift.x).number("dy", motion.shift.y);
    }
    add_line(1, tag.closed());
  }

  void write(const TimedLine& line) {
    XmlTag tag("line");
    add_segment(tag, line.segment).text("colour", fmt::format("#{:06x}", line.colour));
    add_number(tag, "start", line.start, 0);
    add_number(tag, "duration", line.duration, infinity);
    add_line(1, tag.closed());
  }

  void write(const TimedCamera& timed) {
    const auto& [position, direction] = timed.camera;
    XmlTag tag("camera");
    add_point(tag, {position.x, position.y}).number("z", position.z);
    tag.number("rx", direction.x).number("ry", direction.y).number("rz", direction.z);
    add_number(tag, "start", timed.start, 0);
    add_line(1, tag.closed());
  }

  void write(const OutputFiles& outputs) {
    if (outputs.log.empty() && outputs.trajectories.empty() && outputs.summary.empty()) return;
    XmlTag tag("output");
    add_text(tag, "log", outputs.log);
    add_text(tag, "trajectories", outputs.trajectories);
    add_text(tag, "summary", outputs.summary);
    add_line(1, tag.closed());
  }

  const Scenario& scenario_;
  std::vector<std::string> ids_;
  std::string text_;
};

}  // namespace

std::string write_native(const Scenario& scenario) {
  return NativeWriter(scenario).write();
}

}  // namespace throng
