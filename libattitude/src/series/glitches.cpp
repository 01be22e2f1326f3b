#include "series/glitches.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "core/parallel.hpp"
#include "core/statistics.hpp"
#include "series/given_rates.hpp"

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

// A jump is judged from four samples and a spike from three, so it has more of their noise.
constexpr double spike_over_noise = 5.0;
constexpr double jump_over_noise = 8.0;
constexpr double over_mismatch = 3.0;  // The motion after a glitch resumes that before it.

// A stretch of samples without a gap. Step i leads from sample i to sample i + 1.
class Stretch {
 public:
  void assign(std::span<const double> times, std::span<const Quaternion> quaternions) {
    times_ = times;
    quaternions_ = quaternions;
    rates_.resize(times.size() - 1);
    bends_.assign(times.size() + 2 * margin, 0.0);
    KernelColumn<std::array<double, 4>> arcs;
    std::array<double, 3> before{};
    for (std::size_t i = 0; i < rates_.size();) {
      for (std::size_t k = 0, count = arcs_between(quaternions.subspan(i), arcs); k < count;
           ++k, ++i) {
        const double scale = 2.0 / length(i);
        double bend = 0.0;
        for (int axis = 0; axis < 3; ++axis) {
          const double rate = rates_[i][axis] = arcs[k][axis] * scale;
          bend += (rate - before[axis]) * (rate - before[axis]);
          before[axis] = rate;
        }
        bends_[margin + i] = i > 0 ? bend : 0.0;
      }
    }
  }

  // A glitch changes the rate at its sample by about its size over a step, or more. That is far
  // more than 3 samples away on one side at least, which rules out most noise.
  bool may_stand_out(std::size_t i, double least) const {
    const double* const bend = &bends_[margin + i];
    const double excess = *bend - 8.0 * std::min(bend[-3] + bend[-4], bend[2] + bend[3]);
    if (!(excess > 0.0)) return false;  // So are the ends, which have no bend.
    const double longer = std::max(length(i - 1), length(i));
    return 4.0 * *bend * longer * longer > least * least;
  }

  // How far sample i is from the path between its neighbours, if it alone leaves it.
  std::optional<double> spike_at(std::size_t i, double least) const {
    const Vector3d across = rate_between(i - 1, i + 1);
    const double size = (rates_[i - 1] - across).norm() * length(i - 1);
    const double step = mean_step(i);
    double mismatch = 0.0;
    if (i >= 2) mismatch = (rates_[i - 2] - across).norm();
    if (i + 1 < rates_.size()) mismatch = std::max(mismatch, (rates_[i + 1] - across).norm());
    const bool found = size > least && size > over_mismatch * mismatch * step &&
                       size > spike_over_noise * noise(i - 1, i + 1, step);
    return found ? std::optional(size) : std::nullopt;
  }

  // How much more the step to sample i turns than the steps on both sides lead one to expect.
  std::optional<double> jump_at(std::size_t i, double least) const {
    if (i < 2) return std::nullopt;
    const double step = length(i - 1);
    const double size = (rates_[i - 1] - (rates_[i - 2] + rates_[i]) / 2.0).norm() * step;
    const bool found = size > least &&
                       size > over_mismatch * (rates_[i] - rates_[i - 2]).norm() * step &&
                       size > jump_over_noise * noise(i - 1, i, step);
    return found ? std::optional(size) : std::nullopt;
  }

 private:
  static constexpr std::size_t margin = 4;

  double length(std::size_t i) const { return times_[i + 1] - times_[i]; }
  // The harmonic mean of the two steps at sample i.
  double mean_step(std::size_t i) const { return 2.0 / (1.0 / length(i - 1) + 1.0 / length(i)); }
  Vector3d rate_between(std::size_t from, std::size_t to) const {
    return arc_between(quaternions_[from], quaternions_[to]) * (2.0 / (times_[to] - times_[from]));
  }

  // The larger of the median changes of rate before sample `first` and after sample `last`, as an
  // angle. Each counts over its own step or over `step`, whichever is longer.
  double noise(std::size_t first, std::size_t last, double step) const {
    double larger = 0.0;
    std::size_t total = 0;
    for (const bool after : {false, true}) {
      std::array<double, noise_samples> changes{};
      std::size_t count = 0;
      for (; count < noise_samples; ++count) {
        const std::size_t k = after ? last + 1 + count : first - 1 - count;
        if (k == 0 || k >= rates_.size()) break;
        changes[count] = std::sqrt(bends_[margin + k]) * std::max(step, mean_step(k));
      }
      if (count > 0) larger = std::max(larger, median_of(std::span(changes).first(count)));
      total += count;
    }
    return total >= noise_samples ? larger : HUGE_VAL;  // Too few cannot show what is usual.
  }

  std::span<const double> times_;
  std::span<const Quaternion> quaternions_;
  std::vector<Vector3d> rates_;  // Of each step, in the body frame.
  std::vector<double>
      bends_;  // At each sample, the squared change of rate, after a margin of zeros.
};

}  // namespace

std::vector<Glitch> find_glitches(const Telemetry& rows, std::span<const std::size_t> gaps,
                                  const CleaningOptions& options) {
  const double least = options.min_glitch.radians();
  if (std::isinf(least)) return {};
  struct Worker {
    Stretch stretch;
    std::vector<Glitch> found;
  };
  std::vector<Worker> workers(worker_count(options.threads));
  const std::size_t count = rows.times.size();
  for_each_chunk(count, 4096, options.threads, [&](const Chunk& chunk) {
    auto& [stretch, found] = workers[chunk.worker];
    auto gap = std::lower_bound(gaps.begin(), gaps.end(), chunk.begin);
    for (std::size_t begin = chunk.begin; begin < chunk.end; ++gap) {
      const std::size_t span_begin = gap == gaps.begin() ? 0 : *(gap - 1) + 1;
      const std::size_t span_end = gap == gaps.end() ? count : *gap + 1;
      const std::size_t end = std::min(span_end, chunk.end);
      const std::size_t first = begin - std::min(begin - span_begin, glitch_reach);
      const std::size_t size = std::min(span_end, end + glitch_reach + 1) - first;
      stretch.assign(std::span(rows.times).subspan(first, size),
                     std::span(rows.quaternions).subspan(first, size));
      for (; begin < end; ++begin) {
        const std::size_t i = begin - first;
        if (!stretch.may_stand_out(i, least)) continue;
        if (const auto spike = stretch.spike_at(i, least)) {
          found.push_back({begin, flag::spike, *spike * arcsec_per_radian});
        } else if (const auto jump = stretch.jump_at(i, least)) {
          found.push_back({begin, flag::jump, *jump * arcsec_per_radian});
        }
      }
      if (gap == gaps.end()) break;
    }
  });
  std::vector<Glitch> all;
  for (const Worker& worker : workers)
    all.insert(all.end(), worker.found.begin(), worker.found.end());
  std::sort(all.begin(), all.end(), [](const Glitch& a, const Glitch& b) { return a.row < b.row; });
  return all;
}

}  // namespace attitude::detail
