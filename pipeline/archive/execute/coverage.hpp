// The guard against a product losing coverage that nobody asked it to.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "archive/plan/archive.hpp"
#include "attitude/sky/clock.hpp"

namespace attitude::pipeline {

/// What the version in use covers, and what of that a user has asked to give up.
struct EarlierCoverage {
  int version = 0;       ///< 0 if there is none.
  double seconds = 0.0;  ///< As its record says, for a version whose file cannot be read.
  TimeSpan window;
  std::vector<TimeSpan> excused;  ///< A loss within these was asked for.
};

EarlierCoverage earlier_coverage(const Archive& archive, const PlannedProduct& product);

/// The sentence for what `spans` lack of the earlier coverage, within the record's window and
/// unasked. Empty if there is nothing, or if it has only moved by less than a second.
std::string unasked_loss(const ArchiveFolder& folder, const Record& record,
                         const EarlierCoverage& earlier, const std::vector<TimeSpan>& spans,
                         const std::optional<Clock>& clock);

}  // namespace attitude::pipeline
