#include "study/cma_es.h"

#include <algorithm>
#include <cmath>

namespace throng::study {

std::size_t CmaEs::usual_population(std::size_t dimensions) {
  return std::max<std::size_t>(6, 4 + static_cast<std::size_t>(3 * std::log(dimensions)));
}

CmaEs::CmaEs(Point mean, double sigma, std::size_t population)
    : n_(static_cast<double>(mean.size())),
      mean_(std::move(mean)),
      sigma_(sigma),
      covariance_(mean_.size(), Point(mean_.size())),
      p_sigma_(mean_.size()),
      p_c_(mean_.size()),
      z_(population, Point(mean_.size())) {
  const std::size_t mu = population / 2;
  Point good(mu);
  Point bad(population - mu);
  for (std::size_t i = 0; i < population; ++i)
    (i < mu ? good[i] : bad[i - mu]) = std::log(static_cast<double>(population + 1) / 2) - std::log(i + 1);
  const auto effective_size = [](const Point& w) { return w.sum() * w.sum() / (w * w).sum(); };
  mu_eff_ = effective_size(good);
  c_1_ = 2 / ((n_ + 1.3) * (n_ + 1.3) + mu_eff_);
  c_mu_ = std::min(1 - c_1_, 2 * (mu_eff_ - 2 + 1 / mu_eff_) / ((n_ + 2) * (n_ + 2) + mu_eff_));
  // The last of the three keeps the covariance positive definite.
  const double against = std::min(
      {1 + c_1_ / c_mu_, 1 + 2 * effective_size(bad) / (mu_eff_ + 2), (1 - c_1_ - c_mu_) / (n_ * c_mu_)});
  weights_.resize(population);
  weights_[std::slice(0, mu, 1)] = good / good.sum();
  weights_[std::slice(mu, bad.size(), 1)] = -against * bad / bad.sum();

  for (std::size_t i = 0; i < mean_.size(); ++i) covariance_[i][i] = 1;
  factor_ = covariance_;
}

CmaEs::Point CmaEs::shaped(const Point& z) const {
  Point y(z.size());
  for (std::size_t i = 0; i < z.size(); ++i) y[i] = (factor_[i] * z).sum();
  return y;
}

std::vector<CmaEs::Point> CmaEs::ask(Random& random) {
  std::vector<Point> candidates;
  candidates.reserve(z_.size());
  for (Point& z : z_) {
    for (double& coordinate : z) coordinate = random.normal(0, 1);
    candidates.emplace_back(mean_ + sigma_ * shaped(z));
  }
  return candidates;
}

void CmaEs::tell(std::span<const std::size_t> ranking) {
  const double c_sigma = (mu_eff_ + 2) / (n_ + mu_eff_ + 5);
  const double d_sigma = 1 + 2 * std::max(0.0, std::sqrt((mu_eff_ - 1) / (n_ + 1)) - 1) + c_sigma;
  const double c_c = (4 + mu_eff_ / n_) / (n_ + 4 + 2 * mu_eff_ / n_);
  const double chi_n = std::sqrt(n_) * (1 - 1 / (4 * n_) + 1 / (21 * n_ * n_));

  // Selection and recombination.
  Point z_w(mean_.size());
  for (std::size_t k = 0; k < weights_.size() / 2; ++k) z_w += weights_[k] * z_[ranking[k]];
  const Point y_w = shaped(z_w);
  mean_ += sigma_ * y_w;

  // The step size.
  p_sigma_ = (1 - c_sigma) * p_sigma_ + std::sqrt(c_sigma * (2 - c_sigma) * mu_eff_) * z_w;
  const double path = std::sqrt((p_sigma_ * p_sigma_).sum()) / chi_n;
  sigma_ *= std::exp(c_sigma / d_sigma * (path - 1));

  // The covariance: rank one from the path, and rank mu from this generation.
  const bool h_sigma = path / std::sqrt(1 - std::pow(1 - c_sigma, 2 * ++generation_)) < 1.4 + 2 / (n_ + 1);
  p_c_ = (1 - c_c) * p_c_ + (h_sigma ? std::sqrt(c_c * (2 - c_c) * mu_eff_) : 0) * y_w;
  const double kept = 1 - c_1_ - c_mu_ * weights_.sum() + (h_sigma ? 0 : c_1_ * c_c * (2 - c_c));
  for (std::size_t i = 0; i < mean_.size(); ++i)
    covariance_[i] = kept * covariance_[i] + c_1_ * p_c_[i] * p_c_;
  for (std::size_t k = 0; k < weights_.size(); ++k) {
    const Point& z = z_[ranking[k]];
    const Point y = shaped(z);
    const double weight = weights_[k] * (weights_[k] < 0 ? n_ / (z * z).sum() : 1);
    for (std::size_t i = 0; i < mean_.size(); ++i) covariance_[i] += c_mu_ * weight * y[i] * y;
  }
  factorise();
}

void CmaEs::factorise() {
  constexpr double least_share = 1e-14;  // of a variance; rounding must not make a pivot negative
  for (std::size_t i = 0; i < mean_.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      double rest = covariance_[i][j];
      for (std::size_t k = 0; k < j; ++k) rest -= factor_[i][k] * factor_[j][k];
      factor_[i][j] =
          j < i ? rest / factor_[j][j] : std::sqrt(std::max(rest, least_share * covariance_[i][i]));
    }
  }
}

double CmaEs::spread() const {
  double variance = 0;
  for (std::size_t i = 0; i < mean_.size(); ++i) variance = std::max(variance, covariance_[i][i]);
  return sigma_ * std::sqrt(variance);
}

void CmaEs::limit_spread(double most) {
  sigma_ *= std::min(1.0, most / spread());
}

}  // namespace throng::study
