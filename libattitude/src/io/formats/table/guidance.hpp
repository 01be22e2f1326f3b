// What to tell a user whose table cannot be read as it stands. Nothing here decides how a table is
// read.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/series/self_check.hpp"
#include "io/settings/schema.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

/// The last line of some errors. inspect() itself leaves it out.
inline constexpr std::string_view advice_to_inspect =
    "\nattitude inspect tries every reading against the table's own angles, or a pointing that you "
    "know.";

/// Columns that have the shape, the names and the values of a quaternion, each as --quaternion
/// would take it.
std::vector<std::string> quaternion_candidates(const Table& table);

/// Of the tables that hold a rotation, the one with the most rows; or null.
const Table* likeliest_table(const std::vector<const Table*>& tables);

/// The settings as the options of a command.
std::string options_for(const Settings& settings);

/// The keys of the conventions that the table needs, that have no default, and that the profile
/// leaves open. `angles` are the table's own, if it has any.
Names missing_settings(const Table& table, const Profile& profile,
                       const std::optional<OwnAngles>& angles);

/// What the table holds, what is not known about it, and the flags to add.
std::string explain_unreadable(const Table& table, const SettingValues& settings, Names missing);

}  // namespace attitude::detail
