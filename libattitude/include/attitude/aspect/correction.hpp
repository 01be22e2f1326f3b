// Small corrections of an attitude that change with time, and how to find them from a bright
// source.
#pragma once

#include <Eigen/Core>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "attitude/series/track.hpp"
#include "attitude/sky/direction.hpp"

namespace attitude {

enum class OffsetAxes {
  body,  ///< A right-handed turn of the body about its X, Y and Z, as a rotation vector.
  /// How far the boresight moves to the east and to the north, and how far the position angle of
  /// the body grows about it.
  sky,
};

/// "body" or "sky". Parsing throws UsageError.
std::string_view to_string(OffsetAxes axes);
OffsetAxes parse_offset_axes(std::string_view text);

/// What is added to an attitude to make it right.
struct Offsets {
  std::vector<double> times = {};  ///< On the track's clock, in order and apart.
  std::vector<Eigen::Vector3d> arcsec = {};
  OffsetAxes axes = OffsetAxes::body;
  /// When they were measured, in order and apart. Empty, it is from the first time to the last but
  /// for the gaps among them; and a single offset holds at all times.
  std::vector<TimeSpan> measured = {};

  /// On the straight line between the two nearest. Before the first and after the last, that is
  /// held.
  Eigen::Vector3d at(double time) const;
  /// `measured`, or what stands for it.
  std::vector<TimeSpan> measured_spans() const;
};

/// The track with the offsets added, sampled so that slerp follows it to 0.001 arcsec. Where they
/// were not measured it has flag::offset_assumed. This keeps no record: correct() in
/// attitude/io/correction.hpp does. Throws UsageError for offsets that are not finite or not in
/// order, and InputError if they have no time in common with the track.
Track with_offsets(const Track& track, const Offsets& offsets);

struct FollowOptions {
  /// Only the events this near to the source's known place count. It must hold the source's image
  /// wherever that wanders, and no other source that is as bright.
  Angle radius = 180.0_arcsec;
  /// The seconds between offsets. Unset, they lie as close as the number of events supports.
  std::optional<double> step = {};
};

struct SourceFit {
  Offsets offsets;  ///< About the body's axes. One source cannot show a turn about itself.
  std::size_t events_near = 0;  ///< Within the radius, and with an attitude.
  double source_events = 0.0;   ///< Of those, how many the background does not explain.
  double error_arcsec = 0.0;    ///< Of a typical offset along one axis, from counting statistics.
  /// The radius that holds half of the source's events, about its mean place before the correction
  /// and about its known place after it.
  double half_light_before_arcsec = 0.0;
  double half_light_after_arcsec = 0.0;
};

/// The offsets that keep a source's centroid at its known place. `on_sky` has each event's unit
/// vector in ICRS, as this track gives it. Throws InputError if no source stands out there.
SourceFit follow_source(const Track& track, std::span<const double> times,
                        std::span<const Eigen::Vector3d> on_sky, const Direction& source,
                        const FollowOptions& options = {});

}  // namespace attitude
