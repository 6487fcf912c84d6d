#include "analysis/files/irregularities.h"

#include <fmt/core.h>

#include <filesystem>

#include "base/containers.h"
#include "base/text.h"

namespace throng::analysis {
namespace {

constexpr std::size_t most_named = 5;

std::string frames_text(std::int64_t first, std::int64_t last) {
  return first == last ? fmt::format("frame {}", first) : fmt::format("frames {} to {}", first, last);
}

}  // namespace

void Irregularities::list(std::string_view row) {
  if (!file_) file_.emplace(path_).write("problem,id,first_frame,last_frame,x_m,y_m\n");
  file_->write(row);
}

void Irregularities::add(const Reading& reading) {
  for (const auto& [id, position] : reading.strays) {
    ++strays_;
    list(fmt::format("outside,{0},{1},{1},{2:.4f},{3:.4f}\n", id, reading.frame, position.x, position.y));
    if (outings_.size() >= most_named && !outings_.contains(id)) continue;
    Outing& outing = outings_.try_emplace(id, Outing{reading.frame, 0, 0, position}).first->second;
    outing.last_frame = reading.frame;
    ++outing.frames;
  }
  for (const auto& [id, last_frame] : reading.gaps) {
    list(fmt::format("missing,{},{},{},,\n", id, last_frame ? std::to_string(*last_frame + 1) : "",
                     reading.frame - 1));
    if (++gaps_ > most_named) continue;
    first_gaps_.push_back(
        last_frame
            ? fmt::format("person {} is missing from {}; they keep their track, but add to no density there",
                          id, frames_text(*last_frame + 1, reading.frame - 1))
            : fmt::format("person {} is missing for long before frame {}, where the track starts anew", id,
                          reading.frame));
  }
}

std::vector<std::string> Irregularities::finish() {
  std::vector<std::string> warnings;
  if (!file_) {
    std::error_code none_there;
    std::filesystem::remove(path_, none_there);  // that of an earlier analysis would mislead
    return warnings;
  }
  file_->commit();
  for (const auto& [id, outing] : outings_) {
    const bool throughout = outing.frames == outing.last_frame - outing.first_frame + 1;
    warnings.push_back(fmt::format(
        "person {} is outside the walls in {}{}, first at ({:.2f}, {:.2f}), and has no Voronoi cell there",
        id, throughout ? "" : fmt::format("{} of the ", outing.frames),
        frames_text(outing.first_frame, outing.last_frame), outing.start.x, outing.start.y));
  }
  append(warnings, first_gaps_);
  warnings.push_back(fmt::format("{} lists all: {} outside the walls, and {} in tracks", path_,
                                 counted(strays_, "position"), counted(gaps_, "gap")));
  return warnings;
}

}  // namespace throng::analysis
