#include "core/checks.hpp"

#include <fmt/format.h>

#include <cmath>

#include "attitude/core/error.hpp"

namespace attitude::detail {

void require_finite(double value, std::string_view what) {
  if (!std::isfinite(value)) throw UsageError(fmt::format("{} is not finite: {}", what, value));
}

void require_finite(const Eigen::Ref<const Eigen::MatrixXd>& values, std::string_view what) {
  for (Eigen::Index row = 0; row < values.rows(); ++row) {
    for (Eigen::Index column = 0; column < values.cols(); ++column) {
      if (std::isfinite(values(row, column))) continue;
      const std::string place = values.cols() == 1
                                    ? fmt::format("element {}", row + 1)
                                    : fmt::format("row {}, column {}", row + 1, column + 1);
      throw UsageError(fmt::format("{} is not finite: {} is {}", what, place, values(row, column)));
    }
  }
}

Eigen::Vector3d rescaled(const Eigen::Vector3d& vector, std::string_view what) {
  require_finite(vector, what);
  const double largest = vector.cwiseAbs().maxCoeff();
  if (largest == 0.0) throw UsageError(fmt::format("{} is zero, so it has no direction", what));
  const int shift = -std::ilogb(largest);
  return {std::scalbn(vector.x(), shift), std::scalbn(vector.y(), shift),
          std::scalbn(vector.z(), shift)};
}

Eigen::Vector3d unit(const Eigen::Vector3d& vector, std::string_view what) {
  return rescaled(vector, what).normalized();
}

}  // namespace attitude::detail
