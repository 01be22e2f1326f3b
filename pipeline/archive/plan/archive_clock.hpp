// Where dates fall on the archive's clock.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "archive/store/delivery.hpp"
#include "attitude/sky/clock.hpp"

namespace attitude::pipeline {

/// If the settings ask that dates allow for the clock's drift, each date takes the correction of
/// the delivery that reaches it or is the last before it. Two days thus share their midnight.
class ArchiveClock {
 public:
  ArchiveClock() = default;
  ArchiveClock(std::optional<Clock> plain, const std::vector<const Delivery*>& deliveries);

  /// Without the drift. Empty if the telemetry has no known epoch, or there is none.
  const std::optional<Clock>& plain() const { return plain_; }
  bool drifts() const { return !corrections_.empty(); }
  /// The UTCFINIT that holds near this time. Only if it drifts.
  double correction_near(double time) const;
  /// The clock that applies this UTCFINIT. Only if it drifts.
  Clock corrected_by(double correction) const;

  /// Mission seconds, or a date. Throws UsageError.
  double parse(const std::string& text) const;

  // These need a clock.
  TimeSpan window_of_day(std::int64_t mjd) const;
  /// The MJD of the day whose window holds the time, which must have a UTC.
  std::int64_t day_at(double time) const;

 private:
  struct Correction {
    double from = 0.0;
    double seconds = 0.0;
  };

  double midnight(std::int64_t mjd) const;

  std::optional<Clock> plain_;
  std::vector<Correction> corrections_;  // In order of time.
};

/// A day's id, YYYY-MM-DD, from its MJD, and the reverse, which is empty for an id that is no date.
std::string id_of_day(std::int64_t mjd);
std::optional<std::int64_t> day_of_id(const std::string& id);

}  // namespace attitude::pipeline
