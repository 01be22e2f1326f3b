#pragma once

#include "attitude/aspect/compare.hpp"
#include "attitude/aspect/quality.hpp"

namespace attitude::pipeline {

/// The sizes under the keys that the JSON of `compare` and of a run share.
inline QualityMeasures measures_of(const DifferenceSizes& sizes) {
  return {{"median_arcsec", sizes.median_arcsec},
          {"p95_arcsec", sizes.p95_arcsec},
          {"worst_arcsec", sizes.worst_arcsec},
          {"worst_time", sizes.worst_time}};
}

}  // namespace attitude::pipeline
