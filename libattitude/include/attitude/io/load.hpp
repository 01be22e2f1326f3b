#pragma once

#include <cstddef>
#include <initializer_list>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "attitude/core/progress.hpp"
#include "attitude/estimate/estimates.hpp"
#include "attitude/io/input.hpp"
#include "attitude/io/instrument.hpp"
#include "attitude/io/orbit_file.hpp"
#include "attitude/io/profile.hpp"
#include "attitude/series/diagnostic.hpp"
#include "attitude/series/self_check.hpp"
#include "attitude/series/track.hpp"

namespace attitude {

struct LoadOptions {
  /// Unset, each file is recognised from its header.
  std::optional<Profile> profile = {};
  /// These outrank the profile's and the header's. One that does not apply to an input is reported.
  /// A key "orbit.KEY" is for the orbit's tables.
  Settings settings = {};
  std::optional<Trust> trust = {};

  Method method = Method::slerp;
  std::optional<double> max_gap = {};  ///< See TrackOptions.
  double extrapolate = 0.0;
  int threads = 0;
  Progress progress = {};
  /// The first gives the track's angles in place of the profile's boresight, and each of the others
  /// gets a track of its own. The self-check stays with the profile.
  std::vector<NamedInstrument> instruments = {};
  /// Unset, default_leap_seconds().
  std::optional<LeapSeconds> leap_seconds = {};
  /// If it is set, only the times in [start, stop) are wanted. They get the answers that the whole
  /// would give, but for the sign of a quaternion, and the reports speak of them alone. Of a large
  /// FITS table in order of time, only they and some rows on each side are held. The track
  /// has no answer outside the window.
  std::optional<TimeSpan> window = {};
  /// How many rows are worked on at once, where a table is taken window by window. That is done for
  /// inputs with over 8 times as many. No result depends on it.
  std::size_t rows_in_window = 65536;
  /// SPICE's clock, leap-second and frame kernels, or meta-kernels that list them. The later win.
  std::vector<std::filesystem::path> kernels = {};
  /// Tables, OEMs or TLEs, as load_orbit() takes them. With one, an attitude against an orbital or
  /// the Earth-fixed frame is turned to the sky. With none, the inputs' own positions are read when
  /// something needs them.
  std::vector<Input> orbits = {};
  /// In place of `orbits`, one that has been loaded already.
  std::optional<LoadedOrbit> orbit = {};
  /// An IERS file with UT1 and polar motion.
  std::optional<std::filesystem::path> earth_orientation = {};
};

/// A SPICE kernel that was read.
struct KernelFile {
  std::filesystem::path path;
  std::string hash;  ///< XXH3-128 of the file as it is stored.
};

/// How one input was read.
struct InputReport {
  std::filesystem::path path;
  std::string hdu;
  std::string hash;  ///< XXH3-128 of the file as it is stored.
  std::size_t rows = 0;
  int priority = 0;
  bool is_product = false;
  Profile profile;                            ///< With those of the overrides that applied to it.
  std::optional<SelfCheckReport> self_check;  ///< Empty if the file has no angles of its own.
  /// Whether the file's own angles confirmed the convention, now or when the product was made.
  bool convention_checked = false;
  /// TELESCOP, INSTRUME, OBS_ID and OBJECT, where the header has them.
  std::map<std::string, std::string> keywords;
  bool fails_checksum = false;      ///< The table does not match its DATASUM or CHECKSUM.
  std::string format;               ///< What it was recognised as, such as "aem".
  std::vector<KernelFile> kernels;  ///< For a meta-kernel, those that it lists and that were read.
};

/// A Track with the story of where it came from.
struct Dataset {
  Track track;
  Profile profile;
  std::vector<InputReport> inputs;  ///< In the order of their paths.
  std::optional<Trust> trust;
  /// What a person should hear about. The library prints nothing, so show these.
  std::vector<std::string> warnings;
  /// Not empty if dates on this clock are in doubt. Show it whenever a date is read or written.
  std::string calendar_warning;
  /// The instruments after the first, by name.
  std::vector<std::pair<std::string, Track>> further_instruments;
  /// The settings that the user gave outright. `profile` holds those that were applied.
  Settings overrides;
  /// `warnings` and `calendar_warning` again, each with its code, time, size and cure.
  std::vector<Diagnostic> diagnostics;
  std::vector<KernelFile> kernels;  ///< Those of LoadOptions::kernels.
  /// What the track's orbit was read from, if it has one, and any IERS file.
  std::vector<OrbitFile> orbit_files;
  /// How with_orbit() is to read the inputs' own positions.
  OrbitOptions orbit_options;
  /// Set if the track was turned from or to a moving frame, which takes more samples than the
  /// inputs have. A product then has its rows at these times.
  std::shared_ptr<const std::vector<double>> row_times;
  std::optional<NamedInstrument> instrument;  ///< The first of LoadOptions::instruments.
  /// The covariance and the gyro's bias, if the attitude was solved or a product had them.
  std::shared_ptr<const Estimates> estimates;
  /// For an attitude that was solved, what was stated and found for the gyro and each other sensor.
  std::vector<Settings> sensors;
  std::vector<Settings> corrections;  ///< The record of each that was applied, the earliest first.

  bool convention_checked() const;
};

/// Reads, checks, cleans and merges the inputs, and prepares them for interpolation. The order of
/// the inputs makes no difference. Throws ConventionError for a table whose convention is unknown
/// or wrong, InputError for any other fault of a file, and UsageError for a wrong option.
Dataset load(std::vector<Input> inputs, const LoadOptions& options = {});
Dataset load(const Input& input, const LoadOptions& options = {});
/// Makes {"a.fits", "b.fits"} two files, and never a file and its table.
inline Dataset load(std::initializer_list<Input> inputs, const LoadOptions& options = {}) {
  return load(std::vector<Input>(inputs), options);
}

}  // namespace attitude
