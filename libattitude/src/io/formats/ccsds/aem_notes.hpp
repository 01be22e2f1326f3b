// What an AEM has no keyword for. Our own messages state it at the head of each segment's metadata,
// in lines such as "COMMENT attitude.time_scale = TT", which other programs pass over.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "attitude/io/load.hpp"
#include "io/formats/ccsds/aem_attitude.hpp"

namespace attitude::detail {

/// The version of the notes that is written. It rises only if a note changes its meaning, or if a
/// new one may not be passed over.
inline constexpr int aem_notes_version = 1;

/// What stands for a body that has no name, as the standard wants one.
inline constexpr const char* aem_unnamed_body = "SC_BODY_1";

struct AemNotes {
  /// The track's clock. Its `apply_drift` says whether the message's dates allow for the drift.
  Clock clock;
  /// The first and last row as they were written, in seconds on that clock.
  TimeSpan written;
  Profile profile;  ///< The name, the instrument, the treatment and the columns of event tables.
  SourceFacts facts;
};

/// The lines that are the same for every segment. The dataset has a clock.
std::string aem_note_lines(const Dataset& dataset);
/// The two lines that state a segment's first and last date. Each has `date` at its end.
std::string aem_date_notes(std::string_view date);

/// Empty if the segment has no notes, or those of a later version. Throws InputError.
std::optional<AemNotes> read_aem_notes(const CcsdsMetadata& metadata,
                                       const LeapSeconds& leap_seconds);

/// The same for one segment after another. Notes that differ from the last only in their dates are
/// not parsed again.
class AemNotesReader {
 public:
  explicit AemNotesReader(const LeapSeconds& leap_seconds) : leap_seconds_(leap_seconds) {}

  /// The result holds until the next call.
  const std::optional<AemNotes>& read(const CcsdsMetadata& metadata);
  /// Whether the last notes that were read were those before them, but for their dates.
  bool is_repeat() const { return is_repeat_; }

 private:
  const LeapSeconds& leap_seconds_;
  std::map<std::string, CcsdsSegment::Entry> parsed_;
  std::optional<AemNotes> notes_;
  bool is_repeat_ = false;
};

/// Whether two segments can be read on one clock and with one profile.
bool notes_agree(const AemNotes& a, const AemNotes& b);

}  // namespace attitude::detail
