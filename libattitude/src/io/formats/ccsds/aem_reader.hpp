#pragma once

#include "io/formats/ccsds/aem_notes.hpp"
#include "io/formats/format.hpp"

namespace attitude::detail {

bool is_aem(const Source& source);
/// Each segment of the message becomes a part, with its usable span.
Contribution read_aem(const ReadJob& job);

// STK's attitude files carry the same notes, and so share these. CKs share the last.

/// Warns if the rows' dates are no longer those that the notes were made for.
void check_edits(const Telemetry& rows, const AemNotes& notes, Diagnostics& diagnostics);
/// Decides whether dates allow for a drift that the notes state. Every part has a clock.
void settle_drift(const ReadJob& job, Contribution& found);
/// The format names no boresight, so unless the profile or our notes do, the angles are those of
/// +Z. `name` is then that of the profile, and `format` is as in "an AEM".
Profile profile_for_message(const ReadJob& job, const AemNotes* notes, const std::string& name,
                            std::string_view format, Diagnostics& diagnostics);

}  // namespace attitude::detail
