// The types of a C-kernel's segments, as NAIF's "CK Required Reading" has them (from memory, and
// checked against CSPICE N0067).
#pragma once

#include <Eigen/Core>
#include <array>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "attitude/core/quaternion.hpp"
#include "io/formats/spice/daf.hpp"

namespace attitude::detail {

/// Ticks reach 3e14, where a double has less than the microsecond that a fast spin needs.
using Ticks = long double;

/// The polynomial of the window that was used last, which serves the next times in it too.
struct CkPolynomial {
  /// A window has up to 24 epochs, and Hermite's method doubles each.
  static constexpr std::size_t most_nodes = 48;

  std::size_t first = 0;  ///< The epochs [first, end).
  std::size_t end = 0;
  std::size_t count = 0;
  std::array<double, most_nodes> nodes{};  ///< In seconds from the first epoch.
  std::array<Eigen::Vector4d, most_nodes> differences;
};

/// A part of a segment in which the attitude is continuous: an interpolation interval, or one
/// record of type 1 or 2.
struct CkStretch {
  enum class Curve { slerp, spin, lagrange, hermite };

  double first_tick = 0.0;
  double last_tick = 0.0;
  Curve curve = Curve::slerp;
  std::span<const double> epochs;
  std::span<const double> packets;  ///< One for each epoch.
  std::size_t rate_at = 0;          ///< Where in a packet the angular velocity is; 0 without one.
  std::size_t window = 2;           ///< How many epochs a polynomial goes through.
  double seconds_in_tick = 1.0;
  bool excludes_first_tick = false;

  /// The rotation base from instrument. A time outside the stretch is taken to be its nearer end,
  /// unless it spins. `last` must be new, or have served this stretch alone.
  Quaternion at(Ticks ticks, CkPolynomial& last) const;
  /// The angular velocity that it states, in the base frame and in rad/s.
  std::optional<Eigen::Vector3d> rate(Ticks ticks) const;
  /// Appends the ticks, from about `from` to `to`, between which it is smooth and turns little.
  void add_knots(double from, double to, std::vector<double>& knots) const;
};

struct CkRecords {
  std::shared_ptr<const std::vector<double>> words;  ///< What the stretches point into.
  std::vector<CkStretch> stretches;                  ///< In order of time.
  bool earlier_wins = false;  ///< Which of two stretches that meet has the time at which they do.
};

/// Throws InputError for damage, and for a type that is not read.
CkRecords read_ck_records(const CkSegment& segment);

}  // namespace attitude::detail
