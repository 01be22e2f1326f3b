#pragma once

#include <Eigen/Core>
#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/core/quaternion.hpp"
#include "attitude/series/flags.hpp"
#include "attitude/series/time_span.hpp"
#include "attitude/sky/clock.hpp"

namespace attitude {

/// Which way the Hamilton rotation matrix of a stored quaternion takes a vector's components.
enum class QuaternionDirection { body_to_sky, sky_to_body };

/// "xyzw" and "wxyz"; "body-to-sky" and "sky-to-body". Parsing throws UsageError.
std::string_view to_string(QuaternionOrder order);
std::string_view to_string(QuaternionDirection direction);
QuaternionOrder parse_quaternion_order(std::string_view text);
QuaternionDirection parse_quaternion_direction(std::string_view text);

/// How four stored numbers are read. The library's own convention is xyzw, body to sky.
struct QuaternionConvention {
  QuaternionOrder order = QuaternionOrder::xyzw;
  QuaternionDirection direction = QuaternionDirection::body_to_sky;

  /// The quaternion in the library's convention.
  constexpr Quaternion read(const std::array<double, 4>& stored) const {
    const Quaternion q = Quaternion::from_array(stored, order);
    return direction == QuaternionDirection::body_to_sky ? q : q.conjugate();
  }
  /// The reverse of read().
  constexpr std::array<double, 4> store(const Quaternion& q) const {
    return (direction == QuaternionDirection::body_to_sky ? q : q.conjugate()).as_array(order);
  }
};

/// Why a reader rejected a row. Such a row leaves a gap.
enum class Rejection : std::uint8_t { none, fill_value, invalid };

/// What a source states about its samples, beside their clock and frame. It travels with them into
/// the Series, the Track and every output. Empty text means that nothing was stated.
struct SourceFacts {
  std::string body = {};       ///< The frame whose attitude is given, such as "SC_BODY_1".
  std::string object_id = {};  ///< The spacecraft's designator, such as "2004-047A".
  /// Other software has corrected the quaternions for annual aberration.
  bool has_aberration = false;
  /// What identifies the observation, by FITS's names: TELESCOP, INSTRUME, OBS_ID and OBJECT. When
  /// sources merge, only the values that they share remain.
  std::map<std::string, std::string> keywords = {};
  /// What has been done to the samples, by HEASoft's keywords, such as ATTFLAG and AJUMPAPP. A
  /// logical value is "T" or "F". INVABERR, ABERORB and INVOABER say more about aberration, are
  /// present only if they are true, and must agree between sources. ATTCORR lists the corrections
  /// that any of them has had. Of the others, only the values
  /// that the sources share remain.
  std::map<std::string, std::string> processing = {};
};

/// One source's rows as they were found: in any order, with whatever faults they have. The
/// mission's conventions have been resolved, so the quaternions are body to sky.
struct Telemetry {
  std::vector<double> times = {};  ///< Seconds on `clock`.
  std::vector<Quaternion> quaternions = {};

  // Each of these is empty or has a value for every row.
  std::vector<Eigen::Vector3d> rates = {};  ///< Angular velocity in the body frame, rad/s.
  std::vector<Flags> flags = {};
  std::vector<float> errors = {};  ///< Arcsec: what an earlier interpolation left.
  std::vector<Rejection> rejections = {};

  /// Where this source states that it has no attitude, ends excluded. A break makes a gap however
  /// short it is, unless another source has a sample inside it.
  std::vector<TimeSpan> breaks = {};
  /// Where it states that it has no gap, as a product's GTIs do. A step in there that is long for
  /// its neighbourhood is interpolated, and flagged as bridged.
  std::vector<TimeSpan> unbroken = {};
  std::optional<Clock> clock = {};
  std::string frame = "ICRS";  ///< What "sky" stands for.
  int priority = 0;            ///< At a repeated time the higher one is kept.
  std::string source = {};     ///< How messages name it.
  SourceFacts facts = {};
  /// The rows define the attitude, as those made from a kernel or from other tracks do. If all
  /// sources say so, every step outside `unbroken` is a gap and no other is, and faults are looked
  /// for only if the options ask to remove some.
  bool is_prepared = false;
};

}  // namespace attitude
