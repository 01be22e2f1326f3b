// Chooses the records of a CK, so that SPICE's slerp between them follows the track.
#pragma once

#include "io/formats/format.hpp"
#include "io/formats/spice/ck_writer_segments.hpp"
#include "time/spacecraft_clock.hpp"

namespace attitude::detail {

/// Writes an interval for each of the job's spans, with a record for each row and at both ends. It
/// counts the rows in the report, and warns of what they lose. Throws InputError if the clock does
/// not cover them.
void write_ck_records(const ProductJob& job, const SpacecraftClock& clock,
                      const Rotation& base_from_ours, CkSegmentWriter& segments,
                      ProductReport& report);

}  // namespace attitude::detail
