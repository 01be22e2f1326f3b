// The values of profile settings that have a structure. Each parser throws UsageError.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/sky/pointing.hpp"
#include "core/text.hpp"

namespace attitude::detail {

/// Throws UsageError unless `key` is a setting and `value` suits it.
void check_setting(const std::string& key, const std::string& value);

/// Whether the setting takes a list.
bool is_list_setting(std::string_view key);

struct AxisColumns {
  BodyAxis axis;
  std::string ra;
  std::string dec;
};
/// "+Z:RA_SCZ:DEC_SCZ,+X:RA_SCX:DEC_SCX"
std::vector<AxisColumns> parse_axis_columns(std::string_view text);

struct FillValues {
  std::vector<double> numbers;
  std::vector<std::array<double, 4>> quaternions;  ///< As stored.
};
/// "-999,1:0:0:0"
FillValues parse_fill_values(std::string_view text);

/// Nine numbers, row by row: the matrix instrument from body. Returns its inverse.
Rotation parse_alignment(std::string_view text);

/// "2020-01-06T10:00:00@1:0:0:0:1:0:0:0:1,...". Each time stays text until the clock is known.
std::vector<std::pair<std::string, Rotation>> parse_realignments(std::string_view text);

/// How many seconds a unit of time is, such as "ms" or "d".
double seconds_in(std::string_view unit);
double degrees_in(std::string_view unit);
double degrees_per_second_in(std::string_view unit);

}  // namespace attitude::detail
