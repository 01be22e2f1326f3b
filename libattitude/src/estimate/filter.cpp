#include "estimate/filter.hpp"

#include <cmath>
#include <numbers>

namespace attitude::detail {
namespace {

using Eigen::Matrix3d;
using Eigen::Vector3d;

double variance_of_arcsec(double arcsec) { return std::pow(arcsec / arcsec_per_radian, 2); }

Matrix3d cross_matrix_of(const Vector3d& v) {
  return Matrix3d{{0.0, -v.z(), v.y()}, {v.z(), 0.0, -v.x()}, {-v.y(), v.x(), 0.0}};
}

// The least turn that takes one unit vector to another.
Vector3d turn_onto(const Vector3d& from, const Vector3d& to) {
  const Vector3d axis = from.cross(to);
  const double sine = axis.norm();
  const double cosine = from.dot(to);
  if (sine > 1e-6) return axis * (std::atan2(sine, cosine) / sine);
  return cosine > 0.0 ? axis : Vector3d(std::numbers::pi * from.unitOrthogonal());
}

}  // namespace

FilterModel::FilterModel(const Problem& problem, const Run& arc, Calibration calibration)
    : problem_(&problem),
      arc_(arc),
      calibration_(std::move(calibration)),
      angle_walk_(variance_of_arcsec(problem.sensors.gyro.angle_random_walk)),
      rate_walk_(variance_of_arcsec(problem.sensors.gyro.rate_random_walk)) {
  if (const auto& stated = problem.sensors.gyro.motion_between_rows)
    variance_between_rows = stated->unaryExpr(&variance_of_arcsec);
}

FilterState FilterModel::first_state(double stamp, const Quaternion& sky_from_body,
                                     const Vector3d& bias) const {
  constexpr double attitude_arcsec = 10.0 * 3600.0;
  constexpr double usual_bias_arcsec = 0.5 * 3600.0;
  FilterState state{stamp, problem_->path.step_at(arc_, stamp), sky_from_body, bias};
  state.covariance.diagonal() << Vector3d::Constant(variance_of_arcsec(attitude_arcsec)),
      Vector3d::Constant(
          variance_of_arcsec(problem_->sensors.gyro.bias_uncertainty.value_or(usual_bias_arcsec)));
  return state;
}

Vector3d FilterModel::turn_between(std::size_t step, double from, double to,
                                   const Vector3d& bias) const {
  const GyroPath::Point a = problem_->path.at(step, from);
  const GyroPath::Point b = problem_->path.at(step, to);
  const double scale = calibration_.scale;
  const double seconds = to - from;
  return scale * (b.turn - a.turn) - seconds * bias +
         seconds * seconds / 12.0 * (scale * a.rate - bias).cross(scale * b.rate - bias);
}

Transition FilterModel::transition(std::size_t step, double seconds, const Quaternion& from,
                                   const Vector3d& turn) const {
  const GyroPath& path = problem_->path;
  // The mean of the attitude over the stretch, to the fourth power of its turn.
  const Matrix3d cross = cross_matrix_of(turn);
  const double square = turn.squaredNorm();
  const Matrix3d mean = axes_of(from) * (Matrix3d::Identity() + (0.5 - square / 24.0) * cross +
                                         (1.0 / 6.0 - square / 120.0) * (cross * cross));
  const Matrix3d mixed = mean * path.shape;
  Transition found;
  found.turn_from_bias = -seconds * mean;
  found.noise.topLeftCorner<3, 3>() =
      (angle_walk_ + rate_walk_ * seconds * seconds / 3.0) * seconds * (mixed * mean.transpose());
  if (path.integrates_rates && path.roughness[step] > 0.0F)
    found.noise.diagonal().head<3>().array() +=
        path.roughness[step] * seconds / (path.times[step + 1] - path.times[step]);
  found.noise.topRightCorner<3, 3>() = -rate_walk_ * seconds * seconds / 2.0 * mixed;
  found.noise.bottomLeftCorner<3, 3>() = found.noise.topRightCorner<3, 3>().transpose();
  found.noise.bottomRightCorner<3, 3>() = rate_walk_ * seconds * path.shape;
  return found;
}

Transition FilterModel::predict(FilterState& state, double stamp) const {
  const Vector3d turn = turn_between(state.step, state.stamp, stamp, state.bias);
  Transition found = transition(state.step, stamp - state.stamp, state.sky_from_body, turn);
  state.sky_from_body = renormalised(state.sky_from_body * rotation_of_vector(turn));
  state.stamp = stamp;
  Matrix6d& p = state.covariance;
  const Matrix3d mixed = p.topRightCorner<3, 3>();
  const Matrix3d gained = found.turn_from_bias * p.bottomRightCorner<3, 3>();
  const Matrix3d half = (mixed + 0.5 * gained) * found.turn_from_bias.transpose();
  p.topLeftCorner<3, 3>() += half + half.transpose();
  p.topRightCorner<3, 3>() += gained;
  p += found.noise;
  p.bottomLeftCorner<3, 3>() = p.topRightCorner<3, 3>().transpose();
  return found;
}

double FilterModel::share_between_rows(const FilterState& state) const {
  const double* const ends = &problem_->path.times[state.step];
  if (state.stamp <= ends[0] || state.stamp >= ends[1]) return 0.0;
  return std::pow(std::sin(std::numbers::pi * (state.stamp - ends[0]) / (ends[1] - ends[0])), 2);
}

Vector3d FilterModel::residual(const Quaternion& sky_from_body, const Measurement& one) const {
  const Quaternion sensor_from_sky =
      (sky_from_body * calibration_.body_from_sensors[one.sensor]).conjugate();
  if (problem_->is_tracker(one.sensor))
    return radians_of(sensor_from_sky *
                      problem_->sensors.trackers[one.sensor].quaternions[one.row]);
  const DirectionSensor& sensor = problem_->direction_sensor(one.sensor);
  return turn_onto(sensor.measured[one.row],
                   axes_of(sensor_from_sky) * for_row(sensor.reference, one.row));
}

Innovation FilterModel::innovation(const FilterState& state, const Measurement& one) const {
  const Matrix3d sky_from_sensor =
      axes_of(state.sky_from_body * calibration_.body_from_sensors[one.sensor]);
  Innovation found;
  found.radians = residual(state.sky_from_body, one);
  Matrix3d axes = sky_from_sensor;  // Its columns are those that are measured about.
  Vector3d noise;
  if (problem_->is_tracker(one.sensor)) {
    noise = problem_->sensors.trackers[one.sensor].noise / arcsec_per_radian;
  } else {
    const DirectionSensor& sensor = problem_->direction_sensor(one.sensor);
    const Vector3d& reference = for_row(sensor.reference, one.row);
    const Vector3d across = reference.unitOrthogonal();
    axes << across, reference.cross(across), Vector3d::Zero();
    found.radians = axes.transpose() * (sky_from_sensor * found.radians);
    noise.setConstant(for_row(sensor.noise, one.row) / arcsec_per_radian);
  }
  found.gain = state.covariance.leftCols<3>() * axes;
  Matrix3d spread = axes.transpose() * found.gain.topRows<3>();
  spread.diagonal() += noise.cwiseAbs2();
  const Vector3d unseen =
      variance_between_rows.array() + static_cast<double>(problem_->path.roughness[state.step]);
  if (!unseen.isZero(0.0)) {
    const Matrix3d in_body = axes_of(state.sky_from_body).transpose() * axes;
    spread += share_between_rows(state) * (in_body.transpose() * unseen.asDiagonal() * in_body);
  }
  const Cholesky<3> factor(spread);
  Eigen::RowVector3d whitened = found.radians.transpose();
  factor.whiten(whitened);
  factor.whiten(found.gain);
  found.whitened = whitened.transpose();
  return found;
}

void FilterModel::update(FilterState& state, const Innovation& innovation) {
  const Vector6d change = innovation.gain * innovation.whitened;
  state.sky_from_body = renormalised(rotation_of_vector(change.head<3>()) * state.sky_from_body);
  state.bias += change.tail<3>();
  state.covariance.noalias() -= innovation.gain.lazyProduct(innovation.gain.transpose());
}

}  // namespace attitude::detail
