// The series is an AR(1) process that starts at 3.2 deviations, with the statistic at its ceiling, and ends
// when it goes beyond 3.2 on either side. The threshold is the 99 % quantile of the statistic until then.
//
// JPSreport solves this on 501 even nodes. Gauss-Legendre nodes between the same limits need a fifth of them,
// and so a hundredth of the time. The cumulative shares then differ by some 2e-6.

#include "analysis/cusum_threshold.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>
#include <valarray>
#include <vector>

namespace throng::analysis {
namespace {

using Row = std::valarray<double>;
using Matrix = std::vector<Row>;

struct Node {
  double value;
  double weight;
};

void add_nodes(double from, double to, double widest_panel, std::vector<Node>& nodes) {
  constexpr std::array<Node, 4> rule = {{{-0.8611363115940526, 0.3478548451374538},
                                         {-0.3399810435848563, 0.6521451548625461},
                                         {0.3399810435848563, 0.6521451548625461},
                                         {0.8611363115940526, 0.3478548451374538}}};
  const int panels = static_cast<int>(std::ceil((to - from) / widest_panel));
  const double half = (to - from) / panels / 2;
  for (int panel = 0; panel < panels; ++panel) {
    for (const Node node : rule)
      nodes.push_back({from + half * (2 * panel + 1 + node.value), half * node.weight});
  }
}

Matrix operator*(const Matrix& a, const Matrix& b) {
  Matrix product(a.size(), Row(b.front().size()));
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t k = 0; k < b.size(); ++k) {
      if (std::abs(a[i][k]) > 1e-18) product[i] += a[i][k] * b[k];
    }
  }
  return product;
}

Matrix operator+(Matrix a, const Matrix& b) {
  for (std::size_t i = 0; i < a.size(); ++i) a[i] += b[i];
  return a;
}

// (1 - loop)^-1 start: all that follows from the start, however often it goes round. The weights of a chain
// that loses mass need no pivoting.
Matrix in_all(Matrix loop, Matrix start) {
  for (std::size_t i = 0; i < loop.size(); ++i) {
    const double times = 1 / (1 - std::exchange(loop[i][i], 0));
    loop[i] *= times;
    start[i] *= times;
    for (std::size_t k = 0; k < loop.size(); ++k) {
      const double weight = std::exchange(loop[k][i], 0);
      if (weight == 0) continue;
      loop[k] += weight * loop[i];
      start[k] += weight * start[i];
    }
  }
  return start;
}

double sum_of(const Matrix& column) {
  return std::accumulate(column.begin(), column.end(), 0.0,
                         [](double sum, const Row& row) { return sum + row[0]; });
}

}  // namespace

int cusum_threshold(double correlation) {
  const double c = std::clamp(correlation, -0.998, 0.998);
  const double spread = std::sqrt(1 - c * c);
  constexpr double step = 0.0128;  // of JPSreport's nodes, of which 68 to 431 lower the statistic
  const auto border = [](double node) { return -3.2 + step * node; };
  std::vector<Node> calm;
  std::vector<Node> wild;
  add_nodes(border(-0.5), border(67.5), 2 * spread, wild);
  add_nodes(border(67.5), border(431.5), 2 * spread, calm);
  add_nodes(border(431.5), border(500.5), 2 * spread, wild);
  wild.push_back({3.2, 0});  // the start
  const auto moves = [&](const std::vector<Node>& to, const std::vector<Node>& from) {
    Matrix weights(to.size(), Row(from.size()));
    for (std::size_t i = 0; i < to.size(); ++i) {
      for (std::size_t k = 0; k < from.size(); ++k) {
        const double z = (to[i].value - c * from[k].value) / spread;
        weights[i][k] = to[i].weight * std::exp(-z * z / 2) / (spread * std::sqrt(2 * std::numbers::pi));
      }
    }
    return weights;
  };
  const Matrix stays_calm = moves(calm, calm);
  const Matrix stays_wild = moves(wild, wild);
  const Matrix calms = moves(calm, wild);
  const Matrix flares = moves(wild, calm);

  // The statistic falls to a level with a calm value, and rises to it with a wild one. From the bottom up,
  // `comebacks[s]` turns the calm visits to s into its wild ones, and `rises` into those of s + 1.
  Matrix identity(calm.size(), Row(calm.size()));
  for (std::size_t i = 0; i < calm.size(); ++i) identity[i][i] = 1;
  const Matrix at_the_bottom = in_all(stays_calm, identity);
  Matrix rises = flares * at_the_bottom;
  std::vector<Matrix> comebacks(cusum_ceiling);
  for (int level = 1; level < cusum_ceiling; ++level) {
    comebacks[level] = in_all(rises * calms, rises * stays_calm);
    rises = flares + stays_wild * comebacks[level];
  }

  Matrix start(wild.size(), Row(1));
  start.back() = 1;
  Matrix wild_visits = in_all(stays_wild + rises * calms, start);
  Matrix calm_visits(calm.size(), Row(1));
  std::array<double, cusum_ceiling + 1> visits{};
  for (int level = cusum_ceiling; level > 0; --level) {
    if (level < cusum_ceiling) wild_visits = comebacks[level] * calm_visits;
    visits[level] = sum_of(wild_visits) + sum_of(calm_visits);
    calm_visits = calms * wild_visits + stays_calm * calm_visits;
  }
  visits[0] = sum_of(at_the_bottom * calm_visits);
  std::partial_sum(visits.begin(), visits.end(), visits.begin());
  return std::max(1,
                  static_cast<int>(std::ranges::lower_bound(visits, 0.99 * visits.back()) - visits.begin()));
}

}  // namespace throng::analysis
