// A spacecraft's counter as SPICE's clock kernels of type 1 describe it. The model is that of
// NAIF's "SCLK Required Reading" (from memory, and checked against CSPICE N0067).
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace attitude::detail {

/// SPICE's ET from TT and back, both in seconds since J2000. ET is TDB by a formula of one term.
double et_from_tt(double tt);
double tt_from_et(double et);
/// Their difference, at a time on either.
double et_minus_tt(double time);

struct SpacecraftClock {
  /// From `ticks` on, the parallel time is `time` plus `rate` for each count of the first field.
  struct Record {
    double ticks = 0.0;
    double time = 0.0;
    double rate = 0.0;
  };

  int id = 0;
  bool is_on_tt = false;  ///< The parallel time is TT, and not ET.
  std::vector<double> moduli;
  std::vector<double> offsets;
  std::vector<double> partition_starts;
  std::vector<double> partition_ends;
  /// There is at least one. In real kernels a few are out of order, or run backwards.
  std::vector<Record> records;

  /// How many ticks one count of the first field has.
  double ticks_in_count() const;
  /// Ticks count from the start of the first partition, through all of them, and may have a
  /// fraction.
  double et_at(double ticks) const;
  /// Throws InputError where the clock does not run forwards, as SPICE does.
  double ticks_at(double et) const;
  /// The same, without the rounding that would show as jitter in a fast spin.
  long double exact_ticks_at(double et) const;
  /// The number of the record that holds at this value of a field.
  std::size_t record_at(double value, double Record::*field) const;
  /// The ticks of a string such as "1/1740000000.128". Throws UsageError.
  double parse(std::string_view text) const;
};

/// Whether the text is meant as a spacecraft clock string: it starts with a partition and its only
/// slash, or is whole numbers with a colon among their separators.
bool looks_like_clock_string(std::string_view text);

}  // namespace attitude::detail
