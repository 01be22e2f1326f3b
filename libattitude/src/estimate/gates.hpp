// Which measurements are too far from the prediction to be used.
#pragma once

#include "estimate/filter.hpp"

namespace attitude::detail {

/// The largest chi-squared of a measurement that is used.
struct Gates {
  /// `factor` widens them, for a model that is not yet right.
  explicit Gates(double false_rejection, double factor = 1.0);

  double of_tracker = 0.0;
  double of_direction = 0.0;
};

inline bool passes_gate(const FilterModel& model, const Measurement& one,
                        const Innovation& innovation, const Gates& gates) {
  return innovation.whitened.squaredNorm() <=
         (model.problem().is_tracker(one.sensor) ? gates.of_tracker : gates.of_direction);
}

}  // namespace attitude::detail
