#include "io/formats/spice/clock_kernels.hpp"

namespace attitude::detail {

std::shared_ptr<const SpacecraftClock> clock_for_ck(const Dataset& dataset, int ck_id) {
  const auto& clock = dataset.track.series().clock();
  constexpr int instruments_of_spacecraft = 1000;
  return clock && clock->spacecraft && clock->spacecraft->id == ck_id / instruments_of_spacecraft
             ? clock->spacecraft
             : nullptr;
}

}  // namespace attitude::detail
