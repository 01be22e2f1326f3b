#include "series/own_angles.hpp"

#include <fmt/format.h>

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/sky/direction.hpp"
#include "series/rows.hpp"

namespace attitude::detail {
namespace {

Angle angle_at(const OwnAngles& angles, std::size_t row, std::size_t k) {
  return Angle::from_degrees(angles.degrees[row * angles.width() + k]);
}

Eigen::Vector3d stated_axis(const OwnAngles& angles, std::size_t row, std::size_t k) {
  return Direction{angle_at(angles, row, 2 * k), angle_at(angles, row, 2 * k + 1)}.as_vector();
}

// The frame whose first axis is `a`, and whose second is as near to `b` as it can be.
Eigen::Matrix3d triad(const Eigen::Vector3d& a, const Eigen::Vector3d& b) {
  const Eigen::Vector3d normal = a.cross(b).normalized();
  Eigen::Matrix3d frame;
  frame << a, normal.cross(a), normal;
  return frame;
}

}  // namespace

void check_own_angles(const Telemetry& telemetry, const OwnAngles& angles) {
  check_column_lengths(telemetry);
  if (angles.kind == OwnAngles::Kind::axes) {
    const auto& axes = angles.axes;
    if (axes.empty() || axes.size() > 2 ||
        (axes.size() == 2 && unit_vector(axes[0]).dot(unit_vector(axes[1])) != 0.0)) {
      throw UsageError("a self-check on axes needs one axis, or two at right angles");
    }
  }
  if (angles.kind == OwnAngles::Kind::euler && !angles.euler_convention) {
    throw UsageError("Euler angles need their convention");
  }
  if (angles.degrees.size() != angles.width() * telemetry.times.size()) {
    throw UsageError(fmt::format("{} rows need {} angles, but there are {}", telemetry.times.size(),
                                 angles.width() * telemetry.times.size(), angles.degrees.size()));
  }
}

bool has_angles(const OwnAngles& angles, std::size_t i) {
  const auto row = std::span(angles.degrees).subspan(i * angles.width(), angles.width());
  return std::all_of(row.begin(), row.end(), [](double value) { return std::isfinite(value); });
}

std::optional<Rotation> attitude_from_angles(const OwnAngles& angles, std::size_t i,
                                             const std::optional<Instrument>& instrument) {
  if (angles.kind == OwnAngles::Kind::pointing) {
    return instrument->sky_from_body(
        {angle_at(angles, i, 0), angle_at(angles, i, 1), angle_at(angles, i, 2)});
  }
  if (angles.kind == OwnAngles::Kind::euler) {
    return Rotation::from_euler(
        *angles.euler_convention,
        {angle_at(angles, i, 0), angle_at(angles, i, 1), angle_at(angles, i, 2)});
  }
  if (angles.axes.size() < 2) return std::nullopt;
  const Eigen::Vector3d first = stated_axis(angles, i, 0);
  const Eigen::Vector3d second = stated_axis(angles, i, 1);
  if (std::abs(first.dot(second)) > 0.01) return std::nullopt;
  return Rotation::from_matrix(
      triad(first, second) *
      triad(unit_vector(angles.axes[0]), unit_vector(angles.axes[1])).transpose());
}

double disagreement(const Quaternion& q, const OwnAngles& angles, std::size_t i,
                    const std::optional<Instrument>& instrument) {
  const Rotation attitude = Rotation::from_quaternion(q);
  if (angles.kind != OwnAngles::Kind::axes) {
    return angular_distance(attitude, *attitude_from_angles(angles, i, instrument)).arcsec();
  }
  const Eigen::Matrix3d matrix = attitude.as_matrix();
  double chord = 0.0;
  for (std::size_t k = 0; k < angles.axes.size(); ++k) {
    chord =
        std::max(chord, (matrix * unit_vector(angles.axes[k]) - stated_axis(angles, i, k)).norm());
  }
  return 2.0 * std::asin(std::min(chord / 2.0, 1.0)) * arcsec_per_radian;
}

std::vector<std::size_t> rows_to_search(const Telemetry& telemetry, const OwnAngles& angles,
                                        double norm_tolerance) {
  constexpr std::size_t most_rows = 500;
  const auto comparable = [&](std::size_t i) {
    return fault_of(telemetry, i, norm_tolerance) == RowFault::none && has_angles(angles, i);
  };
  std::size_t count = 0;
  for (std::size_t i = 0; i < telemetry.times.size(); ++i) count += comparable(i) ? 1 : 0;
  std::vector<std::size_t> rows;
  for (std::size_t i = 0, seen = 0; i < telemetry.times.size(); ++i) {
    if (comparable(i) && seen++ * most_rows >= rows.size() * count) rows.push_back(i);
  }
  return rows;
}

std::vector<double> disagreements_under(const Reading& reading, const Telemetry& telemetry,
                                        const OwnAngles& angles, const SelfCheckOptions& options,
                                        std::span<const std::size_t> rows) {
  std::optional<Instrument> instrument = options.instrument;
  if (const auto& axes = reading.pointing) {
    instrument = Instrument::from_axes(axes->boresight, axes->roll_axis, axes->roll_sense);
  }
  std::vector<double> apart;
  apart.reserve(rows.size());
  for (const std::size_t i : rows) {
    const Quaternion q =
        reading.quaternion.read(options.convention.store(telemetry.quaternions[i]));
    apart.push_back(disagreement(q, angles, i, instrument));
  }
  return apart;
}

}  // namespace attitude::detail
