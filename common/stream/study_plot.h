#pragma once

#include "base/plot_axis.h"
#include "stream/study.h"

namespace throng {

/// A plot of a study's objective, ready to be drawn by a viewer or into a report. Places are shares of the
/// plot's width and height, from its lower left corner.
struct StudyPlot {
  struct Mark {
    double x;
    double y;
    std::uint32_t trial;
  };

  static constexpr std::string_view key =
      "A dot is a trial, a diamond one off the scale, and a cross one without a score.";

  std::string x_label;
  std::vector<PlotAxis::Tick> x_ticks;
  std::vector<PlotAxis::Tick> y_ticks;
  std::vector<Mark> scores;
  std::vector<Mark> outliers;  ///< The few scores so bad that they would flatten the rest, at the edge.
  std::vector<Mark> failures;  ///< Trials without a score, along the edge where scores are worst.
  /// By trial: the best mean of a design so far, in steps. Against a key: the mean at each value, if the
  /// values recur.
  std::vector<Mark> line;
  bool joined = true;  ///< Otherwise the values have no order, and the line's marks stand alone.
};

/// The objective by trial, and then against each key.
std::vector<StudyPlot> plots_of(const StudyProgress& study);

}  // namespace throng
