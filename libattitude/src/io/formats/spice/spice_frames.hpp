// SPICE's frames, as NAIF's "Frames Required Reading" has them (from memory, and checked against
// CSPICE N0067).
#pragma once

#include <array>
#include <string>
#include <vector>

#include "attitude/core/quaternion.hpp"
#include "io/formats/spice/text_kernel.hpp"

namespace attitude::detail {

/// Three Euler angles that are polynomials in time. Those of a fixed frame are constants.
struct EulerPolynomials {
  std::array<int, 3> axes{};  ///< 1 for X, 2 for Y and 3 for Z.
  std::array<std::vector<double>, 3>
      coefficients;  ///< In radians and seconds, from the constant up.
  double epoch = 0.0;

  /// The rotation base from frame.
  Quaternion at(double et) const;
  /// No angle changes faster than this up to that time, in rad/s.
  double fastest(double et) const;
};

/// A frame, and how it leads to the next.
struct SpiceFrame {
  enum class Kind {
    inertial,  ///< `fixed` turns it to J2000.
    fixed,     ///< `fixed` turns it to `base`.
    euler,     ///< `euler` does.
    ck,        ///< The segments of `instrument` do, each to its own base.
    unknown,   ///< `missing` says why it leads nowhere.
  };
  std::string name;
  Kind kind = Kind::unknown;
  std::string base;
  Quaternion fixed;
  EulerPolynomials euler;
  int instrument = 0;
  std::string missing;
};

// These throw InputError for a definition that is wrong, but not for a frame that has none.
SpiceFrame frame_with_id(const KernelPool& pool, int id);
SpiceFrame frame_named(const KernelPool& pool, const std::string& name);
/// The frame that a CK's instrument stands for. If no kernel defines one, its name is the id.
SpiceFrame frame_of_instrument(const KernelPool& pool, int instrument);

}  // namespace attitude::detail
