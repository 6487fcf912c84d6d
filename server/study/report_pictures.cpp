#include "study/report_pictures.h"

#include "html/svg.h"
#include "recording/scenery.h"

namespace throng::study {

std::string svg_of(const StudyPlot& plot, const std::string& y_label, bool wide) {
  const html::PlotFrame frame(wide);
  const auto places = [](const std::vector<StudyPlot::Mark>& marks) {
    std::vector<Vec2> all;
    all.reserve(marks.size());
    for (const StudyPlot::Mark& mark : marks) all.push_back({mark.x, mark.y});
    return all;
  };
  const auto marks = [&](std::string_view style, const std::vector<StudyPlot::Mark>& all,
                         std::string_view shape) {
    return html::path(style, frame.marks(places(all), shape));
  };
  return frame.opening(plot.x_label, plot.x_ticks, y_label, plot.y_ticks, !plot.joined) +
         marks(plot.scores.size() > 500 ? "score many" : "score", plot.scores, "h0") +
         marks("outlier", plot.outliers, "m-3 0l3-3l3 3l-3 3z") +
         marks("failure", plot.failures, "m-3-3l6 6m0-6l-6 6") +
         (plot.joined ? html::path("line", frame.line(places(plot.line)))
                      : marks("line", plot.line, "m-14 0h28")) +
         "</svg>\n";
}

std::string svg_of(const Scenario& scenario) {
  const Layout layout = scenery_of(scenario);
  const html::PlanFrame frame(layout.bounds);
  const auto all = [](std::uint32_t) { return true; };
  return frame.opening("The plan") + frame.floors(layout, all) + frame.walls(layout, all) + "</svg>\n";
}

}  // namespace throng::study
