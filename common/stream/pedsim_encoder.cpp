#include "stream/pedsim_encoder.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.h"
#include "base/xml.h"

namespace throng {
namespace {

constexpr std::size_t max_repeated_removals = 10'000;

double to_millimetre(double metres) {
  return std::round(metres * 1000) / 1000 + 0.0;  // adding zero turns -0 into 0
}

std::string line_of(const XmlTag& tag) {
  return tag.closed() + "\n";
}

XmlTag position_tag(std::string_view type, std::uint32_t id, Vec2 point) {
  XmlTag tag("position");
  tag.text("type", type)
      .number("id", id)
      .number("x", to_millimetre(point.x))
      .number("y", to_millimetre(point.y));
  return tag;
}

std::string obstacle(const WallShape& wall) {
  const Vec2 span = wall.segment.span();
  XmlTag tag = position_tag("obstacle", wall.id, wall.segment.from);
  return line_of(tag.number("dx", to_millimetre(span.x)).number("dy", to_millimetre(span.y)));
}

std::string removal(std::uint32_t id) {
  return line_of(XmlTag("remove").text("type", "agent").number("id", id));
}

std::string drawing(const DrawnLine& line, std::int64_t frame) {
  const auto share = [&](int shift) { return to_millimetre(((line.colour >> shift) & 0xFF) / 255.0); };
  XmlTag tag("draw");
  tag.text("type", "line").number("sx", line.segment.from.x).number("sy", line.segment.from.y);
  tag.number("ex", line.segment.to.x).number("ey", line.segment.to.y);
  // PEDSIM's viewer adds the duration to the timestep in 32 bits.
  tag.number("duration",
             static_cast<double>(std::min<std::int64_t>(line.last_frame - frame, 999'999'999) + 1));
  return line_of(tag.number("red", share(16)).number("green", share(8)).number("blue", share(0)));
}

std::string viewpoint(const Camera& camera) {
  XmlTag tag("position");
  tag.text("type", "camera").text("id", "");
  tag.number("x", camera.position.x).number("y", camera.position.y).number("z", camera.position.z);
  return line_of(
      tag.number("rx", camera.direction.x).number("ry", camera.direction.y).number("rz", camera.direction.z));
}

}  // namespace

PedsimEncoder::Elements PedsimEncoder::encode(const Frame& frame) {
  Elements elements;
  if (!last_ || last_->layout->run != frame.layout->run) {
    elements.push_back(line_of(XmlTag("reset")));
    last_.reset();
    recently_removed_.clear();
  }
  const bool same_layout = last_ && last_->layout == frame.layout;
  if (!same_layout) add_scene(frame, elements);

  elements.push_back(line_of(XmlTag("timestep").text("value", std::to_string(frame.index))));
  for (std::size_t i = 0; i < frame.agents->size(); ++i) {
    const Vec2 point = frame.agents->position[i];
    elements.push_back(fmt::format("<position type=\"agent\" id=\"{}\" x=\"{}\" y=\"{}\" />\n",
                                   frame.agents->id[i], to_millimetre(point.x), to_millimetre(point.y)));
  }
  if (last_) add_removals(frame, elements);
  if (same_layout && frame.moved_walls != last_->moved_walls) {
    for (const WallShape& wall : frame.moved_walls) {
      if (wall.visible) elements.push_back(obstacle(wall));
    }
  }
  for (const DrawnLine& line : frame.lines) {
    if (!last_ || line.first_frame > last_->index) elements.push_back(drawing(line, frame.index));
  }
  if (frame.camera && (!last_ || frame.camera != last_->camera)) elements.push_back(viewpoint(*frame.camera));
  if (!frame.metrics.empty()) add_metrics(frame.metrics.back(), elements);
  last_ = frame;
  return elements;
}

PedsimEncoder::Elements PedsimEncoder::repeat_scene() {
  Elements elements;
  if (last_) add_scene(*last_, elements);
  for (const std::uint32_t id : recently_removed_) elements.push_back(removal(id));
  recently_removed_.clear();
  return elements;
}

// PEDSIM's 2D viewer crashes on a waypoint unless it knows an obstacle of the same id. So each waypoint
// borrows the id of a wall and travels with it, and those for which no wall is left are not sent.
void PedsimEncoder::add_scene(const Frame& frame, Elements& elements) const {
  elements.push_back(line_of(XmlTag("scenario").text("name", shorten(frame.layout->name, max_text_bytes_))));
  auto target = frame.layout->targets.begin();
  frame.for_each_wall([&](const WallShape& wall) {
    if (!wall.visible) return;
    elements.push_back(obstacle(wall));
    while (target != frame.layout->targets.end() && target->radius == 0) ++target;
    if (target == frame.layout->targets.end()) return;
    elements.back() +=
        line_of(position_tag("waypoint", wall.id, target->centre).number("radius", target->radius));
    ++target;
  });
}

// Frames may have been dropped on the way here, so `Frame::removed` would not do.
void PedsimEncoder::add_removals(const Frame& frame, Elements& elements) {
  std::vector<std::uint32_t> gone;
  std::ranges::set_difference(last_->agents->id, frame.agents->id, std::back_inserter(gone));
  std::erase_if(recently_removed_,
                [&](std::uint32_t id) { return std::ranges::binary_search(frame.agents->id, id); });
  for (const std::uint32_t id : gone) {
    elements.push_back(removal(id));
    if (recently_removed_.size() < max_repeated_removals) recently_removed_.push_back(id);
  }
}

void PedsimEncoder::add_metrics(const MetricSample& sample, Elements& elements) const {
  std::string list;
  const auto end_list = [&] { elements.push_back(fmt::format("<metrics> {}</metrics>\n", list)); };
  for (const auto& [key, value] : sample.metrics) {
    const double* number = std::get_if<double>(&value);
    const std::string text = number ? fmt::format("{:.10g}", *number) : std::get<std::string>(value);
    XmlTag tag("metric");
    tag.text("key", shorten(key, max_text_bytes_)).text("value", shorten(text, max_text_bytes_));
    if (!list.empty() && list.size() + tag.closed().size() > 4 * max_text_bytes_) {
      end_list();
      list.clear();
    }
    list += tag.closed();
  }
  end_list();
}

}  // namespace throng
