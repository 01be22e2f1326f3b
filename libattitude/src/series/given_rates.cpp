#include "series/given_rates.hpp"

#include <algorithm>
#include <cmath>

#include "attitude/series/vector_target.hpp"
#include "core/statistics.hpp"

namespace attitude::detail {

Eigen::Vector3d arc_between(const Quaternion& from, const Quaternion& to) {
  const Quaternion q = from.conjugate() * to;
  const double sine_squared = (q.x() * q.x() + q.y() * q.y()) + q.z() * q.z();
  double ratio = 0.0;
  if (sine_squared > short_arc_limit) {
    const double sine = std::sqrt(sine_squared);
    ratio = std::atan2(sine, std::abs(q.w())) / sine;
  } else {
    for (const double coefficient : asin_series) ratio = ratio * sine_squared + coefficient;
  }
  ratio = std::copysign(ratio, q.w() + 0.0);
  return {q.x() * ratio, q.y() * ratio, q.z() * ratio};
}

std::size_t arcs_between(std::span<const Quaternion> samples,
                         KernelColumn<std::array<double, 4>>& arcs) {
  static const Kernels& kernels =
      kernels_for(vector_targets().front());  // All give the same bytes.
  const std::size_t count = std::min(samples.size() - 1, arcs.size());
  const std::size_t whole = count / kernel_lanes * kernel_lanes;
  kernels.short_arcs(reinterpret_cast<const double*>(samples.data()), whole, arcs[0].data());
  for (std::size_t i = 0; i < count; ++i) {
    if (i >= whole || arcs[i][3] > short_arc_limit)
      Eigen::Vector3d::Map(arcs[i].data()) = arc_between(samples[i], samples[i + 1]);
  }
  return count;
}

Quaternion turn_of(const Eigen::Vector3d& arc) {
  const double length = arc.norm();
  const Eigen::Vector3d v = arc * (length == 0.0 ? 1.0 : std::sin(length) / length);
  return Quaternion::from_xyzw(v.x(), v.y(), v.z(), std::cos(length));
}

std::optional<Eigen::Vector3d> arc_from_rates(const Series& series, std::size_t i) {
  const auto rates = series.rates();
  if (rates.empty()) return std::nullopt;
  const Eigen::Vector3d arc =
      (rates[i] + rates[i + 1]) * ((series.times()[i + 1] - series.times()[i]) / 4.0);
  // Past a million turns the phase is lost in the rounding of the rates.
  return arc.norm() < 3e6 ? std::optional(arc) : std::nullopt;
}

Eigen::Vector3d arc_besides(const Quaternion& from, const Quaternion& to,
                            const Eigen::Vector3d& spin) {
  return arc_between(from, to * turn_of(-spin));
}

std::optional<double> rate_misfit(std::span<const double> times,
                                  std::span<const Quaternion> quaternions,
                                  std::span<const Eigen::Vector3d> rates,
                                  std::span<const TimeSpan> breaks) {
  constexpr std::size_t most_steps = 1000;
  constexpr double least_arc = 1e-5;  // Below this, the rounding of the samples is all that shows.
  std::vector<double> shares;
  for (std::size_t i = 0; i + 1 < rates.size(); i += rates.size() / most_steps + 1) {
    if (std::ranges::binary_search(breaks, times[i], {}, &TimeSpan::start)) continue;
    const Quaternion from = quaternions[i] / quaternions[i].norm();
    const Quaternion to = quaternions[i + 1] / quaternions[i + 1].norm();
    const Eigen::Vector3d spin = (rates[i] + rates[i + 1]) * ((times[i + 1] - times[i]) / 4.0);
    // What is left over cannot pass a half turn, however long the step.
    const double whole = std::min(std::max(spin.norm(), arc_between(from, to).norm()), 1.0);
    const double share = arc_besides(from, to, spin).norm() / whole;
    if (whole > least_arc && std::isfinite(share)) shares.push_back(share);
  }
  if (shares.empty()) return std::nullopt;
  return median_of(shares);
}

}  // namespace attitude::detail
