#pragma once

#include <Eigen/Core>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/orbit/earth.hpp"
#include "attitude/orbit/elements.hpp"
#include "attitude/series/diagnostic.hpp"
#include "attitude/series/time_span.hpp"
#include "attitude/sky/clock.hpp"

namespace attitude {

/// One source's states as they were found, in any order. A row whose time or position is not
/// finite, or whose position is all zeros, is dropped and reported.
struct OrbitRows {
  std::vector<double> times = {};                ///< Seconds on `clock`.
  std::vector<Eigen::Vector3d> positions = {};   ///< From the Earth's centre, in km.
  std::vector<Eigen::Vector3d> velocities = {};  ///< In km/s, against `frame`. It may be empty.
  std::optional<Clock> clock = {};
  /// It must be stated: ICRS, a frame of date such as TEME, one fixed to the sky, or ITRF.
  std::string frame = {};
  std::string source = {};  ///< How messages name it.
  /// If it is set, the rows are a segment, as an OEM has them: they are not joined to any others,
  /// no step is a gap for being longer than its neighbours, and only these times get an answer.
  std::optional<TimeSpan> usable = {};
  /// If it is set, a step is a gap if it is longer than this many seconds, and not otherwise.
  std::optional<double> max_gap = {};
};

/// The frames that move with the spacecraft or with the Earth. With r the position and v the
/// velocity in ICRS:
enum class MovingFrame {
  vvlh,  ///< Z along -r, and Y along -(r x v). CCSDS calls it LVLH.
  rsw,   ///< X along r, and Z along r x v. It is also called RTN and QSW, and by STK, LVLH.
  tnw,   ///< X along v, and Z along r x v.
  itrf,  ///< Fixed to the Earth. It needs no orbit.
};

/// "VVLH", "RSW", "TNW" or "ITRF".
std::string_view to_string(MovingFrame frame);
/// Empty for any other frame, and for a bare "LVLH", which has two meanings.
std::optional<MovingFrame> moving_frame_named(std::string_view name);

namespace detail {
struct OrbitData;
struct OrbitView;
class EarthFrames;
}  // namespace detail

/// Where the spacecraft is at any time. It is immutable, cheap to copy, and safe to share between
/// threads. Times are seconds on clock(), in any order. A time without an answer gives NaN.
///
/// Rows with velocities are interpolated by Hermite's polynomial, and rows without by Lagrange's,
/// never across a gap. A step is a gap if it is over 3 times the larger of the medians of the 5
/// steps before it and the 5 after it, or is too long to follow the orbit: about an eighth of a
/// revolution, or a twelfth without velocities.
class Orbit {
 public:
  /// An element set is used this far from its epoch, and no further.
  static constexpr double most_days_from_epoch = 60.0;
  /// Beyond this, diagnostics() warns.
  static constexpr double usual_days_from_epoch = 7.0;

  /// Where sources of rows overlap, the later in the list is used. Where no rows have an answer,
  /// the element set with the nearest epoch gives it. The clock is that of the first source.
  ///
  /// Throws InputError for a position inside the Earth, for speeds that show a wrong unit, for
  /// elements of several satellites, and if nothing is left; and ConventionError for a frame that
  /// cannot be turned into ICRS. Move the rows in, so that they are held once.
  explicit Orbit(std::vector<OrbitRows> sources, std::vector<ElementSet> elements = {},
                 EarthOrientation earth = {});

  /// On the axes of ICRS.
  OrbitState at(double time) const;
  /// Either array may be empty; if not, it has a place for each time. It uses the calling thread.
  void evaluate(std::span<const double> times, std::span<Eigen::Vector3d> positions,
                std::span<Eigen::Vector3d> velocities = {}) const;
  /// The place below the spacecraft, and its height. Throws UsageError if there is no clock.
  std::vector<Geodetic> geodetic(std::span<const double> times) const;
  /// The rotation ICRS from the frame at each time, or NaN. For ITRF it throws as geodetic() does.
  std::vector<Quaternion> icrs_from_frame(MovingFrame frame, std::span<const double> times) const;

  /// The same orbit for times on another clock. The rows are shared. An orbit that has no clock is
  /// taken to be on this one.
  Orbit on_clock(const Clock& clock) const;
  const std::optional<Clock>& clock() const;
  /// The times that have an answer, in order. SGP4 may still break down within them.
  std::span<const TimeSpan> spans() const;
  /// What a person should hear before using the orbit for these times: rows that were dropped,
  /// sources that disagree, and elements whose epoch is far.
  std::vector<Diagnostic> diagnostics(std::span<const TimeSpan> times) const;

  const EarthOrientation& earth_orientation() const;
  /// Whether some rows were given in the Earth-fixed frame.
  bool rests_on_earth_orientation() const;
  /// How many rows it holds.
  std::size_t size() const;
  /// In order of their epochs.
  std::span<const ElementSet> elements() const;
  /// The rows in ICRS, from which the same orbit can be made again with elements().
  std::vector<OrbitRows> as_rows() const;
  /// For the library's own use.
  const detail::EarthFrames& earth_frames() const;

 private:
  std::shared_ptr<const detail::OrbitData> data_;
  std::shared_ptr<const detail::OrbitView> view_;
};

}  // namespace attitude
