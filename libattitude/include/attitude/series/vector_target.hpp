#pragma once

#include <string>
#include <vector>

namespace attitude {

/// The instruction sets that this build has kernels for and this CPU can run, the best first,
/// by Highway's names: "AVX3" (AVX-512), "AVX2", "SSE4", "NEON" and so on.
std::vector<std::string> vector_targets();

/// The target that new Tracks use: the best, unless the environment variable
/// ATTITUDE_VECTOR_TARGET names another. Throws UsageError if it names one that cannot run here.
/// Results are the same bytes on one target, and within 1e-9 arcsec across targets.
std::string default_vector_target();

}  // namespace attitude
