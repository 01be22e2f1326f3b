// Fits by least absolute residuals, so that a few spikes neither hide a constant nor fake one.
#include "aspect/compare_fit.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>

#include "aspect/differences.hpp"
#include "aspect/frames.hpp"
#include "core/watch.hpp"
#include "series/given_rates.hpp"

namespace attitude::detail {
namespace {

constexpr std::size_t most_fitted_times = 1000;
constexpr double negligible_radians = 1e-6 / arcsec_per_radian;

// fixed(t) = moved(t + shift) * rotation, or with the rotation on the sky's side.
struct ShiftModel {
  bool rotates = false;
  bool on_sky = false;
  bool shifts = false;
  Rotation rotation;
  double shift = 0.0;
  double residual = HUGE_VAL;  // The mean, in radians.
};

class DifferenceFit {
 public:
  // `runs` are samples of `fixed`, and the clock of `moved` reads `offset` more.
  DifferenceFit(const Track& fixed, const Track& moved, double offset,
                std::span<const std::span<const double>> runs)
      : moved_(moved) {
    const std::size_t stride = size_of(runs) / most_fitted_times + 1;
    std::size_t i = 0;
    for (const auto run : runs) {
      for (; i < run.size(); i += stride) {
        if (const auto rotation = fixed.at(run[i]).sky_from_body)
          samples_.emplace_back(run[i] + offset, *rotation);
      }
      i -= run.size();
    }
  }

  std::size_t size() const { return samples_.size(); }

  ShiftModel best(ShiftModel model) const {
    if (model.rotates) {
      const auto& [time, fixed] = samples_[size() / 2];
      const Rotation inverse = moved_.at(time).sky_from_body.value_or(fixed).inverse();
      model.rotation = model.on_sky ? fixed * inverse : inverse * fixed;
    }
    // A shift longer than the motion's features is out of reach of small steps from 0.
    ShiftModel found = model;
    improved(found);
    for (int power = -4; model.shifts && power <= 16; ++power) {
      for (const double sign : {-1.0, 1.0}) {
        model.shift = sign * std::pow(2.0, power / 2.0);
        improved(model);
        if (model.residual < 0.9 * found.residual) found = model;
      }
    }
    model = found;
    for (int round = 0; (model.rotates || model.shifts) && round < 40; ++round) {
      const ShiftModel next = improved(model);
      if (model.residual < found.residual) found = model;
      model = next;
    }
    return found;
  }

 private:
  // Sets the model's residual, and returns the model after one reweighted Gauss-Newton step.
  ShiftModel improved(ShiftModel& model) const {
    Eigen::Matrix4d normal = Eigen::Matrix4d::Zero();
    Eigen::Vector4d right = Eigen::Vector4d::Zero();
    double sum = 0.0;
    std::size_t count = 0;
    check_in();
    std::vector<double> times(size());
    for (std::size_t i = 0; i < size(); ++i) times[i] = samples_[i].first + model.shift;
    std::vector<double> rates(model.shifts ? 3 * size() : 0);
    const std::vector<Quaternion> moved =
        attitudes_at(moved_, times, {.angular_velocities = rates});
    const Eigen::Matrix3d undo = model.rotation.inverse().as_matrix();
    for (std::size_t i = 0; i < size(); ++i) {
      if (!moved[i].is_finite()) continue;
      const Quaternion& fixed = samples_[i].second.as_quaternion();
      const Quaternion back = moved[i].conjugate();
      const Eigen::Vector3d error = 2.0 * arc_between(model.rotation.as_quaternion(),
                                                      model.on_sky ? fixed * back : back * fixed);
      sum += error.norm();
      ++count;
      Eigen::Matrix<double, 3, 4> slope = Eigen::Matrix<double, 3, 4>::Zero();
      if (model.rotates) slope.leftCols<3>().setIdentity();
      if (model.shifts && std::isfinite(rates[3 * i]))
        slope.col(3) = undo * Eigen::Vector3d(&rates[3 * i]);
      const double weight = 1.0 / std::max(error.norm(), negligible_radians);
      normal += weight * slope.transpose() * slope;
      right += weight * slope.transpose() * error;
    }
    model.residual = 2 * count > size() ? sum / static_cast<double>(count) : HUGE_VAL;
    const Eigen::Vector4d step = normal.ldlt().solve(right);
    ShiftModel next = model;
    if (!step.allFinite()) return next;
    next.rotation = model.rotation * Rotation::from_rotation_vector(step.head<3>());
    next.shift += step[3];
    return next;
  }

  const Track& moved_;
  std::vector<std::pair<double, Rotation>> samples_;
};

}  // namespace

std::optional<ConstantDifference> fit_constant_difference(const Track& a, const Track& b,
                                                          double offset,
                                                          const std::vector<TimeSpan>& spans) {
  // The finer track is the one to interpolate.
  const auto of_a = runs_within(a.series().times(), 0.0, spans);
  const auto of_b = runs_within(b.series().times(), offset, spans);
  const bool moves_b = size_of(of_a) < size_of(of_b);
  const DifferenceFit fit =
      moves_b ? DifferenceFit(a, b, offset, of_a) : DifferenceFit(b, a, -offset, of_b);
  if (fit.size() < 4) return {};

  const double before = fit.best({}).residual;
  if (!(before > negligible_radians) || std::isinf(before)) return {};
  // In order of simplicity. A later model must be clearly better than an earlier one.
  ShiftModel chosen;
  for (const ShiftModel& start :
       {ShiftModel{.rotates = true}, ShiftModel{.shifts = true},
        ShiftModel{.rotates = true, .on_sky = true}, ShiftModel{.rotates = true, .shifts = true}}) {
    if (chosen.residual <= negligible_radians) break;
    const ShiftModel model = fit.best(start);
    if (model.residual <= std::min(0.1 * before, 0.25 * chosen.residual)) chosen = model;
  }
  if (!chosen.rotates && !chosen.shifts) return {};

  ConstantDifference found{.residual_arcsec = chosen.residual * arcsec_per_radian};
  if (chosen.shifts) found.time_shift = moves_b ? chosen.shift : -chosen.shift;
  if (chosen.rotates) {
    (chosen.on_sky ? found.sky_rotation : found.body_rotation) =
        moves_b ? chosen.rotation.inverse() : chosen.rotation;
  }
  return found;
}

}  // namespace attitude::detail
