// The forward pass: where the filter starts, what it rejects, and when it has lost the stars.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "estimate/filter.hpp"
#include "estimate/gates.hpp"

namespace attitude::detail {

/// A stretch of one of the gyro's arcs in which the filter follows the stars without a new start.
struct FilterRun {
  /// The state before a measurement, from which the pass can be repeated.
  struct Checkpoint {
    std::size_t measurement = 0;
    FilterState state;
  };

  Run measurements;  ///< From the first that is used to the last.
  /// The first is the start. They are close enough that the steps between two can be held.
  std::vector<Checkpoint> checkpoints;
  bool is_lost = false;  ///< It ends because the measurements after it were rejected.
};

struct ForwardPass {
  std::vector<FilterRun> runs;
  std::vector<bool> is_used;       ///< For each measurement.
  std::vector<float> chi_squared;  ///< Likewise; NaN for one that no run came to.
};

/// Is told of each measurement that a run comes to, before the update. `starts` is set at a run's
/// first, for which `state` is the run's start.
using InnovationWatcher =
    std::function<void(const Measurement& one, const FilterState& state,
                       const Innovation& innovation, bool is_used, bool starts)>;

/// The measurements are those of the model's arc, in order.
ForwardPass filter_forwards(const FilterModel& model, std::span<const Measurement> measurements,
                            const Gates& gates, const InnovationWatcher& watcher = {});

}  // namespace attitude::detail
