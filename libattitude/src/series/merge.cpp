#include "series/merge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "attitude/core/error.hpp"
#include "attitude/core/rotation.hpp"
#include "core/memory.hpp"
#include "series/rows.hpp"

namespace attitude::detail {
namespace {

// Copies of one attitude differ by rounding at most.
constexpr double same_attitude_arcsec = 1e-6;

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
      column[i] = order[i] == first ? displaced : column[order[i]];
      placed[i] = true;
    }
  }
}

void sort_by_time(Telemetry& rows, std::vector<int>& priorities) {
  if (std::is_sorted(rows.times.begin(), rows.times.end())) return;
  std::vector<std::size_t> order(rows.times.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&rows](std::size_t a, std::size_t b) { return rows.times[a] < rows.times[b]; });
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
                                      std::size_t begin, std::size_t end, CleaningReport& report) {
  std::size_t best = begin;
  for (std::size_t i = begin + 1; i < end; ++i) {
    if (rank_of(rows, priorities, i) > rank_of(rows, priorities, best)) best = i;
  }
  const Rotation kept = Rotation::from_quaternion(rows.quaternions[best]);
  double worst = 0.0;
  for (std::size_t i = begin; i < end; ++i) {
    if (i == best) continue;
    const double apart =
        angular_distance(kept, Rotation::from_quaternion(rows.quaternions[i])).arcsec();
    if (apart <= same_attitude_arcsec) {
      ++report.dropped_duplicate;
      continue;
    }
    ++report.dropped_conflict;
    worst = std::max(worst, apart);
    // Where a priority decides, the user has said which is right, and the row is not in doubt.
    if (priorities.empty() || priorities[i] == priorities[best]) rows.flags[best] |= flag::conflict;
  }
  return {best, worst};
}

void settle_repeated_times(Telemetry& rows, const std::vector<int>& priorities,
                           CleaningReport& report) {
  const std::size_t count = rows.times.size();
  std::size_t kept = 0;
  bool in_conflict = false;
  for (std::size_t begin = 0, end = 0; begin < count; begin = end) {
    const double last_same = rows.times[begin] + time_rounding(rows.times[begin]);
    for (end = begin + 1; end < count && rows.times[end] <= last_same;) ++end;
    const auto [best, apart] =
        end - begin == 1 ? std::pair(begin, 0.0) : settle(rows, priorities, begin, end, report);
    if (apart > 0.0) report.conflicts.add(rows.times[best], apart, in_conflict);
    in_conflict = apart > 0.0;
    copy_row(rows, best, kept++);
  }
  keep_first_rows(rows, kept);
}

}  // namespace

Telemetry merge(std::vector<Telemetry> sources, CleaningReport& report) {
  Telemetry all;
  for (const Telemetry& source : sources) {
    all.breaks.insert(all.breaks.end(), source.breaks.begin(), source.breaks.end());
    all.unbroken.insert(all.unbroken.end(), source.unbroken.begin(), source.unbroken.end());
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
  bool mixed_priorities = false;
  for (const Telemetry& source : sources) {
    check_compatible(sources[0], source);
    ends.push_back((ends.empty() ? 0 : ends.back()) + source.times.size());
    mixed_priorities |= source.priority != sources[0].priority;
  }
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

  sort_by_time(all, priorities);
  settle_repeated_times(all, priorities, report);
  return all;
}

}  // namespace attitude::detail
