#include "validation/operation.hpp"

#include <Eigen/Geometry>
#include <cmath>

#include "attitude/core/error.hpp"

namespace attitude::pipeline {

double Arguments::number() {
  if (done()) throw InputError(case_.place + ": the case has too few inputs");
  return case_.inputs[used_++];
}

int Arguments::integer() {
  const double value = number();
  if (std::abs(value) > 1000.0 || value != std::floor(value))
    throw InputError(case_.place + ": an input should be a small whole number");
  return static_cast<int>(value);
}

Axis Arguments::axis() {
  const int index = integer();
  if (index < 0 || index > 2) throw InputError(case_.place + ": an axis should be 0, 1 or 2");
  return static_cast<Axis>(index);
}

// Braces fix the order in which the numbers are taken; the arguments of a call have none.
Eigen::Vector3d Arguments::vector() { return {number(), number(), number()}; }

Quaternion Arguments::quaternion() {
  return Quaternion::from_array({number(), number(), number(), number()}, QuaternionOrder::xyzw);
}

Eigen::MatrixXd Arguments::matrix(int rows, int columns) {
  if (rows < 1 || columns < 1) throw InputError(case_.place + ": a matrix has no elements");
  Eigen::MatrixXd result(rows, columns);
  for (int i = 0; i < rows * columns; ++i) result(i / columns, i % columns) = number();
  return result;
}

Reals reals(const Quaternion& q) { return {q.x(), q.y(), q.z(), q.w()}; }

Reals reals(const Rotation& rotation) { return reals(rotation.as_quaternion()); }

Reals reals(const Eigen::MatrixXd& matrix) {
  const Eigen::MatrixXd by_rows = matrix.transpose();
  return {by_rows.data(), by_rows.data() + by_rows.size()};
}

Reals joined(Reals first, const Reals& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Turn turn_about(int axis, long double degrees) {
  Turn turn{{0, 0, 0}, degrees};
  turn.axis.at(axis) = 1;
  return turn;
}

Reals rebuilt(const std::vector<Turn>& turns) {
  auto q = Eigen::Quaternion<long double>::Identity();
  for (const auto& [axis, degrees] : turns) {
    q = q * Eigen::AngleAxis<long double>(degrees * std::numbers::pi_v<long double> / 180,
                                          Eigen::Vector3<long double>(axis.data()).normalized());
  }
  return {q.x(), q.y(), q.z(), q.w()};
}

}  // namespace attitude::pipeline
