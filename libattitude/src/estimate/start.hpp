#pragma once

#include <optional>
#include <span>

#include "estimate/filter.hpp"
#include "estimate/gates.hpp"

namespace attitude::detail {

struct FilterStart {
  std::size_t first = 0;  ///< The measurement whose time the state has.
  FilterState state;
  /// One that must be left out. The gate cannot tell, as the filter knows little at its start.
  std::optional<std::size_t> outlier;
};

/// The earliest start, from the measurement `from` on, that the measurements after it confirm.
std::optional<FilterStart> find_start(const FilterModel& model,
                                      std::span<const Measurement> measurements, std::size_t from,
                                      const Gates& gates);

}  // namespace attitude::detail
