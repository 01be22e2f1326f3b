// A quick look at every step picks the few that are worth judging.
#include "series/glitches.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>

#include "core/parallel.hpp"
#include "series/given_rates.hpp"

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

// The rates in a stretch of samples without a gap. Step i leads from sample i to sample i + 1.
class Screen {
 public:
  static constexpr std::size_t compared = Flank::noise_samples;
  static constexpr std::size_t reach = compared + 2;

  void assign(std::span<const double> times, std::span<const Quaternion> quaternions) {
    times_ = times;
    rates_.resize(times.size() - 1);
    bends_.resize(rates_.size());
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
        bends_[i] = bend;
      }
    }
  }

  // Whether the rate changes, at the start of step i, nearly as much as a glitch of this size must
  // make it.
  bool bends_enough(std::size_t i, double least) const {
    return bends_[i] * length(i) * length(i) > 0.8 * least * least;
  }

  // Whether it also changes far more than at half of the steps before it, which rules out all but
  // 1% of white noise. Where the steps differ much in length their rates cannot be compared, and
  // each step is judged.
  bool may_stand_out(std::size_t i) const {
    // Where the rate changes by a radian in a step, the steps before may be as bad.
    if (i < reach || bends_[i] * length(i) * length(i) > 1.0) return true;
    const auto stands_out = [i](const auto& square) {
      constexpr double over_usual = 12.0;
      const double limit = square(i) / over_usual;
      std::size_t below = 0;
      for (std::size_t k = i - compared; k < i; ++k) below += square(k) < limit ? 1 : 0;
      return 2 * below >= compared;
    };
    if (stands_out([this](std::size_t k) { return bends_[k]; })) return true;
    double shortest = length(i);
    double longest = shortest;
    for (std::size_t k = i - compared; k < i; ++k) {
      shortest = std::min(shortest, length(k));
      longest = std::max(longest, length(k));
    }
    // In a motion that curves, a glitch may stand out only from the change of the acceleration.
    return longest > 3.5 * shortest ||
           (kink(i - 1) < bends_[i - 1] && stands_out([this](std::size_t k) { return kink(k); }));
  }

 private:
  double length(std::size_t i) const { return times_[i + 1] - times_[i]; }

  // The square of what a steady acceleration leaves of the change of rate.
  double kink(std::size_t i) const {
    const double onward = (times_[i + 1] - times_[i - 1]) / (times_[i] - times_[i - 2]);
    return (rates_[i] - rates_[i - 1] - onward * (rates_[i - 1] - rates_[i - 2])).squaredNorm();
  }

  std::span<const double> times_;
  std::vector<Vector3d> rates_;  // Of each step, in the body frame.
  std::vector<double> bends_;    // The squared change of rate at the start of each step.
};

// Judges the steps that start at the rows `part`, in the span `span`.
void search(const Telemetry& rows, const Chunk& span, const Chunk& part, double least,
            Screen& screen, std::vector<Glitch>& found) {
  const std::size_t first = part.begin - std::min(part.begin - span.begin, Screen::reach);
  const std::size_t size = std::min(span.end, part.end + 2) - first;
  screen.assign(std::span(rows.times).subspan(first, size),
                std::span(rows.quaternions).subspan(first, size));
  const GlitchJudge judge(rows, span.begin, span.end, least);
  for (std::size_t row = part.begin; row < std::min(part.end, span.end - 1); ++row) {
    const std::size_t i = row - first;
    if ((row == span.begin || screen.bends_enough(i, least)) && screen.may_stand_out(i))
      judge.judge_step_after(row, found);
    if (row - span.begin < longest_excursion_at_end && row + 2 < span.end)
      judge.judge_start(row + 1, found);
  }
}

// The steps into, within and out of an excursion are no jumps.
void keep_each_row_once(std::vector<Glitch>& all) {
  std::ranges::sort(all, {}, [](const Glitch& one) {
    return std::tuple(one.row, one.kind != flag::spike, -one.arcsec);
  });
  std::size_t kept = 0;
  for (const Glitch& one : all) {
    if (kept > 0) {
      const Glitch& last = all[kept - 1];
      if (last.row == one.row ||
          (one.kind == flag::jump && last.kind == flag::spike && last.row + 1 == one.row))
        continue;
    }
    all[kept++] = one;
  }
  all.resize(kept);
}

}  // namespace

std::vector<Glitch> find_glitches(const Telemetry& rows, std::span<const std::size_t> gaps,
                                  const CleaningOptions& options) {
  const double least = options.min_glitch.radians();
  if (std::isinf(least)) return {};
  struct Worker {
    Screen screen;
    std::vector<Glitch> found;
  };
  std::vector<Worker> workers(worker_count(options.threads));
  const std::size_t count = rows.times.size();
  for_each_chunk(count, 4096, options.threads, [&](const Chunk& chunk) {
    auto& [screen, found] = workers[chunk.worker];
    auto gap = std::lower_bound(gaps.begin(), gaps.end(), chunk.begin);
    for (std::size_t begin = chunk.begin; begin < chunk.end; ++gap) {
      const Chunk span{gap == gaps.begin() ? 0 : *(gap - 1) + 1,
                       gap == gaps.end() ? count : *gap + 1};
      const Chunk part{begin, std::min(span.end, chunk.end)};
      if (span.size() > Flank::noise_samples) search(rows, span, part, least, screen, found);
      begin = part.end;
      if (gap == gaps.end()) break;
    }
  });
  std::vector<Glitch> all;
  for (const Worker& worker : workers)
    all.insert(all.end(), worker.found.begin(), worker.found.end());
  keep_each_row_once(all);
  return all;
}

}  // namespace attitude::detail
