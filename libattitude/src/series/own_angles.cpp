#include "series/own_angles.hpp"

#include <fmt/format.h>

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "attitude/core/vectors.hpp"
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

Disagreements::Disagreements(const OwnAngles& angles, const std::optional<Instrument>& instrument)
    : angles_(angles), instrument_(instrument) {
  stated_.axes = {Axis::z, Axis::y, Axis::z};
  stated_.ignores_roll = angles.kind == OwnAngles::Kind::axes;
  if (angles.kind == OwnAngles::Kind::pointing)
    stated_.frame = instrument->body_from_instrument().as_quaternion();
  if (angles.kind != OwnAngles::Kind::euler) return;
  stated_.axes = angles.euler_convention->axes();
  if (!angles.euler_convention->is_intrinsic()) std::swap(stated_.axes[0], stated_.axes[2]);
}

std::span<const double> Disagreements::of(std::span<const Quaternion> quaternions,
                                          std::span<const std::size_t> rows) {
  const std::size_t width = angles_.width();
  // Turn k is offset + factor * the row's angle in `column`.
  const auto take = [&](std::size_t k, std::size_t column, double offset, double factor) {
    for (std::size_t i = 0; i < rows.size(); ++i)
      stated_.degrees[k][i] = offset + factor * angles_.degrees[rows[i] * width + column];
  };
  for (std::size_t i = 0; i < rows.size(); ++i) stated_.quaternions[i] = quaternions[i].as_xyzw();
  if (angles_.kind == OwnAngles::Kind::euler) {
    for (std::size_t k = 0; k < 3; ++k)
      take(k, angles_.euler_convention->is_intrinsic() ? k : 2 - k, 0.0, 1.0);
  } else {
    take(0, 0, 0.0, 1.0);
    take(1, 1, 90.0, -1.0);
  }
  if (angles_.kind == OwnAngles::Kind::pointing) {
    const double sign = instrument_->roll_sense() == RollSense::east ? 1.0 : -1.0;
    take(2, 2, 90.0 + sign * instrument_->roll_offset().degrees(), -sign);
  }
  const auto aim = [this](std::size_t k) {
    stated_.frame = basis_from_direction(unit_vector(angles_.axes[k])).as_quaternion();
  };
  if (stated_.ignores_roll) aim(0);
  kernels_.disagreements(stated_, padded_rows(rows.size()), apart_.data());
  if (stated_.ignores_roll && angles_.axes.size() == 2) {
    take(0, 2, 0.0, 1.0);
    take(1, 3, 90.0, -1.0);
    aim(1);
    KernelColumn<double> second{};
    kernels_.disagreements(stated_, padded_rows(rows.size()), second.data());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (std::isnan(second[i]) || second[i] > apart_[i]) apart_[i] = second[i];
    }
  }
  return std::span(apart_).first(rows.size());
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
  Disagreements disagreements(angles, instrument);
  for (std::size_t first = 0; first < rows.size(); first += most_kernel_rows) {
    const auto some = rows.subspan(first, std::min(most_kernel_rows, rows.size() - first));
    KernelColumn<Quaternion> read;
    for (std::size_t k = 0; k < some.size(); ++k)
      read[k] = reading.quaternion.read(options.convention.store(telemetry.quaternions[some[k]]));
    const auto found = disagreements.of(read, some);
    apart.insert(apart.end(), found.begin(), found.end());
  }
  return apart;
}

}  // namespace attitude::detail
