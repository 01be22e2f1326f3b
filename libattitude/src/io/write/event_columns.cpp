#include "io/write/event_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "attitude/core/error.hpp"
#include "core/lists.hpp"
#include "core/text.hpp"

namespace attitude::detail {

std::vector<OutputColumn> EventColumnSet::of_pointing(const Track& track,
                                                      const EventOptions& options) {
  Names names = {"ra", "dec", "roll", "error"};
  for (const std::string& name : options.quantities) {
    const Quantity& quantity = quantity_named(name);
    if (quantity.has_need(Quantity::target) && !options.target && !options.moving_target)
      throw UsageError(
          fmt::format("the column {} needs a target; add --target RA,DEC", quantity.name));
    // A target brings these two in any case.
    if (quantity.name != "theta" && quantity.name != "phi") names.push_back(quantity.name);
  }
  if (options.quantities.empty() && track.options().orbit) names.emplace_back("zenith_angle");
  if (!options.regions.empty()) names.emplace_back("in_region");
  std::vector<OutputColumn> columns = output_columns(names, options.coordinates);
  columns.erase(columns.begin());  // The events have their own time.
  return columns;
}

EventColumnSet::EventColumnSet(const Dataset& dataset, const EventOptions& options,
                               const QuantityInputs& inputs, const Table& table,
                               const TableTimes& times)
    : dataset_(dataset),
      options_(options),
      inputs_(inputs),
      times_(times),
      in_instrument_(EventDirections::in_instrument(table, options.columns, dataset.profile)),
      pointing_(of_pointing(dataset.track, options)),
      own_(pointing_) {
  describe_for(dataset.track, inputs, pointing_);
  std::erase_if(own_, [](const OutputColumn& column) {
    return column.name != "elevation" && column.name != "zenith_angle";
  });
  // A position on the sky needs no attitude, and so has no error from its interpolation.
  const bool prefers_sky = options.columns.polar.empty() && options.columns.focal_plane.empty();
  if (!own_.empty() && prefers_sky && has_columns(table, options.columns.sky))
    on_sky_ = EventDirections::on_sky(table, options.columns);
  if (!on_sky_ && in_instrument_.fields().empty()) own_.clear();
}

std::vector<Field> EventColumnSet::fields() const {
  std::vector<Field> all = times_.fields();
  append(all, in_instrument_.fields());
  if (on_sky_) append(all, on_sky_->fields());
  return all;
}

std::vector<FitsColumn> EventColumnSet::layout() const {
  std::vector<FitsColumn> all;
  all.reserve(3 * pointing_.size() + 4);
  for (const OutputColumn& column : pointing_) all.push_back(column.fits);
  const auto add_own = [&all](const OutputColumn& column) {
    all.push_back({"SKY_" + column.fits.name, 'D', 1, "deg", "of the event"});
  };
  for (const OutputColumn& column : pointing_) {
    const bool is_position =
        column.content == Content::longitude || column.content == Content::latitude;
    if (is_position && !in_instrument_.fields().empty()) add_own(column);
  }
  std::ranges::for_each(own_, add_own);
  if (inputs_.target) {
    all.push_back({"TGT_THETA", 'D', 1, "deg", "of the target, from the boresight"});
    all.push_back({"TGT_PHI", 'D', 1, "deg", "of the target, from +X towards +Y"});
  }
  if (inputs_.target && options_.columns.focal_length) {
    for (const char* name : {"TGT_X", "TGT_Y"})
      all.push_back({name, 'D', 1, "", "of the target's image, in the focal length's unit"});
  }
  for (FitsColumn& column : all) {
    column.name.insert(0, options_.prefix);
    if (column.name.ends_with("ROLL")) column.comment = "as HISTORY says";
    if (column.code == 'J') column.comment = "bits, named in HISTORY";
  }
  return all;
}

std::string EventColumnSet::account() const {
  if (own_.empty()) return {};
  return fmt::format(
      "each event's own angle to the Earth is from {}",
      on_sky_ ? "the columns " + join(options_.columns.sky) : "its direction in the instrument");
}

void EventColumnSet::fill(const Block& block, std::span<char> bytes, ProductReport& report,
                          std::mutex& mutex) const {
  const Track& track = dataset_.track;
  std::vector<double> times;
  times_.convert(block, times);
  const RowTimes rows{.fill = [&times](std::size_t, std::span<double> out) {
    std::copy(times.begin(), times.end(), out.begin());
  }};
  ProductRows pointings(track, rows, {}, pointing_, inputs_);
  pointings.compute(0, block.rows);
  RowPacker packer(bytes, block.rows);
  pointings.pack(packer);
  const std::size_t first = times_.fields().size();
  const std::vector<Eigen::Vector3d> directions = in_instrument_.fields().empty()
                                                      ? std::vector<Eigen::Vector3d>()
                                                      : in_instrument_.of(block, first);
  std::vector<Eigen::Vector3d> on_sky;
  if (on_sky_) on_sky = on_sky_->of(block, first + in_instrument_.fields().size());
  for (const OutputColumn& column : pointing_) {
    if (directions.empty() || column.content != Content::longitude) continue;
    const SkyPositions sky = to_sky(track.in_coordinates(column.coordinates), times, directions);
    packer.put<double>(sky.ra);
    packer.put<double>(sky.dec);
    // ICRS comes first.
    for (std::size_t i = on_sky.size(); !own_.empty() && i < times.size(); ++i)
      on_sky.push_back(
          Direction{Angle::from_degrees(sky.ra[i]), Angle::from_degrees(sky.dec[i])}.as_vector());
  }
  put_own_quantities(times, on_sky, packer);
  if (inputs_.target) put_target(times, packer);
  const std::scoped_lock lock(mutex);
  pointings.add_counts_to(report);
}

void EventColumnSet::put_own_quantities(std::span<const double> times,
                                        std::span<const Eigen::Vector3d> on_sky,
                                        RowPacker& packer) const {
  for (const OutputColumn& column : own_)
    packer.put<double>(quantity_named("target_" + column.name)
                           .compute(dataset_.track, times, {.targets = on_sky}));
}

void EventColumnSet::put_target(std::span<const double> times, RowPacker& packer) const {
  const Track& track = dataset_.track;
  const InstrumentPositions seen =
      options_.target ? to_instrument(track, times, *options_.target)
                      : to_instrument(track, times, options_.moving_target.value());
  packer.put<double>(seen.theta);
  packer.put<double>(seen.phi);
  for (int axis = 0; axis < 2 && options_.columns.focal_length; ++axis) {
    std::vector<double> image(seen.theta.size());
    for (std::size_t i = 0; i < image.size(); ++i) {
      const Eigen::Vector3d v =
          polar_direction(Angle::from_degrees(seen.theta[i]), Angle::from_degrees(seen.phi[i]));
      image[i] = v.z() > 0.0 ? -*options_.columns.focal_length * v[axis] / v.z() : std::nan("");
    }
    packer.put<double>(image);
  }
}

}  // namespace attitude::detail
