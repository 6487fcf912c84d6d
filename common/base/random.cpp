#include "base/random.h"

#include <cmath>
#include <numbers>

namespace throng {

// Box and Muller 1958.
double Random::normal(double mean, double deviation) {
  const double length = std::sqrt(-2 * std::log(1 - uniform()));
  return mean + deviation * length * std::cos(2 * std::numbers::pi * uniform());
}

// Marsaglia and Tsang 2000. Their method needs a shape of at least 1; a smaller one is raised and scaled
// back.
double Random::gamma(double shape, double scale) {
  if (shape < 1) scale *= std::pow(1 - uniform(), 1 / shape++);
  const double d = shape - 1.0 / 3;
  while (true) {
    const double x = normal(0, 1);
    const double v = std::pow(1 + x / std::sqrt(9 * d), 3);
    if (v > 0 && std::log(1 - uniform()) < x * x / 2 + d - d * v + d * std::log(v)) return scale * d * v;
  }
}

}  // namespace throng
