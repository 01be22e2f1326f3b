// What the headings of a text table say: names, units, and what a column is for.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/table.hpp"

namespace attitude::detail {

using Headings = std::vector<std::string>;

/// The fields of a line of names or units. If there are more than `width`, those that the separator
/// has cut apart are joined again, as with "time [s]" or "rad / s" between spaces.
Headings headings_of(std::span<const std::string_view> fields, char separator, std::size_t width);

/// Whether each field is a known unit, is in brackets, or stands for no unit.
bool are_plain_units(const Headings& fields);
/// Whether fields that lie under a line of names are more likely units than names, even though some
/// are unknown.
bool may_be_units(const Headings& fields);
/// Whether any field is a unit of time, angle or rate.
bool has_known_unit(const Headings& fields);

/// The column with this heading, and this field in the row of units. A unit that is not known is
/// kept too, so that it is refused if the column is used. A remark, as in "q[1]" or "Time (UTC)",
/// is no unit.
Column column_named(std::string_view heading, std::string_view unit);

/// The time scale that a heading or its unit names, as "Time (TAI)" does, in capitals; or empty.
std::string time_scale_in(std::string_view heading, std::string_view unit);

enum class ColumnRole { time, id, start, stop };

/// Which of the names is that of such a column, in any letter case and without regard to spaces,
/// underscores or brackets: "Obs ID" is an id. Empty if none is, or if the best name comes twice.
std::optional<std::size_t> find_role(const Headings& names, ColumnRole role);
std::optional<std::size_t> find_role(const Table& table, ColumnRole role);

}  // namespace attitude::detail
