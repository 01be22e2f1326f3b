// From a file and what the user said, to which table to read and what its columns mean.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "attitude/series/self_check.hpp"
#include "io/table/source.hpp"

namespace attitude::detail {

struct Layout {
  const Table* table = nullptr;
  Profile profile;     ///< With the overrides. It states a whole convention.
  Settings overrides;  ///< What the user said outright, which outranks the header.
  Field time;
  std::vector<Field> quaternion;  ///< Four, as stored; none if the attitude is in the angles alone.
  std::optional<OwnAngles> angles;  ///< Without the values.
  std::vector<Field> angle_fields;  ///< None if the angles are keywords.
  std::vector<Field> rates;
  std::optional<Field> flags;  ///< These two only in a product.
  std::optional<Field> errors;
};

/// Throws ConventionError, with what the file holds and the flags to add, rather than guess.
Layout find_layout(const Source& source, const LoadOptions& options);

/// The table to read, and the profile for it, which may leave much unstated.
std::pair<const Table*, Profile> choose_table_and_profile(const Source& source,
                                                          const LoadOptions& options);

/// The time column that the profile names, or TIME. Failing a mission's own name or TIME, the
/// column of dates.
std::optional<std::size_t> find_time_column(const Table& table, const Profile& profile);

/// The same as find_layout() for a table that has been chosen.
Layout layout_of(const Table& table, const Profile& profile, const Settings& overrides);

/// `count` values from one vector column or as many scalar ones. Empty if a column is missing;
/// throws InputError if one has the wrong shape.
std::vector<Field> find_fields(const Table& table, const std::vector<std::string>& names,
                               std::size_t count);

/// The table that `hdu` names. Throws InputError, listing the tables.
const Table& require_table(const Source& source, const std::string& hdu);

}  // namespace attitude::detail
