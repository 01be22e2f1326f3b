#include "estimate/smoother.hpp"

#include <algorithm>
#include <vector>

#include "core/watch.hpp"

namespace attitude::detail {
namespace {

using Eigen::Matrix3d;
using Eigen::Vector3d;

// One prediction of the forward pass.
struct Prediction {
  double from = 0.0;  // The filtered state that it started from, without its covariance.
  Quaternion attitude_before;
  Vector3d bias = Vector3d::Zero();
  Transition transition;
  FilterState after;
  Run measurements;  // Those at its end.
};

// Applies the inverse of the transition to both sides of a covariance.
void take_back(const Matrix3d& turn_from_bias, Matrix6d& p) {
  const Matrix3d lost = turn_from_bias * p.bottomRightCorner<3, 3>();
  const Matrix3d half = (p.topRightCorner<3, 3>() - 0.5 * lost) * turn_from_bias.transpose();
  const Matrix3d attitude = p.topLeftCorner<3, 3>();
  p.topLeftCorner<3, 3>() = 0.5 * (attitude + attitude.transpose()) - half - half.transpose();
  p.topRightCorner<3, 3>() -= lost;
  p.bottomLeftCorner<3, 3>() = p.topRightCorner<3, 3>().transpose();
}

// The usual gain is F^-1 (I - G), with G = Q P^-1 for the predicted P. In this form no large
// covariance is subtracted from another, so it stays exact where the filter knew little.
void smooth_back(const Prediction& step, FilterState& smoothed) {
  const Cholesky<6> factor(step.after.covariance);
  Matrix6d gain = step.transition.noise;
  factor.whiten(gain);
  Matrix6d unknown = step.transition.noise - gain.lazyProduct(gain.transpose());
  factor.finish_solving(gain);
  const Matrix6d kept = Matrix6d::Identity() - gain;

  Vector6d change;
  change << radians_of(smoothed.sky_from_body * step.after.sky_from_body.conjugate()),
      smoothed.bias - step.after.bias;
  change = (kept * change).eval();
  const Matrix6d half = kept.lazyProduct(smoothed.covariance);
  unknown.noalias() += half.lazyProduct(kept.transpose());
  take_back(step.transition.turn_from_bias, unknown);
  smoothed = {step.from, step.after.step,
              renormalised(rotation_of_vector(change.head<3>() -
                                              step.transition.turn_from_bias * change.tail<3>()) *
                           step.attitude_before),
              step.bias + change.tail<3>(), unknown};
}

class RunSolver {
 public:
  RunSolver(const FilterModel& model, std::span<const Measurement> measurements,
            const ForwardPass& pass, std::size_t run, const SolutionSink& sink)
      : model_(model),
        times_(model.problem().path.times),
        all_(measurements),
        pass_(pass),
        run_(pass.runs[run]),
        rows_(rows_of_run(model, measurements, pass, run)),
        sink_(sink) {}

  void filter() {
    FilterState state = run_.checkpoints[0].state;
    for (std::size_t block = 0; block < run_.checkpoints.size(); ++block)
      state = repeat(block, true);
    coast_on(state);
  }

  void smooth() {
    FilterState smoothed;
    for (std::size_t block = run_.checkpoints.size(); block-- > 0;) {
      const FilterState last = repeat(block, false);
      if (block + 1 == run_.checkpoints.size()) coast_on(smoothed = last);
      for (std::size_t k = steps_.size(); k-- > 0;) {
        give(smoothed, steps_[k].measurements);
        smooth_back(steps_[k], smoothed);
      }
    }
    give(smoothed, at_start_);
    coast_back(smoothed);
  }

 private:
  // The forward pass from a checkpoint to the next, or to the run's last measurement.
  FilterState repeat(std::size_t block, bool gives) {
    check_in();
    const bool is_last = block + 1 == run_.checkpoints.size();
    const double stop = is_last ? model_.stamp_of(all_[run_.measurements.end - 1])
                                : run_.checkpoints[block + 1].state.stamp;
    FilterState state = run_.checkpoints[block].state;
    std::size_t next = run_.checkpoints[block].measurement;
    const auto update = [&] {
      const std::size_t first = next;
      for (; next < run_.measurements.end && model_.stamp_of(all_[next]) <= state.stamp; ++next) {
        if (pass_.is_used[next]) FilterModel::update(state, model_.innovation(state, all_[next]));
      }
      if (gives) give(state, {first, next});
      return Run{first, next};
    };
    steps_.clear();
    if (block == 0) at_start_ = update();
    while (state.stamp < stop) {
      model_.advance(state, std::min(stop, model_.stamp_of(all_[next])), [&](double until) {
        Prediction& step = steps_.emplace_back();
        step.from = state.stamp;
        step.attitude_before = state.sky_from_body;
        step.bias = state.bias;
        step.transition = model_.predict(state, until);
        step.after = state;
        step.measurements = update();
      });
    }
    return state;
  }

  void give(const FilterState& state, const Run& measurements) const {
    for (const std::size_t row : {state.step, state.step + 1}) {
      if (times_[row] == state.stamp && row >= rows_.begin && row < rows_.end)
        sink_.take_row(row, state);
    }
    for (std::size_t i = measurements.begin; sink_.take_measurement && i < measurements.end; ++i) {
      if (pass_.is_used[i]) sink_.take_measurement(all_[i], state.sky_from_body);
    }
  }

  // After the last measurement, the filter's prediction is the smoother's too.
  void coast_on(FilterState state) const {
    if (rows_.size() == 0) return;
    model_.advance(state, times_[rows_.end - 1], [&](double until) {
      check_in_at(state.step);
      model_.predict(state, until);
      give(state, {});
    });
  }

  void coast_back(FilterState state) const {
    for (std::size_t row = state.step + 1; row-- > rows_.begin;) {
      if (times_[row] >= state.stamp) continue;
      check_in_at(row);
      const Vector3d turn = model_.turn_between(row, times_[row], state.stamp, state.bias);
      state.sky_from_body = renormalised(state.sky_from_body * rotation_of_vector(-turn));
      const Transition transition =
          model_.transition(row, state.stamp - times_[row], state.sky_from_body, turn);
      state.covariance += transition.noise;
      take_back(transition.turn_from_bias, state.covariance);
      state.stamp = times_[row];
      state.step = row;
      give(state, {});
    }
  }

  const FilterModel& model_;
  const std::vector<double>& times_;
  std::span<const Measurement> all_;
  const ForwardPass& pass_;
  const FilterRun& run_;
  Run rows_;
  const SolutionSink& sink_;
  std::vector<Prediction> steps_;
  Run at_start_;
};

}  // namespace

Run rows_of_run(const FilterModel& model, std::span<const Measurement> measurements,
                const ForwardPass& pass, std::size_t run) {
  const double* const times = model.problem().path.times.data();
  const FilterRun& own = pass.runs[run];
  Run rows = model.arc();
  // Many rejections before the start may mean that the gyro went wrong among them.
  constexpr std::size_t most_skipped = 8;
  if (run > 0 || own.measurements.begin > most_skipped || !model.problem().options.smooths)
    rows.begin =
        std::lower_bound(times + rows.begin, times + rows.end, own.checkpoints[0].state.stamp) -
        times;
  if (own.is_lost) {
    const double last = model.stamp_of(measurements[own.measurements.end - 1]);
    // Two runs must not both have the row at which one ends and the other starts.
    const bool is_shared =
        run + 1 < pass.runs.size() && pass.runs[run + 1].checkpoints[0].state.stamp == last;
    rows.end = (is_shared ? std::lower_bound(times + rows.begin, times + rows.end, last)
                          : std::upper_bound(times + rows.begin, times + rows.end, last)) -
               times;
  }
  return rows;
}

void solve_run(const FilterModel& model, std::span<const Measurement> measurements,
               const ForwardPass& pass, std::size_t run, const SolutionSink& sink) {
  RunSolver solver(model, measurements, pass, run, sink);
  model.problem().options.smooths ? solver.smooth() : solver.filter();
}

}  // namespace attitude::detail
