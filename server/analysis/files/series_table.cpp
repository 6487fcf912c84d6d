#include "analysis/files/series_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/limits.h"
#include "base/text.h"
#include "base/text_file.h"

namespace throng::analysis {
namespace {

// Nothing for a comment or an empty line.
std::vector<std::string_view> cells_of(std::string_view line) {
  line = trim(line);
  if (line.starts_with('#')) return {};
  const std::vector<std::string_view> cells = split(line, " \t;\"");
  return cells.size() == 3 && !cells[0].ends_with(',') ? cells : split(line, " \t;\",");
}

// No density or speed has thousands to group.
double decimal_in(std::string_view cell, Range range) {
  std::string text(cell);
  std::ranges::replace(text, ',', '.');
  return parse_number(text, range);
}

}  // namespace

bool is_series_table(const std::string& path) {
  TextFile file = TextFile::start_of(path);
  for (auto line = file.next_line(); line && file.line_number() <= 50; line = file.next_line()) {
    const std::vector<std::string_view> cells = cells_of(line->substr(0, 1000));
    if (!cells.empty() && to_number(cells[0])) return cells.size() == 3;
  }
  return false;
}

void read_series_table(const std::string& path, SteadyStates& steady) {
  TextFile file(path, limits::text_line_bytes);
  std::optional<std::int64_t> last;
  while (const auto line = file.next_line()) {
    const std::vector<std::string_view> cells = cells_of(*line);
    if (cells.empty() || (!last && !to_number(cells[0]))) continue;
    try {
      if (cells.size() != 3) throw InputError("a row holds a frame, a density and a speed");
      const std::int64_t frame = parse_integer(cells[0], {0, 1e12});
      if (last && frame <= *last) throw InputError("the frames must rise from row to row");
      last = frame;
      steady.add(frame, {decimal_in(cells[1], {0, 1e6}), decimal_in(cells[2], {-1e6, 1e6})});
    } catch (const InputError& error) {
      throw_at(path, file.line_number(), error.what());
    }
  }
}

void write_steady_state_files(const SteadyStates& steady, const std::string& folder, const std::string& table,
                              bool early) {
  constexpr std::array<std::string_view, 2> names = {"rho", "v"};
  create_folders(folder);
  const auto path_of = [&](std::string_view start) {
    return fmt::format("{}/{}_{}.txt", folder, start, table);
  };
  const auto row = [&](Stretch stretch, const std::optional<Moments>& moments) {
    const std::int64_t first = steady.number_of(stretch.first);
    const std::int64_t last = steady.number_of(stretch.last);
    if (early) return fmt::format("{}\t{}\n", first, last);
    const double share = static_cast<double>(stretch.size()) / static_cast<double>(steady.series().size());
    return fmt::format("{} {} {:.2f}{}\n", first, last, 100 * share,
                       moments ? fmt::format(" {:.4f} {:.4f}", moments->mean, moments->deviation) : "");
  };

  std::string both = early ? "# start end\n" : "# start end ratio\n";
  for (const SteadyStates::State& state : steady.states()) both += row(state.stretch, std::nullopt);
  write_file(path_of("SteadyState"), both, AtomicFile::Sync::No);

  // The script knows one reference, so these are of the first.
  for (std::size_t q = 0; q < names.size(); ++q) {
    std::string alone = early ? "# start end\n" : "# start end ratio mean std\n";
    AtomicFile trace(path_of(fmt::format("cusum_{}", names[q])));
    trace.write("# frame s \n");
    if (!steady.detections().empty()) {
      const Cusum& cusum = steady.detections().front().cusums[q];
      for (const Stretch stretch : cusum.steady)
        alone += row(stretch, moments_of(steady.series(), cusum.quantity, stretch));
      cusum.trace(steady.series(), [&](std::size_t place, int statistic) {
        trace.write(fmt::format("{} {}.0000 \n", steady.number_of(place), statistic));
      });
    }
    trace.commit(AtomicFile::Sync::No);
    write_file(path_of(fmt::format("SteadyState_{}", names[q])), alone, AtomicFile::Sync::No);
  }
}

}  // namespace throng::analysis
