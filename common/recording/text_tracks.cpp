#include "recording/text_tracks.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "base/limits.h"
#include "base/text.h"
#include "base/text_file.h"
#include "recording/scenery.h"
#include "recording/text_cells.h"
#include "scenario/format.h"

namespace throng {
namespace {

constexpr std::string_view csv_names = "id,frame,time,x,y,z";  // ours, which is in metres

// Several times as fast as formatting a double, and never gives "-0.0000".
char* put_metres(char* out, double metres) {
  const long long steps = std::llrint(metres * 1e4);
  if (steps < 0) *out++ = '-';
  out = std::to_chars(out, out + 20, std::abs(steps) / 10000).ptr;
  std::to_chars(out, out + 5, 10000 + std::abs(steps) % 10000);
  *out = '.';
  return out + 5;
}

// "x/m", "x (m)", "x_m" and "pos_x" all name x.
std::string column_name(std::string_view cell) {
  std::string name = lower_case(trim(cell.substr(0, cell.find_first_of("/(["))));
  if (name.starts_with("pos_")) name.erase(0, 4);
  if (name.size() > 1 && name[1] == '_') name.resize(1);
  if (name == "persid" || name == "pedid" || name == "ped_id" || name == "person") return "id";
  return name == "fr" ? "frame" : name == "t" || name == "time_s" ? "time" : name;
}

// As in "x/cm", "x [cm]" and "coordinates (in centimetres)".
std::optional<LengthUnit> unit_in(std::string_view text) {
  const std::string lower = lower_case(text);
  const Cells words = split(lower, " \t/()[],;:=_.\"");
  for (std::size_t i = 1; i < words.size(); ++i) {
    if (words[i - 1] != "x" && words[i - 1] != "in" && !words[i - 1].starts_with("unit")) continue;
    try {
      return LengthUnit::parse(words[i]);
    } catch (const InputError&) {
      // Some other word.
    }
  }
  return std::nullopt;
}

// As in "framerate: 16", "frame rate = 25fps" and "fps 25".
std::optional<double> frame_rate_in(std::string_view lower) {
  for (const std::string_view key : {"framerate", "frame rate", "frame_rate", "fps"}) {
    const std::size_t start = lower.find_first_of("-0123456789");
    if (!lower.starts_with(key) || start == std::string_view::npos) continue;
    std::string_view number = lower.substr(start, lower.find_first_not_of("-+e.,0123456789", start) - start);
    while (number.ends_with(',')) number.remove_suffix(1);
    return parse_number(number, {limits::min_fps, limits::max_fps});
  }
  return std::nullopt;
}

bool names_columns(const Cells& cells) {
  const auto has = [&](const char* name) { return std::ranges::count(cells, name, column_name) > 0; };
  return has("id") && has("frame") && has("x") && has("y");
}

bool holds_numbers(const Cells& cells) {
  if (cells.size() < 4) return false;
  int numbers = 0;
  for (const std::string_view cell : cells) {
    if (!cell.empty() && !to_number(cell)) return false;
    if (!cell.empty() && ++numbers == 2) return true;
  }
  return false;
}

}  // namespace

void TextTrackWriter::begin(const Frame& first) {
  fps_ = first.layout->fps;
  if (dialect_ == TextDialect::Csv) return file_.write(fmt::format("{}\n", csv_names));
  // PedPy takes the first frame rate and the last unit that it finds in the header, so the name goes between
  // them.
  file_.write(fmt::format("#framerate: {}\n#description: {}\n", fps_, one_line(first.layout->name)));
  file_.write(
      "#ID: the agent ID\n#FR: the current frame\n#X,Y,Z: the agents coordinates (in "
      "metres)\n\n#ID\tFR\tX\tY\tZ\n");
}

void TextTrackWriter::write_rows(const Frame& frame, Numbers numbers) {
  const char separator = dialect_ == TextDialect::Csv ? ',' : '\t';
  std::string when = fmt::format("{}{}", separator, numbers.frame);
  if (dialect_ == TextDialect::Csv)
    when += fmt::format(",{:.10g}", static_cast<double>(numbers.frame) / fps_);
  const Agents& agents = *frame.agents;
  std::array<char, 200> row{};
  for (std::size_t i = 0; i < agents.size(); ++i) {
    char* out = std::ranges::copy(
                    when, std::to_chars(row.data(), row.data() + 20, numbers.id_offset + agents.id[i]).ptr)
                    .out;
    for (const double metres :
         {agents.position[i].x, agents.position[i].y, agents.z.empty() ? 0.0 : agents.z[i]}) {
      *out++ = separator;
      out = put_metres(out, metres);
    }
    *out++ = '\n';
    file_.write({row.data(), out});
  }
}

std::optional<TextDialect> TextTrackReader::dialect_of(const std::string& path) {
  TextFile file = TextFile::start_of(path);
  Cells cells;
  for (auto line = file.next_line(); line && file.line_number() <= 200; line = file.next_line()) {
    const std::string_view text = trim(*line).substr(0, 1000);
    if (text.starts_with('<') || text.starts_with('{') || text.find('\0') != std::string_view::npos) break;
    if (equal_ignoring_case(text, "SECTION") || format_of(text) == ScenarioFormat::Wkt)
      break;  // a floor plan
    read_cells(text, cells);
    if (text.starts_with("#framerate") || (!text.starts_with('#') && holds_numbers(cells)))
      return TextDialect::Plain;
    if (!text.starts_with('#') && names_columns(cells)) return TextDialect::Csv;
  }
  return std::nullopt;
}

TextTrackReader::TextTrackReader(const std::string& path, const ReadOptions& options) : TrackReader(path) {
  TextFile file(path, limits::text_line_bytes);
  RowWidth width(path);
  Cells cells;
  DecimalCommas commas;
  own_unit_.reset();
  while (const auto line = file.next_line()) {
    const std::string_view text = trim(*line);
    const bool comment = text.starts_with('#');
    read_cells(text.substr(comment ? 1 : 0), cells);
    commas.settle(text, cells);
    const bool row = !comment && holds_numbers(cells);
    if (row && !width.is_whole(cells, file.line_number())) continue;
    try {
      if (comment) {
        read_comment(text.substr(1), cells);
      } else if (!row && read_names(cells)) {
        width.take_heading(cells);
      } else if (!cells.empty()) {
        complete_ = false;
        read_row(cells);
        if (!options.fps) read_time(cells);
        complete_ = true;
      }
    } catch (const InputError& error) {
      // A row that is wrong in its own way would silently become a wrong track, so only rows that are none
      // are skipped.
      if (comment || row) throw_at(path, file.line_number(), error.what());
      skipped(file.line_number(), fmt::format("{}; skipped", error.what()));
    }
  }
  if (width.short_row() != 0) {
    skipped(width.short_row(), "the last row is cut short; skipped");
    complete_ = false;
  }
  if (!geometry_.empty() && options.geometry.empty())
    add_geometry_file(geometry_, layout_, problems_to_note());
  index(options);
}

void TextTrackReader::read_comment(std::string_view comment, const Cells& cells) {
  if (names_columns(cells) && comment.find(':') == std::string_view::npos) place_columns(cells);
  const std::string text = lower_case(trim(comment));
  const std::size_t colon = text.find(':');
  const std::string_view key = trim(std::string_view(text).substr(0, colon));
  const std::string_view value = colon == std::string::npos ? "" : trim(trim(comment).substr(colon + 1));
  if (const std::optional<double> fps = frame_rate_in(text)) {
    own_fps_ = fps;
  } else if (key == "description") {
    layout_.name = value;
  } else if (key == "geometry") {
    geometry_ = value;
  } else if (const std::optional<LengthUnit> unit = unit_in(text); unit && !key.starts_with("z")) {
    own_unit_ = unit;
  }
}

bool TextTrackReader::read_names(const Cells& cells) {
  if (!names_columns(cells)) return false;
  names_ = true;
  if (!own_unit_ && cells == split(csv_names, ",")) own_unit_ = units::metres;
  place_columns(cells);
  return true;
}

void TextTrackReader::place_columns(const Cells& cells) {
  constexpr std::array<const char*, Count> names = {"id", "frame", "x", "y", "z", "time"};
  for (std::size_t column = 0; column < Count; ++column) {
    const auto found = std::ranges::find(cells, names[column], column_name);
    places_[column] = found == cells.end() ? SIZE_MAX : found - cells.begin();
  }
  if (const std::optional<LengthUnit> unit = unit_in(cells[places_[X]])) own_unit_ = unit;
}

void TextTrackReader::read_row(const Cells& cells) {
  if (cells.size() <= std::max({places_[Id], places_[Number], places_[X], places_[Y]}))
    throw InputError("the row has too few values");
  Row row = row_of(cells[places_[Id]], cells[places_[Number]], cells[places_[X]], cells[places_[Y]]);
  const bool has_z = places_[Z] < cells.size() && !cells[places_[Z]].empty();
  if (!rows_.empty() && has_z != has_.z) throw InputError("some rows have a z, and some have none");
  has_.z = has_z;
  if (has_z) row.z = static_cast<float>(parse_number(cells[places_[Z]], {-1e6, 1e6}));
  rows_.push_back(row);
}

// The times that lie furthest apart give the rate most exactly. Frame 0 need not be at time 0.
void TextTrackReader::read_time(const Cells& cells) {
  if (places_[Time] >= cells.size() || cells[places_[Time]].empty()) return;
  const double frame = parse_number(cells[places_[Number]]);
  if (timed_frames_.contains(frame)) return;
  const double time = parse_number(cells[places_[Time]]);
  if (frame < timed_frames_.min) times_.min = time;
  if (frame > timed_frames_.max) times_.max = time;
  timed_frames_.add(frame);
  const double frames = timed_frames_.max - timed_frames_.min;
  const double fps = frames > 0 ? frames / (times_.max - times_.min) : frame / time;
  if (std::isfinite(fps) && fps > 0)
    own_fps_ = std::clamp(std::round(fps * 1e6) / 1e6, limits::min_fps, limits::max_fps);
}

}  // namespace throng
