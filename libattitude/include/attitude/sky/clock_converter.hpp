#pragma once

#include <optional>

#include "attitude/sky/clock.hpp"

namespace attitude {

/// Takes times from one clock to another. Clocks that differ in name only give the same numbers
/// back, as do two descriptions of one free-running clock.
class ClockConverter {
 public:
  ClockConverter(const Clock& from, const Clock& to);

  bool is_identity() const { return offset_ == 0.0; }
  /// NaN for a time that is not finite, and for a leap second that the other clock does not count.
  double operator()(double time) const { return offset_ ? time + *offset_ : through_dates(time); }

 private:
  double through_dates(double time) const;

  Clock from_;
  Clock to_;
  std::optional<double> offset_;  // Empty if it changes with the leap seconds.
};

}  // namespace attitude
