// The exposure of each instrument over some good times, and the file that holds it.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "attitude/aspect/exposure.hpp"
#include "attitude/io/selection.hpp"

namespace attitude {

/// The EXPOFMT that this version writes.
inline constexpr int exposure_format = 1;

/// It needs a target, a map, or both.
struct ExposureRequest {
  std::optional<Target> target = {};
  OffAxisOptions off_axis = {};  ///< For the target.
  std::optional<ExposureMapOptions> map = {};
  /// A column with the seconds of livetime in each row. If it is empty, every second counts.
  std::string livetime = {};
  /// Where that column is looked for first. Failing that, it is read from the inputs.
  std::vector<Input> housekeeping = {};
};

struct InstrumentExposure {
  std::string name;
  std::optional<OffAxisExposure> off_axis;
  std::optional<ExposureMap> map;
};

struct Exposure {
  ExposureRequest request;
  /// The good times, with the times that were held and the files that were read.
  GoodTimes good;
  double seconds = 0.0;           ///< The livetime in them, or without a column their length.
  double held_seconds = 0.0;      ///< The part of that for which the attitude was held.
  double without_livetime = 0.0;  ///< The good time for which the column has no value.
  std::vector<InstrumentExposure> instruments;  ///< The track's, and then the further ones.
  std::vector<Diagnostic> diagnostics;          ///< Those that `good` does not have.
  /// XXH3-128 of each of `good.files` that is a regular file, as it is stored.
  std::map<std::filesystem::path, std::string> hashes;
};

/// `good` is what select_times() gave for this dataset. Throws InputError for a livetime that
/// cannot be used, and otherwise as with_orbit() and the functions of aspect/exposure.hpp do.
Exposure find_exposure(const Dataset& dataset, const GoodTimes& good,
                       const ExposureRequest& request);

/// The tables SKYMAP and OFF_AXIS, as far as they were asked for, and then GTI and PROVENANCE. The
/// file appears whole or not at all. Throws OutputError.
void write_exposure(const Dataset& dataset, const Exposure& exposure,
                    const std::filesystem::path& path, bool overwrite = false);

}  // namespace attitude
