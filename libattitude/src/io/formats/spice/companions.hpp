// The text kernels that make a CK loadable when the mission has none: a clock, a frame, and a
// meta-kernel that loads them all.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "io/formats/format.hpp"
#include "time/spacecraft_clock.hpp"

namespace attitude::detail {

/// The clock that the companions define. It counts ET from a fixed start, the same in every file,
/// so that the CKs of several calls can be loaded together.
SpacecraftClock companion_clock(int ck_id);
/// Whether a clock from a kernel is that one.
bool is_companion_clock(const SpacecraftClock& clock, int ck_id);

/// The names of the companions of the job's CK. Throws unless each of them may be written.
std::vector<std::filesystem::path> checked_companion_paths(const ProductJob& job,
                                                           const std::filesystem::path& ck);

/// Writes them, each whole or not at all, and lists them in the report.
void write_companions(const ProductJob& job, int ck_id, const std::string& body_name,
                      ProductReport& report);

/// For a CK on the mission's clock: warns if an earlier call has left companions beside it.
void report_stale_companions(ProductReport& report);

}  // namespace attitude::detail
