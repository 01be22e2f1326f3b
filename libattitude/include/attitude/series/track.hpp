#pragma once

#include <Eigen/Core>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/core/rotation.hpp"
#include "attitude/orbit/orbit.hpp"
#include "attitude/series/series.hpp"
#include "attitude/sky/aberration.hpp"
#include "attitude/sky/frames.hpp"
#include "attitude/sky/pointing.hpp"

namespace attitude {

/// Where a source's own rates show that a step turns the long way round, or several times, every
/// method follows them.
enum class Method {
  slerp,    ///< A steady turn along the shorter arc.
  spline,   ///< A cubic with continuous angular velocity, from two samples on each side.
  nearest,  ///< The nearer sample; midway, the earlier.
  hermite,  ///< The spline, with the source's own rates where it gives them.
  /// A cubic that follows whichever of four samples on each side lie on a smooth path. Its angular
  /// velocity may change abruptly at a sample.
  adaptive,
};

std::string_view to_string(Method method);
Method parse_method(std::string_view text);

/// From `time` on, the instrument sits differently on the body.
struct Realignment {
  double time = 0.0;
  Rotation body_from_instrument;
};

struct TrackOptions {
  Method method = Method::slerp;
  /// Needed for pointings, but not for quaternions or matrices.
  std::optional<Instrument> instrument = {};
  /// The longest step to interpolate across, in seconds. A longer step is a gap. A gap that is no
  /// longer is bridged by slerp, and flagged.
  std::optional<double> max_gap = {};
  /// How many seconds beyond each span get an answer, flagged, at the rate of its outermost step
  /// that is not very short.
  double extrapolate = 0.0;
  /// The fastest that the spacecraft can turn, in a second. It finds steps too long to follow it.
  std::optional<Angle> fastest_turn = {};
  /// For preparation and for large batches; 0 means every core. No result depends on it.
  int threads = 0;
  /// One of vector_targets(), or empty for default_vector_target().
  std::string vector_target = {};

  // These touch only the angles, never the quaternions and matrices.
  Coordinates coordinates = Coordinates::icrs;
  /// Give the catalogue direction of what is seen along the boresight. It needs a clock.
  bool aberration = false;
  /// In order of time. The step that holds one is a gap, so nothing is interpolated across it.
  std::vector<Realignment> realignments = {};
  /// Where the spacecraft is. It is brought to the series' clock. A time for which it has no answer
  /// gets flag::no_orbit.
  std::optional<Orbit> orbit = {};
  /// With `aberration`, allow for the orbital velocity too. Without an orbit the angles are NaN.
  bool orbital_aberration = false;
  /// The Sun and the Moon are seen from the spacecraft, and not from the Earth's centre.
  bool sees_from_spacecraft = false;
};

/// The answer at one time. Where there is none, the optionals are empty and `flags` says why.
struct Attitude {
  double time = 0.0;
  Flags flags = 0;
  std::optional<Rotation> sky_from_body;
  std::optional<Pointing> pointing;  ///< Empty too if the Track has no pointings.
  Eigen::Vector3d angular_velocity;  ///< In the body frame, rad/s; NaN where it is not known.
  double error_arcsec = 0.0;         ///< The estimated interpolation error; likewise.
};

/// Pointings at many times, in degrees. RA and roll are in [0, 360); NaN means no answer.
struct Pointings {
  std::vector<double> ra;
  std::vector<double> dec;
  std::vector<double> roll;
  std::vector<Flags> flags;
};

/// The caller's arrays, for Track::evaluate to fill. An empty one is skipped.
struct TrackOutput {
  std::span<double> quaternions = {};         ///< 4 a time: x y z w, body to sky.
  std::span<double> matrices = {};            ///< 9 a time: body to sky, row by row.
  std::span<double> ra = {};                  ///< Degrees.
  std::span<double> dec = {};                 ///< Degrees.
  std::span<double> roll = {};                ///< Degrees.
  std::span<double> angular_velocities = {};  ///< 3 a time: body frame, rad/s.
  std::span<float> errors = {};               ///< Arcsec.
  std::span<Flags> flags = {};
};

/// A spin that is too fast for its samples, and goes on beyond the steps that are flagged for it.
struct LostTurn {
  double time = 0.0;  ///< Where flag::ambiguous_turn ends.
  Angle rate;         ///< In a second, when it was last known.
};

/// The estimated errors of two methods midway between samples, at one percentile of the steps.
struct SlerpLoss {
  int percentile = 0;
  double slerp_arcsec = 0.0;
  double adaptive_arcsec = 0.0;
};

namespace detail {
struct TrackData;
struct View;
}  // namespace detail

/// The attitude at any time. It is immutable, cheap to copy, and safe to share between threads.
///
/// Times are seconds on the series' clock, in any order; sorted times are fastest. A time without
/// an answer gives NaN and a flag, never an exception. The bytes of an answer do not depend on the
/// other times in the call, or on which call is used.
class Track {
 public:
  /// Throws UsageError for an option out of range.
  explicit Track(Series series, const TrackOptions& options = {});

  Attitude at(double time) const;
  /// Throws ConventionError unless has_pointings().
  Pointings pointing(std::span<const double> times) const;
  /// Each span starts with w >= 0, and signs are continuous within it.
  std::vector<Quaternion> quaternions(std::span<const double> times) const;
  std::vector<Eigen::Matrix3d> matrices(std::span<const double> times) const;
  /// Any choice of results in one pass. `threads` overrides the Track's option.
  void evaluate(std::span<const double> times, const TrackOutput& output,
                std::optional<int> threads = {}) const;

  /// The same attitude with other angles. The samples are shared, so these are cheap.
  Track with_instrument(const Instrument& instrument) const;
  Track in_coordinates(Coordinates coordinates) const;
  Track with_orbit(const Orbit& orbit) const;
  /// On the track's clock. Throws a UsageError that says how to give one, if it has none.
  const Orbit& orbit() const;
  /// With any realignment up to `time`. Throws ConventionError if there is no instrument.
  const Rotation& body_from_instrument(double time) const;
  /// Null unless the angles are corrected for aberration.
  const AnnualAberration* aberration() const;

  /// The good time intervals: exactly the times that have an answer, in order.
  std::span<const TimeSpan> spans() const;
  /// The fastest rate, in a second, on the steps that only the source's rates could resolve.
  /// Whoever has the samples without the rates needs it to know where they may mislead.
  std::optional<Angle> unresolved_rate() const;
  /// The fastest such spin, unless TrackOptions::fastest_turn covers it.
  std::optional<LostTurn> lost_turn() const;
  /// Empty unless slerp's estimated error is at least 3 times that of Method::adaptive, and at
  /// least 1 arcsec more, at the 90th, 50th or 99th percentile; the first of these is given. It
  /// looks at up to 2,000 steps, whatever the track's own method.
  std::optional<SlerpLoss> slerp_loss() const;
  /// Whether there is an instrument, and the frame is ICRS.
  bool has_pointings() const;
  /// Throws a ConventionError that says why there are none.
  void require_pointings() const;
  /// Reads mission seconds or ISO UTC. A date within a microsecond of the end of a span means that
  /// end, so the dates that we print for a span are inside it. Throws UsageError.
  double parse_time(std::string_view text) const;

  const Series& series() const;
  /// As given, with the vector target filled in.
  const TrackOptions& options() const;

 private:
  friend struct detail::TrackAccess;
  void set_view(const TrackOptions& options);
  Track viewed(const TrackOptions& options) const;

  std::shared_ptr<const detail::TrackData> data_;
  std::shared_ptr<const detail::View> view_;
};

}  // namespace attitude
