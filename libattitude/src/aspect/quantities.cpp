#include "attitude/aspect/quantities.hpp"

#include <fmt/format.h>

#include "aspect/formulas.hpp"
#include "attitude/core/error.hpp"
#include "core/text.hpp"

namespace attitude {
namespace {

std::vector<double> turn_rates(const Track& track, std::span<const double> times,
                               const QuantityInputs& /*inputs*/) {
  std::vector<double> rates(3 * times.size());
  track.evaluate(times, {.angular_velocities = rates});
  for (std::size_t i = 0; i < times.size(); ++i)
    rates[i] = Eigen::Vector3d(&rates[3 * i]).norm() * arcsec_per_radian;
  rates.resize(times.size());
  return rates;
}

std::vector<double> interpolation_errors(const Track& track, std::span<const double> times,
                                         const QuantityInputs& /*inputs*/) {
  std::vector<float> errors(times.size());
  track.evaluate(times, {.errors = errors});
  return {errors.begin(), errors.end()};
}

std::vector<double> covariances_in(const detail::Scene& scene) {
  std::vector<double> values(9 * scene.times.size());
  for (std::size_t i = 0; i < scene.times.size(); ++i)
    Eigen::Matrix3d::Map(&values[9 * i]) = scene.inputs.estimates->covariance(scene.times[i]);
  return values;
}

std::vector<double> biases_in(const detail::Scene& scene) {
  std::vector<double> values(3 * scene.times.size());
  for (std::size_t i = 0; i < scene.times.size(); ++i)
    Eigen::Vector3d::Map(&values[3 * i]) = scene.inputs.estimates->bias(scene.times[i]);
  return values;
}

// A least and a greatest value of a quantity, which `what` names in a sentence.
std::vector<Quantity::Limit> range_of(std::string_view name, const std::string& unit,
                                      std::string_view what, double least = 0.0) {
  const auto limit = [&](std::string_view end, std::string_view words, std::string_view sign) {
    std::string plain(what);
    if (const std::size_t at = plain.find("{target}"); at != std::string::npos)
      plain.replace(at, 8, "the target");
    return Quantity::Limit{fmt::format("{}_{}", end, name),
                           unit,
                           fmt::format("With the {} {} this", plain, words),
                           fmt::format("{} {} {{limit:g}} {}", what, sign, unit),
                           1.0,
                           least};
  };
  return {limit("min", "at least", ">="), limit("max", "at most", "<=")};
}

Quantity::Limit switch_for(bool wanted, std::string name, std::string help, std::string criterion) {
  return {.name = std::move(name),
          .help = std::move(help),
          .criterion = std::move(criterion),
          .wanted = wanted};
}

}  // namespace

std::span<const Quantity> all_quantities() {
  using enum Quantity::Need;
  using detail::in_blocks;
  namespace of = detail::formula;
  constexpr unsigned ground = orbit | dates | earth_orientation;
  // Columns are written in this order, so a new quantity goes at the end.
  // clang-format off
  static const std::vector<Quantity> all = {
      {"off_axis", "deg", "OFF_AXIS", "from the boresight to RA_OBJ, DEC_OBJ", pointings | target,
       in_blocks<of::off_axis>,
       {{"max_off_axis", "arcsec", "With the target this near to the boresight",
         "within {limit:g} arcsec of {target}", 3600.0}}},
      {"turn_rate", "arcsec/s", "TURN_RATE", "about any axis", 0, turn_rates,
       {{"max_turn_rate", "arcsec/s", "Turning no faster", "rate <= {limit:g} arcsec/s"}}},
      {"error", "arcsec", "", "estimated interpolation error", 0, interpolation_errors,
       {{"max_error", "arcsec", "With no larger interpolation error, as estimated", "error <= {limit:g} arcsec"}}},
      {"sun_angle", "deg", "SUN_ANGLE", "from the boresight, geocentric", pointings | dates | sun_or_moon, in_blocks<of::sun_angle>,
       {{"min_sun_angle", "deg", "With the Sun this far from the boresight", "Sun angle >= {limit:g} deg"},
        {"max_sun_angle", "deg", "With the Sun no further", "Sun angle <= {limit:g} deg"}}},
      {"moon_angle", "deg", "MOON_ANGLE", "from the boresight, geocentric", pointings | dates | sun_or_moon, in_blocks<of::moon_angle>,
       {{"min_moon_angle", "deg", "With the Moon this far from the boresight", "Moon angle >= {limit:g} deg"}}},
      {"position", "km", "POSITION", "from the Earth's centre, ICRS", orbit, in_blocks<of::position, 3>, {}, {"x", "y", "z"}},
      {"velocity", "km/s", "VELOCITY", "against the Earth's centre, ICRS", orbit, in_blocks<of::velocity, 3>, {}, {"x", "y", "z"}},
      {"latitude", "deg", "SAT_LAT", "geodetic, WGS84", ground, in_blocks<of::latitude>,
       range_of("latitude", "deg", "latitude", -90.0)},
      {"longitude", "deg", "SAT_LON", "east, from 0 to 360", ground, in_blocks<of::longitude>,
       range_of("longitude", "deg", "east longitude")},
      {"altitude", "km", "SAT_ALT", "above the WGS84 ellipsoid", orbit | dates, in_blocks<of::altitude>,
       range_of("altitude", "km", "altitude")},
      {"elevation", "deg", "ELV", "of the boresight above the limb", orbit | pointings, in_blocks<of::elevation>,
       range_of("elevation", "deg", "elevation above the limb", -90.0)},
      {"bright_earth", "deg", "BR_EARTH", "to the sunlit Earth; 200 if none is seen", orbit | pointings | dates,
       in_blocks<of::bright_earth>, range_of("bright_earth", "deg", "angle to the sunlit Earth")},
      {"zenith_angle", "deg", "ZENITH_ANGLE", "of the boresight", orbit | pointings, in_blocks<of::zenith>,
       range_of("zenith_angle", "deg", "zenith angle")},
      {"ram_angle", "deg", "RAM_ANGLE", "from the boresight to the velocity", orbit | pointings, in_blocks<of::ram_angle>,
       range_of("ram_angle", "deg", "ram angle")},
      {"sunlit", "", "SUNSHINE", "1 if the Sun's centre is above the limb", orbit | dates, in_blocks<of::sunlit>,
       {switch_for(true, "sunlit", "With the spacecraft in sunlight", "in sunlight"),
        switch_for(false, "in_shadow", "With it in the Earth's shadow", "in the Earth's shadow")}, {}, true},
      {"target_elevation", "deg", "TGT_ELV", "of the target above the limb", orbit | target, in_blocks<of::target_elevation>,
       range_of("target_elevation", "deg", "elevation of {target}", -90.0)},
      {"target_zenith_angle", "deg", "TGT_ZENITH", "of the target", orbit | target, in_blocks<of::target_zenith>,
       range_of("target_zenith_angle", "deg", "zenith angle of {target}")},
      {"theta", "deg", "TGT_THETA", "of the target, from the boresight", pointings | target, in_blocks<of::off_axis>,
       range_of("theta", "deg", "theta of {target}")},
      {"phi", "deg", "TGT_PHI", "of the target, from +X towards +Y", pointings | target, in_blocks<of::phi>,
       range_of("phi", "deg", "phi of {target}")},
      {"ground_latitude", "deg", "GND_LAT", "where the boresight meets WGS84", ground | pointings,
       in_blocks<of::ground_latitude>, range_of("ground_latitude", "deg", "ground point's latitude", -90.0)},
      {"ground_longitude", "deg", "GND_LON", "where the boresight meets WGS84, east", ground | pointings,
       in_blocks<of::ground_longitude>, range_of("ground_longitude", "deg", "ground point's east longitude")},
      {"in_region", "", "IN_REGION", "1 above a region that PROVENANCE names", orbit | dates | regions, in_blocks<of::in_region>,
       {switch_for(true, "inside_region", "Above one of the regions", "inside {regions}"),
        switch_for(false, "outside_region", "Above none of them (the default)", "outside {regions}")}, {}, true},
      {"euler", "deg", "EULER", "of the body in REFFRAME, by EULERSEQ", 0, in_blocks<of::euler, 3>, {}, {"1", "2", "3"}},
      {"covariance", "arcsec2", "COVARIANCE", "of the turn about the body's axes, by rows", estimates, in_blocks<covariances_in, 9>, {},
       detail::split("xx,xy,xz,yx,yy,yz,zx,zy,zz", ',')},
      {"gyro_bias", "arcsec/s", "GYRO_BIAS", "on the body's axes", estimates, in_blocks<biases_in, 3>, {}, {"x", "y", "z"}}};
  // clang-format on
  return all;
}

const Quantity& quantity_named(std::string_view name) {
  std::vector<std::string> names;
  for (const Quantity& quantity : all_quantities()) names.push_back(quantity.name);
  return all_quantities()[detail::choose(name, names, "a quantity")];
}

bool Quantity::needs_orbit(const Track& track, const QuantityInputs& inputs) const {
  return has_need(orbit) || (has_need(sun_or_moon) && track.options().sees_from_spacecraft) ||
         (has_need(target) && inputs.target && inputs.target->needs_orbit(track));
}

bool Quantity::is_available(const Track& track, const QuantityInputs& inputs) const {
  return (!has_need(pointings) || track.has_pointings()) &&
         (!has_need(dates) || track.series().clock()) &&
         (!has_need(target) || inputs.has_target()) &&
         (!has_need(regions) || !inputs.regions.empty()) &&
         (!has_need(estimates) || inputs.estimates) &&
         (!needs_orbit(track, inputs) || track.options().orbit);
}

std::vector<double> Quantity::compute(const Track& track, std::span<const double> times,
                                      const QuantityInputs& inputs) const {
  if (has_need(target) && !inputs.has_target())
    throw UsageError(fmt::format("{} needs a target; add --target RA,DEC", name));
  if (has_need(regions) && inputs.regions.empty())
    throw UsageError(fmt::format("{} needs a polygon; add --region FILE", name));
  if (has_need(estimates) && !inputs.estimates)
    throw UsageError(
        fmt::format("{} is known only for an attitude that was solved from gyros and stars", name));
  if (!inputs.targets.empty() && inputs.targets.size() != times.size())
    throw UsageError(fmt::format("there are {} times but {} targets; give one for each time",
                                 times.size(), inputs.targets.size()));
  // The formulas themselves refuse a track that has no pointings, no dates or no orbit.
  return formula(track, times, inputs);
}

}  // namespace attitude
