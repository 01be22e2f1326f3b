// The quantities that follow from an attitude. Each is a column of a product, a value of
// `attitude at` and a call in Python, and each of its limits selects good times.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/aspect/target.hpp"
#include "attitude/core/euler.hpp"
#include "attitude/estimate/estimates.hpp"
#include "attitude/series/track.hpp"
#include "attitude/sky/direction.hpp"

namespace attitude {

/// What a quantity may need beside the track.
struct QuantityInputs {
  std::optional<Target> target = {};
  std::vector<GroundRegion> regions = {};
  std::optional<EulerConvention> euler = {};  ///< Unset, intrinsic-zyx: yaw, pitch and roll.
  /// In place of `target`, a unit vector in ICRS for each time, as a catalogue has it.
  std::span<const Eigen::Vector3d> targets = {};
  std::shared_ptr<const Estimates> estimates = {};  ///< Those of a solved attitude.

  bool has_target() const { return target || !targets.empty(); }
};

/// One number for each time, or several.
struct Quantity {
  enum Need : unsigned {
    pointings = 1U,
    dates = 2U,
    target = 4U,
    orbit = 8U,
    regions = 16U,
    sun_or_moon = 32U,        ///< And so an orbit, if they are seen from the spacecraft.
    earth_orientation = 64U,  ///< It can do without, but is then less exact.
    estimates = 128U,
  };

  struct Limit {
    /// It starts with "min_" or "max_", unless `wanted` is set. Its flag has dashes for
    /// underscores.
    std::string name;
    std::string unit;  ///< Of the limit, as astropy spells it.
    std::string help;
    std::string criterion;  ///< In words, with perhaps {limit}, {target} and {regions} to fill in.
    double per_quantity_unit = 1.0;  ///< How many of the limit's units make one of the quantity's.
    double least = 0.0;              ///< A lower value of the limit is refused.
    /// Set for a quantity that is 0 or 1. The limit is then a switch, which holds unless its value
    /// is 0, and asks for this answer.
    std::optional<bool> wanted;
  };

  std::string name;
  std::string unit;     ///< As astropy and FITS spell it.
  std::string column;   ///< Its name in FITS. Empty if one of a product's own columns holds it.
  std::string meaning;  ///< Short enough for the comment of a FITS card.
  unsigned needs = 0;   ///< A set of Need.
  std::vector<double> (*formula)(const Track&, std::span<const double> times,
                                 const QuantityInputs&) = nullptr;
  std::vector<Limit> limits;
  /// The names of its components, if it has several. They follow each other for each time.
  std::vector<std::string> components;
  bool is_switch = false;  ///< It is 0 or 1, or NaN.

  std::size_t width() const { return components.empty() ? 1 : components.size(); }
  /// Whether it needs an orbit, for this track and these inputs.
  bool needs_orbit(const Track& track, const QuantityInputs& inputs = {}) const;

  bool has_need(Need need) const { return (needs & need) != 0; }
  /// Whether the track and the inputs have all that it needs.
  bool is_available(const Track& track, const QuantityInputs& inputs = {}) const;
  /// NaN where the attitude or the orbit that it needs has no answer. Unless is_available(), it
  /// throws an Error that says why not.
  std::vector<double> compute(const Track& track, std::span<const double> times,
                              const QuantityInputs& inputs = {}) const;
};

std::span<const Quantity> all_quantities();
/// Throws a UsageError that lists the names.
const Quantity& quantity_named(std::string_view name);

}  // namespace attitude
