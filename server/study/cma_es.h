#pragma once

#include <span>
#include <valarray>
#include <vector>

#include "base/random.h"

namespace throng::study {

/// The evolution strategy with covariance matrix adaptation. Symbols and constants are those of Hansen, "The
/// CMA Evolution Strategy: A Tutorial" (2016). A Cholesky factor takes the place of
/// the matrix's square root, after Krause, Arbonès and Igel (2016). It uses only the ranks of its candidates,
/// so noise and failures do it little harm.
class CmaEs {
 public:
  using Point = std::valarray<double>;

  static std::size_t usual_population(std::size_t dimensions);

  CmaEs(Point mean, double sigma, std::size_t population);

  std::vector<Point> ask(Random& random);
  /// The indices of the last candidates, best first.
  void tell(std::span<const std::size_t> ranking);

  const Point& mean() const { return mean_; }
  /// The largest deviation of a coordinate among the candidates to come.
  double spread() const;
  void limit_spread(double most);

 private:
  Point shaped(const Point& z) const;
  void factorise();

  double n_;
  Point weights_;  // by rank; those of the worse half are negative
  double mu_eff_;
  double c_1_;
  double c_mu_;

  Point mean_;
  double sigma_;
  std::vector<Point> covariance_;
  std::vector<Point> factor_;  // lower triangular
  Point p_sigma_;
  Point p_c_;
  std::vector<Point> z_;  // the normal draws behind the last candidates
  int generation_ = 0;
};

}  // namespace throng::study
