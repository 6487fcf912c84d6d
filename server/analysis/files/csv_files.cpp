#include <fmt/format.h>

#include <cstdio>

#include "analysis/files/result_files.h"
#include "base/text.h"
#include "geometry/wkt.h"

namespace throng::analysis {
namespace {

// These are written frame by frame, and only if asked for.
constexpr const char* individuals_file = "individuals.csv";
constexpr const char* profiles_file = "profiles.csv";

/// A number that is none leaves its cell empty.
class CsvFile {
 public:
  CsvFile(const std::string& folder, const char* name, std::string_view headings)
      : file_(path_within(folder, name)) {
    file_.write(headings);
    file_.write("\n");
  }

  template <class... Cells>
  void row(const Cells&... cells) {
    text_.clear();
    (add(cells), ...);
    text_.back() = '\n';
    file_.write(text_);
  }

  void commit() { file_.commit(AtomicFile::Sync::No); }

 private:
  void add(std::integral auto number) { fmt::format_to(std::back_inserter(text_), "{},", number); }
  void add(const std::string& words) { text_.append(csv_cell(words)) += ','; }

  void add(double number) {
    if (std::isfinite(number))
      fmt::format_to(std::back_inserter(text_), "{}", std::round(number * 1e6) / 1e6 + 0.0);
    text_ += ',';
  }

  void add(Vec2 point) {
    add(point.x);
    add(point.y);
  }

  void add(Sample sample) { add(Vec2{sample.density, sample.speed}); }

  AtomicFile file_;
  std::string text_;
};

class CsvFiles : public ResultFiles {
 public:
  CsvFiles(std::string folder, const Setup& setup) : folder_(std::move(folder)) {
    if (setup.everybody)
      individuals_.emplace(folder_, individuals_file,
                           "floor,frame,time_s,id,x_m,y_m,density_per_m2,speed_m_per_s,cell_wkt");
    if (setup.profiles && setup.profiles->every_frame)
      profiles_.emplace(folder_, profiles_file, "floor,frame,time_s,x_m,y_m,density_per_m2,speed_m_per_s");
  }

  void add(const Reading& reading) override {
    for (const Individual& one : reading.everybody) {
      individuals_->row(one.storey, reading.frame, reading.time, one.id, Vec2{one.position.x, one.position.y},
                        one.sample, as_wkt(one.cell));
    }
    for (const Profile& profile : reading.profiles) {
      for (std::size_t i = 0; profiles_ && i < profile.samples.size(); ++i)
        profiles_->row(profile.storey, reading.frame, reading.time, profile.centre_of(i), profile.samples[i]);
    }
  }

  void finish(const Record& record) override {
    write_lines(record);
    write_areas(record);
    write_steady_states(record);
    CsvFile file(folder_, "mean_profile.csv", "floor,x_m,y_m,density_per_m2,speed_m_per_s");
    for (const auto& [profile, frames] : record.profiles) {
      for (std::size_t i = 0; i < profile.samples.size(); ++i)
        file.row(profile.storey, profile.centre_of(i), profile.samples[i]);
    }
    file.commit();
    // One of an earlier analysis would pass for this one's.
    for (const auto& [streamed, name] :
         {std::pair{&individuals_, individuals_file}, {&profiles_, profiles_file}}) {
      if (*streamed) {
        (*streamed)->commit();
      } else {
        std::remove(path_within(folder_, name).c_str());
      }
    }
  }

 private:
  void write_lines(const Record& record) const {
    CsvFile counts(folder_, "counts.csv", "line,floor,frame,time_s,count");
    CsvFile crossings(folder_, "crossings.csv", "line,floor,id,frame,time_s,speed_m_per_s");
    CsvFile flows(folder_, "flow.csv",
                  "line,floor,from_s,to_s,people,flow_per_s,specific_flow_per_m_s,speed_m_per_s");
    for (std::size_t i = 0; i < record.lines.size(); ++i) {
      const Gauge& line = record.setup.lines[i].gauge;
      const std::size_t floor = record.setup.lines[i].level.storey;
      record.for_each_count(i, [&](std::int64_t frame, std::size_t count) {
        counts.row(line.name, floor, frame, record.time_of(frame), count);
      });
      for (const Crossing one : record.lines[i].crossings)
        crossings.row(line.name, floor, one.id, one.frame, record.time_of(one.frame), one.speed);
      record.for_each_flow(i, [&](const FlowInterval& one) {
        flows.row(line.name, floor, record.time_of(one.first_frame), record.time_of(one.last_frame),
                  one.people, one.flow, one.flow / length(line.line().span()), one.speed);
      });
    }
    for (CsvFile* file : {&counts, &crossings, &flows}) file->commit();
  }

  void write_areas(const Record& record) const {
    CsvFile moments(folder_, "areas.csv",
                    "area,floor,frame,time_s,people,classic_density_per_m2,classic_speed_m_per_s,"
                    "voronoi_density_per_m2,voronoi_speed_m_per_s");
    CsvFile passages(folder_, "passages.csv",
                     "area,floor,id,entering_frame,leaving_frame,density_per_m2,speed_m_per_s");
    for (std::size_t i = 0; i < record.areas.size(); ++i) {
      const std::string& name = record.setup.areas[i].gauge.name;
      const std::size_t floor = record.setup.areas[i].level.storey;
      for (const Record::Moment one : record.areas[i].moments) {
        moments.row(name, floor, one.frame, record.time_of(one.frame), one.people, one.classic,
                    one.voronoi.value_or(Sample{NAN, NAN}));
      }
      for (const Passage one : record.areas[i].passages)
        passages.row(name, floor, one.id, one.entering, one.leaving, one.sample);
    }
    for (CsvFile* file : {&moments, &passages}) file->commit();
  }

  void write_steady_states(const Record& record) const {
    CsvFile file(
        folder_, "steady_states.csv",
        "area,floor,first_frame,last_frame,from_s,to_s,density_per_m2,speed_m_per_s,sd_density_per_m2,"
        "sd_speed_m_per_s,reference_first_frame,reference_last_frame");
    for (std::size_t i = 0; i < record.areas.size(); ++i) {
      const SteadyStates& steady = record.areas[i].steady;
      const auto frame_at = [&](std::size_t place) { return steady.series()[place].frame; };
      for (const auto& [stretch, reference, density, speed] : steady.states()) {
        file.row(record.setup.areas[i].gauge.name, record.setup.areas[i].level.storey,
                 frame_at(stretch.first), frame_at(stretch.last), record.time_of(frame_at(stretch.first)),
                 record.time_of(frame_at(stretch.last)), density.mean, speed.mean, density.deviation,
                 speed.deviation, frame_at(reference.first), frame_at(reference.last));
      }
    }
    file.commit();
  }

  std::string folder_;
  std::optional<CsvFile> individuals_;
  std::optional<CsvFile> profiles_;
};

}  // namespace

std::unique_ptr<ResultFiles> make_csv_files(const std::string& folder, const Setup& setup) {
  return std::make_unique<CsvFiles>(folder, setup);
}

}  // namespace throng::analysis
