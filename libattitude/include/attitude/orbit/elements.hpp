#pragma once

#include <Eigen/Core>
#include <memory>
#include <string>
#include <string_view>

#include "attitude/sky/calendar.hpp"

namespace attitude {

/// A position from the Earth's centre in km, and a velocity in km/s. NaN means no answer.
struct OrbitState {
  Eigen::Vector3d position;
  Eigen::Vector3d velocity;
};

namespace detail {
struct Sgp4Model;
}

/// A two-line element set (TLE) of a near-Earth orbit, ready for SGP4. It is immutable and cheap to
/// copy.
class ElementSet {
 public:
  /// `place` is how messages name the first line. Throws InputError for a malformed line, a wrong
  /// checksum, and a deep-space orbit, whose period is 225 minutes or more.
  ElementSet(std::string_view line1, std::string_view line2, std::string_view place = "the TLE");

  const std::string& line1() const;
  const std::string& line2() const;
  /// As the lines give it, without leading blanks or zeros.
  const std::string& catalogue_number() const;
  /// The international designator, such as "2012-031A". Empty if the lines have none.
  const std::string& object_id() const;
  /// On UTC.
  CalendarTime epoch() const;

  /// In TEME, by SGP4 with the constants of WGS72. NaN where the model breaks down or the
  /// satellite has decayed.
  OrbitState teme_state(double minutes_since_epoch) const;

 private:
  std::shared_ptr<const detail::Sgp4Model> model_;
};

}  // namespace attitude
