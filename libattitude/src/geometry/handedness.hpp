#pragma once

#include <Eigen/Core>

namespace attitude::detail {

/// The sign of the determinant, or 0 if rounding the elements could have changed it.
int handedness(const Eigen::Matrix3d& matrix);

/// The transposed adjugate, in a type wide enough that no product of elements overflows.
Eigen::Matrix<long double, 3, 3> cofactors(const Eigen::Matrix3d& matrix);

}  // namespace attitude::detail
