#include "estimate/unseen_motion.hpp"

#include <Eigen/LU>
#include <cmath>
#include <vector>

namespace attitude::detail {
namespace {

using Eigen::Matrix3d;
using Eigen::Vector3d;

// A regression of the squared innovations on the share of each body axis's motion that they would
// hold. Each axis of each tracker has a constant of its own, and is weighted by its noise.
class MotionRegression {
 public:
  explicit MotionRegression(const FilterModel& model)
      : model_(model), sums_(3 * model.problem().sensors.trackers.size()) {}

  void add(const Measurement& one, const FilterState& state, const Innovation& innovation) {
    // The gate would cut off the very rows that show the motion, so this one is far wider.
    constexpr double most_chi_squared = 200.0;
    if (!model_.problem().is_tracker(one.sensor) ||
        innovation.whitened.squaredNorm() > most_chi_squared)
      return;
    const Vector3d variances =
        (model_.problem().sensors.trackers[one.sensor].noise / arcsec_per_radian).cwiseAbs2();
    // At its start and after an outage, the innovations show the filter's own error.
    if (state.covariance.diagonal().head<3>().minCoeff() > variances.minCoeff()) return;
    const Matrix3d shares = model_.share_between_rows(state) *
                            axes_of(model_.calibration().body_from_sensors[one.sensor]).cwiseAbs2();
    for (int axis = 0; axis < 3; ++axis) {
      Eigen::Vector4d row;
      row << shares.col(axis), innovation.radians[axis] * innovation.radians[axis];
      row /= variances[axis];
      Sums& sums = sums_[std::size_t{3} * one.sensor + static_cast<std::size_t>(axis)];
      sums.count += 1.0;
      sums.first += row;
      sums.second += row * row.transpose();
    }
  }

  // 0 about each axis for which it is not clear.
  Vector3d variances() const {
    constexpr double least_rows = 300.0;
    constexpr double least_sigmas = 5.0;
    Eigen::Matrix4d spread = Eigen::Matrix4d::Zero();
    double count = 0.0;
    double scale = 0.0;
    for (const Sums& sums : sums_) {
      if (sums.count > 0.0)
        spread += sums.second - sums.first * sums.first.transpose() / sums.count;
      count += sums.count;
      scale += sums.second.diagonal().head<3>().sum();
    }
    if (count < least_rows || scale == 0.0) return Vector3d::Zero();
    // Rows that all have one phase determine nothing, and this keeps their rounding from seeming
    // to.
    const Matrix3d inverse =
        (spread.topLeftCorner<3, 3>() + 1e-6 * scale * Matrix3d::Identity()).inverse();
    const Vector3d found = inverse * spread.topRightCorner<3, 1>();
    const Vector3d errors = (inverse.diagonal() * spread(3, 3) / count).cwiseSqrt();
    return (found.array() > least_sigmas * errors.array()).select(found, 0.0);
  }

 private:
  struct Sums {
    double count = 0.0;
    Eigen::Vector4d first = Eigen::Vector4d::Zero();
    Eigen::Matrix4d second = Eigen::Matrix4d::Zero();
  };

  const FilterModel& model_;
  std::vector<Sums> sums_;
};

}  // namespace

ForwardPass filter_with_unseen_motion(FilterModel& model, std::span<const Measurement> measurements,
                                      const Gates& gates) {
  if (model.problem().sensors.gyro.motion_between_rows)
    return filter_forwards(model, measurements, gates);
  MotionRegression regression(model);
  ForwardPass pass = filter_forwards(
      model, measurements, gates,
      [&regression](const Measurement& one, const FilterState& state, const Innovation& innovation,
                    bool, bool) { regression.add(one, state, innovation); });
  model.variance_between_rows = regression.variances();
  return model.variance_between_rows.isZero(0.0) ? pass
                                                 : filter_forwards(model, measurements, gates);
}

}  // namespace attitude::detail
