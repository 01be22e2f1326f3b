// A narrow field of directions squares the condition of the fit, so the sums are in long double.
#include "attitude/core/fit.hpp"

#include <fmt/format.h>

#include <Eigen/Eigenvalues>
#include <Eigen/Geometry>
#include <cmath>
#include <limits>
#include <optional>

#include "attitude/core/error.hpp"
#include "attitude/core/vectors.hpp"
#include "core/checks.hpp"
#include "core/text.hpp"
#include "core/watch.hpp"

namespace attitude {
namespace {

using Wide = long double;
using WideVector = Eigen::Matrix<Wide, 3, 1>;
using WideMatrix = Eigen::Matrix<Wide, 3, 3>;
using WideForm = Eigen::Matrix<Wide, 4, 4>;
using WideQuaternion = Eigen::Quaternion<Wide>;

// Weights that have been checked, as shares of their total.
class Shares {
 public:
  Shares(std::span<const double> weights, std::size_t count, std::string_view noun)
      : weights_(weights), total_(weights.empty() ? static_cast<Wide>(count) : 0) {
    if (count == 0) throw UsageError(fmt::format("no {} was given", noun));
    if (!weights.empty() && weights.size() != count) {
      throw UsageError(fmt::format("{} for {}; give one for each, or none",
                                   detail::counted(weights.size(), "weight"),
                                   detail::counted(count, noun)));
    }
    for (std::size_t i = 0; i < weights.size(); ++i) {
      if (!std::isfinite(weights[i]) || weights[i] < 0.0) {
        throw UsageError(
            fmt::format("weights[{}] is {}, and must be finite and not negative", i, weights[i]));
      }
      total_ += weights[i];
    }
    if (total_ == 0) throw UsageError("every weight is zero");
  }

  // Every pass over the pairs or rotations asks for their shares, so it can be stopped here.
  Wide operator[](std::size_t i) const {
    detail::check_in_at(i);
    return (weights_.empty() ? 1.0 : weights_[i]) / total_;
  }
  Wide total() const { return total_; }

 private:
  std::span<const double> weights_;
  Wide total_;
};

// The unit q that makes q^T form q greatest, unless rounding could have chosen another.
// The form is a sum of `terms` parts, and of size about 1.
std::optional<WideQuaternion> best_quaternion(const WideForm& form, std::size_t terms) {
  const Eigen::SelfAdjointEigenSolver<WideForm> solver(form);
  const Wide noise = 4e-15L + static_cast<Wide>(terms) * std::numeric_limits<Wide>::epsilon();
  if (!(solver.eigenvalues()[3] - solver.eigenvalues()[2] > noise)) return {};
  return WideQuaternion(solver.eigenvectors().col(3));
}

// Davenport's matrix, for which q^T form q is the trace of R(q)^T b.
WideForm davenport_form(const WideMatrix& b) {
  const WideVector z(b(2, 1) - b(1, 2), b(0, 2) - b(2, 0), b(1, 0) - b(0, 1));
  WideForm form;
  form << b + b.transpose() - b.trace() * WideMatrix::Identity(), z, z.transpose(), b.trace();
  return form;
}

Rotation rounded_rotation(const WideQuaternion& wide) {
  const Eigen::Quaterniond q = wide.normalized().cast<double>();
  return Rotation::from_quaternion(Quaternion::from_xyzw(q.x(), q.y(), q.z(), q.w()) *
                                   (q.w() < 0.0 ? -1.0 : 1.0));
}

std::vector<WideVector> wide_directions(std::span<const Eigen::Vector3d> vectors,
                                        std::string_view name) {
  std::vector<WideVector> units;
  units.reserve(vectors.size());
  for (const Eigen::Vector3d& vector : vectors) {
    detail::check_in_at(units.size());
    try {
      units.emplace_back(detail::rescaled(vector, "the vector").cast<Wide>().normalized());
    } catch (const UsageError& error) {
      throw UsageError(fmt::format("{}[{}]: {}", name, units.size(), error.what()));
    }
  }
  return units;
}

}  // namespace

RotationFit fit_rotation(std::span<const Eigen::Vector3d> from, std::span<const Eigen::Vector3d> to,
                         std::span<const double> weights) {
  if (from.size() != to.size()) {
    throw UsageError(fmt::format("directions come in pairs, but `from` has {} and `to` has {}",
                                 from.size(), to.size()));
  }
  const Shares shares(weights, from.size(), "pair");
  const std::vector<WideVector> a = wide_directions(from, "from");
  const std::vector<WideVector> b = wide_directions(to, "to");
  WideMatrix profile = WideMatrix::Zero();
  for (std::size_t i = 0; i < a.size(); ++i) profile += shares[i] * b[i] * a[i].transpose();
  std::optional<WideQuaternion> q = best_quaternion(davenport_form(profile), a.size());
  if (!q) {
    throw UsageError(
        "the directions do not determine a rotation: those with weight lie along one line, or "
        "contradict each other.\nGive two pairs or more that point different ways, in frames of "
        "the same hand.");
  }
  // Newton's steps work on the residuals, and so win back the digits that a narrow field cost.
  WideMatrix spread;
  for (int pass = 0; pass < 3; ++pass) {
    const WideMatrix turn = q->toRotationMatrix();
    WideVector torque = WideVector::Zero();
    for (std::size_t i = 0; i < a.size(); ++i) torque += shares[i] * b[i].cross(b[i] - turn * a[i]);
    const WideMatrix m = profile * turn.transpose();
    const Eigen::SelfAdjointEigenSolver<WideMatrix> curvature(m.trace() * WideMatrix::Identity() -
                                                              (m + m.transpose()) / 2);
    spread = curvature.eigenvectors() * curvature.eigenvalues().cwiseInverse().asDiagonal() *
             curvature.eigenvectors().transpose();
    const WideVector half = spread * torque / 2;
    q = (WideQuaternion(1, half.x(), half.y(), half.z()) * *q).normalized();
  }

  RotationFit fit{rounded_rotation(*q), {}, {}, (spread / shares.total()).cast<double>()};
  Wide squares = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    const Angle residual = angle_between((*q * a[i]).cast<double>(), to[i]);
    squares += shares[i] * residual.radians() * residual.radians();
    fit.residuals.push_back(residual);
  }
  fit.rms_residual = Angle::from_radians(std::sqrt(static_cast<double>(squares)));
  return fit;
}

Rotation mean_rotation(std::span<const Rotation> rotations, std::span<const double> weights) {
  const Shares shares(weights, rotations.size(), "rotation");
  // Relative to one of them, a tight cluster has small terms, whose rounding cannot pile up.
  const auto widened = [](const Rotation& rotation) {
    const Quaternion& q = rotation.as_quaternion();
    return WideQuaternion(q.w(), q.x(), q.y(), q.z()).normalized();
  };
  const WideQuaternion origin = widened(rotations.front());
  WideForm form = WideForm::Zero();
  for (std::size_t i = 0; i < rotations.size(); ++i) {
    const WideQuaternion q = origin.conjugate() * widened(rotations[i]);
    form += shares[i] * q.coeffs() * q.coeffs().transpose();
  }
  if (const auto mean = best_quaternion(form, rotations.size())) {
    return rounded_rotation(origin * *mean);
  }
  throw UsageError(
      "the rotations have no one mean: they are spread evenly, as two a half turn apart are");
}

Rotation nearest_rotation(const Eigen::Matrix3d& matrix) {
  detail::require_finite(matrix, "the matrix");
  if (const Wide largest = matrix.cwiseAbs().maxCoeff(); largest > 0) {
    if (const auto q = best_quaternion(davenport_form(matrix.cast<Wide>() / largest), 1)) {
      return rounded_rotation(*q);
    }
  }
  throw UsageError(
      "no one rotation is nearest to the matrix: it flattens space to a line or a point, or is a "
      "reflection that many rotations fit equally well");
}

}  // namespace attitude
