#include "series/step_rates.hpp"

#include <algorithm>

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

bool has_steady_rate(const TrackData& track, std::size_t i) {
  return track.method == Method::nearest ||
         (track.method == Method::slerp && !track.steps[i].wound);
}

Vector3d rate_of_lender(const TrackData& track, Site site, double u) {
  if (has_steady_rate(track, site.step)) return mean_rate(track, site.step);
  return rate_on_curve(track, site.step, curve_of(track, site), u);
}

// A packet of precise samples shows a quick motion better than the pauses around it do. Its steps
// then agree with each other far better than with the borrowed rate. Noise does that by chance in
// under 1 of 10,000 runs of this many steps.
bool knows_better(const TrackData& track, const CloseRun& run, std::size_t i,
                  const Vector3d& borrowed) {
  constexpr std::size_t least_steps = 4;
  constexpr double over_scatter = 2.0;
  // Equal quaternions are more likely one sample that was stamped several times.
  if (run.last - run.first + 1 < least_steps || track.steps[i].arc.isZero(0.0)) return false;
  double scatter = 0.0;
  for (std::size_t k = run.first; k < run.last; ++k)
    scatter = std::max(scatter, (mean_rate(track, k + 1) - mean_rate(track, k)).norm());
  return (mean_rate(track, i) - borrowed).norm() > over_scatter * scatter;
}

}  // namespace

StepRates::StepRates(const TrackData& track, std::size_t step, const Cubic* curve)
    : track_(track), step_(step) {
  curve_.fill(Vector3d::Zero());
  if (const auto run = close_run_at(track, step); run && borrow(*run)) return;
  follows_curve_ = !has_steady_rate(track, step);
  if (follows_curve_) {
    curve_ = curve != nullptr ? *curve : curve_of(track, {step});
  } else {
    start_ = mean_rate(track, step);
  }
}

bool StepRates::borrow(const CloseRun& run) {
  if (uses_given_rates(track_, step_)) {
    start_ = track_.series.rates()[step_];
    change_ = track_.series.rates()[step_ + 1] - start_;
    return true;
  }
  const auto rate_after = [&] { return rate_of_lender(track_, {run.last + 1, step_}, 0.0); };
  const Vector3d before =
      run.has_step_before ? rate_of_lender(track_, {run.first - 1, step_}, 1.0) : rate_after();
  const Vector3d after = run.has_step_before && run.has_step_after ? rate_after() : before;
  const auto times = track_.series.times();
  const Vector3d acceleration = (after - before) / (times[run.last + 1] - times[run.first]);
  const Vector3d start = before + acceleration * (times[step_] - times[run.first]);
  const Vector3d change = acceleration * step_length(track_, step_);
  if (knows_better(track_, run, step_, start + change / 2.0)) return false;
  start_ = start;
  change_ = change;
  return true;
}

Vector3d StepRates::at(double time) const {
  const double u = (time - track_.series.times()[step_]) / step_length(track_, step_);
  if (follows_curve_) return rate_on_curve(track_, step_, curve_, u);
  return start_ + u * change_;
}

}  // namespace attitude::detail
