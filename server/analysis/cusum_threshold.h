#pragma once

namespace throng::analysis {

/// The statistic moves between 0 and this, where it starts.
constexpr int cusum_ceiling = 100;

/// A value further from the reference's mean than this many deviations raises the statistic: the normal
/// distribution's 99 % quantile.
constexpr double cusum_tolerance = 2.326348;

/// The level below which a series with this lag-1 correlation is steady, as JPSreport works it out after Liao
/// et al. (2016).
int cusum_threshold(double correlation);

}  // namespace throng::analysis
