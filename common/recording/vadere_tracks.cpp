#include "recording/vadere_tracks.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "base/limits.h"
#include "base/text.h"
#include "base/text_file.h"
#include "recording/scenery.h"
#include "scenario/load.h"

namespace throng {
namespace {

constexpr double usual_fps = 10;
constexpr double most_frames_in_a_row = 1e7;
constexpr double most_frames_on_average = 5000;  // or a small file could fill the disk

// "startX-PID1" names startx.
std::string column_name(std::string_view cell) {
  return lower_case(cell.substr(0, cell.find('-')));
}

std::size_t place_of(const Cells& names, std::string_view name) {
  return static_cast<std::size_t>(std::ranges::find(names, name, column_name) - names.begin());
}

/// Without comments and blank lines. False at the end.
bool next_row(TextFile& file, std::string_view& text, Cells& cells) {
  while (const auto line = file.next_line()) {
    text = trim(*line);
    if (text.empty() || text.starts_with('#') || text.starts_with("\"#")) continue;
    read_cells(text, cells);
    return true;
  }
  return false;
}

std::string only_scenario_beside(const std::string& path) {
  std::vector<std::string> found;
  std::error_code unreadable;
  for (const auto& entry :
       std::filesystem::directory_iterator(folder_of(path).empty() ? "." : folder_of(path), unreadable)) {
    if (extension_of(entry.path()) == ".scenario") found.push_back(entry.path());
  }
  return found.size() == 1 ? found.front() : "";
}

}  // namespace

void VadereTrackWriter::begin(const Frame& first) {
  fps_ = first.layout->fps;
  file_.write(
      "#IDXCOL=2,DATACOL=5,SEP=' '\npedestrianId simTime endTime-PID1 startX-PID1 startY-PID1 endX-PID1 "
      "endY-PID1\n");
}

void VadereTrackWriter::write_rows(const Frame& frame, Numbers numbers) {
  const bool goes_on = last_ && last_->first.layout->run == frame.layout->run;
  for (std::size_t row = 0; goes_on && row < frame.agents->size(); ++row) {
    const std::optional<std::size_t> before = last_->first.agents->row_of(frame.agents->id[row]);
    if (!before) continue;
    const Vec2 from = last_->first.agents->position[*before];
    const Vec2 to = frame.agents->position[row];
    file_.write(fmt::format("{} {:.10g} {:.10g} {:.4f} {:.4f} {:.4f} {:.4f}\n",
                            numbers.id_offset + frame.agents->id[row],
                            static_cast<double>(last_->second.frame) / fps_,
                            static_cast<double>(numbers.frame) / fps_, from.x, from.y, to.x, to.y));
  }
  last_ = {frame, numbers};
}

bool VadereTrackReader::recognises(const std::string& path) {
  TextFile file = TextFile::start_of(path);
  std::string_view text;
  Cells names;
  const auto has = [&](std::string_view name) { return place_of(names, name) < names.size(); };
  return next_row(file, text, names) && has("pedestrianid") &&
         (has("startx") || (has("timestep") && has("x")));
}

VadereTrackReader::VadereTrackReader(const std::string& path, const ReadOptions& options)
    : TrackReader(path) {
  TextFile file(path, limits::text_line_bytes);
  std::string_view text;
  Cells cells;
  DecimalCommas commas;
  next_row(file, text, cells);
  RowWidth width(path);
  width.take_heading(cells);
  try {
    place_columns(cells);
    take_scenario(options);
    while (next_row(file, text, cells)) {
      commas.settle(text, cells);
      if (width.is_whole(cells, file.line_number())) read_row(cells);
      if (static_cast<double>(rows_.size()) >
          most_frames_in_a_row + most_frames_on_average * static_cast<double>(file.line_number()))
        throw InputError(
            fmt::format("the footsteps take more than {:g} frames on average; give a lower --fps",
                        most_frames_on_average));
    }
  } catch (const ReportedError&) {
    throw;
  } catch (const InputError& error) {
    throw_at(path, file.line_number(), error.what());
  }
  if (width.short_row() != 0) skipped(width.short_row(), "the last row is cut short; skipped");
  complete_ = width.short_row() == 0;
  if (steps_walked_ > 0 && *own_fps_ * seconds_walked_ / steps_walked_ < 0.99) {
    problems_to_note().warn(0, fmt::format("a footstep takes {:.2g} s, so frames at {:g} a second cut its "
                                           "corners and shorten the way; a higher --fps keeps them",
                                           seconds_walked_ / steps_walked_, *own_fps_));
  }
  index(options);
}

void VadereTrackReader::place_columns(const Cells& names) {
  using Names = std::array<const char*, Count>;
  footsteps_ = place_of(names, "startx") < names.size();
  const Names wanted = footsteps_
                           ? Names{"pedestrianid", "simtime", "endtime", "startx", "starty", "endx", "endy"}
                           : Names{"pedestrianid", "timestep", "timestep", "x", "y", "x", "y"};
  for (std::size_t column = 0; column < Count; ++column) {
    places_[column] = place_of(names, wanted[column]);
    if (places_[column] == names.size())
      throw InputError(fmt::format("the column {} is missing", wanted[column]));
  }
}

void VadereTrackReader::take_scenario(const ReadOptions& options) {
  double tick = Scenario{}.tick;
  if (const std::string path = only_scenario_beside(name()); !path.empty()) {
    try {
      Problems problems(path);
      const Scenario scenario = load_scenario(problems);
      tick = scenario.tick;
      if (options.geometry.empty()) set_scenery(layout_, scenery_of(scenario));
    } catch (const InputError& error) {
      problems_to_note().warn(0,
                              fmt::format("its scenario is left out: {}", split(error.what(), "\n").front()));
    }
  } else if (!footsteps_ && !options.fps) {
    problems_to_note().warn(
        0,
        fmt::format("no one scenario lies beside it, so a tick is taken as {} s; --fps gives another", tick));
  }
  own_fps_ = options.fps.value_or(footsteps_ ? usual_fps : 1 / tick);
}

void VadereTrackReader::read_row(const Cells& cells) {
  const auto cell = [&](Column column) { return cells[places_[column]]; };
  if (!footsteps_) {
    Row row = row_of(cell(Id), cell(Start), cell(X), cell(Y));
    if (--row.frame < 0) throw InputError("Vadere's time steps count from 1");
    return rows_.push_back(row);
  }
  const double start = parse_number(cell(Start), {0, limits::seconds});
  const Row from = row_of(cell(Id), "0", cell(X), cell(Y));
  add_footstep(from.id, {start, parse_number(cell(End), {start, limits::seconds})},
               {from.position, row_of(cell(Id), "0", cell(EndX), cell(EndY)).position});
}

// Between two footsteps, people stand.
void VadereTrackReader::add_footstep(std::uint32_t id, Range time, const Segment& path) {
  constexpr double rounding = 1e-6;  // frames
  const double fps = *own_fps_;
  Walker& walker =
      walkers_.try_emplace(id, Walker{std::llround(std::ceil(time.min * fps - rounding)), path.from})
          .first->second;
  if (time.max * fps - static_cast<double>(walker.frame) > most_frames_in_a_row)
    throw InputError(fmt::format("this footstep would take more than {:g} frames", most_frames_in_a_row));
  if (time.max * fps + 1 + rounding < static_cast<double>(walker.frame))
    throw InputError("this footstep is earlier than one above it; sort the rows by simTime");
  for (; static_cast<double>(walker.frame) <= time.max * fps + rounding; ++walker.frame) {
    const double since = static_cast<double>(walker.frame) / fps - time.min;
    const double share = time.max > time.min ? std::clamp(since / (time.max - time.min), 0.0, 1.0) : 1;
    rows_.push_back(
        {walker.frame, id, since * fps < -rounding ? walker.place : lerp(path.from, path.to, share)});
  }
  walker.place = path.to;
  if (path.from == path.to) return;
  seconds_walked_ += time.max - time.min;
  ++steps_walked_;
}

}  // namespace throng
