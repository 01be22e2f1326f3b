// What the readers of orbits are given, and what they return.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "attitude/io/orbit_file.hpp"
#include "io/settings/schema.hpp"
#include "io/table/source.hpp"

namespace attitude::detail {

struct OrbitJob {
  const Source& source;
  Settings given;  ///< The user's settings, with `frame` spelt as position_frame.
  LeapSeconds leap_seconds;
  std::string object_id;  ///< That of OrbitOptions.
  UsedSettings used = std::make_shared<SettingUse>();

  /// The profile with the user's settings. Those that the reader does not use are reported for it.
  SettingValues settings(const Profile& profile = {}) const {
    return SettingValues(profile, given, used);
  }
};

/// What a file calls its spacecraft. Any of these may be empty.
struct SpacecraftNames {
  std::string id;      ///< Usually the international designator.
  std::string number;  ///< In the catalogue of satellites.
  std::string name;

  /// Whether the text is one of them, in any spelling: 1998-067A is 98067A, and 00005 is 5.
  bool has(std::string_view text) const;
  /// Whether the text is surely of another spacecraft. A designator says nothing of a number.
  bool contradicts(std::string_view text) const;
  /// Such as "25544" ("1998-067A", "ISS").
  std::string describe() const;
};

/// What one file contributes. Its rows are still on their own clock and in their own frame.
struct OrbitContribution {
  std::vector<OrbitRows> rows;
  std::vector<ElementSet> elements;
  OrbitFile file;  ///< The reader gives its table, format, rows and settings.
  SpacecraftNames spacecraft;
  Diagnostics diagnostics;
};

}  // namespace attitude::detail
