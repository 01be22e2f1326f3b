// The search for the convention of a table that no profile describes.
#pragma once

#include <vector>

#include "attitude/io/inspect.hpp"
#include "io/formats/table/column_survey.hpp"
#include "io/table/table.hpp"

namespace attitude::detail {

/// Readings of the columns `attitude`, judged by every column that looks like an angle. The best
/// comes first. Empty if there is no such column.
std::vector<Candidate> candidates_from_angles(const Table& table, const AttitudeColumns& attitude);

/// For a table without a rotation: two axes at right angles, or else RA, Dec and roll.
std::vector<Candidate> candidates_without_rotation(const Table& table);

/// The four orders and directions, with what the rows and the names hint at.
std::vector<Candidate> candidates_from_rows(const Table& table, const AttitudeColumns& attitude);

/// Readings judged by one pointing. `stored` is the table's quaternion at that time, as x y z w.
std::vector<Candidate> candidates_from_pointing(const Quaternion& stored,
                                                const KnownPointing& known);

}  // namespace attitude::detail
