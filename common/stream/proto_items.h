#pragma once

#include <throng/v1/stream.pb.h>

#include "stream/columns.h"
#include "stream/frame.h"

// The items inside messages, to and from protobuf. Only this folder's sources include it.
namespace throng {

/// Some corners of one ring of a surface, few enough for any message.
struct SurfaceStretch {
  std::uint32_t index;
  std::uint32_t ring;
  SurfaceShape surface;  ///< With those corners as its outline.
};

std::vector<SurfaceStretch> cut_into_stretches(const std::vector<SurfaceShape>& surfaces);
std::vector<SurfaceShape> join_stretches(const std::vector<SurfaceStretch>& stretches);

void put(const SurfaceStretch& stretch, v1::Surface& out);
void put(const DoorShape& door, v1::Door& out);
void put(Vec2 point, v1::Point& out);
void put(const Box& box, v1::Box& out);
void put(const WallShape& wall, v1::Wall& out);
void put(const TargetShape& target, v1::Target& out);
void put(const Gauge& gauge, v1::Gauge& out);
void put(const ZoneShape& zone, v1::Zone& out);
void put(const GroupLabel& group, v1::Group& out);
void put(const DrawnLine& line, v1::Line& out);
void put(const Metric& metric, v1::Metric& out);
void put(const Change& change, v1::Change& out);
void put(const Camera& camera, v1::Camera& out);
void put(const Focus& focus, v1::Focus& out);
void put(const Excerpt& excerpt, v1::Excerpt& out);

/// The marks from `begin` to `end`.
void put(const Overlay& overlay, std::size_t begin, std::size_t end, Vec2 origin, v1::Overlay& out);

/// False for bytes that are no such message.
bool parse(std::string_view bytes, google::protobuf::Message& message);

/// A message from outside held something that no Throng sends.
struct MalformedMessage : std::exception {};

inline void require(bool holds) {
  if (!holds) throw MalformedMessage();
}

/// These throw MalformedMessage for a number that is not finite or out of all proportion.
Vec2 get(const v1::Point& point);
SurfaceStretch get(const v1::Surface& surface);
DoorShape get(const v1::Door& door);
Box get(const v1::Box& box);
WallShape get(const v1::Wall& wall);
TargetShape get(const v1::Target& target);
Gauge get(const v1::Gauge& gauge);
ZoneShape get(const v1::Zone& zone);
GroupLabel get(const v1::Group& group);
DrawnLine get(const v1::Line& line);
Metric get(const v1::Metric& metric);
Camera get(const v1::Camera& camera);
Focus get(const v1::Focus& focus);
DensityImage get(const v1::DensityImage& image);
Excerpt get(const v1::Excerpt& excerpt);

/// Nothing for a kind or an action that a later Throng added.
std::optional<Overlay> get(const v1::Overlay& overlay);
std::optional<Change> get(const v1::Change& change);
std::optional<Overlay::Kind> overlay_kind(std::string_view name);

/// Adds what the message holds.
void read_into(MetricSample& sample, const v1::Metrics& message);

template <class Item, class Repeated>
void append_all(std::vector<Item>& items, const Repeated& repeated) {
  for (const auto& item : repeated) items.push_back(get(item));
}

google::protobuf::RepeatedField<std::int32_t>& column_of(v1::Position& position, std::size_t index);

}  // namespace throng
