#include "series/view.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace attitude::detail {
namespace {

// The least turn that takes the boresight to the catalogue direction of what is seen along it.
Quaternion aberration_turn(const Quaternion& sky_from_instrument,
                           const AnnualAberration& aberration, double time) {
  const Eigen::Vector3d boresight = boresight_of(sky_from_instrument);
  const Eigen::Vector3d halfway = (boresight + aberration.catalogue(boresight, time)).normalized();
  const Eigen::Vector3d axis = boresight.cross(halfway);
  return Quaternion::from_xyzw(axis.x(), axis.y(), axis.z(), boresight.dot(halfway));
}

}  // namespace

Quaternion instrument_frame(const Quaternion& sky_from_body, const Rotation& body_from_instrument,
                            const AnnualAberration* aberration, double time) {
  const Quaternion frame = sky_from_body * body_from_instrument.as_quaternion();
  return aberration != nullptr ? aberration_turn(frame, *aberration, time) * frame : frame;
}

View::View(const TrackOptions& track_options, bool on_sky,
           std::shared_ptr<const AnnualAberration> earth)
    : options(track_options),
      aberration(std::move(earth)),
      coordinates_from_icrs(attitude::coordinates_from_icrs(options.coordinates).as_quaternion()) {
  if (aberration && options.orbital_aberration) {
    aberration = std::make_shared<const AnnualAberration>(
        aberration->with_observer([orbit = options.orbit](double time) -> Eigen::Vector3d {
          return orbit ? orbit->at(time).velocity : Eigen::Vector3d::Constant(std::nan(""));
        }));
  }
  if (options.instrument && on_sky) recipe = AngleRecipe::of(*options.instrument);
}

const Rotation& View::body_from_instrument(double time) const {
  const auto& changes = options.realignments;
  const auto next =
      std::partition_point(changes.begin(), changes.end(),
                           [time](const Realignment& change) { return change.time <= time; });
  return next == changes.begin() ? options.instrument->body_from_instrument()
                                 : (next - 1)->body_from_instrument;
}

void View::flag_missing_orbit(std::span<const double> times, std::span<Flags> flags) const {
  if (!options.orbit && !(aberration && options.orbital_aberration)) return;
  std::vector<Eigen::Vector3d> positions(times.size(), Eigen::Vector3d::Constant(std::nan("")));
  if (options.orbit) options.orbit->evaluate(times, positions);
  for (std::size_t row = 0; row < times.size(); ++row) {
    if (std::isnan(positions[row].x()) && std::isfinite(times[row])) flags[row] |= flag::no_orbit;
  }
}

void View::angles(const Kernels& kernels, std::span<const double> times, const double* quaternions,
                  std::size_t padded, double* ra, double* dec, double* roll) const {
  if (options.realignments.empty() && !aberration && options.coordinates == Coordinates::icrs) {
    kernels.angles(quaternions, *recipe, padded, ra, dec, roll);
    return;
  }
  std::array<Quaternion, most_kernel_rows> turned;
  for (std::size_t row = 0; row < times.size(); ++row) {
    const double* const q = quaternions + 4 * row;
    turned[row] = coordinates_from_icrs *
                  instrument_frame(Quaternion::from_xyzw(q[0], q[1], q[2], q[3]),
                                   body_from_instrument(times[row]), aberration.get(), times[row]);
  }
  kernels.angles(reinterpret_cast<const double*>(turned.data()),
                 {Quaternion(), recipe->roll_sign, recipe->roll_offset}, padded, ra, dec, roll);
}

}  // namespace attitude::detail
