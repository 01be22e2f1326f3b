#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/core/euler.hpp"
#include "attitude/series/telemetry.hpp"
#include "attitude/sky/pointing.hpp"

namespace attitude {

/// The attitude as a file states it a second time, beside its quaternions.
struct OwnAngles {
  enum class Kind {
    pointing,  ///< RA, Dec and roll of the instrument.
    euler,     ///< The three angles of sky_from_body, in `euler_convention`.
    axes,      ///< RA and Dec of each of `axes`, of which there are one or two.
  };
  Kind kind = Kind::pointing;
  std::vector<BodyAxis> axes;
  std::vector<double> degrees;  ///< width() values for each row; NaN where a row has none.
  std::string columns;          ///< How messages name them.
  std::optional<EulerConvention> euler_convention;

  std::size_t width() const { return kind == Kind::axes ? 2 * axes.size() : 3; }
};

/// Which to believe where a file's quaternions and angles disagree.
enum class Trust { quaternions, angles };

std::string_view to_string(Trust trust);
Trust parse_trust(std::string_view text);

/// The axes and the roll sense of an Instrument that lies along the body's axes.
struct PointingConvention {
  BodyAxis boresight = BodyAxis::plus_z;
  BodyAxis roll_axis = BodyAxis::plus_y;
  RollSense roll_sense = RollSense::east;
};

/// One way to read a table, and how well the table's own angles then agree with its quaternions.
struct Reading {
  QuaternionConvention quaternion;
  std::optional<PointingConvention> pointing;  ///< Only for OwnAngles::Kind::pointing.
  double median_arcsec = 0.0;
  double fraction_agreeing = 0.0;  ///< The share of rows within the tolerance.

  /// Such as "--order xyzw --direction body-to-sky --boresight +X --roll-axis +Z --roll-sense
  /// east".
  std::string as_options() const;
};

struct SelfCheckOptions {
  QuaternionConvention convention = {};  ///< How the telemetry's quaternions were read.
  std::optional<Instrument> instrument =
      {};  ///< What the angles mean, for OwnAngles::Kind::pointing.
  Angle tolerance = 1.0_arcsec;
  /// Unset, the quaternions are believed, unless the two are so far apart that it must be chosen.
  std::optional<Trust> trust = {};
  double norm_tolerance = 0.01;  ///< Rows that cleaning will drop are not compared.
  int threads = 0;
  /// If it is set, the report speaks only of the rows in [start, stop). All are flagged.
  std::optional<TimeSpan> window = {};
};

struct SelfCheckReport {
  std::string columns;
  std::size_t rows_compared = 0;
  std::size_t rows_replaced = 0;  ///< By the file's angles, under Trust::angles.
  double tolerance_arcsec = 0.0;
  double median_arcsec = 0.0;
  double worst_arcsec = 0.0;
  /// Rows were compared, and most are within a degree. A wrong convention would not come so close.
  bool confirms_convention = false;
  Finding disagreements;  ///< The rows beyond the tolerance.
};

/// Compares every row's quaternion with its angles, and flags the rows that disagree. Under
/// Trust::angles, every row that has angles takes its quaternion from them.
///
/// Throws ConventionError if another reading fits far better than the stated one, naming it; and if
/// none fits, most rows are over a degree apart, and `trust` is not set.
SelfCheckReport self_check(Telemetry& telemetry, const OwnAngles& angles,
                           const SelfCheckOptions& options);

/// For a table that has angles and no quaternions: gives every row its quaternion, or NaN if its
/// angles give no attitude. Returns how many rows got one.
std::size_t quaternions_from_angles(Telemetry& telemetry, const OwnAngles& angles,
                                    const std::optional<Instrument>& instrument);

/// Every order and direction, and for a pointing every boresight, roll axis and roll sense, tried
/// on up to 500 rows spread over the table. The best comes first. Empty if no row can be compared.
std::vector<Reading> rank_readings(const Telemetry& telemetry, const OwnAngles& angles,
                                   const SelfCheckOptions& options);

}  // namespace attitude
