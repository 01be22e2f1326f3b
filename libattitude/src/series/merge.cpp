#include "series/merge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>
#include <utility>

#include "attitude/core/error.hpp"
#include "attitude/core/rotation.hpp"
#include "core/lists.hpp"
#include "core/memory.hpp"
#include "core/watch.hpp"
#include "series/gaps.hpp"
#include "series/merge_facts.hpp"
#include "series/overlaps.hpp"
#include "series/rows.hpp"

namespace attitude::detail {
namespace {

void check_compatible(const Telemetry& a, const Telemetry& b) {
  if (a.frame != b.frame) {
    throw InputError(fmt::format("{} is given in {}, but {} in {}; process them apart", a.source,
                                 a.frame, b.source, b.frame));
  }
  if (a.clock && b.clock ? a.clock->same_as(*b.clock) : !a.clock && !b.clock) return;
  const auto clock_of = [](const Telemetry& t) {
    return t.clock ? t.clock->describe() : "seconds from an unknown epoch";
  };
  throw InputError(fmt::format("{} counts {}, but {} counts {}; process them apart", a.source,
                               clock_of(a), b.source, clock_of(b)));
}

// One column of all the sources, end to end. Each piece is freed as soon as it has been copied.
template <class T>
std::vector<T> concatenate(std::vector<Telemetry>& sources, std::vector<T> Telemetry::*column,
                           const std::vector<std::size_t>& ends, const T& absent) {
  if (sources.size() == 1) return std::move(sources[0].*column);
  std::vector<T> all;
  const auto is_absent = [column](const Telemetry& source) { return (source.*column).empty(); };
  if (std::all_of(sources.begin(), sources.end(), is_absent)) return all;
  all.reserve(ends.back());
  prefer_huge_pages(all.data(), ends.back() * sizeof(T));
  for (std::size_t i = 0; i < sources.size(); ++i) {
    const std::vector<T> piece = std::move(sources[i].*column);
    all.insert(all.end(), piece.begin(), piece.end());
    all.resize(ends[i], absent);
  }
  return all;
}

// Puts column[order[i]] at i, by following the permutation's cycles: a second copy of the
// quaternions would pass the memory limit.
template <class T>
void permute(std::vector<T>& column, const std::vector<std::size_t>& order) {
  std::vector<bool> placed(order.size());
  for (std::size_t first = 0; first < order.size(); ++first) {
    if (placed[first] || order[first] == first) continue;
    const T displaced = column[first];
    for (std::size_t i = first; !placed[i]; i = order[i]) {
      check_in_at(i);
      column[i] = order[i] == first ? displaced : column[order[i]];
      placed[i] = true;
    }
  }
}

void sort_by_time(Telemetry& rows, std::vector<int>& priorities) {
  std::vector<std::size_t> order(rows.times.size());
  std::iota(order.begin(), order.end(), 0);
  std::size_t comparisons = 0;
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    check_in_at(++comparisons);
    return rows.times[a] < rows.times[b];
  });
  for_each_column(rows, [&order](auto& column) { permute(column, order); });
  if (!priorities.empty()) permute(priorities, order);
}

// Of the rows at one time, the one with the greatest rank is kept. The rank is made of the row's
// own values, so neither the order of the sources nor their extent has a say.
auto rank_of(const Telemetry& rows, const std::vector<int>& priorities, std::size_t i) {
  const Quaternion& stored = rows.quaternions[i];
  const bool positive = stored.as_wxyz() > std::array<double, 4>{};
  const bool has_rate = !rows.rates.empty() && rows.rates[i].allFinite();
  return std::tuple(priorities.empty() ? 0 : priorities[i], ~rows.flags[i],
                    (positive ? stored : -stored).as_wxyz(), has_rate,
                    rows.errors.empty() ? 0.0F : -rows.errors[i], -rows.times[i], positive);
}

// Chooses among the rows [begin, end), which share a time, and counts the others.
// Returns the choice, and the largest disagreement with it in arcsec.
std::pair<std::size_t, double> settle(Telemetry& rows, const std::vector<int>& priorities,
                                      std::size_t begin, std::size_t end,
                                      const std::optional<TimeSpan>& window,
                                      CleaningReport& report) {
  std::size_t best = begin;
  for (std::size_t i = begin + 1; i < end; ++i) {
    if (rank_of(rows, priorities, i) > rank_of(rows, priorities, best)) best = i;
  }
  const Rotation kept = Rotation::from_quaternion(rows.quaternions[best]);
  double worst = 0.0;
  for (std::size_t i = begin; i < end; ++i) {
    if (i == best) continue;
    const std::size_t counts = is_counted(window, rows.times[i]) ? 1 : 0;
    const double apart =
        angular_distance(kept, Rotation::from_quaternion(rows.quaternions[i])).arcsec();
    if (apart <= same_attitude_arcsec) {
      report.dropped_duplicate += counts;
      continue;
    }
    report.dropped_conflict += counts;
    worst = std::max(worst, apart);
    // Where a priority decides, the user has said which is right, and the row is not in doubt.
    if (priorities.empty() || priorities[i] == priorities[best]) rows.flags[best] |= flag::conflict;
  }
  return {best, worst};
}

void settle_repeated_times(Telemetry& rows, std::vector<int>& priorities,
                           const std::optional<TimeSpan>& window, CleaningReport& report) {
  const std::size_t count = rows.times.size();
  const auto repeat =
      std::adjacent_find(rows.times.begin(), rows.times.end(),
                         [](double a, double b) { return b <= a + time_rounding(a); });
  std::size_t kept = repeat - rows.times.begin();
  bool in_conflict = false;
  for (std::size_t begin = kept, end = 0; begin < count; begin = end) {
    const double last_same = rows.times[begin] + time_rounding(rows.times[begin]);
    for (end = begin + 1; end < count && rows.times[end] <= last_same;) ++end;
    const auto [best, apart] = end - begin == 1
                                   ? std::pair(begin, 0.0)
                                   : settle(rows, priorities, begin, end, window, report);
    if (apart > 0.0 && is_counted(window, rows.times[best]))
      report.conflicts.add(rows.times[best], apart, in_conflict);
    in_conflict = apart > 0.0;
    if (!priorities.empty()) priorities[kept] = priorities[best];
    copy_row(rows, best, kept++);
  }
  keep_first_rows(rows, kept);
}

// What the sources of one priority state about their gaps.
struct StatedGaps {
  std::vector<TimeSpan> breaks;
  std::vector<TimeSpan> unbroken;
};

// The rows that stay so far, from the highest priority down, and where they have no gap.
class Coverage {
 public:
  Coverage(const Telemetry& rows, std::vector<std::size_t> members) : members_(std::move(members)) {
    for (const std::size_t i : members_) times_.push_back(rows.times[i]);
    if (!times_.empty()) gaps_ = find_gaps(times_, rows.breaks, rows.unbroken).open;
  }

  // The two rows around `span`, if one step that is no gap holds all of it.
  std::optional<std::pair<std::size_t, std::size_t>> step_around(const TimeSpan& span) const {
    const auto after = std::upper_bound(times_.begin(), times_.end(), span.start);
    if (after == times_.begin() || after == times_.end() || *after < span.stop) return {};
    const std::size_t step = after - times_.begin() - 1;
    if (std::binary_search(gaps_.begin(), gaps_.end(), step)) return {};
    return std::pair(members_[step], members_[step + 1]);
  }

 private:
  std::vector<std::size_t> members_;
  std::vector<double> times_;
  std::vector<std::size_t> gaps_;
};

double arcsec_from_step(const Telemetry& rows, std::size_t i, std::size_t from, std::size_t to) {
  const auto at = [&rows](std::size_t k) { return Rotation::from_quaternion(rows.quaternions[k]); };
  const double part = (rows.times[i] - rows.times[from]) / (rows.times[to] - rows.times[from]);
  return angular_distance(slerp(at(from), at(to), part), at(i)).arcsec();
}

// A lower priority only fills the gaps of the higher ones: elsewhere the attitude would zigzag
// between two solutions. Its breaks give way as its rows do.
void drop_outranked(Telemetry& rows, const std::vector<int>& priorities,
                    const std::map<int, StatedGaps, std::greater<>>& levels,
                    const std::optional<TimeSpan>& window, CleaningReport& report) {
  const std::size_t count = rows.times.size();
  std::vector<bool> stays(count);
  std::vector<float> apart(count);
  for (const auto& [priority, stated] : levels) {
    std::vector<std::size_t> members;
    for (std::size_t i = 0; i < count; ++i) {
      if (stays[i]) members.push_back(i);
    }
    const Coverage higher(rows, std::move(members));
    for (std::size_t i = 0; i < count; ++i) {
      if (priorities[i] != priority) continue;
      const auto step = higher.step_around({rows.times[i], rows.times[i]});
      stays[i] = !step;
      if (!step) continue;
      apart[i] = static_cast<float>(arcsec_from_step(rows, i, step->first, step->second));
      // Beside denser rows of the lower priority, this step must not turn into a gap.
      const TimeSpan span{rows.times[step->first], rows.times[step->second]};
      if (rows.unbroken.empty() || rows.unbroken.back() != span) rows.unbroken.push_back(span);
    }
    for (const TimeSpan& hole : stated.breaks) {
      if (!higher.step_around(hole)) rows.breaks.push_back(hole);
    }
    append(rows.unbroken, stated.unbroken);
  }
  std::size_t kept = 0;
  bool in_run = false;
  for (std::size_t i = 0; i < count; ++i) {
    if (stays[i]) {
      in_run = in_run && i > 0 && !stays[i - 1];
      copy_row(rows, i, kept++);
      continue;
    }
    if (is_counted(window, rows.times[i])) {
      ++report.dropped_outranked;
      if (apart[i] > same_attitude_arcsec) report.outranked.add(rows.times[i], apart[i], in_run);
    }
    in_run = apart[i] > same_attitude_arcsec;
  }
  keep_first_rows(rows, kept);
}

}  // namespace

Telemetry merge(std::vector<Telemetry> sources, const CleaningOptions& options,
                CleaningReport& report) {
  Telemetry all;
  std::map<int, StatedGaps, std::greater<>> levels;
  for (const Telemetry& source : sources) {
    append(levels[source.priority].breaks, source.breaks);
    append(levels[source.priority].unbroken, source.unbroken);
  }
  std::erase_if(sources, [](const Telemetry& source) { return source.times.empty(); });
  if (sources.empty()) return all;
  // Deliveries that do not overlap then need no sorting of rows.
  std::sort(sources.begin(), sources.end(), [](const Telemetry& a, const Telemetry& b) {
    return std::tie(a.times[0], a.source) < std::tie(b.times[0], b.source);
  });

  all.clock = sources[0].clock;
  all.frame = sources[0].frame;
  std::vector<std::size_t> ends;
  const bool mixed_priorities = levels.size() > 1;
  for (const Telemetry& source : sources) {
    check_compatible(sources[0], source);
    ends.push_back((ends.empty() ? 0 : ends.back()) + source.times.size());
  }
  all.facts = merge_facts(sources);
  all.is_prepared = std::ranges::all_of(sources, &Telemetry::is_prepared);
  std::vector<int> priorities;
  for (std::size_t i = 0; mixed_priorities && i < sources.size(); ++i) {
    priorities.resize(ends[i], sources[i].priority);
  }
  const Eigen::Vector3d no_rate = Eigen::Vector3d::Constant(std::nan(""));
  all.times = concatenate(sources, &Telemetry::times, ends, 0.0);
  all.quaternions = concatenate(sources, &Telemetry::quaternions, ends, Quaternion());
  all.rates = concatenate(sources, &Telemetry::rates, ends, no_rate);
  all.errors = concatenate(sources, &Telemetry::errors, ends, 0.0F);
  all.flags = concatenate(sources, &Telemetry::flags, ends, Flags{0});
  if (all.flags.empty()) all.flags = large_vector<Flags>(ends.back());

  if (!std::is_sorted(all.times.begin(), all.times.end())) {
    for (const auto& [priority, span] : compare_overlaps(all, priorities, options, report))
      levels[mixed_priorities ? priority : levels.begin()->first].unbroken.push_back(span);
    sort_by_time(all, priorities);
  }
  settle_repeated_times(all, priorities, options.window, report);
  if (mixed_priorities) {
    drop_outranked(all, priorities, levels, options.window, report);
  } else {
    all.breaks = std::move(levels.begin()->second.breaks);
    all.unbroken = std::move(levels.begin()->second.unbroken);
  }
  return all;
}

}  // namespace attitude::detail
