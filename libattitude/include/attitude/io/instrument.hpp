#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "attitude/io/profile.hpp"

namespace attitude {

/// An instrument as a user names it. What its source leaves out comes from the mission's profile,
/// so a file may hold an alignment alone.
struct NamedInstrument {
  std::string name;
  /// Among alignment, azimuth_zenith, realignments, boresight, roll_axis, roll_sense and
  /// roll_offset.
  Settings settings;
  /// It is from a teldef file without ROLLSIGN, so the mission's roll sense holds.
  bool lacks_roll_sign = false;

  /// A built-in profile's name, a profile file, or a HEASoft teldef or alignment file, whose
  /// matrix, ROLLSIGN and ROLLOFF are read. Or a detector of Fermi's GBM, such as "gbm-n0"; or an
  /// azimuth and a zenith angle in degrees, as "45.89,20.58". Throws UsageError.
  static NamedInstrument find(const std::string& name_or_path);
  /// The same, but "gbm" gives all 14 detectors.
  static std::vector<NamedInstrument> find_all(const std::string& name_or_path);
  /// The boresight lies at `zenith` from the body's +Z, and at `azimuth` from +X towards +Y. The
  /// instrument's +X, where phi is 0, points to larger zenith angles, and its roll axis +Y to
  /// larger azimuths. Roll is counted as the mission's is, or else east. Throws UsageError unless
  /// `zenith` is from 0 to 180 degrees.
  static NamedInstrument from_azimuth_zenith(Angle azimuth, Angle zenith);
  static NamedInstrument of(std::string name, const Instrument& instrument);

  /// Throws UsageError if the two together do not state an instrument.
  Instrument on(const Profile& mission) const;
  /// Writes it as a profile file, whole or not at all.
  void save(const std::filesystem::path& path, bool overwrite = false) const;
};

}  // namespace attitude
