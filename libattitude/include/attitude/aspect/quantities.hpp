// The quantities that follow from an attitude. Each is a column of a product, a value of
// `attitude at` and a call in Python, and each of its limits selects good times.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "attitude/series/track.hpp"
#include "attitude/sky/direction.hpp"

namespace attitude {

/// What a quantity may need beside the track.
struct QuantityInputs {
  std::optional<Direction> target;  ///< In ICRS.
};

/// One number for each time.
struct Quantity {
  enum Need : unsigned { pointings = 1U, dates = 2U, target = 4U };

  struct Limit {
    std::string name;  ///< It starts with "min_" or "max_". Its flag has dashes for underscores.
    std::string unit;  ///< Of the limit, as astropy spells it.
    std::string help;
    std::string criterion;  ///< In words, with {limit} and perhaps {ra} and {dec} to fill in.
    double per_quantity_unit = 1.0;  ///< How many of the limit's units make one of the quantity's.
  };

  std::string name;
  std::string unit;     ///< As astropy and FITS spell it.
  std::string column;   ///< Its name in FITS. Empty if one of a product's own columns holds it.
  std::string meaning;  ///< Short enough for the comment of a FITS card.
  unsigned needs = 0;   ///< A set of Need.
  std::vector<double> (*formula)(const Track&, std::span<const double> times,
                                 const QuantityInputs&) = nullptr;
  std::vector<Limit> limits;

  bool has_need(Need need) const { return (needs & need) != 0; }
  /// Whether the track and the inputs have all that it needs.
  bool is_available(const Track& track, const QuantityInputs& inputs = {}) const;
  /// NaN where there is no attitude. Unless is_available(), it throws an Error that says why not.
  std::vector<double> compute(const Track& track, std::span<const double> times,
                              const QuantityInputs& inputs = {}) const;
};

std::span<const Quantity> all_quantities();
/// Throws a UsageError that lists the names.
const Quantity& quantity_named(std::string_view name);

}  // namespace attitude
