#pragma once

#include <vector>

#include "attitude/aspect/good_times.hpp"
#include "attitude/aspect/quantities.hpp"

namespace attitude::detail {

/// A limit on a quantity, with the value that was set for it in the limit's unit.
struct Bound {
  const Quantity* quantity;
  const Quantity::Limit* limit;
  double value;
};

/// What the limits' quantities need beside the track.
QuantityInputs inputs_of(const AttitudeLimits& limits);

/// Every limit that is set, in a field or in `bounds`, in the order of all_quantities(). Throws
/// UsageError for an unknown name or a value out of range.
std::vector<Bound> bounds_of(const AttitudeLimits& limits);

}  // namespace attitude::detail
