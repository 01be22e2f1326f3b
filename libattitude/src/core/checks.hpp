// Checks of arguments. Each throws a UsageError that begins with `what`.
#pragma once

#include <Eigen/Core>
#include <string_view>

namespace attitude::detail {

void require_finite(double value, std::string_view what);
/// The message names the element.
void require_finite(const Eigen::Ref<const Eigen::MatrixXd>& values, std::string_view what);

/// The vector times a power of two, which rounds nothing, so that its largest element is in [1, 2).
/// Refuses one that is zero or not finite.
Eigen::Vector3d rescaled(const Eigen::Vector3d& vector, std::string_view what);
/// The same, of unit length.
Eigen::Vector3d unit(const Eigen::Vector3d& vector, std::string_view what);

}  // namespace attitude::detail
