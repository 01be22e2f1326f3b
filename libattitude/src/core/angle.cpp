#include "attitude/core/angle.hpp"

#include <cmath>

namespace attitude {
namespace {

// sin(degrees + 90 * quarter_turns). Whole quarter turns are removed before the conversion to
// radians, which makes that step exact.
double sine_of_degrees(double degrees, int quarter_turns) {
  int quotient = 0;
  const double rest = std::remquo(degrees, 90.0, &quotient) * radians_per_degree;
  const unsigned quadrant = static_cast<unsigned>(quotient + quarter_turns) % 4U;
  const double value = quadrant % 2U == 0 ? std::sin(rest) : std::cos(rest);
  return quadrant < 2U ? value + 0.0 : 0.0 - value;
}

}  // namespace

double Angle::sin() const { return in_degrees_ ? sine_of_degrees(value_, 0) : std::sin(value_); }

double Angle::cos() const { return in_degrees_ ? sine_of_degrees(value_, 1) : std::cos(value_); }

Angle Angle::wrapped() const {
  double value = std::fmod(degrees(), 360.0);
  if (value < 0.0) value += 360.0;
  return from_degrees(value == 360.0 ? 0.0 : value + 0.0);
}

}  // namespace attitude
