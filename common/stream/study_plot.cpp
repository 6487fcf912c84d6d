#include "stream/study_plot.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/text.h"

namespace throng {
namespace {

using Rows = std::vector<const TrialRow*>;

class Plotter {
 public:
  explicit Plotter(const StudyProgress& study)
      : study_(study),
        heading_(study.table->heading()),
        rows_(rows_of(study)),
        scores_(scores_of(rows_, heading_)) {}

  StudyPlot by_trial() const {
    const PlotAxis trials({1, static_cast<double>(std::max<std::size_t>(study_.total, rows_.size()))});
    std::vector<double> places(rows_.size());
    std::ranges::transform(rows_, places.begin(),
                           [&](const TrialRow* row) { return trials.place(row->number); });
    StudyPlot plot = scatter("trial", places);
    plot.x_ticks = trials.ticks(1);
    std::optional<double> best;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const std::optional<double> mean = rows_[i]->design_score;
      const bool better = mean && (!best || heading_.is_better(*mean, *best));
      if (best && (better || i + 1 == rows_.size())) plot.line.push_back({places[i], height_of(*best)});
      if (better) plot.line.push_back({places[i], height_of(best.emplace(*mean))});
    }
    return plot;
  }

  StudyPlot against(std::size_t key) const {
    std::vector<double> places;
    for (const TrialRow* row : rows_) {
      if (const std::optional<double> number = to_number(row->values[key])) places.push_back(*number);
    }
    const bool numbers = places.size() == rows_.size();
    std::vector<PlotAxis::Tick> ticks;
    if (numbers) {
      const PlotAxis scale(places);
      for (double& place : places) place = scale.place(place);
      ticks = scale.ticks();
    } else {
      ticks = side_by_side(key, places);
    }
    StudyPlot plot = scatter(heading_.keys[key], places);
    plot.x_ticks = std::move(ticks);
    plot.joined = numbers;
    if (!rows_.empty() && rows_.front()->stage.empty()) plot.line = means(places);
    return plot;
  }

 private:
  static Rows rows_of(const StudyProgress& study) {
    Rows rows(study.rows());
    for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = &(*study.table)[i];
    std::ranges::stable_sort(rows, {}, &TrialRow::number);
    return rows;
  }

  // Only a search has outliers: its first tries are wild, and its later ones differ little.
  static PlotAxis scores_of(const Rows& rows, const StudyHeading& heading) {
    std::vector<double> scores;
    for (const TrialRow* row : rows) {
      if (row->score) scores.push_back(*row->score);
    }
    if (scores.size() < 50 || rows.front()->stage.empty()) return PlotAxis(scores);
    std::ranges::sort(scores, [&](double a, double b) { return heading.is_better(a, b); });
    const double fence = std::lerp(scores.front(), scores[scores.size() * 9 / 10], 2);
    if (fence != scores.front())
      std::erase_if(scores, [&](double score) { return heading.is_better(fence, score); });
    return PlotAxis(scores);
  }

  double height_of(double score) const { return std::clamp(scores_.place(score), 0.0, 1.0); }

  StudyPlot scatter(const std::string& label, const std::vector<double>& places) const {
    StudyPlot plot{.x_label = label};
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      const TrialRow& row = *rows_[i];
      const double worst = heading_.maximise ? 0 : 1;
      const double height = row.score ? height_of(*row.score) : worst;
      (!row.score        ? plot.failures
       : height == worst ? plot.outliers
                         : plot.scores)
          .push_back({places[i], height, row.number});
    }
    if (!plot.scores.empty()) plot.y_ticks = scores_.ticks();
    return plot;
  }

  std::vector<PlotAxis::Tick> side_by_side(std::size_t key, std::vector<double>& places) const {
    std::map<std::string_view, std::size_t> order;
    for (const TrialRow* row : rows_) order.emplace(row->values[key], order.size());
    const auto place_of = [&](std::size_t index) {
      return (static_cast<double>(index) + 0.5) / static_cast<double>(order.size());
    };
    places.clear();
    for (const TrialRow* row : rows_) places.push_back(place_of(order[row->values[key]]));
    std::vector<PlotAxis::Tick> ticks(order.size());
    for (const auto& [value, index] : order)
      ticks[index] = {place_of(index), one_line(value.substr(value.rfind('/') + 1))};
    return ticks;
  }

  // A value with a failure has no mean, since that of the rest would flatter it.
  std::vector<StudyPlot::Mark> means(const std::vector<double>& places) const {
    std::map<double, std::pair<double, int>> sums;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      auto& [sum, count] = sums[places[i]];
      sum += rows_[i]->score.value_or(NAN);
      ++count;
    }
    std::vector<StudyPlot::Mark> marks;
    if (heading_.keys.size() > 1 && 2 * sums.size() > rows_.size()) return marks;
    for (const auto& [place, total] : sums) {
      if (!std::isnan(total.first)) marks.push_back({place, height_of(total.first / total.second)});
    }
    return marks;
  }

  const StudyProgress& study_;
  const StudyHeading& heading_;
  const Rows rows_;  // in the order of their numbers
  const PlotAxis scores_;
};

}  // namespace

std::vector<StudyPlot> plots_of(const StudyProgress& study) {
  const Plotter plotter(study);
  std::vector<StudyPlot> plots = {plotter.by_trial()};
  for (std::size_t key = 0; key < study.table->heading().keys.size(); ++key)
    plots.push_back(plotter.against(key));
  return plots;
}

}  // namespace throng
