#include "recording/plain_trajectories.h"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <utility>

#include "base/text.h"

namespace throng {
namespace {

// Several times as fast as formatting a double, and never gives "-0.0000".
char* put_metres(char* out, double metres) {
  const long long steps = std::llrint(metres * 1e4);
  if (steps < 0) *out++ = '-';
  out = std::to_chars(out, out + 20, std::abs(steps) / 10000).ptr;
  std::to_chars(out, out + 5, 10000 + std::abs(steps) % 10000);
  *out = '.';
  return out + 5;
}

}  // namespace

void PlainTrajectoryWriter::write_header(const Layout& layout) {
  // PedPy takes the first frame rate and the last unit that it finds in the header, so the name goes between
  // them.
  file_.write(fmt::format("#framerate: {}\n#description: {}\n", layout.fps, one_line(layout.name)));
  file_.write("#ID: the agent ID\n#FR: the current frame\n#X,Y,Z: the agents coordinates (in metres)\n\n");
  file_.write("#ID\tFR\tX\tY\tZ\n");
}

void PlainTrajectoryWriter::write(const Frame& frame) {
  if (run_ == 0) write_header(*frame.layout);
  if (std::exchange(run_, frame.layout->run) != frame.layout->run) {
    frame_offset_ = next_frame_;
    id_offset_ = next_id_;
  }
  const Agents& agents = *frame.agents;
  const std::int64_t number = frame_offset_ + frame.index;
  next_frame_ = number + 1;
  if (agents.size() > 0) next_id_ = std::max(next_id_, id_offset_ + agents.id.back() + 1);

  std::array<char, 160> row{};
  for (std::size_t i = 0; i < agents.size(); ++i) {
    char* out = std::to_chars(row.data(), row.data() + 20, id_offset_ + agents.id[i]).ptr;
    *out++ = '\t';
    out = std::to_chars(out, out + 20, number).ptr;
    for (const double metres :
         {agents.position[i].x, agents.position[i].y, agents.z.empty() ? 0.0 : agents.z[i]}) {
      *out++ = '\t';
      out = put_metres(out, metres);
    }
    *out++ = '\n';
    file_.write({row.data(), out});
  }
}

void PlainTrajectoryWriter::finish() {
  if (run_ == 0) write_header({});
  file_.commit();
}

}  // namespace throng
