#include "scenario/cad/curves.h"

#include <algorithm>

#include "geometry/segment.h"

namespace throng::cad {
namespace {

constexpr double most_pieces = 512;  // of a whole turn
constexpr double least_pieces = 8;
constexpr std::size_t highest_degree = 11;

// De Boor's algorithm, in the span that starts at this knot.
Vec2 point_of(const Spline& spline, std::size_t span, double t) {
  const std::size_t first = span - spline.degree;
  std::vector<std::pair<Vec2, double>> points;
  for (std::size_t i = first; i <= span; ++i) {
    const double weight = spline.weights.empty() ? 1 : spline.weights[i];
    points.emplace_back(weight * spline.controls[i], weight);
  }
  for (std::size_t round = 1; round <= spline.degree; ++round) {
    for (std::size_t i = spline.degree; i >= round; --i) {
      const double low = spline.knots[first + i];
      const double share = (t - low) / (spline.knots[span + 1 + i - round] - low);
      points[i] = {lerp(points[i - 1].first, points[i].first, share),
                   std::lerp(points[i - 1].second, points[i].second, share)};
    }
  }
  return points.back().first / points.back().second;
}

}  // namespace

std::vector<Vec2> along_ellipse(Vec2 centre, Vec2 major, Vec2 minor, double start, double sweep,
                                double tolerance) {
  constexpr double turn = 2 * std::numbers::pi;
  const double radius = std::max(length(major), length(minor));
  const double exact = tolerance < radius ? turn / (2 * std::acos(1 - tolerance / radius)) : 0;
  const int pieces = static_cast<int>(
      std::max(1.0, std::ceil(std::clamp(exact, least_pieces, most_pieces) * std::abs(sweep) / turn)));
  std::vector<Vec2> points;
  for (int i = 0; i <= pieces; ++i) {
    const Vec2 at = direction_at(start + sweep * i / pieces);
    points.push_back(centre + at.x * major + at.y * minor);
  }
  return points;
}

bool Spline::valid() const {
  return degree >= 1 && degree <= highest_degree && controls.size() > degree &&
         knots.size() == controls.size() + degree + 1 && std::ranges::is_sorted(knots) &&
         (weights.empty() || (weights.size() == controls.size() && std::ranges::min(weights) > 0));
}

std::vector<Vec2> along_spline(const Spline& spline, double tolerance) {
  constexpr double most_in_a_span = 32;
  std::vector<Vec2> points;
  for (std::size_t span = spline.degree; span < spline.controls.size(); ++span) {
    if (spline.knots[span] == spline.knots[span + 1]) continue;
    const auto at = [&](double share) {
      return point_of(spline, span, std::lerp(spline.knots[span], spline.knots[span + 1], share));
    };
    const Segment chord{at(0), at(1)};
    const double bow =
        std::max({distance(chord, at(0.25)), distance(chord, at(0.5)), distance(chord, at(0.75))});
    // Twice the pieces leave a quarter of the bow.
    const double wanted = std::ceil(1.5 * std::sqrt(bow / tolerance));
    const int pieces = wanted > 1 ? static_cast<int>(std::min(wanted, most_in_a_span)) : 1;
    for (int i = points.empty() ? 0 : 1; i <= pieces; ++i) points.push_back(at(1.0 * i / pieces));
  }
  return points;
}

}  // namespace throng::cad
