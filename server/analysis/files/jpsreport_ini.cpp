#include "analysis/files/jpsreport_ini.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "base/limits.h"
#include "base/text.h"
#include "base/text_file.h"
#include "recording/formats.h"
#include "scenario/format.h"
#include "scenario/jupedsim/geometry.h"
#include "scenario/jupedsim/report_areas.h"

namespace throng::analysis {
namespace {

using jupedsim::read_number_or_none;
using jupedsim::ReportArea;

constexpr Range frame_counts{1, 1e12};

bool is_enabled(ElementReader& element) {
  bool enabled = false;
  element.read("enabled", enabled);
  if (!enabled) element.skip();
  return enabled;
}

void if_enabled(ElementReader& parent, std::string_view tag, FunctionRef<void(ElementReader&)> read) {
  parent.children(tag, [&](ElementReader& element) {
    if (is_enabled(element)) read(element);
  });
}

Range read_frames(ElementReader& element) {
  const Range frames{read_number_or_none(element, "start_frame", {}).value_or(-infinity),
                     read_number_or_none(element, "stop_frame", {}).value_or(infinity)};
  if (frames.max < frames.min) element.error("stop_frame is earlier than start_frame");
  return frames;
}

// Earlier versions drew their plots by calling scripts. The report takes their place.
void ignore_plots(ElementReader& element) {
  element.ignore({"plot_time_series", "plot_graph", "plot_index"});
}

class IniReader {
 public:
  JpsReportIni read(ElementReader& root) && {
    root.ignore({"project"});
    root.with("version", [this](std::string_view text) { ini_.style.early = text < "0.8"; });
    for (const char* tag : {"scripts", "num_threads", "logfile"})
      root.children(tag, [](ElementReader& element) { element.skip(); });
    ini_.geometry = jupedsim::read_report_geometry(root);
    root.child("output", [this](ElementReader& output) {
      output.with("location", [this](std::string_view path) { ini_.output = with_slashes(path); });
      ini_.output_place = output.place();
    });
    root.child("trajectories", [this](ElementReader& element) { read_trajectories(element); });
    areas_ = jupedsim::read_report_areas(root);
    root.child("velocity", [this](ElementReader& element) { read_velocity(element); });
    if_enabled(root, "method_A", [this](ElementReader& method) { read_method_a(method); });
    if_enabled(root, "method_B", [this](ElementReader& method) { turn_on(method, &AreaSetup::passages); });
    if_enabled(root, "method_C", [this](ElementReader& method) { turn_on(method, &AreaSetup::classic); });
    if_enabled(root, "method_D", [this](ElementReader& method) { read_method_d(method); });
    for (const char* tag : {"method_E", "method_F", "method_G", "method_H", "method_I", "method_J"}) {
      if_enabled(root, tag, [tag](ElementReader& method) {
        method.warn(fmt::format("{} is left out: Throng has the methods A to D", tag));
        method.skip();
      });
    }

    Setup& setup = ini_.setup;
    if (ini_.style.early) {
      setup.set_rules(Rules::JpsReport07);
    } else {
      setup.rules = Rules::JpsReport;  // whose fewest people depend on method D's options
    }
    if (!setup.profiles) setup.profiles.emplace();  // for the report
    if (ini_.trajectories.empty() && root.problems().errors() == 0) root.error("it names no trajectories");
    if (setup.lines.empty() && setup.areas.empty() && !ini_.style.profiles && !setup.everybody)
      root.warn("no method is enabled for any line or area");
    return std::move(ini_);
  }

 private:
  void read_trajectories(ElementReader& element) {
    std::string folder = folder_of(element.problems().file());
    std::string format = "txt";
    element.read("format", format);
    element.with("unit", [this](std::string_view text) {
      ini_.unit = std::array{"m", "cm", "mm"}[parse_choice(text, {"m", "cm", "mm"})];
    });
    element.child("path", [&](ElementReader& path) {
      path.with("location", [&](std::string_view text) { folder = path_within(folder, with_slashes(text)); });
    });
    bool named = false;
    element.children("file", [&](ElementReader& file) {
      named = true;
      const std::string path =
          std::filesystem::path(path_within(folder, with_slashes(file.required_text("name"))))
              .lexically_normal();
      if (!is_file(path)) return file.error(fmt::format("there is no file {}", in_quotes(path)));
      if (std::ranges::count(ini_.trajectories, name_of(path), name_of) > 0)
        return file.error(
            fmt::format("another file is named {} too, so their results would replace each other",
                        in_quotes(name_of(path))));
      ini_.trajectories.push_back(path);
    });
    if (named) return;
    std::error_code unreadable;
    for (const auto& entry : std::filesystem::directory_iterator(folder.empty() ? "." : folder, unreadable)) {
      const std::string path = entry.path().string();
      if (is_file(path) && extension_of(path) == "." + lower_case(format) && is_recording(path))
        ini_.trajectories.push_back(path);
    }
    std::ranges::sort(ini_.trajectories);
    if (ini_.trajectories.empty())
      element.error(fmt::format("there are no trajectories of the format {} in {}", in_quotes(format),
                                in_quotes(folder)));
  }

  void read_velocity(ElementReader& element) {
    SpeedRule& rule = ini_.setup.speed;
    const auto take_step = [&](std::string_view text) {
      rule.frames = static_cast<int>(parse_integer(text, {2, 2000}) / 2);
    };
    element.with("frame_step", take_step);
    element.child_text("frame_step", take_step);

    std::array along = {true, true};
    for (const std::size_t axis : {0, 1}) {
      element.child_text(axis == 0 ? "use_x_component" : "use_y_component", [&](std::string_view text) {
        along[axis] = parse_boolean(text);
        ini_.style.early = true;
      });
    }
    if (!along[0] && !along[1]) element.error("at least one of the two components must be used");
    if (along[0] != along[1]) {
      rule.direction = along[0] ? Vec2{1, 0} : Vec2{0, 1};
      rule.backwards = SpeedRule::Backwards::Positive;
    }
    if (const auto degrees = read_number_or_none(element, "set_movement_direction", {-360, 360}))
      rule.direction = direction_at(radians(*degrees));
    element.with("ignore_backward_movement", [&](std::string_view text) {
      if (parse_boolean(text)) rule.backwards = SpeedRule::Backwards::Zero;
    });
  }

  void for_each_area(ElementReader& method, bool lines,
                     FunctionRef<void(ElementReader&, const ReportArea&)> take) const {
    ignore_plots(method);
    method.children("measurement_area", [&](ElementReader& use) {
      ignore_plots(use);
      const std::string id = jupedsim::required_id(use, "id");
      const auto found = std::ranges::find_if(areas_, [&](const ReportArea& area) {
        return area.gauge.name == id && !area.gauge.corners.empty() && area.gauge.is_line() == lines;
      });
      if (found != areas_.end()) return take(use, *found);
      if (!id.empty())
        use.error(fmt::format("this method needs {}, and there is none with the id {}",
                              lines ? "an area_L" : "an area_B with corners", id));
      use.skip();
    });
  }

  void read_method_a(ElementReader& method) {
    std::int64_t usual = 100;
    method.child("frame_interval", [&](ElementReader& interval) {
      interval.choice("unit", {"frame"});
      interval.with_text([&](std::string_view text) { usual = parse_integer(text, frame_counts); });
    });
    for_each_area(method, true, [&](ElementReader& use, const ReportArea& line) {
      std::erase_if(ini_.setup.lines, [&](const LineSetup& other) { return other.gauge == line.gauge; });
      LineSetup& setup = ini_.setup.lines.emplace_back(LineSetup{line.gauge, {.z = line.z}, usual});
      use.with("frame_interval",
               [&](std::string_view text) { setup.flow_frames = parse_integer(text, frame_counts); });
    });
  }

  AreaSetup& setup_of(const ReportArea& area) {
    std::vector<AreaSetup>& all = ini_.setup.areas;
    const auto found =
        std::ranges::find(all, area.gauge.name, [](const AreaSetup& one) { return one.gauge.name; });
    if (found != all.end()) return *found;
    return all.emplace_back(AreaSetup{area.gauge, {.z = area.z}, false, false, false, false, area.length});
  }

  void turn_on(ElementReader& method, bool AreaSetup::*which) {
    for_each_area(method, false,
                  [&](ElementReader&, const ReportArea& area) { setup_of(area).*which = true; });
  }

  void read_method_d(ElementReader& method) {
    Setup& setup = ini_.setup;
    bool individuals = false;
    method.read("individual_FD", individuals);
    method.read("output_graph", ini_.style.cells);
    if_enabled(method, "output_voronoi_cells", [this](ElementReader& element) {
      ignore_plots(element);
      ini_.style.cells = true;
    });
    if_enabled(method, "global_IFD", [this](ElementReader& element) {
      ini_.style.individuals_of_all = true;
      ini_.setup.everybody_frames = read_frames(element);
    });
    setup.everybody = ini_.style.cells || ini_.style.individuals_of_all;
    if_enabled(method, "one_dimensional", [&](ElementReader&) { setup.one_dimensional = true; });
    if_enabled(method, "cut_by_circle", [&](ElementReader& circle) {
      if (!circle.has("radius")) circle.error("this needs the attribute radius");
      circle.read("radius", setup.cut_off, {0.01, limits::extent});
      circle.with("edges", [&](std::string_view text) {
        setup.cut_off_corners = static_cast<int>(parse_integer(text, {3, 360}));
      });
    });
    if_enabled(method, "profiles", [&](ElementReader& profiles) {
      Vec2 square{0.2, 0.2};
      profiles.read("grid_size_x", square.x, {1e-3, limits::extent});
      profiles.read("grid_size_y", square.y, {1e-3, limits::extent});
      setup.profiles = {square, true, read_frames(profiles)};
      ini_.style.profiles = true;
    });
    method.child("use_blind_points", [&](ElementReader& element) {
      if (!is_enabled(element) && !setup.one_dimensional) setup.least_people = 4;
    });
    method.child("vel_calculation", [&](ElementReader& element) {
      setup.arithmetic_speed = element.choice("type", {"voronoi", "arithmetic"}) == 1;
    });
    for_each_area(method, false, [&](ElementReader& use, const ReportArea& given) {
      AreaSetup& area = setup_of(given);
      area.voronoi = true;
      area.gauge.cut_off = setup.cut_off;
      area.voronoi_frames = read_frames(use);
      area.individuals = individuals;
      for (const char* key : {"local_IFD", "get_individual_FD"}) use.read(key, area.individuals);
    });
  }

  JpsReportIni ini_;
  std::vector<ReportArea> areas_;
};

}  // namespace

bool JpsReportIni::recognises(const std::string& path) {
  constexpr std::size_t enough = 65'536;
  TextFile file = TextFile::start_of(path);
  std::string start;
  for (auto line = file.next_line(); line && start.size() < enough; line = file.next_line())
    start.append(line->substr(0, enough)) += '\n';
  return format_of(start) == ScenarioFormat::JpsReport;
}

JpsReportIni JpsReportIni::read(Problems& problems) {
  XmlDocument document;
  const XmlElement root =
      document.parse_with_one_root(read_text(problems.file(), limits::scenario_bytes), problems.file());
  JpsReportIni ini;
  ElementReader::visit(root, problems, [&](ElementReader& element) { ini = IniReader().read(element); });
  problems.throw_if_errors();
  return ini;
}

// A file's name has no place for a floor, so each line and area gets one.
Setup JpsReportIni::setup_on(Floors& floors, Problems& problems) const {
  Setup placed = setup;
  const auto place = [&](const Gauge& gauge, Level& level) {
    const std::vector<std::size_t> under = storeys_under(gauge, floors);
    level.storey = *std::ranges::min_element(under, {}, [&](std::size_t storey) {
      const double above = level.z.value_or(floors.storeys().lowest()) - floors.storeys().height(storey);
      return above > -0.01 ? above : 1e6 - above;
    });
    if (under.size() > 1 && !level.z)
      problems.warn(0, fmt::format("{} lies on {} floors and has no zPos, so it measures the lowest",
                                   gauge.description(), under.size()));
  };
  for (LineSetup& line : placed.lines) place(line.gauge, line.level);
  for (AreaSetup& area : placed.areas) place(area.gauge, area.level);
  return placed;
}

}  // namespace throng::analysis
