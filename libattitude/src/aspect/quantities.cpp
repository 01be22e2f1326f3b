#include "attitude/aspect/quantities.hpp"

#include <fmt/format.h>

#include "attitude/aspect/angles.hpp"
#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude {
namespace {

// These give a function of the track, or of the track and the target, the form of a formula.
template <auto function>
std::vector<double> of_track(const Track& track, std::span<const double> times,
                             const QuantityInputs& /*inputs*/) {
  return function(track, times);
}
template <auto function>
std::vector<double> of_target(const Track& track, std::span<const double> times,
                              const QuantityInputs& inputs) {
  return function(track, times, inputs.target.value());
}

std::vector<double> turn_rates(const Track& track, std::span<const double> times) {
  std::vector<double> rates(3 * times.size());
  track.evaluate(times, {.angular_velocities = rates});
  for (std::size_t i = 0; i < times.size(); ++i)
    rates[i] = Eigen::Vector3d(&rates[3 * i]).norm() * arcsec_per_radian;
  rates.resize(times.size());
  return rates;
}

std::vector<double> interpolation_errors(const Track& track, std::span<const double> times) {
  std::vector<float> errors(times.size());
  track.evaluate(times, {.errors = errors});
  return {errors.begin(), errors.end()};
}

}  // namespace

std::span<const Quantity> all_quantities() {
  using enum Quantity::Need;
  // Columns are written in this order, so a new quantity goes at the end.
  // clang-format off
  static const std::vector<Quantity> all = {
      {"off_axis", "deg", "OFF_AXIS", "from the boresight to RA_OBJ, DEC_OBJ", pointings | target,
       of_target<off_axis_angles>,
       {{"max_off_axis", "arcsec", "With the target this near to the boresight",
         "within {limit:g} arcsec of {ra}, {dec}", 3600.0}}},
      {"turn_rate", "arcsec/s", "TURN_RATE", "about any axis", 0, of_track<turn_rates>,
       {{"max_turn_rate", "arcsec/s", "Turning no faster", "rate <= {limit:g} arcsec/s"}}},
      {"error", "arcsec", "", "estimated interpolation error", 0, of_track<interpolation_errors>,
       {{"max_error", "arcsec", "With no larger interpolation error, as estimated", "error <= {limit:g} arcsec"}}},
      {"sun_angle", "deg", "SUN_ANGLE", "from the boresight, geocentric", pointings | dates, of_track<sun_angles>,
       {{"min_sun_angle", "deg", "With the Sun this far from the boresight", "Sun angle >= {limit:g} deg"},
        {"max_sun_angle", "deg", "With the Sun no further", "Sun angle <= {limit:g} deg"}}},
      {"moon_angle", "deg", "MOON_ANGLE", "from the boresight, geocentric", pointings | dates, of_track<moon_angles>,
       {{"min_moon_angle", "deg", "With the Moon this far from the boresight", "Moon angle >= {limit:g} deg"}}}};
  // clang-format on
  return all;
}

const Quantity& quantity_named(std::string_view name) {
  std::vector<std::string> names;
  for (const Quantity& quantity : all_quantities()) names.push_back(quantity.name);
  return all_quantities()[detail::choose(name, names, "a quantity")];
}

bool Quantity::is_available(const Track& track, const QuantityInputs& inputs) const {
  return (!has_need(pointings) || track.has_pointings()) &&
         (!has_need(dates) || track.series().clock()) && (!has_need(target) || inputs.target);
}

std::vector<double> Quantity::compute(const Track& track, std::span<const double> times,
                                      const QuantityInputs& inputs) const {
  if (has_need(target) && !inputs.target)
    throw UsageError(fmt::format("{} needs a target; add --target RA,DEC", name));
  // The formulas themselves refuse a track that has no pointings or no dates.
  return formula(track, times, inputs);
}

}  // namespace attitude
