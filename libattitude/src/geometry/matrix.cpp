#include "attitude/geometry/matrix.hpp"

#include <fmt/format.h>

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <limits>

#include "attitude/core/error.hpp"
#include "core/checks.hpp"
#include "geometry/handedness.hpp"

namespace attitude {
namespace {

void require_square(const Eigen::MatrixXd& matrix) {
  if (matrix.rows() != matrix.cols() || matrix.size() == 0) {
    throw UsageError(
        fmt::format("the matrix is {} by {}, and must be square", matrix.rows(), matrix.cols()));
  }
  detail::require_finite(matrix, "the matrix");
}

// For each line, the power of two that brings its largest element near 1.
Eigen::VectorXd balancing_factors(Eigen::VectorXd largest, std::string_view line) {
  for (Eigen::Index i = 0; i < largest.size(); ++i) {
    if (largest[i] == 0.0) {
      throw UsageError(
          fmt::format("the matrix is singular, so it has no inverse: {} {} is zero", line, i + 1));
    }
    largest[i] = std::scalbn(1.0, std::min(-std::ilogb(largest[i]), 1023));
  }
  return largest;
}

bool is_orthonormal(const Eigen::Matrix3d& matrix, double tolerance) {
  return ((matrix.transpose() * matrix - Eigen::Matrix3d::Identity()).array().abs() <= tolerance)
      .all();
}

}  // namespace

Eigen::MatrixXd checked_inverse(const Eigen::MatrixXd& matrix) {
  require_square(matrix);
  const Eigen::VectorXd rows = balancing_factors(matrix.cwiseAbs().rowwise().maxCoeff(), "row");
  Eigen::MatrixXd balanced = rows.asDiagonal() * matrix;
  const Eigen::VectorXd columns =
      balancing_factors(balanced.cwiseAbs().colwise().maxCoeff(), "column");
  balanced = balanced * columns.asDiagonal();
  Eigen::MatrixXd inverse = balanced.partialPivLu().inverse();
  if (!(balanced.norm() * inverse.norm() < 1e14)) {
    throw UsageError(
        "the matrix is singular, so it has no inverse: to within rounding, one row is a "
        "combination of the others");
  }
  inverse = columns.asDiagonal() * inverse * rows.asDiagonal();
  detail::require_finite(inverse, "the inverse");
  return inverse;
}

Eigen::MatrixXd matrix_power(const Eigen::MatrixXd& matrix, int exponent) {
  require_square(matrix);
  Eigen::MatrixXd square = exponent < 0 ? checked_inverse(matrix) : matrix;
  Eigen::MatrixXd power = Eigen::MatrixXd::Identity(matrix.rows(), matrix.cols());
  for (int rest = exponent; rest != 0; rest /= 2) {
    if (rest % 2 != 0) power *= square;
    if (rest / 2 != 0) square *= square;
  }
  detail::require_finite(power, "the power");
  return power;
}

bool is_rotation(const Eigen::Matrix3d& matrix, double tolerance) {
  return is_orthonormal(matrix, tolerance) && detail::handedness(matrix) > 0;
}

bool is_isotropic(const Eigen::Matrix3d& matrix, double tolerance) {
  const Eigen::Matrix3d scaled = matrix / matrix.cwiseAbs().maxCoeff();
  return is_orthonormal(scaled * (std::sqrt(3.0) / scaled.norm()), tolerance);
}

bool is_reflection(const Eigen::Matrix3d& matrix) { return detail::handedness(matrix) < 0; }

std::string draw_bars(const Eigen::MatrixXd& matrix) {
  detail::require_finite(matrix, "the matrix");
  if (matrix.size() == 0) return {};
  constexpr int width = 10;
  const double full = std::max(1.0, matrix.cwiseAbs().maxCoeff());
  std::string text;
  for (const auto& row : matrix.rowwise()) {
    for (const double value : row) {
      const std::string bar(std::lround(std::abs(value) / full * width), '#');
      text += fmt::format("[{0:>{2}}|{1:<{2}}] ", value < 0.0 ? bar : "", value > 0.0 ? bar : "",
                          width);
    }
    text.back() = '\n';
  }
  return text;
}

Eigen::Matrix3Xd project_points(const Eigen::Matrix4d& matrix, const Eigen::Matrix3Xd& points) {
  detail::require_finite(matrix, "the matrix");
  Eigen::Matrix3Xd result(3, points.cols());
  for (Eigen::Index i = 0; i < points.cols(); ++i) {
    const Eigen::Vector4d image = matrix.leftCols<3>() * points.col(i) + matrix.col(3);
    result.col(i) = image.head<3>() / image.w();
    if (!result.col(i).allFinite())
      result.col(i).setConstant(std::numeric_limits<double>::quiet_NaN());
  }
  return result;
}

}  // namespace attitude
