#include "io/write/quantity_needs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/load/orbit_settling.hpp"

namespace attitude::detail {

std::vector<GroundRegion> read_regions(std::span<const std::filesystem::path> paths) {
  std::vector<GroundRegion> regions;
  regions.reserve(paths.size());
  for (const std::filesystem::path& path : paths) regions.push_back(read_ground_region(path));
  return regions;
}

Sections region_sections(std::span<const std::filesystem::path> paths,
                         std::span<const GroundRegion> regions) {
  Sections sections;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    Settings& section = sections[fmt::format("region {}", i + 1)];
    section["path"] = paths[i].string();
    // A row for each, as the table is as wide as its longest text.
    std::size_t number = 0;
    for (const auto& [longitude, latitude] : regions[i].corners())
      section[fmt::format("corner_{:04}", ++number)] = fmt::format("{},{}", longitude, latitude);
  }
  return sections;
}

Dataset ready_for(const Dataset& dataset, std::span<const Quantity* const> quantities,
                  const QuantityInputs& inputs, std::vector<Diagnostic>& found) {
  if (std::ranges::none_of(
          quantities, [&](const Quantity* one) { return one->needs_orbit(dataset.track, inputs); }))
    return dataset;
  Dataset ready = with_orbit(dataset);
  for (const Diagnostic& one : ready.diagnostics) {
    if (std::ranges::count(dataset.diagnostics, one.text, &Diagnostic::text) == 0)
      found.push_back(one);
  }
  return ready;
}

std::optional<std::string> ground_note(const Dataset& dataset,
                                       std::span<const Quantity* const> quantities) {
  if (std::ranges::none_of(quantities, [](const Quantity* one) {
        return one->has_need(Quantity::earth_orientation);
      }))
    return std::nullopt;
  const auto doubt =
      earth_orientation_doubt(dataset.track.orbit().earth_orientation(), dataset.track);
  if (!doubt || std::ranges::count(dataset.diagnostics, doubt->code, &Diagnostic::code) > 0)
    return std::nullopt;
  return doubt->text;
}

}  // namespace attitude::detail
