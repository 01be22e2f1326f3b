// Corrections from files, and the record that keeps one from being applied twice.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "attitude/aspect/correction.hpp"
#include "attitude/io/event_file.hpp"

namespace attitude {

/// Offsets, with the account of where they came from.
struct Correction {
  Offsets offsets;
  Settings record;  ///< For the provenance. It has the `path` and the `xxh3_128` of any file.
  std::optional<SourceFit> source;  ///< If they follow a source.
  std::vector<Diagnostic> diagnostics;
};

/// Where a table has its offsets.
struct OffsetColumns {
  /// Three columns, or one of three values; on the sky the roll may be left out. Empty, they are
  /// OFFSET_X, OFFSET_Y and OFFSET_Z, or else OFFSET_EAST, OFFSET_NORTH and any OFFSET_ROLL.
  std::vector<std::string> names = {};
  std::optional<OffsetAxes> axes = {};  ///< Needed with `names`.
  std::string unit =
      {};  ///< Such as "arcsec". It outranks the table's, and is needed if that has none.
};

/// From a FITS or text table, whose times are brought to the dataset's clock. A row with a value
/// that is not finite is left out, and reported. Throws InputError.
Correction read_offsets(const Dataset& dataset, const Input& table,
                        const OffsetColumns& columns = {});

/// From the events of a source. Their places on the sky are found from their directions in the
/// instrument, if `columns` names those. If not, they are read from `columns.sky`, or else from the
/// pixels X and Y with their WCS, and must have been made with this attitude. Throws InputError.
Correction follow_source(const Dataset& dataset, const Input& events, const Direction& source,
                         const EventColumns& columns = {}, const FollowOptions& options = {});

/// The dataset with the offsets added and recorded. Throws InputError if it has been corrected
/// before, unless `on_top` says that this correction is for what the earlier ones left. The same
/// offsets, or the same file, are refused even then.
Dataset correct(const Dataset& dataset, const Correction& correction, bool on_top = false);

/// As CSV that read_offsets() takes, whole or not at all. Throws OutputError.
void write_offsets(const Dataset& dataset, const Correction& correction,
                   const std::filesystem::path& path, bool overwrite = false);

}  // namespace attitude
