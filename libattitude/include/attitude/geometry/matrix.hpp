// What Eigen's matrices lack. A matrix with a value that is not finite passes none of the tests,
// and is a UsageError everywhere else.
#pragma once

#include <Eigen/Core>
#include <string>

namespace attitude {

/// The inverse of a square matrix. Throws UsageError if it is singular, or so nearly that rounding
/// decides the answer. The scale of the matrix, of a row or of a column does not count against it.
Eigen::MatrixXd checked_inverse(const Eigen::MatrixXd& matrix);

/// A square matrix times itself. A negative exponent needs checked_inverse.
Eigen::MatrixXd matrix_power(const Eigen::MatrixXd& matrix, int exponent);

/// Whether Rotation::from_matrix takes it.
bool is_rotation(const Eigen::Matrix3d& matrix, double tolerance = 1e-6);
/// Whether it scales every direction by the same factor, above zero. It may turn or mirror too.
bool is_isotropic(const Eigen::Matrix3d& matrix, double tolerance = 1e-6);
/// Whether it turns a right-handed frame into a left-handed one. A singular matrix does not.
bool is_reflection(const Eigen::Matrix3d& matrix);

/// A line of text for each row, with a bar for each element: left of its "|" if negative, and right
/// if positive. A full bar is 1, or the largest magnitude if that is more.
std::string draw_bars(const Eigen::MatrixXd& matrix);

/// Points, one a column, through any homogeneous matrix, with the divide by w. A point that is
/// sent to infinity, or is not finite, gives NaN.
Eigen::Matrix3Xd project_points(const Eigen::Matrix4d& matrix, const Eigen::Matrix3Xd& points);

}  // namespace attitude
