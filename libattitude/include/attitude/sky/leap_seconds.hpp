#pragma once

#include <cstdint>
#include <memory>
#include <vector>

namespace attitude {

/// TAI - UTC since 1972, as an immutable value that is cheap to copy.
class LeapSeconds {
 public:
  /// From the start of the UTC day `mjd`, TAI is ahead of UTC by `tai_minus_utc` seconds.
  struct Step {
    std::int64_t mjd = 0;
    int tai_minus_utc = 0;
  };

  /// The table that ERFA was built with.
  LeapSeconds();
  /// That table, with any later steps among these. Throws UsageError if they contradict it.
  explicit LeapSeconds(const std::vector<Step>& steps);

  /// TAI - UTC during a UTC day. Before the table it is the first entry, and after it the last.
  int tai_minus_utc(std::int64_t mjd) const;
  const std::vector<Step>& steps() const { return *steps_; }

 private:
  std::shared_ptr<const std::vector<Step>> steps_;
};

}  // namespace attitude
