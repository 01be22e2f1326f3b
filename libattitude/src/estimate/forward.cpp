#include "estimate/forward.hpp"

#include <algorithm>
#include <cmath>

#include "core/watch.hpp"
#include "estimate/start.hpp"

namespace attitude::detail {
namespace {

// Tells a filter that has lost the stars for good from one that meets a burst of bad ones.
class LossWatch {
 public:
  // A measurement that is used makes up for three that are not, so one sound sensor among several
  // keeps the filter going.
  void note(std::size_t measurement, double time, bool is_used) {
    if (doubt_ == 0) {
      first_ = measurement;
      since_ = time;
    }
    doubt_ = is_used ? doubt_ - std::min<std::size_t>(doubt_, 3) : doubt_ + 1;
    latest_ = time;
  }

  bool is_lost(bool is_at_end) const {
    constexpr std::size_t least_doubt = 8;
    constexpr std::size_t least_doubt_at_end = 24;
    constexpr double least_seconds = 120.0;
    return (doubt_ >= least_doubt && latest_ - since_ >= least_seconds) ||
           (is_at_end && doubt_ >= least_doubt_at_end);
  }
  std::size_t first_in_doubt() const { return first_; }

 private:
  std::size_t doubt_ = 0;
  std::size_t first_ = 0;
  double since_ = 0.0;
  double latest_ = 0.0;
};

// Returns the measurement from which a new start is to be looked for.
std::size_t follow_stars(const FilterModel& model, std::span<const Measurement> measurements,
                         const FilterStart& start, const Gates& gates,
                         const InnovationWatcher& watcher, ForwardPass& pass) {
  // The steps between two checkpoints then fit the second-level cache.
  constexpr std::size_t steps_between_checkpoints = 256;
  FilterRun run{{start.first, measurements.size()}, {{start.first, start.state}}};
  FilterState state = start.state;
  LossWatch loss;
  std::size_t steps = 0;
  for (std::size_t i = start.first; i < measurements.size(); ++i) {
    const Measurement& one = measurements[i];
    model.advance(state, model.stamp_of(one), [&](double until) {
      if (++steps % steps_between_checkpoints == 0) {
        check_in();
        run.checkpoints.push_back({i, state});
      }
      model.predict(state, until);
    });
    const Innovation innovation = model.innovation(state, one);
    const bool is_used = i != start.outlier && passes_gate(model, one, innovation, gates);
    pass.is_used[i] = is_used;
    pass.chi_squared[i] = static_cast<float>(innovation.whitened.squaredNorm());
    if (watcher) watcher(one, state, innovation, is_used, i == start.first);
    if (is_used) FilterModel::update(state, innovation);
    loss.note(i, one.time, is_used);
    if (!loss.is_lost(i + 1 == measurements.size())) continue;
    run.is_lost = true;
    run.measurements.end = loss.first_in_doubt();
    for (std::size_t k = run.measurements.end; k <= i; ++k) pass.is_used[k] = false;
    break;
  }
  const std::size_t next = std::max(run.measurements.end, start.first + 1);
  while (run.measurements.size() > 0 && !pass.is_used[run.measurements.end - 1])
    --run.measurements.end;
  std::erase_if(run.checkpoints, [&run](const FilterRun::Checkpoint& point) {
    return point.measurement >= run.measurements.end;
  });
  if (run.measurements.size() > 0) pass.runs.push_back(std::move(run));
  return next;
}

}  // namespace

ForwardPass filter_forwards(const FilterModel& model, std::span<const Measurement> measurements,
                            const Gates& gates, const InnovationWatcher& watcher) {
  ForwardPass pass{{},
                   std::vector<bool>(measurements.size()),
                   std::vector<float>(measurements.size(), std::nanf(""))};
  std::size_t from = 0;
  while (const std::optional<FilterStart> start = find_start(model, measurements, from, gates))
    from = follow_stars(model, measurements, *start, gates, watcher, pass);
  return pass;
}

}  // namespace attitude::detail
