// Good time intervals from limits and from files, and the files that hold them.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "attitude/aspect/dwell.hpp"
#include "attitude/aspect/good_times.hpp"
#include "attitude/io/load.hpp"

namespace attitude {

/// The GTIFMT and DWELLFMT that this version writes.
inline constexpr int gti_format = 1;
inline constexpr int dwell_format = 1;

/// A good time meets all of these.
struct Selection {
  std::optional<std::vector<TimeSpan>> spans = {};
  /// FITS or text tables with START and STOP. Their times are brought to the attitude's clock.
  std::vector<Input> gti_files = {};
  AttitudeLimits limits = {};
  /// Rules on a column, such as "ELV > 5" or "FLAGS[3] == F". The time between two rows is good if
  /// both pass and it is no gap. In a table with START and STOP, a row stands for that time.
  std::vector<std::string> where = {};
  /// Where the columns are looked for first. Failing that, they are read from the inputs.
  std::vector<Input> housekeeping = {};
  /// Polygon files, which are added to `limits.regions`. Unless a limit says otherwise, the good
  /// times are those outside them.
  std::vector<std::filesystem::path> regions = {};
  /// The column that find_exposure() is to read. A housekeeping file that has it needs no rule.
  std::string livetime = {};
};

struct GoodTimes {
  struct Criterion {
    std::string text;       ///< Such as "ELV > 5".
    double exposure = 0.0;  ///< The seconds that it and those before it leave.
  };
  std::vector<TimeSpan> spans;
  std::vector<Criterion> criteria;  ///< The first is to have an attitude.
  /// Whether a column or a GTI file had a say, whatever it was about.
  bool is_screened = false;
  std::vector<std::filesystem::path> files;  ///< That were read.
  std::vector<std::string> warnings;
  std::vector<Diagnostic> diagnostics;  ///< The warnings again, with their codes.

  /// Whether a limit, a rule or a GTI file is known to exclude the times at which the Earth is in
  /// the way, and those in the South Atlantic Anomaly.
  bool excludes_occultation = false;
  bool excludes_saa = false;
  /// What the orbit was read from, if a limit needed one.
  std::vector<OrbitFile> orbit_files;
  /// What the spans, the GTI files and the rules leave, with or without an attitude.
  std::vector<TimeSpan> allowed;
  AttitudeLimits limits;  ///< As they were applied.

  /// What to tell a user about those two. Empty if both are excluded.
  std::string notice() const;
  double exposure() const { return total_duration(spans); }
  /// Whether the time lies in one of the spans, or at an end of one.
  bool contains(double time) const;
};

// The times in both, in either, and in `a` but not in `b`. Both must be on one clock. The result
// says what it excludes only where that follows from what the two say.
GoodTimes operator&(const GoodTimes& a, const GoodTimes& b);
GoodTimes operator|(const GoodTimes& a, const GoodTimes& b);
GoodTimes operator-(const GoodTimes& a, const GoodTimes& b);

/// GoodTimes::notice() if nothing screens the times.
inline constexpr std::string_view unscreened_notice =
    "Earth occultation and the SAA were not excluded: the attitude alone cannot tell. With an "
    "orbit, add "
    "--min-elevation and --region; or limit a column with --where, or give --gti.";

/// Throws InputError for a file or a column that cannot be used, and UsageError for a wrong limit.
GoodTimes select_times(const Dataset& dataset, const Selection& selection);

/// A standard GTI extension. The file appears whole or not at all. Throws OutputError.
void write_gtis(const Dataset& dataset, const GoodTimes& good, const std::filesystem::path& path,
                bool overwrite = false);
/// An image with a WCS, and then the GTI extension of the times that it was made of. Likewise.
void write_dwell_map(const Dataset& dataset, const DwellMap& map, const GoodTimes& good,
                     const std::filesystem::path& path, bool overwrite = false);

}  // namespace attitude
