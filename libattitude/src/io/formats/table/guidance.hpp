// What to tell a user whose table cannot be read as it stands. Nothing here decides how a table is
// read.
#pragma once

#include <string>
#include <vector>

#include "io/formats/table/layout.hpp"

namespace attitude::detail {

/// Columns that have the shape of a quaternion, each as --quaternion would take it.
std::vector<std::string> quaternion_candidates(const Table& table);

/// The keys of the conventions that have no default, and that the layout needs and its profile
/// leaves open.
std::vector<std::string> missing_settings(const Layout& layout);

/// What the table holds, what is not known about it, and the flags to add.
std::string explain_unreadable(const Layout& layout);

}  // namespace attitude::detail
