#include "vis3d/crowd.h"

#include <algorithm>

#include "base/random.h"
#include "vis3d/figure.h"

namespace throng {
namespace {

struct Detail {
  float least_pixels;  // of a figure's height
  std::size_t most;
};

constexpr Detail fine{28, 500};
constexpr Detail coarse{20, 2500};

/// A figure that is fewer pixels high is still drawn a pixel wide. So a large crowd is thinned out there, to
/// cover as much of the picture as it really would.
constexpr float speck = 4;
constexpr std::size_t large_crowd = 50'000;

/// From 0 to 1, and always the same for one person.
float quirk_of(std::uint32_t id) {
  return static_cast<float>(scramble(id) >> 40) / (1 << 24);
}

// The phase follows from the time alone, so a frame looks the same however one got to it.
void set_gait(Instance& instance, const Frame& frame, std::size_t row) {
  constexpr double strides_a_second = 0.92;
  const Agents& agents = *frame.agents;
  const double quirk = quirk_of(agents.id[row]);
  const double strides = frame.time * strides_a_second * (0.9 + 0.2 * quirk) + 17 * quirk;
  instance.phase = static_cast<float>(2 * std::numbers::pi * (strides - std::floor(strides)));
  instance.stride = agents.speed.empty() ? 0 : std::clamp(0.36F * agents.speed[row], 0.0F, 0.55F);
  instance.heading = agents.heading.empty() ? 0 : agents.heading[row];
  instance.scale = scale_of(frame, row);
}

}  // namespace

float scale_of(const Frame& frame, std::size_t row) {
  const Agents& agents = *frame.agents;
  const auto group = static_cast<std::size_t>(agents.group.empty() ? -1 : agents.group[row]);
  const std::string_view kind =
      group < frame.layout->groups.size() ? frame.layout->groups[group].kind : std::string_view();
  return (kind == "child" || kind == "robot" ? 0.68F : 1) * (0.94F + 0.1F * quirk_of(~agents.id[row]));
}

Cast cast_of(const Frame& frame, const std::vector<QRgb>& colours, const Site& site, const Lens& lens,
             std::optional<std::size_t> hidden) {
  struct Near {
    float pixels;
    std::size_t row;
    Instance instance;
  };
  std::vector<Near> near;
  Cast cast;
  for (std::size_t row = 0; row < frame.agents->size(); ++row) {
    const std::optional<QVector3D> feet = row == hidden ? std::nullopt : site.feet_of(*frame.agents, row);
    if (!feet) continue;
    const QVector3D middle = *feet + QVector3D(0, 0, figure_height / 2);
    if (!lens.sees(middle, figure_height / 2)) continue;
    const Instance instance{.feet = *feet, .colour = static_cast<float>(colours[row] & 0xFFFFFF), .scale = 1};
    const float pixels = figure_height * lens.pixels_a_metre(middle);
    if (frame.agents->size() > large_crowd &&
        pixels * pixels < speck * speck * quirk_of(frame.agents->id[row]))
      continue;
    pixels >= coarse.least_pixels ? near.push_back({pixels, row, instance}) : cast.far.push_back(instance);
  }
  std::ranges::stable_sort(near, std::greater(), &Near::pixels);
  for (Near& one : near) {
    set_gait(one.instance, frame, one.row);
    const bool is_fine = one.pixels >= fine.least_pixels && cast.fine.size() < fine.most;
    (is_fine ? cast.fine : cast.coarse.size() < coarse.most ? cast.coarse : cast.far).push_back(one.instance);
  }
  return cast;
}

}  // namespace throng
