// What the numbers in an AEM's rows mean.
#pragma once

#include <string>
#include <vector>

#include "attitude/series/diagnostic.hpp"
#include "attitude/series/telemetry.hpp"
#include "io/formats/ccsds/aem.hpp"

namespace attitude::detail {

struct AemFrames {
  std::string reference;  ///< As written.
  std::string body;
  bool from_body = false;  ///< The rows take the body's frame to the reference, not the reverse.
};

AemFrames frames_of(const CcsdsMetadata& metadata);

/// Fills in the quaternions, as reference frame from body, and any rates. `rows` has its times.
void read_aem_attitudes(const CcsdsMetadata& metadata, Telemetry& rows,
                        std::vector<Diagnostic>& diagnostics);

}  // namespace attitude::detail
