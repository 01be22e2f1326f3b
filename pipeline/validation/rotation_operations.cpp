// The calls of the core, and directions on the sky.
#include <cmath>

#include "attitude/core/euler.hpp"
#include "attitude/core/fit.hpp"
#include "attitude/core/spline.hpp"
#include "attitude/core/vectors.hpp"
#include "attitude/sky/direction.hpp"
#include "validation/operation.hpp"

namespace attitude::pipeline {
namespace {

constexpr long double exact_degree = std::numbers::pi_v<long double> / 180;

Reals rebuilt_euler(Arguments& in) {
  const std::string& name = in.text();
  const EulerAngles angles = in.rotation().as_euler(EulerConvention::parse(name));
  std::vector<Turn> turns;
  for (const Angle angle : {angles.first, angles.second, angles.third}) {
    const Turn turn = turn_about(name.at(10 + turns.size()) - 'x', angle.degrees());
    turns.insert(name.starts_with("intrinsic") ? turns.end() : turns.begin(), turn);
  }
  return rebuilt(turns);
}

Reals rebuilt_lat_lon(Arguments& in) {
  const LatLonAngle angles = in.rotation().as_lat_lon_angle();
  const long double lat = angles.latitude.degrees() * exact_degree;
  const long double lon = angles.longitude.degrees() * exact_degree;
  return rebuilt({{{std::cos(lat) * std::sin(lon), std::sin(lat), std::cos(lat) * std::cos(lon)},
                   angles.angle.degrees()}});
}

RotationFit fitted(Arguments& in) {
  std::vector<Eigen::Vector3d> from;
  std::vector<Eigen::Vector3d> to;
  std::vector<double> weights;
  while (!in.done()) {
    from.push_back(in.vector());
    to.push_back(in.vector());
    weights.push_back(in.number());
  }
  return fit_rotation(from, to, weights);
}

Reals averaged(Arguments& in) {
  std::vector<Rotation> rotations;
  std::vector<double> weights;
  while (!in.done()) {
    rotations.push_back(in.rotation());
    weights.push_back(in.number());
  }
  return reals(mean_rotation(rotations, weights));
}

std::array<Direction, 2> two_directions(Arguments& in) {
  return {{{in.angle(), in.angle()}, {in.angle(), in.angle()}}};
}

std::vector<Operation> conversions() {
  using enum Measure;
  return {
      {"quaternion to matrix", rotation,
       [](Arguments& in) { return reals(in.rotation().as_matrix()); }},
      {"matrix to quaternion", rotation,
       [](Arguments& in) { return reals(Rotation::from_matrix(in.matrix(3, 3))); }},
      {"SPICE quaternion in", rotation,
       [](Arguments& in) {
         const auto [a, b, c, d] = in.quaternion().as_xyzw();
         return reals(Rotation::from_quaternion(Quaternion::from_spice(a, b, c, d)).as_matrix());
       }},
      {"SPICE quaternion out", rotation,
       [](Arguments& in) {
         const auto q = Rotation::from_matrix(in.matrix(3, 3)).as_quaternion().as_spice();
         return Reals(q.begin(), q.end());
       }},
      {"Euler to rotation", rotation,
       [](Arguments& in) {
         return reals(Rotation::from_euler(EulerConvention::parse(in.text()),
                                           {in.angle(), in.angle(), in.angle()}));
       }},
      {"rotation to Euler", rotation, rebuilt_euler},
      {"Euler angles themselves", angles,
       [](Arguments& in) {
         const EulerAngles found = in.rotation().as_euler(EulerConvention::parse(in.text()));
         return Reals{found.first.degrees(), found.second.degrees(), found.third.degrees()};
       }},
      {"axis-angle to rotation", rotation,
       [](Arguments& in) {
         const Eigen::Vector3d axis = in.vector();
         return reals(Rotation::from_axis_angle(axis, in.angle()));
       }},
      {"rotation to axis-angle", rotation,
       [](Arguments& in) {
         const auto [axis, angle] = in.rotation().as_axis_angle();
         return rebuilt({{reals(axis), angle.degrees()}});
       }},
      {"vector to rotation", rotation,
       [](Arguments& in) { return reals(Rotation::from_rotation_vector(in.vector())); }},
      {"vector to matrix", rotation,
       [](Arguments& in) {
         return reals(Rotation::from_rotation_vector(in.vector()).as_matrix());
       }},
      {"rotation to vector", rotation,
       [](Arguments& in) {
         const Reals v = reals(in.rotation().as_rotation_vector());
         const long double angle = std::hypot(v[0], v[1], v[2]);
         return angle == 0 ? rebuilt({}) : rebuilt({{v, angle / exact_degree}});
       }},
      {"lat-lon-angle to rotation", rotation,
       [](Arguments& in) {
         return reals(Rotation::from_lat_lon_angle({in.angle(), in.angle(), in.angle()}));
       }},
      {"rotation to lat-lon-angle", rotation, rebuilt_lat_lon}};
}

std::vector<Operation> algebra() {
  using enum Measure;
  return {
      {"quaternion sum, product", whole,
       [](Arguments& in) {
         const Quaternion a = in.quaternion();
         const Quaternion b = in.quaternion();
         return joined(joined(reals(a + b), reals(a - b)), reals(a * b));
       }},
      {"quaternion inverse", whole, [](Arguments& in) { return reals(in.quaternion().inverse()); }},
      {"quaternion exp", whole, [](Arguments& in) { return reals(in.quaternion().exp()); }},
      {"quaternion log", whole, [](Arguments& in) { return reals(in.quaternion().log()); }},
      {"quaternion power", whole,
       [](Arguments& in) { return reals(in.quaternion().pow(in.number())); }},
      {"rotation power", rotation,
       [](Arguments& in) { return reals(in.rotation().pow(in.number())); }},
      {"frame to frame", rotation,
       [](Arguments& in) {
         const Rotation from = in.rotation();
         return reals(rotation_between(from, in.rotation()));
       }},
      {"angular distance", angles,
       [](Arguments& in) {
         const Rotation a = in.rotation();
         return Reals{angular_distance(a, in.rotation()).degrees()};
       }},
      {"twist", angles,
       [](Arguments& in) {
         const Rotation whole_turn = in.rotation();
         return Reals{swing_twist(whole_turn, in.vector()).twist_angle.degrees()};
       }},
      {"swing", rotation,
       [](Arguments& in) {
         const Rotation whole_turn = in.rotation();
         return reals(swing_twist(whole_turn, in.vector()).swing);
       }},
      {"cardinal spline", rotation,
       [](Arguments& in) {
         const double position = in.number();
         const double tension = in.number();
         std::vector<Rotation> keys;
         while (!in.done()) keys.push_back(in.rotation());
         return reals(cardinal_spline(keys, position, tension));
       }},
      {"cubic of rotations", rotation,
       [](Arguments& in) {
         const std::array keys = {in.rotation(), in.rotation(), in.rotation(), in.rotation()};
         return reals(cubic_through(keys, in.number()));
       }},
      {"mean rotation", rotation, averaged},
      {"nearest rotation", rotation,
       [](Arguments& in) { return reals(nearest_rotation(in.matrix(3, 3))); }},
      {"fit", rotation, [](Arguments& in) { return reals(fitted(in).rotation); }},
      {"fit residuals", angles,
       [](Arguments& in) {
         const RotationFit fit = fitted(in);
         Reals degrees = {fit.rms_residual.degrees()};
         for (const Angle residual : fit.residuals) degrees.push_back(residual.degrees());
         return degrees;
       }},
      // A field of width w conditions the covariance by 1 / w^2.
      {"fit covariance", whole, [](Arguments& in) { return reals(fitted(in).covariance); }, 1e-10}};
}

std::vector<Operation> directions() {
  using enum Measure;
  return {{"angle between vectors", each,
           [](Arguments& in) {
             const Eigen::Vector3d a = in.vector();
             return Reals{angle_between(a, in.vector()).degrees()};
           }},
          {"shortest rotation", rotation,
           [](Arguments& in) {
             const Eigen::Vector3d from = in.vector();
             return reals(shortest_rotation(from, in.vector()));
           }},
          {"great circle", direction,
           [](Arguments& in) {
             const std::array ends = {in.vector(), in.vector()};
             return reals(great_circle_point(ends[0], ends[1], in.number()));
           }},
          {"basis", rotation,
           [](Arguments& in) { return reals(basis_from_direction(in.vector()).as_matrix()); }},
          {"separation", each,
           [](Arguments& in) {
             const auto [a, b] = two_directions(in);
             return Reals{separation(a, b).degrees()};
           }},
          {"position angle", angles, [](Arguments& in) {
             const auto [a, b] = two_directions(in);
             return Reals{position_angle(a, b).degrees()};
           }}};
}

}  // namespace

std::vector<Operation> rotation_operations() {
  std::vector<Operation> all = conversions();
  for (const auto& more : {algebra(), directions()})
    all.insert(all.end(), more.begin(), more.end());
  return all;
}

}  // namespace attitude::pipeline
