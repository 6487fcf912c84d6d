// The names, headings and decimals are JPSreport's, down to the stray tabs, so that scripts for it read ours.

#include <fmt/format.h>

#include <map>

#include "analysis/files/result_files.h"
#include "analysis/files/series_table.h"

namespace throng::analysis {
namespace {

double or_zero(double value) {
  return std::isfinite(value) ? value : 0;
}

std::string ring_text(const Polygon& ring, bool clockwise, double per_metre) {
  const bool backwards = (signed_area(ring) > 0) == clockwise;
  std::string text;
  for (std::size_t i = 0; i <= ring.size(); ++i) {
    const Vec2 corner = per_metre * ring[(backwards ? ring.size() - i : i) % ring.size()];
    text += fmt::format("{}({:.6f}, {:.6f})", i == 0 ? "(" : ", ", corner.x, corner.y);
  }
  return text + ")";
}

// Tables have them in tenths of a millimetre.
std::string polygon_text(const Region& region, double per_metre = 1e4) {
  std::string text = "(" + ring_text(region.outline, true, per_metre);
  for (const Polygon& hole : region.holes) text += ", " + ring_text(hole, false, per_metre);
  return text + ")";
}

std::string individual_row(std::int64_t frame, const Individual& one) {
  return fmt::format("{:05}\t {}\t {:.4f}\t {:.4f}\t {:.4f}\t {:.4f}\t {:.4f}\t{}", frame, one.id,
                     one.position.x, one.position.y, one.position.z, one.sample.density,
                     or_zero(one.sample.speed), polygon_text(one.cell));
}

class JpsReportFiles : public ResultFiles {
 public:
  JpsReportFiles(const std::string& folder, std::string trajectories, Setup setup, double fps,
                 JpsReportStyle style)
      : folder_(path_within(folder, "Fundamental_Diagram")),
        trajectories_(std::move(trajectories)),
        setup_(std::move(setup)),
        fps_(fps),
        style_(style) {
    for (std::size_t i = 0; i < setup_.areas.size(); ++i) {
      if (!setup_.areas[i].individuals) continue;
      const std::string path = path_of(style.early ? "Individual_FD/IndividualFD" : "IndividualFD/IFD_local_",
                                       id_of(setup_.areas[i].gauge));
      individuals_.try_emplace(i, path).first->second.write(heading_of_individuals("\tIntersection Polygon"));
    }
    if (style.individuals_of_all)
      everybody_.emplace(path_of("IndividualFD/IFD_global_", "")).write(heading_of_individuals(""));
  }

  void add(const Reading& reading) override {
    for (auto& [area, file] : individuals_) {
      for (const Individual& one : reading.areas[area].individuals)
        file.write(row_in_area(reading.frame, one, setup_.areas[area].gauge));
    }
    for (std::size_t i = 0; everybody_ && i < reading.everybody.size(); ++i)
      everybody_->write(individual_row(reading.frame, reading.everybody[i]) + "\n");
    if (style_.cells && !reading.everybody.empty()) write_cells(reading);
    for (std::size_t i = 0; style_.profiles && i < reading.profiles.size(); ++i)
      write_profile(reading.frame, reading.profiles[i]);
  }

  void finish(const Record& record) override {
    for (std::size_t i = 0; i < record.lines.size(); ++i) write_line(record, i);
    for (std::size_t i = 0; i < record.areas.size(); ++i) write_area(setup_.areas[i], record.areas[i]);
    for (auto& [area, file] : individuals_) file.commit();
    if (everybody_) everybody_->commit();
  }

 private:
  static std::string id_of(const Gauge& gauge) { return "_id_" + gauge.name; }
  std::string_view speed_kind() const { return setup_.arithmetic_speed ? "Arithmetic" : "Voronoi"; }

  std::string path_of(std::string_view start, std::string_view end) const {
    std::string path = fmt::format("{}/{}{}{}.dat", folder_, start, trajectories_, end);
    create_folders(folder_of(path));
    return path;
  }

  void write(std::string_view start, std::string_view end, FunctionRef<void(AtomicFile&)> fill) const {
    AtomicFile file(path_of(start, end));
    fill(file);
    file.commit(AtomicFile::Sync::No);
  }

  // Version 0.7 writes the files of a frame once for each area.
  void write_for_frame(std::string_view start, std::string_view end, const std::string& text) const {
    const auto fill = [&](AtomicFile& file) { file.write(text); };
    if (!style_.early) return write(start, end, fill);
    for (const AreaSetup& area : setup_.areas) {
      if (area.voronoi) write(start, id_of(area.gauge).append(end), fill);
    }
  }

  std::string heading_of_individuals(std::string_view more) const {
    if (style_.early) {
      return fmt::format(
          "#framerate:\t{:.2f}\n\n#Frame\t\t\tPedId\t\t\tIndividual density(m^(-2))\t\tIndividual "
          "velocity(m/s)\n",
          fps_);
    }
    return fmt::format("#framerate (fps):\t{:.2f}\n\n#Frame\tPersID\t{}\n", fps_,
                       setup_.one_dimensional
                           ? "Individual Voronoi density(m^(-1))\tIndividual velocity(m/s)\tHeadway(m)"
                           : fmt::format("x/m\ty/m\tz/m\tIndividual Voronoi density(m^(-2))\tIndividual "
                                         "velocity(m/s)\tVoronoi Polygon{}",
                                         more));
  }

  std::string row_in_area(std::int64_t frame, const Individual& one, const Gauge& area) const {
    if (style_.early || setup_.one_dimensional) {
      return fmt::format("{:05}\t{}\t{:.3f}\t{:.3f}{}\n", frame, one.id, one.sample.density,
                         or_zero(one.sample.speed),
                         setup_.one_dimensional ? fmt::format("\t{:.3f}", one.headway) : "");
    }
    const std::vector<Region> pieces = intersection(one.cell, {area.corners});
    const auto largest = std::ranges::max_element(
        pieces, {}, [](const Region& r) { return std::abs(signed_area(r.outline)); });
    return fmt::format("{}\t{}\n", individual_row(frame, one),
                       pieces.empty() ? "(())" : polygon_text(*largest));
  }

  void write_cells(const Reading& reading) const {
    std::string polygons;
    std::string speeds;
    std::string points;
    for (const Individual& one : reading.everybody) {
      polygons += polygon_text(one.cell, 1) + "\n";
      speeds += fmt::format("{:.6g}\n", std::abs(or_zero(one.sample.speed)));
      points += fmt::format("{}\t{}\n", one.position.x, one.position.y);
    }
    const std::string frame = fmt::format("_{:05}", reading.frame);
    write_for_frame("Classical_Voronoi/VoronoiCell/polygon", frame, polygons);
    write_for_frame("Classical_Voronoi/VoronoiCell/speed", frame, speeds);
    write_for_frame("Classical_Voronoi/VoronoiCell/points", frame, points);
  }

  void write_profile(std::int64_t frame, const Profile& profile) const {
    const auto matrix = [&](double Sample::*quantity) {
      std::string text;
      for (std::size_t i = 0; i < profile.samples.size(); ++i) {
        fmt::format_to(std::back_inserter(text), "{:.3f}{}", profile.samples[i].*quantity,
                       (i + 1) % profile.columns == 0 ? '\n' : '\t');
      }
      return text;
    };
    const std::string end =
        fmt::format("{}_{:05}", profile.storey > 0 ? fmt::format("_floor_{}", profile.storey) : "", frame);
    write_for_frame(style_.early ? "Classical_Voronoi/field/density/Prf_d_"
                                 : "Classical_Voronoi/field/density/Profile_rho_Voronoi_",
                    end, matrix(&Sample::density));
    write_for_frame(style_.early
                        ? "Classical_Voronoi/field/velocity/Prf_v_"
                        : fmt::format("Classical_Voronoi/field/velocity/Profile_v_{}_", speed_kind()),
                    end, matrix(&Sample::speed));
  }

  void write_line(const Record& record, std::size_t line) const {
    const std::string id = id_of(setup_.lines[line].gauge);
    write("FlowVelocity/Flow_NT_", id, [&](AtomicFile& file) {
      file.write(
          style_.early
              ? "#Time [s]\t\tCumulative pedestrians\n"
              : fmt::format("#framerate:\t{:.6f}\n\n#Frame\tTime [s]\tCumulative pedestrians\n", fps_));
      record.for_each_count(line, [&](std::int64_t frame, std::size_t count) {
        if (!style_.early) file.write(fmt::format("{}\t", frame));
        file.write(fmt::format("{:.2f}\t{}\n", record.time_of(frame), count));
      });
    });
    write("FlowVelocity/FDFlowVelocity_", id, [&](AtomicFile& file) {
      file.write("#Flow rate(1/s)\t\t Mean velocity(m/s)\n");
      record.for_each_flow(line, [&](const FlowInterval& one) {
        file.write(fmt::format("{:.3f}\t{:.3f}\n", one.flow, or_zero(one.speed)));
      });
    });
  }

  void write_area(const AreaSetup& area, const Record::Area& record) const {
    const std::string id = id_of(area.gauge);
    const auto row = [](std::int64_t frame, Sample sample) {
      return fmt::format("{:05}\t{:.3f}\t{:.3f}\n", frame, sample.density, sample.speed);
    };
    if (area.passages) {
      write("TinTout/FDTinTout_", id, [&](AtomicFile& file) {
        file.write("#person Index\t\tdensity_i(m^(-2))\t\tvelocity_i(m/s)\n");
        for (const Passage one : record.passages)
          file.write(fmt::format("{}\t{:.6f}\t{:.6f}\n", one.id, one.sample.density, one.sample.speed));
      });
    }
    if (area.classic) {
      write("Classical_Voronoi/rho_v_Classic_", id, [&](AtomicFile& file) {
        file.write(fmt::format(
            "#framerate:\t{:.2f}\n\n#Frame \tclassical density(m^(-2))\t\tclassical velocity(m/s)\n", fps_));
        for (const Record::Moment one : record.moments) file.write(row(one.frame, one.classic));
      });
    }
    if (!area.voronoi) return;
    const std::string start = style_.early ? "Classical_Voronoi/rho_v_Voronoi_"
                                           : fmt::format("Classical_Voronoi/rho_v_Voronoi_{}_", speed_kind());
    write(start, id, [&](AtomicFile& file) {
      file.write(
          fmt::format("#framerate:\t{:.2f}\n\n#Frame \t Voronoi density(m^(-{}))\t\t{} velocity(m/s)\n", fps_,
                      setup_.one_dimensional ? 1 : 2, speed_kind()));
      for (const Record::Moment one : record.moments) {
        if (one.voronoi) file.write(row(one.frame, *one.voronoi));
      }
    });
    write_steady_state_files(record.steady, path_within(folder_, "SteadyState"), name_of(path_of(start, id)),
                             style_.early);
  }

  std::string folder_;
  std::string trajectories_;
  Setup setup_;
  double fps_;
  JpsReportStyle style_;
  std::map<std::size_t, AtomicFile> individuals_;  // by area
  std::optional<AtomicFile> everybody_;
};

}  // namespace

std::unique_ptr<ResultFiles> make_jpsreport_files(const std::string& folder, const std::string& trajectories,
                                                  const Setup& setup, double fps, JpsReportStyle style) {
  return std::make_unique<JpsReportFiles>(folder, trajectories, setup, fps, style);
}

}  // namespace throng::analysis
