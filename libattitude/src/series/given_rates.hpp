// What a source's own angular velocities say about a step.
#pragma once

#include <Eigen/Core>
#include <optional>

#include "attitude/core/quaternion.hpp"
#include "attitude/series/series.hpp"
#include "series/kernels.hpp"

namespace attitude::detail {

/// log(from^-1 to) along the shorter arc: half a rotation vector.
Eigen::Vector3d arc_between(const Quaternion& from, const Quaternion& to);
/// The same for the first steps between some samples, as many as fit. Returns their number.
std::size_t arcs_between(std::span<const Quaternion> samples,
                         KernelColumn<std::array<double, 4>>& arcs);
/// exp(arc), for an arc of any length.
Quaternion turn_of(const Eigen::Vector3d& arc);

/// The arc that the mean of the rates at its ends gives step `i`, if both are known.
std::optional<Eigen::Vector3d> arc_from_rates(const Series& series, std::size_t i);

/// What is left of the step from `from` to `to` once `spin` is taken out: to = from exp(rest)
/// exp(spin).
Eigen::Vector3d arc_besides(const Quaternion& from, const Quaternion& to,
                            const Eigen::Vector3d& spin);

/// The median, over the steps that have rates, of the turn that the rates leave unexplained, as a
/// share of the whole turn. Near 0 they fit; near 1 they do not. Empty if no step moves.
/// A step that starts where one of `breaks` does is left out. They are in order.
std::optional<double> rate_misfit(std::span<const double> times,
                                  std::span<const Quaternion> quaternions,
                                  std::span<const Eigen::Vector3d> rates,
                                  std::span<const TimeSpan> breaks = {});

}  // namespace attitude::detail
