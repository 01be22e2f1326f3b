#include "geometry/handedness.hpp"

#include <Eigen/Geometry>
#include <cmath>
#include <limits>

namespace attitude::detail {

int handedness(const Eigen::Matrix3d& matrix) {
  const Eigen::Matrix<long double, 3, 3> m = matrix.cast<long double>();
  long double determinant = 0;
  long double size = 0;
  for (int i = 0; i < 3; ++i) {
    const long double even = m(0, i) * m(1, (i + 1) % 3) * m(2, (i + 2) % 3);
    const long double odd = m(0, i) * m(1, (i + 2) % 3) * m(2, (i + 1) % 3);
    determinant += even - odd;
    size += std::abs(even) + std::abs(odd);
  }
  if (!(std::abs(determinant) > 8 * std::numeric_limits<double>::epsilon() * size)) return 0;
  return determinant > 0 ? 1 : -1;
}

Eigen::Matrix<long double, 3, 3> cofactors(const Eigen::Matrix3d& matrix) {
  const Eigen::Matrix<long double, 3, 3> m = matrix.cast<long double>();
  Eigen::Matrix<long double, 3, 3> result;
  for (int i = 0; i < 3; ++i) result.col(i) = m.col((i + 1) % 3).cross(m.col((i + 2) % 3));
  return result;
}

}  // namespace attitude::detail
