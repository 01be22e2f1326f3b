// Integrals of the angular velocity: the spin, the length of the path and the peak rate.
#pragma once

#include <Eigen/Core>
#include <optional>
#include <span>
#include <vector>

#include "aspect/slices.hpp"
#include "attitude/aspect/mean.hpp"

namespace attitude::detail {

/// The angular velocity in rad/s, which stands for `seconds` from `start` on.
struct RateNode {
  double start = 0.0;
  double seconds = 0.0;
  Eigen::Vector3d in_body;
  Eigen::Vector3d on_sky;
  Flags flags = 0;

  bool is_spike() const { return (flags & flag::spike) != 0; }
};

/// At the middle of each slice, or else at the points of its rule, in order of time. Where the rate
/// is not known, there is no node.
std::vector<RateNode> rates_in(const Track& track, std::span<const Slice> slices,
                               bool middles_only);

/// In radians and seconds. All but the peak leave out the steps to and from a spike.
struct RateSums {
  Eigen::Vector3d in_body = Eigen::Vector3d::Zero();
  Eigen::Vector3d on_sky = Eigen::Vector3d::Zero();
  double path = 0.0;
  double seconds = 0.0;
  double peak_rate = 0.0;  ///< As in Segment.
};

/// `spans` are as for_each_slice_block() takes them.
RateSums sum_rates(const Track& track, std::span<const TimeSpan> spans);
/// The mean angular velocity as a spin, from the sums over the same spans. Empty if it is zero.
std::optional<Spin> mean_spin(const Track& track, std::span<const TimeSpan> spans,
                              const RateSums& sums);

}  // namespace attitude::detail
