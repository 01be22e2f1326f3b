// What the writers share whose formats hold the body's attitude at dates, and nothing else.
#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "io/formats/format.hpp"

namespace attitude::detail {

/// The quaternions, and the angular velocities if a reader needs them to follow the turns.
void add_ephemeris_columns(const Track& track, Names& columns);

// In each of these, `format` names the output as a sentence would: "an AEM".

/// Throws UsageError if the job has other columns than quaternions and angular velocities, and
/// InputError unless its rows have dates. With `needs_utc` those must be from 1972 on.
const Clock& check_ephemeris(const ProductJob& job, std::string_view format, bool needs_utc);

/// Warns of the flags that the report has counted. `between` are those of any times between the
/// rows that were written too.
void report_lost_flags(ProductReport& report, std::string_view format, Flags between = 0);

/// A step between two rows, as a program sees it that interpolates by slerp.
struct SlerpStep {
  double turn = 0.0;  ///< An estimate of how far the body turns in the step, in radians.
  /// How far slerp strays from the track, or 0 if that is within `same_slerp_arcsec` plus a
  /// microsecond of motion.
  double stray_arcsec = 0.0;
};

inline constexpr double same_slerp_arcsec = 0.002;

/// Looks at three times inside each step between `times`, which are in order. A step that leaves
/// one of the job's spans gets zeros. `reader_time` gives the time in which the reader's slerp is
/// steady, if that is not the track's.
std::vector<SlerpStep> slerp_steps(const ProductJob& job, std::span<const double> times,
                                   const std::function<double(double)>& reader_time = {});

/// Warns that `reader` strays from the track by so much, unless that is 0, or is only the result of
/// the --step that the user chose.
void report_stray(const ProductJob& job, ProductReport& report, std::string_view reader,
                  double arcsec);

}  // namespace attitude::detail
