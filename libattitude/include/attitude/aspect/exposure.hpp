// For how long a target lay at each angle from the boresight, and each place on the sky in the
// field of view. Both are integrals over the interpolated attitude, and not sums over its samples.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "attitude/aspect/target.hpp"

namespace attitude {

/// The part of the time in which the detector could record an event.
struct Livetime {
  /// Its seconds are spread evenly over its span.
  struct Row {
    TimeSpan span;
    double seconds = 0.0;
  };
  /// In order, each of some length, and without overlap. A time in no row counts for nothing.
  std::vector<Row> rows = {};
  /// Times that count although they have no attitude: some or all of unanswered_row_ends(). The
  /// attitude, the orbit and the target are held as they were at the last answer before them.
  std::vector<TimeSpan> held = {};
};

/// What has no attitude of each row that starts at the last sample before a gap, or at the last of
/// all. A table with an attitude for each row's START, as Fermi's FT2 is, has such rows.
std::vector<TimeSpan> unanswered_row_ends(const Track& track, std::span<const Livetime::Row> rows);

/// The seconds in the parts of `spans` that have an answer; or with a livetime, its seconds in
/// those and in the times that it holds. Throws UsageError for rows that break the rules above.
double total_exposure(const Track& track, std::span<const TimeSpan> spans,
                      const std::optional<Livetime>& livetime = {});

/// Edges from 0 to 180 degrees. The last bin is narrower if `width` does not divide that. Throws
/// UsageError unless that makes from 1 to a million bins.
std::vector<Angle> even_off_axis_edges(Angle width);

struct OffAxisOptions {
  /// They rise, within 0 to 180 degrees. A bin holds its lower edge, and 180 degrees.
  std::vector<Angle> edges = even_off_axis_edges(Angle::from_degrees(1.0));
  /// Count only the times at which the target is no further from the zenith. It needs an orbit.
  std::optional<Angle> zenith_cut = {};
};

/// The bins and the three numbers after them add up to total_exposure().
struct OffAxisExposure {
  std::vector<Angle> edges;
  std::vector<double> seconds;  ///< In each bin.
  double outside_bins = 0.0;
  double beyond_zenith_cut = 0.0;
  double without_orbit = 0.0;  ///< The cut or the target needs an orbit, which has no answer.
};

/// Over the parts of `spans` that have an answer. Throws UsageError for an option out of range,
/// ConventionError unless the Track has pointings, and otherwise as Target::directions() does.
OffAxisExposure off_axis_exposure(const Track& track, std::span<const TimeSpan> spans,
                                  const Target& target, const OffAxisOptions& options = {},
                                  const std::optional<Livetime>& livetime = {});

struct ExposureMapOptions {
  static constexpr std::size_t most_nside = 2048;

  Angle fov = {};          ///< The radius of the field of view about the boresight.
  std::size_t nside = 64;  ///< A power of two. The map has 12 nside^2 pixels.
  bool is_nested = false;  ///< HEALPix's NESTED order, and not RING.
  Coordinates coordinates = Coordinates::icrs;
  /// Count for each pixel only the times at which it is no further from the zenith. It needs an
  /// orbit.
  std::optional<Angle> zenith_cut = {};
};

/// The seconds for which the centre of each HEALPix pixel lay in the field of view.
struct ExposureMap {
  ExposureMapOptions options;
  std::vector<double> seconds;
  double without_orbit = 0.0;  ///< Left out, because the cut needs an orbit that has no answer.
};

/// Over the parts of `spans` that have an answer. It throws as off_axis_exposure() does.
ExposureMap exposure_map(const Track& track, std::span<const TimeSpan> spans,
                         const ExposureMapOptions& options,
                         const std::optional<Livetime>& livetime = {});

}  // namespace attitude
