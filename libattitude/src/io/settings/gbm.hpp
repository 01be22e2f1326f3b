// The detectors of Fermi's Gamma-ray Burst Monitor.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "attitude/io/instrument.hpp"

namespace attitude::detail {

/// gbm-n0 to gbm-n9, gbm-na, gbm-nb, gbm-b0 and gbm-b1.
std::vector<NamedInstrument> gbm_detectors();
/// By such a name, or as n0, GBM_N0 or the DETNAM of GBM's files, NAI_00, in any letter case.
std::optional<NamedInstrument> gbm_detector(std::string_view name);

}  // namespace attitude::detail
