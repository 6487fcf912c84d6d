#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "base/xml.h"
#include "stream/frame.h"

namespace throng {

/// PEDSIM's XML messages to frames. A frame is a timestep with all that follows it up to the next one.
class PedsimDecoder {
 public:
  /// The messages have no clock. This is the pace of the videos in PEDSIM's manual.
  static constexpr double default_fps = 25;

  /// With an `fps`, timesteps count as that many to the second.
  explicit PedsimDecoder(std::optional<double> fps = std::nullopt);

  /// Takes a datagram or a line of a log: elements, alone or inside one of any other name. Returns what was
  /// wrong with it, if anything; the elements that are sound still count.
  std::optional<std::string> apply(std::string_view text);

  std::optional<Frame> take();

  /// Ends the current frame without waiting for the next timestep.
  void flush();

 private:
  /// Ids are text. Those that are numbers keep their value, and the others get one that is out of their way.
  class Ids {
   public:
    std::uint32_t operator()(XmlElement element);

   private:
    std::unordered_map<std::string, std::uint32_t> by_text_;
  };

  struct Run {
    std::uint64_t id = new_run_id();
    std::string name;
    Ids ids;
    std::map<std::uint32_t, Vec2> agents;
    std::map<std::uint32_t, WallShape> walls;  // as first seen
    std::map<std::uint32_t, WallShape> moved_walls;
    std::map<std::uint32_t, TargetShape> waypoints;
    std::shared_ptr<const Layout> layout;
    bool layout_changed = true;
    std::optional<std::int64_t> timestep;  // as last told
    bool frame_open = false;
    Frame frame;
    std::vector<Metric> metrics;
  };

  bool read(XmlElement element);
  void begin_frame(XmlElement element);
  void place(XmlElement element);
  void place_wall(std::uint32_t id, const Segment& segment);
  void remove(XmlElement element);
  void draw(XmlElement element);
  void read_metrics(XmlElement element);
  void reset();
  std::shared_ptr<const Layout> layout(const Agents& agents);

  std::optional<double> fps_;
  XmlDocument document_;
  Run run_;
  std::deque<Frame> ready_;
};

}  // namespace throng
