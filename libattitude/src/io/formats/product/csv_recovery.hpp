// Our CSV has a header line and nothing else. This works out from its columns what a product would
// have stated.
#pragma once

#include <optional>
#include <vector>

#include "io/formats/format.hpp"

namespace attitude::detail {

struct CsvInstrument {
  Settings settings;
  bool is_ambiguous = false;  ///< The other roll sense fits as well, with another roll axis.
};

struct CsvSurvey {
  /// The settings of the clock on which each `time` is its `utc`. Empty if there are no dates.
  Settings clock;
  /// The one that turns most of the attitudes into their angles, if there is one.
  std::optional<CsvInstrument> instrument;
  bool is_on_sky = true;            ///< No row is flagged no_sky, so the frame is ICRS.
  std::vector<bool> has_no_answer;  ///< For each row.
  bool is_spice_et = false;         ///< The times are SPICE's ET, which `clock` only comes near.
};

/// The settings that state this clock, as CsvSurvey::clock has them.
Settings settings_of_clock(const Clock& clock);

/// The four columns of the quaternion, or else the nine of the matrix; none if it has neither.
Names csv_attitude_columns(const Table& table);
/// The columns of RA, Dec and roll; none if the table lacks one.
Names csv_angle_columns(const Table& table);

/// Throws InputError if it is to find the clock, and no one clock gives all the dates.
CsvSurvey survey_csv(const Table& table, bool with_clock, const LoadOptions& options);

}  // namespace attitude::detail
