// Warnings about the keywords of an AEM that are not followed, or that its rows contradict.
#pragma once

#include <set>
#include <string>

#include "io/formats/ccsds/aem_attitude.hpp"
#include "io/formats/format.hpp"

namespace attitude::detail {

/// About how far a curve through the samples strays from the steady turns between them, in arcsec.
double bend_of(const Telemetry& rows);

/// Gives each kind of warning once, for the first segment that calls for it.
class AemChecks {
 public:
  AemChecks(const CcsdsMessage& message, Method method);

  /// `stated` holds the segment's START_TIME and STOP_TIME, on the clock of its rows.
  void check(const CcsdsMetadata& metadata, const Telemetry& rows, const TimeSpan& stated,
             const Profile& profile);
  const Diagnostics& found() const { return found_; }

 private:
  Method method_;
  std::set<std::string> said_;
  Diagnostics found_;
};

}  // namespace attitude::detail
