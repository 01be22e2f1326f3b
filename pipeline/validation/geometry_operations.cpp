// The calls of the geometry part. A transform is written as the top three rows of its matrix.
#include "attitude/geometry/decomposition.hpp"
#include "attitude/geometry/matrix.hpp"
#include "attitude/geometry/observer.hpp"
#include "validation/operation.hpp"

namespace attitude::pipeline {
namespace {

Transform next_transform(Arguments& in) {
  const Eigen::MatrixXd rows = in.matrix(3, 4);
  return Transform::from_linear(rows.leftCols(3), rows.col(3));
}

Displacement next_displacement(Arguments& in) { return {in.vector(), in.rotation()}; }

Eigen::MatrixXd next_square(Arguments& in) {
  const int size = in.integer();
  return in.matrix(size, size);
}

template <class Affine>
Reals top_rows(const Affine& transform) {
  return reals(transform.as_matrix().topRows(3));
}

std::vector<Operation> matrix_operations() {
  using enum Measure;
  return {{"matrix inverse", each,
           [](Arguments& in) { return reals(checked_inverse(next_square(in))); }, 1e-12},
          {"matrix power", whole,
           [](Arguments& in) {
             const Eigen::MatrixXd matrix = next_square(in);
             return reals(matrix_power(matrix, in.integer()));
           }},
          {"matrix tests", each,
           [](Arguments& in) {
             const Transform transform = Transform::from_linear(in.matrix(3, 3));
             const Eigen::Matrix3d& m = transform.linear();
             const std::array found = {is_rotation(m), transform.is_rigid(), is_isotropic(m),
                                       is_reflection(m)};
             return Reals(found.begin(), found.end());
           }},
          {"projection", whole, [](Arguments& in) {
             const Eigen::Matrix4d matrix = in.matrix(4, 4);
             return reals(project_points(matrix, in.matrix(3, 2)));
           }}};
}

std::vector<Operation> transform_operations() {
  using enum Measure;
  return {{"rotation about a point", whole,
           [](Arguments& in) {
             const Rotation turn = in.rotation();
             return top_rows(Transform::from_rotation(turn, in.vector()));
           }},
          {"scale along axes", whole,
           [](Arguments& in) {
             const Eigen::Vector3d factors = in.vector();
             return top_rows(Transform::from_scale(factors, in.rotation()));
           }},
          {"reflection", whole,
           [](Arguments& in) {
             const Eigen::Vector3d normal = in.vector();
             return top_rows(Transform::from_reflection(normal, in.vector()));
           }},
          {"shears", each,
           [](Arguments& in) {
             const std::array axes = {in.axis(), in.axis()};
             const std::array factors = {in.number(), in.number()};
             return joined(top_rows(Transform::from_shear(axes[0], axes[1], factors[0])),
                           top_rows(Transform::from_double_shear(axes[1], factors[0], factors[1])));
           }},
          {"transform product", whole,
           [](Arguments& in) {
             const Transform a = next_transform(in);
             return top_rows(a * next_transform(in));
           }},
          {"transform inverse", whole,
           [](Arguments& in) { return top_rows(next_transform(in).inverse()); }},
          {"transform power", whole,
           [](Arguments& in) { return top_rows(next_transform(in).pow(in.integer())); }},
          {"points and directions", whole,
           [](Arguments& in) {
             const Transform transform = next_transform(in);
             const Eigen::Matrix3Xd columns = in.matrix(3, 2);
             return joined(reals(transform.apply_to_points(columns)),
                           reals(transform.apply_to_directions(columns)));
           }},
          {"normals", direction,
           [](Arguments& in) { return reals(next_transform(in).apply_to_normal(in.vector())); }},
          {"decomposed rotation", rotation,
           [](Arguments& in) {
             return reals(Decomposition::from_transform(next_transform(in)).rotation.as_matrix());
           }},
          {"decomposed scale, shear", each,
           [](Arguments& in) {
             const auto parts = Decomposition::from_transform(next_transform(in));
             return joined(joined({parts.mirrored ? 1.0L : 0.0L}, reals(parts.scale)),
                           reals(parts.shear));
           }},
          {"transform interpolation", whole,
           [](Arguments& in) {
             const std::array ends = {next_transform(in), next_transform(in)};
             return top_rows(interpolate(ends[0], ends[1], in.number()));
           }},
          {"cubic of transforms", whole, [](Arguments& in) {
             const std::array keys = {next_transform(in), next_transform(in), next_transform(in),
                                      next_transform(in)};
             return top_rows(cubic_through(keys, in.number()));
           }}};
}

std::vector<Operation> displacement_operations() {
  using enum Measure;
  return {{"displacement chain", whole,
           [](Arguments& in) {
             std::vector<Displacement> steps;
             while (!in.done()) steps.push_back(next_displacement(in));
             return top_rows(chain(steps));
           }},
          {"displacement inverse", whole,
           [](Arguments& in) { return top_rows(next_displacement(in).inverse()); }},
          {"relative displacement", whole,
           [](Arguments& in) {
             const Displacement from = next_displacement(in);
             return top_rows(relative_displacement(from, next_displacement(in)));
           }},
          {"moves before and after", whole,
           [](Arguments& in) {
             return top_rows(next_displacement(in)
                                 .first_translated(in.vector())
                                 .first_rotated(in.rotation())
                                 .then_translated(in.vector())
                                 .then_rotated(in.rotation()));
           }},
          {"displacement interpolation", whole,
           [](Arguments& in) {
             const std::array ends = {next_displacement(in), next_displacement(in)};
             return top_rows(interpolate(ends[0], ends[1], in.number()));
           }},
          {"look-at", whole,
           [](Arguments& in) {
             const std::array v = {in.vector(), in.vector(), in.vector()};
             return top_rows(Displacement::look_at(v[0], v[1], v[2]));
           }},
          {"observer look-at", whole,
           [](Arguments& in) {
             const std::array v = {in.vector(), in.vector(), in.vector()};
             return top_rows(Observer().set_position(v[0]).look_at(v[1], v[2]));
           }},
          {"observer moves", whole,
           [](Arguments& in) {
             Observer observer;
             observer.set_position(in.vector());
             while (!in.done()) {
               const Mover mover = in.integer() < 0 ? Mover::observer : Mover::scene;
               observer.translate(in.vector(), mover).rotate(in.rotation(), mover);
             }
             return reals(observer.as_maillot_matrix());
           }},
          {"movement string", whole, [](Arguments& in) {
             return top_rows(
                 Observer().set_position(in.vector()).move(in.text()).world_from_observer());
           }}};
}

}  // namespace

std::vector<Operation> geometry_operations() {
  std::vector<Operation> all = matrix_operations();
  for (const auto& more : {transform_operations(), displacement_operations()})
    all.insert(all.end(), more.begin(), more.end());
  return all;
}

}  // namespace attitude::pipeline
