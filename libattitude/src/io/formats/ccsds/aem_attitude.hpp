// What the numbers in an AEM's rows mean.
#pragma once

#include <string>
#include <vector>

#include "attitude/series/diagnostic.hpp"
#include "attitude/series/telemetry.hpp"
#include "io/formats/ccsds/aem.hpp"

namespace attitude::detail {

/// A segment's keywords, with errors that name their line.
struct AemMetadata {
  const AemMessage& message;
  const AemSegment& segment;

  void for_each_row(const std::function<void(const AemRow&)>& visit) const {
    message.rows.for_each(segment.first_row, segment.row_count, visit);
  }
  bool has(const std::string& key) const { return segment.metadata.contains(key); }
  /// In capitals. Throws InputError if it is missing.
  std::string get(const std::string& key) const;
  [[noreturn]] void fail(const std::string& key, std::string_view problem) const;
};

struct AemFrames {
  std::string reference;  ///< As written.
  std::string body;
  bool from_body = false;  ///< The rows take the body's frame to the reference, not the reverse.
};

AemFrames frames_of(const AemMetadata& metadata);

/// Fills in the quaternions, as reference frame from body, and any rates. `rows` has its times.
void read_aem_attitudes(const AemMetadata& metadata, Telemetry& rows,
                        std::vector<Diagnostic>& diagnostics);

}  // namespace attitude::detail
