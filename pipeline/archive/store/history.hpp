// The versions that a product has had, from its folder alone.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "archive/store/folder.hpp"
#include "archive/store/record.hpp"

namespace attitude::pipeline {

enum class VersionState { in_use, superseded, pruned, damaged };
std::string_view to_string(VersionState state);

struct VersionStory {
  Record record;  ///< As it was written, and always with reasons. A damaged one has no more.
  VersionState state = VersionState::superseded;
  std::string made;  ///< UTC, in ISO 8601.
  /// The inputs that have since given the same data again, if any have.
  std::vector<Ingredient> confirmed_by;
  std::vector<Ingredient> confirming_orbit;  ///< The orbit files that went with those.
};

/// The oldest first. It changes nothing.
std::vector<VersionStory> history_of(const ArchiveFolder& folder, const std::string& id);

/// Stores the stories of the pruned versions, before their files are removed.
void remember_pruned(const ArchiveFolder& folder, const std::string& id,
                     const std::vector<VersionStory>& stories);

}  // namespace attitude::pipeline
