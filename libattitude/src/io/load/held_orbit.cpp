#include "io/load/held_orbit.hpp"

#include <algorithm>

#include "core/lists.hpp"
#include "io/load/assemble.hpp"
#include "io/load/formats.hpp"
#include "io/load/open_inputs.hpp"
#include "io/load/orbit_parts.hpp"
#include "io/load/orbit_settling.hpp"
#include "io/load/own_orbit.hpp"

namespace attitude::detail {

Dataset load_without_orbit(const Input& input, const LoadOptions& options) {
  return OpenInputs({input}, options).load_whole();
}

Dataset with_held_orbit(Dataset dataset, const LoadOptions& options, HeldOrbit held) {
  const LoadOptions taken = resolved(options);
  const TrackOptions& track = dataset.track.options();
  // A delivery that is a product of ours may bring these settings with it.
  if (held.from == HeldOrbit::From::nowhere &&
      (track.orbital_aberration || track.sees_from_spacecraft))
    held.from = HeldOrbit::From::own_inputs;
  const bool has_orbit = held.from != HeldOrbit::From::nowhere;
  if (!has_orbit && !turns_moving_frame(dataset, taken)) return dataset;

  dataset.orbit_options = {.leap_seconds = taken.leap_seconds,
                           .settings = held.settings,
                           .object_id = dataset.track.series().facts().object_id};
  std::vector<OrbitContribution> parts = held.from == HeldOrbit::From::own_inputs
                                             ? own_orbit_parts(dataset)
                                             : read_orbit_parts(held.files, dataset.orbit_options);
  const bool lacks_own = held.from == HeldOrbit::From::own_inputs && parts.empty();
  LoadedOrbit loaded =
      join_orbit_parts(std::move(parts), std::move(held.elements), std::move(held.earth));
  if (const auto& clock = dataset.track.series().clock(); clock && loaded.orbit.spans().empty())
    loaded.orbit = loaded.orbit.on_clock(*clock);
  append(loaded.files, std::move(held.origins));
  attach_orbit(dataset, loaded, taken.window);
  // The Earth-fixed frame alone needs no positions, but takes the Earth's orientation from an
  // Orbit.
  if (!has_orbit || lacks_own)
    std::erase_if(dataset.diagnostics,
                  [](const Diagnostic& one) { return one.code == "orbit_incomplete"; });
  if (lacks_own) {
    dataset.diagnostics.push_back(
        {"no_positions",
         "the deliveries have no positions of their own, so what needs an orbit is NaN, with the "
         "flag no_orbit. Add a [[source]] with kind = \"orbit\"",
         "Or name their columns with {}.",
         {{"position_columns"}}});
  }
  word_diagnostics(dataset);
  return with_orbit_and_frame(std::move(dataset), taken);
}

}  // namespace attitude::detail
