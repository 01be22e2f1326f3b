// The ways in which `attitude convert` writes a rotation as numbers.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/core/euler.hpp"
#include "attitude/geometry/displacement.hpp"
#include "attitude/sky/pointing.hpp"
#include "base/json.hpp"

namespace attitude::pipeline {

/// The options that serve both sides of a conversion.
struct FormOptions {
  std::string order = "xyzw";
  std::string euler;
  std::string profile;
  bool radians = false;
  bool nearest = false;
};

/// What was read or written, with any doubts about it.
template <class Value>
struct Remarked {
  Value value;
  std::vector<std::string> warnings;
};

class Form {
 public:
  enum class Kind {
    quaternion,
    matrix,
    pointing,
    euler,
    axis_angle,
    rotation_vector,
    lat_lon_angle,
    displacement,
    movement
  };

  /// From KIND or KIND:DETAIL. Throws UsageError.
  Form(std::string_view text, const FormOptions& options);

  Kind kind() const { return kind_; }
  /// How many numbers it has; 0 for a movement string.
  std::size_t size() const;

  /// The translation is zero unless the kind has one. Throws UsageError.
  Remarked<Displacement> read(const std::string& text) const;
  Remarked<std::vector<double>> write(const Displacement& value) const;
  Json as_json(const Displacement& value) const;

 private:
  enum class Order { xyzw, wxyz, spice };

  std::vector<double> numbers_in(std::string text) const;
  Rotation read_quaternion(const double* numbers, std::vector<std::string>& warnings) const;
  std::vector<double> write_quaternion(const Rotation& rotation) const;
  Angle angle(double number) const;
  double number(Angle angle) const;

  Kind kind_;
  Order order_ = Order::xyzw;
  std::optional<EulerConvention> convention_;
  std::optional<Instrument> instrument_;
  bool radians_;
  bool nearest_;
};

}  // namespace attitude::pipeline
