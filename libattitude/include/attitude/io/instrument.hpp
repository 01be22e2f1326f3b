#pragma once

#include <filesystem>
#include <string>

#include "attitude/io/profile.hpp"

namespace attitude {

/// An instrument as a user names it. What its source leaves out comes from the mission's profile,
/// so a file may hold an alignment alone.
struct NamedInstrument {
  std::string name;
  /// Among alignment, realignments, boresight, roll_axis, roll_sense and roll_offset.
  Settings settings;
  /// It is from a teldef file without ROLLSIGN, so the mission's roll sense holds.
  bool lacks_roll_sign = false;

  /// A built-in profile's name, a profile file, or a HEASoft teldef or alignment file, whose
  /// matrix, ROLLSIGN and ROLLOFF are read. Throws UsageError.
  static NamedInstrument find(const std::string& name_or_path);
  static NamedInstrument of(std::string name, const Instrument& instrument);

  /// Throws UsageError if the two together do not state an instrument.
  Instrument on(const Profile& mission) const;
  /// Writes it as a profile file, whole or not at all.
  void save(const std::filesystem::path& path, bool overwrite = false) const;
};

}  // namespace attitude
