// What others need of the kernels that the user has given.
#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "attitude/io/load.hpp"
#include "time/spacecraft_clock.hpp"

namespace attitude::detail {

/// The clock of the CK instrument `ck_id`: that which CK_<id>_SCLK names in the dataset's kernels,
/// or else that of the id divided by 1000. Null if the kernels do not define it.
std::shared_ptr<const SpacecraftClock> clock_for_ck(const Dataset& dataset, int ck_id);

/// The kernel, and if it is a meta-kernel, those of its list that are read. Throws InputError.
std::vector<KernelFile> files_of_kernel(const std::filesystem::path& path);

}  // namespace attitude::detail
