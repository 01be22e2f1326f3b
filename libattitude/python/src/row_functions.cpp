#include "attitude/aspect/events.hpp"
#include "attitude/core/fit.hpp"
#include "attitude/core/spline.hpp"
#include "attitude/core/vectors.hpp"
#include "attitude/geometry/decomposition.hpp"
#include "attitude/geometry/matrix.hpp"
#include "rows.hpp"

namespace attitude::python {
namespace {

using Q = const Quaternion&;
using R = const Rotation&;
using T = const Transform&;
using D = const Displacement&;
using V = const Eigen::Vector3d&;
using M = const Eigen::Matrix3d&;

void add_quaternions(RowFunctions& all) {
  all.add("quaternion.sum", [](Q a, Q b) { return a + b; });
  all.add("quaternion.product", [](Q a, Q b) { return a * b; });
  all.add("quaternion.scaled", [](Q q, double k) { return q * k; });
  all.add("quaternion.divided", [](Q q, double k) { return q / k; });
  all.add("quaternion.dot", [](Q a, Q b) { return a.dot(b); });
  all.add("quaternion.norm", [](Q q) { return q.norm(); });
  all.add("quaternion.normalized", [](Q q) { return q.normalized(); });
  all.add("quaternion.conjugate", [](Q q) { return q.conjugate(); });
  all.add("quaternion.inverse", [](Q q) { return q.inverse(); });
  all.add("quaternion.exp", [](Q q) { return q.exp(); });
  all.add("quaternion.log", [](Q q) { return q.log(); });
  all.add("quaternion.pow", [](Q q, double k) { return q.pow(k); });
}

void add_rotations(RowFunctions& all) {
  all.add("rotation.from_matrix", Rotation::from_matrix);
  all.add("rotation.from_rotation_vector", Rotation::from_rotation_vector);
  all.add("rotation.from_axis_angle", Rotation::from_axis_angle);
  all.add("rotation.from_axes", Rotation::from_axes);
  all.add("rotation.about", Rotation::about);
  all.add("rotation.from_lat_lon_angle", [](Angle a, Angle b, Angle c) {
    return Rotation::from_lat_lon_angle({a, b, c});
  });
  all.add("rotation.from_euler", [](const EulerConvention& convention, Angle a, Angle b, Angle c) {
    return Rotation::from_euler(convention, {a, b, c});
  });
  all.add("rotation.as_matrix", [](R r) { return r.as_matrix(); });
  all.add("rotation.as_rotation_vector", [](R r) { return r.as_rotation_vector(); });
  all.add("rotation.as_axis_angle", [](R r) {
    const AxisAngle found = r.as_axis_angle();
    return std::tuple(found.axis, found.angle);
  });
  all.add("rotation.as_lat_lon_angle", [](R r) {
    const LatLonAngle found = r.as_lat_lon_angle();
    return std::tuple(found.latitude, found.longitude, found.angle);
  });
  all.add("rotation.as_euler", [](R r, const EulerConvention& convention) {
    const EulerAngles found = r.as_euler(convention);
    return std::tuple(found.first, found.second, found.third, found.gimbal_lock);
  });
  all.add("rotation.frame_axis", [](R r, Axis axis) { return r.frame_axis(axis); });
  all.add("rotation.angle", [](R r) { return r.angle(); });
  all.add("rotation.inverse", [](R r) { return r.inverse(); });
  all.add("rotation.pow", [](R r, double k) { return r.pow(k); });
  all.add("rotation.apply", [](R r, V v) { return r.apply(v); });
  all.add("rotation.product", [](R a, R b) { return a * b; });
  all.add("rotation.cubic_through", [](R a, R b, R c, R d, double t) {
    return cubic_through(std::array{a, b, c, d}, t);
  });
  all.add("swing_twist", [](R r, V axis) {
    const SwingTwist found = swing_twist(r, axis);
    return std::tuple(found.swing, found.twist, found.twist_angle);
  });
  all.add("angular_distance", angular_distance);
  all.add("rotation_between", rotation_between);
  all.add("slerp", slerp);
  all.add("nearest_rotation", nearest_rotation);
  all.add("angle_between", angle_between);
  all.add("shortest_rotation", shortest_rotation);
  all.add("great_circle_point", great_circle_point);
  all.add("basis_from_direction", basis_from_direction);
  all.add("basis_from_directions", basis_from_directions);
}

void add_transforms(RowFunctions& all) {
  all.add("transform.from_linear", Transform::from_linear);
  all.add("transform.from_matrix", Transform::from_matrix);
  all.add("transform.from_translation", Transform::from_translation);
  all.add("transform.from_rotation", Transform::from_rotation);
  all.add("transform.from_scale", Transform::from_scale);
  all.add("transform.from_reflection", Transform::from_reflection);
  all.add("transform.from_shear", Transform::from_shear);
  all.add("transform.from_double_shear", Transform::from_double_shear);
  all.add("transform.apply", [](T t, V v) { return t.apply(v); });
  all.add("transform.apply_to_direction", [](T t, V v) { return t.apply_to_direction(v); });
  all.add("transform.apply_to_normal", [](T t, V v) { return t.apply_to_normal(v); });
  all.add("transform.is_rigid", [](T t, double tolerance) { return t.is_rigid(tolerance); });
  all.add("transform.inverse", [](T t) { return t.inverse(); });
  all.add("transform.pow", [](T t, int k) { return t.pow(k); });
  all.add("transform.product", [](T a, T b) { return a * b; });
  all.add("transform.interpolate", [](T a, T b, double t) { return interpolate(a, b, t); });
  all.add("transform.cubic_through", [](T a, T b, T c, T d, double t) {
    return cubic_through(std::array{a, b, c, d}, t);
  });
  all.add("decomposition.from_transform", [](T t) {
    const auto parts = Decomposition::from_transform(t);
    return std::tuple(parts.mirrored, parts.scale, parts.shear, parts.rotation, parts.translation);
  });
  all.add("decomposition.as_transform", [](bool mirrored, V scale, V shear, R r, V translation) {
    return Decomposition{mirrored, scale, shear, r, translation}.as_transform();
  });
  all.add("transform.interpolate_polar", interpolate_polar);
  all.add("polar.from_transform", [](T t) {
    const auto parts = PolarDecomposition::from_transform(t);
    return std::tuple(parts.mirrored, parts.stretch, parts.rotation, parts.translation);
  });
  all.add("polar.as_transform",
          [](bool mirrored, const Eigen::Matrix3d& stretch, R r, V translation) {
            return PolarDecomposition{mirrored, stretch, r, translation}.as_transform();
          });
  all.add("is_rotation", is_rotation);
  all.add("is_isotropic", is_isotropic);
  all.add("is_reflection", is_reflection);
  all.add("project_points", [](const Eigen::Matrix4d& matrix, V point) -> Eigen::Vector3d {
    return project_points(matrix, point);
  });
}

void add_displacements(RowFunctions& all) {
  all.add("displacement.new", [](V v, R r) { return Displacement(v, r); });
  all.add("displacement.from_transform", Displacement::from_transform);
  all.add("displacement.look_at", Displacement::look_at);
  all.add("displacement.as_transform", [](D d) { return d.as_transform(); });
  all.add("displacement.apply", [](D d, V v) { return d.apply(v); });
  all.add("displacement.inverse", [](D d) { return d.inverse(); });
  all.add("displacement.product", [](D a, D b) { return a * b; });
  all.add("displacement.first_translated", [](D d, V v) { return d.first_translated(v); });
  all.add("displacement.first_rotated", [](D d, R r) { return d.first_rotated(r); });
  all.add("displacement.then_translated", [](D d, V v) { return d.then_translated(v); });
  all.add("displacement.then_rotated", [](D d, R r) { return d.then_rotated(r); });
  all.add("displacement.interpolate", [](D a, D b, double t) { return interpolate(a, b, t); });
  all.add("relative_displacement", relative_displacement);
}

Direction checked_direction(Angle ra, Angle dec) {
  if (std::abs(dec.degrees()) > 90.0) {
    throw UsageError("a Dec of " + std::to_string(dec.degrees()) +
                     " degrees is past the pole; RA comes first");
  }
  return {ra, dec};
}

void add_sky(RowFunctions& all) {
  all.add("direction.as_vector",
          [](Angle ra, Angle dec) { return checked_direction(ra, dec).as_vector(); });
  all.add("direction.from_vector", [](V v) {
    const Direction found = Direction::from_vector(v);
    return std::tuple(found.ra, found.dec);
  });
  all.add("separation", [](Angle a, Angle b, Angle c, Angle d) {
    return separation(checked_direction(a, b), checked_direction(c, d));
  });
  all.add("position_angle", [](Angle a, Angle b, Angle c, Angle d) {
    return position_angle(checked_direction(a, b), checked_direction(c, d));
  });
  all.add("polar_direction", polar_direction);
  all.add("focal_plane_direction", focal_plane_direction);
  all.add("instrument.pointing", [](const Instrument& instrument, R r) {
    const Pointing found = instrument.pointing(r);
    return std::tuple(found.ra, found.dec, found.roll);
  });
  all.add("instrument.sky_from_body", [](const Instrument& instrument, Angle a, Angle b, Angle c) {
    checked_direction(a, b);
    return instrument.sky_from_body({a, b, c});
  });
}

}  // namespace

const RowFunctions& row_functions() {
  static const RowFunctions functions = [] {
    RowFunctions all;
    add_quaternions(all);
    add_rotations(all);
    add_transforms(all);
    add_displacements(all);
    add_sky(all);
    return all;
  }();
  return functions;
}

}  // namespace attitude::python
