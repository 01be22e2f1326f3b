// How each reference case is put to the library.
#pragma once

#include <string_view>
#include <vector>

#include "attitude/core/rotation.hpp"
#include "validation/cases.hpp"

namespace attitude::pipeline {

/// The inputs of a case, taken in order. Matrices are by rows, and angles in degrees.
class Arguments {
 public:
  explicit Arguments(const Case& one) : case_(one) {}

  const std::string& text() const { return case_.text; }
  const std::string& vector_target() const { return case_.vector_target; }
  bool done() const { return used_ == case_.inputs.size(); }

  /// Throws InputError if none is left.
  double number();
  int integer();
  Angle angle() { return Angle::from_degrees(number()); }
  Axis axis();
  Eigen::Vector3d vector();
  Quaternion quaternion();
  Rotation rotation() { return Rotation::from_quaternion(quaternion()); }
  Eigen::MatrixXd matrix(int rows, int columns);

 private:
  const Case& case_;
  std::size_t used_ = 0;
};

enum class Measure {
  rotation,   ///< Arcsec between quaternions of either sign, or between matrices.
  direction,  ///< Arcsec between unit vectors.
  angles,     ///< Arcsec between angles in degrees, whole turns aside.
  whole,      ///< The largest difference, over the largest answer.
  each,       ///< Each difference over its own answer, so an answer of 0 must be met exactly.
};

struct Operation {
  std::string_view name;
  Measure measure;
  Reals (*run)(Arguments&);
  double limit = measure == Measure::whole || measure == Measure::each ? 1e-13 : 1e-9;
};

std::vector<Operation> rotation_operations();
std::vector<Operation> geometry_operations();
std::vector<Operation> track_operations();
std::vector<Operation> spice_operations();
std::vector<Operation> estimate_operations();

Reals reals(const Quaternion& q);
Reals reals(const Rotation& rotation);
/// By rows.
Reals reals(const Eigen::MatrixXd& matrix);
Reals joined(Reals first, const Reals& second);

/// A turn about a vector of any length but zero.
struct Turn {
  Reals axis;
  long double degrees = 0;
};

/// About coordinate axis 0, 1 or 2.
Turn turn_about(int axis, long double degrees);
/// The quaternion of a product of turns, made without the library and with more digits. It lets
/// angles be judged by the rotation they stand for, even where they are ill-determined themselves.
Reals rebuilt(const std::vector<Turn>& turns);

}  // namespace attitude::pipeline
