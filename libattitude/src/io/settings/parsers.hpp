// The parsers that the rows of the schema name. Each turns the text of a setting into its value, or
// throws a UsageError that says what is wrong with the text.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/sky/clock.hpp"
#include "attitude/sky/frames.hpp"
#include "attitude/sky/pointing.hpp"
#include "io/table/row_rule.hpp"

namespace attitude::detail {

using Names = std::vector<std::string>;

/// From 0 up to, but not including, 1.
double parse_fraction(std::string_view text);
std::size_t parse_row_count(std::string_view text, int least);

/// The items between commas.
Names parse_names(std::string_view text);
/// Either one column that holds `count` values in each row, or that many columns of one value.
Names parse_column_names(std::string_view text, std::size_t count);
std::vector<RowRule> parse_row_rules(std::string_view text);

struct NamedScale {
  TimeScale scale = TimeScale::tt;
  std::string relativistic;  ///< "TDB", "TCB" or "TCG" if the times must be converted to `scale`.
  bool operator==(const NamedScale&) const = default;
};
NamedScale parse_named_scale(std::string_view text);

/// The seconds in a unit of time, or in each of two for times that stand in two columns.
std::vector<double> parse_time_units(std::string_view text);

/// A frame that is fixed to the sky.
Frame parse_output_frame(std::string_view text);

struct Glitches {
  bool spikes = false;
  bool jumps = false;
  bool operator==(const Glitches&) const = default;
};
/// "spikes", "jumps", or both in any order.
Glitches parse_glitches(std::string_view text);

struct AxisColumns {
  BodyAxis axis;
  std::string ra;
  std::string dec;
};
/// "+Z:RA_SCZ:DEC_SCZ,+X:RA_SCX:DEC_SCX"
std::vector<AxisColumns> parse_axis_columns(std::string_view text);

struct FillValues {
  std::vector<double> numbers;  ///< Each marks a row whose time, or whole attitude, equals it.
  std::vector<std::array<double, 4>>
      quaternions;  ///< In the order in which the source stores them.
};
/// "-999,1:0:0:0"
FillValues parse_fill_values(std::string_view text);

/// Takes the nine numbers of the matrix instrument from body, row by row, and returns the inverse,
/// body from instrument.
Rotation parse_alignment(std::string_view text);

/// Takes "AZIMUTH,ZENITH" in degrees, and returns body from instrument: Rz(azimuth) Ry(zenith).
Rotation parse_azimuth_zenith(std::string_view text);

struct DatedAlignment {
  std::string time;  ///< It stays text until the clock is known, because it may be a date.
  Rotation body_from_instrument;
  std::string text;  ///< The whole item, as it was written.
};
/// "2020-01-06T10:00:00@1:0:0:0:1:0:0:0:1,..."
std::vector<DatedAlignment> parse_realignments(std::string_view text);

}  // namespace attitude::detail
