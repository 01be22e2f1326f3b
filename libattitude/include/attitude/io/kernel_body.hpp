#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "attitude/series/time_span.hpp"

namespace attitude {

/// A frame whose attitude some SPICE kernels give.
struct KernelBody {
  std::string name;  ///< Its id, if no frames kernel names it.
  int id = 0;        ///< In the CK.
  std::vector<int> types;
  std::size_t segments = 0;
  /// The frames from it to the sky, or as far as they are known, by its last segment.
  std::vector<std::string> chain;
  std::string missing;  ///< Why the chain does not reach the sky, or the times are not known.
  std::vector<TimeSpan> coverage;  ///< Of its own segments, in ET.
};

}  // namespace attitude
