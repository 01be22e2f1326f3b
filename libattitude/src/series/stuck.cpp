#include "series/stuck.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "core/parallel.hpp"
#include "series/given_rates.hpp"
#include "series/glitch_judge.hpp"
#include "series/rows.hpp"
#include "series/runs.hpp"
#include "time/extent.hpp"

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

// Rounding that is finer than this cannot hide the noise of a real spacecraft.
constexpr double hides_noise = Angle::from_arcsec(2.0).radians();

// Less than this is what arithmetic leaves in exact values.
constexpr double least_noise = Angle::from_arcsec(0.001).radians();

// Judges one run. Each run around it counts as one sample at its first time, which is when its
// value was fresh, so values that are all held still show the true motion.
class RunJudge {
 public:
  RunJudge(std::span<const double> times, std::span<const Quaternion> values, std::size_t row,
           double least)
      : times_(times), values_(values), runs_(values, row, times), least_(least) {}

  const Run& run() const { return runs_[0]; }

  // Whether the spacecraft was moving, by more than `least` and rounding, while the value stood.
  bool is_frozen() const {
    if (run().size() > longest_followed_run || is_one_sample_twice()) return false;
    if (leaps_at(0) || (run().size() > longest_excursion && leaps_at(-1))) return true;
    if (is_dead_after_gap()) return true;
    if (is_held()) return runs_.change(0) > least_leap();
    const std::optional<Vector3d> before = steady_rate(runs_.first(), 0);
    const std::optional<Vector3d> after = steady_rate(1, runs_.last());
    const double speed = std::max(before ? before->norm() : 0.0, after ? after->norm() : 0.0);
    const double missed = speed * (times_[run().end - 1] - times_[run().begin]);
    if (!(missed > least_)) return false;
    if (runs_.last() > 0) {
      // The value that ends a freeze makes up for the motion that was missed. After a true rest,
      // the motion goes on from where it stopped.
      const Vector3d across = rate(0);
      const auto continues = [&across](const std::optional<Vector3d>& other) {
        return other && (across - *other).norm() < 0.3 * other->norm();
      };
      const bool catches_up =
          continues(before) || continues(after) || (ends_abruptly() && across.norm() < 3.0 * speed);
      if (catches_up && runs_.change(0) > least_) return runs_.change(0) > least_leap();
      if (runs_.change(0) <= least_leap()) return false;
    }
    return before && stops_dead(*before) && missed > least_leap() &&
           runs_.change(-1) > least_leap();
  }

  // Whether the attitude may just have moved by less than a count. The values around it must then
  // rest too, or change by single counts.
  bool is_rounded() const {
    if (run().size() > longest_followed_run || !(rounding() > 0.0)) return false;
    // Where no value ever changes, nothing tells a rest from a freeze but how long it lasts.
    constexpr double longest_rest = 3600.0;
    if (runs_.first() == runs_.last()) return times_[run().end - 1] - time(0) <= longest_rest;
    if (runs_.last() > 0 && runs_.change(0) > 2.0 * rounding() && ends_abruptly()) return false;
    int small = 0;
    for (int k = runs_.first(); k < runs_.last(); ++k)
      small += runs_.change(k) <= rounding() ? 1 : 0;
    if (2 * small >= runs_.last() - runs_.first() ||
        (runs_.first() < 0 && runs_.change(-1) <= rounding()) ||
        (runs_.last() > 0 && runs_.change(0) <= rounding()))
      return true;
    // Between two slews the changes are large, but do not grow towards the rest. Counts must be
    // coarse to hide all noise there.
    const bool has_slewed = runs_.first() == 0 || (steady_rate(runs_.first(), 0) &&
                                                   rate(-1).norm() < 1.2 * rate(-2).norm());
    return rounding() > hides_noise && has_slewed &&
           (runs_.last() == 0 || (steady_rate(1, runs_.last()) && !ends_abruptly()));
  }

 private:
  double time(int k) const { return times_[runs_[k].begin]; }
  double step_before(std::size_t row) const { return times_[row] - times_[row - 1]; }

  // From run k to the next, in rad/s.
  Vector3d rate(int k) const {
    return arc_between(values_[runs_[k].begin], values_[runs_[k].end]) *
           (2.0 / (time(k + 1) - time(k)));
  }

  // The mean rate from run `from` to run `to`, if they go one way. Noise goes to and fro, and
  // seldom covers as much as three quarters of its path in three or four changes.
  std::optional<Vector3d> steady_rate(int from, int to) const {
    if (to - from < 3) return std::nullopt;
    Vector3d turn = Vector3d::Zero();
    double path = 0.0;
    for (int k = from; k < to; ++k) {
      const Vector3d part = rate(k) * (time(k + 1) - time(k));
      turn += part;
      path += part.norm();
    }
    if (!(turn.norm() > 0.9 * path)) return std::nullopt;
    return turn / (time(to) - time(from));
  }

  // The step out of the run is faster than the motion on both sides. Where each value is held
  // twice, it is twice as fast.
  bool ends_abruptly() const {
    const double speed = runs_.change(0) / step_before(run().end);
    return (runs_.first() == 0 || speed > 1.5 * rate(-1).norm()) &&
           (runs_.last() < 2 || speed > 1.5 * rate(1).norm());
  }

  // Among values that never repeat, a run that ends in a change far larger and faster than theirs
  // has missed some motion, whatever its shape. One that starts so is a filler. `k` is the change:
  // 0 for the end, and -1 for the start.
  bool leaps_at(int k) const {
    if (k < runs_.first() || k >= runs_.last() || runs_.change(k) <= least_) return false;
    const auto speed = [this](int j) { return runs_.change(j) / step_before(runs_[j].end); };
    int fresh = 0;
    for (int j = runs_.first(); j < (k == 0 ? runs_.last() : 0); ++j) {
      if (j != k && (3.0 * runs_.change(j) > runs_.change(k) || 1.5 * speed(j) > speed(k)))
        return false;
      fresh += runs_[j].size() == 1 ? 1 : 0;
    }
    return fresh >= 3 && runs_.change(k) > least_leap();
  }

  // A span that starts with a run has no motion before it to be judged by. But telemetry that was
  // live before the gap, and whose counts are too fine to hide its noise, does not rest like this.
  bool is_dead_after_gap() const {
    constexpr std::size_t least_rows = 8;
    if (runs_.first() < 0 || run().size() < least_rows || std::isinf(least_)) return false;
    const RunsAround across(values_, run().begin);
    if (across.first() > -static_cast<int>(runs_beside)) return false;
    const double count = across.resolution();
    for (int k = across.first(); k < -1; ++k) {
      if (across[k].size() > 1 || across.change(k) <= std::max(least_, 10.0 * count)) return false;
    }
    // Exact values, with neither counts nor noise, may be those of a simulated rest.
    const double noise = std::abs(across.change(-2) - 2.0 * across.change(-3) + across.change(-4));
    return (count > 0.0 || (noise > least_noise && noise < hides_noise)) &&
           most_counts_of_rounding * count < hides_noise;
  }

  // One of several runs of the same length, whose change goes the way of the change beside it or is
  // far above the noise.
  bool is_held() const {
    if (runs_.last() < 1 || runs_.change(0) <= least_) return false;
    int alike = 0;
    double smallest = HUGE_VAL;
    for (int k = runs_.first(); k <= runs_.last(); ++k) {
      alike += k != 0 && runs_[k].size() == run().size() ? 1 : 0;
      if (k < runs_.last()) smallest = std::min(smallest, runs_.change(k));
    }
    const auto goes_on = [this](int k) {
      return k >= runs_.first() && k < runs_.last() &&
             rate(k).normalized().dot(rate(0).normalized()) > 0.9;
    };
    const bool follows_alike =
        runs_[1].size() == run().size() ||
        (runs_.first() < 0 && runs_[-1].size() == run().size() && runs_.change(-1) > least_);
    return alike >= 3 && follows_alike &&
           (goes_on(-1) || goes_on(1) || runs_.change(0) > 10.0 * smallest);
  }

  // A steady motion ends within one step, in values that were held or noisy until then. Exact
  // values that do so may be those of a simulated stop.
  bool stops_dead(const Vector3d& steady) const {
    const Vector3d last = rate(-1);
    if (!((last - steady).norm() < 0.5 * steady.norm())) return false;
    const double noise = (last - 2.0 * rate(-2) + rate(-3)).norm() * (time(0) - time(-1));
    return (runs_[-1].size() > 1 && runs_[-2].size() > 1) || noise > least_noise;
  }

  // A second or third delivery that is stamped a little later repeats each value.
  bool is_one_sample_twice() const {
    double beside = HUGE_VAL;
    if (runs_.first() < 0) beside = step_before(run().begin);
    if (runs_.last() > 0) beside = std::min(beside, step_before(run().end));
    return run().size() <= 3 && times_[run().end - 1] - time(0) < 0.5 * beside;
  }

  // Noise adds to rounding now and then, so a freeze must miss a few counts more.
  double least_leap() const { return 1.6 * rounding(); }

  double rounding() const {
    if (!rounding_) rounding_ = most_counts_of_rounding * runs_.resolution();
    return *rounding_;
  }

  std::span<const double> times_;
  std::span<const Quaternion> values_;
  RunsAround runs_;
  double least_;
  mutable std::optional<double> rounding_;  // It is costly, and often not needed.
};

// Marks a stuck row until it is flagged and counted. A row that an earlier run of the program has
// flagged is not counted again.
constexpr Flags found_stuck = 1U << 31U;

// In order, among the rows `part`, and counted from the first of those.
std::vector<Run> find_stuck_runs(const Telemetry& rows, const Run& part,
                                 const CleaningOptions& options) {
  constexpr std::size_t rows_in_chunk = 65536;
  const auto times = std::span(rows.times).subspan(part.begin, part.size());
  const auto values = std::span(rows.quaternions).subspan(part.begin, part.size());
  const std::size_t count = values.size();
  const std::size_t long_run =
      std::min(options.stuck_run - 1, options.max_stuck_run.value_or(count)) + 1;
  // Rows that hold over an interval repeat their value too, but their source states a break at
  // its end.
  std::vector<double> breaks(rows.breaks.size());
  std::ranges::transform(rows.breaks, breaks.begin(), &TimeSpan::start);
  std::ranges::sort(breaks);
  const auto is_break = [&](std::size_t step) {
    if (step >= count - 1) return true;  // Step -1 wraps round.
    const auto next = std::ranges::lower_bound(breaks, times[step]);
    return next != breaks.end() && *next < times[step + 1];
  };
  std::vector<std::vector<Run>> found(count / rows_in_chunk + 1);
  for_each_chunk(count, rows_in_chunk, options.threads, [&](const Chunk& chunk) {
    for (std::size_t i = chunk.begin; i < std::min(chunk.end, count - 1); ++i) {
      if (!repeats(values[i], values[i + 1]) || (i > 0 && repeats(values[i - 1], values[i])))
        continue;
      Run run{i, i + 2};
      while (run.end < count && repeats(values[run.end], values[i])) ++run.end;
      const RunJudge judge(times, values, i, options.min_glitch.radians());
      const bool is_alone = is_break(i - 1) && is_break(run.end - 1);
      if ((!is_alone && judge.is_frozen()) || (run.size() >= long_run && !judge.is_rounded()))
        found[chunk.begin / rows_in_chunk].push_back(run);
      i = run.end - 1;
    }
  });
  std::vector<Run> all;
  for (const std::vector<Run>& some : found) all.insert(all.end(), some.begin(), some.end());
  return all;
}

}  // namespace

void mark_stuck_runs(Telemetry& rows, const Run& stretch, const CleaningOptions& options) {
  for (const Run& run : find_stuck_runs(rows, stretch, options)) {
    for (std::size_t i = run.begin; i < run.end; ++i) rows.flags[stretch.begin + i] |= found_stuck;
  }
}

void handle_stuck_runs(Telemetry& rows, const CleaningOptions& options, CleaningReport& report) {
  std::vector<Run> dropped;
  for (const Run& run : find_stuck_runs(rows, {0, rows.times.size()}, options)) {
    const bool is_dropped = options.max_stuck_run && run.size() > *options.max_stuck_run;
    for (std::size_t i = run.begin; i < run.end; ++i)
      rows.flags[i] = is_dropped ? 0 : rows.flags[i] | found_stuck;
    if (!is_dropped) continue;
    const std::span<const double> times = std::span(rows.times).subspan(run.begin, run.size());
    if (const Run counted = counted_rows(options.window, times); counted.size() > 0) {
      report.dropped_stuck += counted.size();
      widen(report.unusable_extent, TimeSpan{times[counted.begin], times[counted.end - 1]});
    }
    rows.breaks.push_back(break_at(rows.times[run.begin]));
    dropped.push_back(run);
  }
  // Values that are held one after the other are reported as one stretch, but not across
  // a long gap.
  for (std::size_t i = 0, flagged_until = 0; i < rows.times.size(); ++i) {
    if ((rows.flags[i] & found_stuck) == 0) continue;
    rows.flags[i] = (rows.flags[i] & ~found_stuck) | flag::stuck;
    const auto is_far = [&times = rows.times](std::size_t row) {
      return row > 1 && times[row] - times[row - 1] > 30.0 * (times[row - 1] - times[row - 2]);
    };
    const bool continues = i > 0 && i == flagged_until &&
                           (repeats(rows.quaternions[i - 1], rows.quaternions[i]) || !is_far(i));
    if (is_counted(options.window, rows.times[i])) report.stuck.add(rows.times[i], 0.0, continues);
    flagged_until = i + 1;
  }
  drop_runs(rows, dropped);
}

}  // namespace attitude::detail
