#include "series/runs.hpp"

#include <algorithm>
#include <cmath>

#include "attitude/core/angle.hpp"
#include "series/gaps.hpp"
#include "series/given_rates.hpp"

namespace attitude::detail {
namespace {

// The counts in a unit that quaternions are commonly stored with, coarsest first: 3 to 7 decimals,
// and integers of 12 to 25 bits with their sign.
constexpr auto common_scales =
    std::to_array<double>({1e3, 0x1p11, 0x1p12, 0x1p13, 1e4, 0x1p14, 0x1p15, 0x1p16, 1e5, 0x1p17,
                           0x1p18, 0x1p19, 1e6, 0x1p20, 0x1p21, 0x1p22, 0x1p23, 1e7, 0x1p24});

// Counts that passed through float32 are still recognised, as long as that leaves them distinct.
constexpr double finest_in_float32 = 0x1p17;

// Whether it has fewer than three different components, leaving out signs and zeros.
bool is_simple(const Quaternion& q) {
  std::array<double, 4> parts = q.as_xyzw();
  for (double& part : parts) part = std::abs(part);
  std::ranges::sort(parts);
  int different = parts[0] > 1e-9 ? 1 : 0;
  for (std::size_t k = 1; k < parts.size(); ++k)
    different += parts[k] > parts[k - 1] + 1e-9 ? 1 : 0;
  return different < 3;
}

// Whether q is four whole numbers, normalised, whose norm is within two of `scale`. That covers a
// full scale of 32767 as well as 32768, whether or not the source normalised what it stored.
bool is_made_of_counts(const Quaternion& q, double scale) {
  const std::array<double, 4> parts = q.as_xyzw();
  double largest = 0.0;
  for (const double part : parts) largest = std::max(largest, std::abs(part));
  const double slack = scale * (scale <= finest_in_float32 ? 0x1p-23 : 0x1p-48);
  for (int offset = -2; offset <= 1; ++offset) {
    const double norm = (std::round(largest * scale) + offset) / largest;
    if (std::ranges::all_of(parts, [&](double part) {
          return std::abs(part * norm - std::round(part * norm)) <= slack;
        }))
      return true;
  }
  return false;
}

}  // namespace

RunsAround::RunsAround(std::span<const Quaternion> quaternions, std::size_t row,
                       std::span<const double> times)
    : quaternions_(quaternions) {
  const auto begin_of = [&](std::size_t from) {
    std::size_t i = from;
    while (i > 0 && from - i < longest_followed_run && repeats(quaternions[i - 1], quaternions[i]))
      --i;
    return i;
  };
  const auto end_of = [&](std::size_t from) {
    std::size_t i = from + 1;
    while (i < quaternions.size() && i - from <= longest_followed_run &&
           repeats(quaternions[i], quaternions[from]))
      ++i;
    return i;
  };
  const auto goes_on = [this](int k) {
    return std::abs(k) < static_cast<int>(runs_beside) && (*this)[k].size() <= longest_followed_run;
  };
  // Whether a row has one before it, and no long gap between them.
  const auto is_joined = [&](std::size_t i) {
    if (i == 0 || i >= quaternions.size()) return false;
    constexpr double minute = 60.0;
    if (times.empty() || times[i] - times[i - 1] <= minute) return true;
    const double before = i > 1 ? times[i - 1] - times[i - 2] : 0.0;
    const double after = i + 1 < times.size() ? times[i + 1] - times[i] : 0.0;
    return times[i] - times[i - 1] <= gap_factor * std::max(before, after);
  };
  runs_[runs_beside] = {begin_of(row), end_of(row)};
  for (; goes_on(first_) && is_joined((*this)[first_].begin); --first_) {
    const std::size_t end = (*this)[first_].begin;
    runs_[first_ - 1 + runs_beside] = {begin_of(end - 1), end};
  }
  for (; goes_on(last_) && is_joined((*this)[last_].end); ++last_) {
    const std::size_t begin = (*this)[last_].end;
    runs_[last_ + 1 + runs_beside] = {begin, end_of(begin)};
  }
}

double RunsAround::change(int k) const {
  const std::size_t next = (*this)[k].end;
  return 2.0 * arc_between(quaternions_[next - 1], quaternions_[next]).norm();
}

double RunsAround::resolution() const {
  const double of_counts = resolution_of_counts();
  return of_counts > 0.0 ? of_counts : recurring_change();
}

// Most of the runs must be made of counts, not all, so that a faulty sample among them does not
// hide the rounding of the others.
double RunsAround::resolution_of_counts() const {
  const int count = last_ - first_ + 1;
  // A single value such as (0, 0, 0, 1) is made of counts on every scale, and is no evidence.
  if (count == 1 && is_simple(quaternions_[(*this)[0].begin])) return 0.0;
  for (const double scale : common_scales) {
    if (count == 1 && scale > finest_in_float32) break;
    int misfits = 0;
    for (int k = first_; k <= last_ && 3 * misfits <= count; ++k)
      misfits += is_made_of_counts(quaternions_[(*this)[k].begin], scale) ? 0 : 1;
    if (3 * misfits <= count) return 2.0 / scale;
  }
  return 0.0;
}

// Any other rounding, such as that of angles, shows in its behaviour: values rest for irregular
// times, and then change by the same small amount. Values that are held rest for regular times.
double RunsAround::recurring_change() const {
  constexpr double coarsest = Angle::from_arcsec(60.0).radians();  // A little over 0.01 degrees.
  constexpr double same = 1.005;
  int resting = 0;
  std::size_t shortest = longest_followed_run;
  std::size_t longest = 0;
  for (int k = first_; k <= last_; ++k) {
    resting += k != 0 && (*this)[k].size() > 1 ? 1 : 0;
    // The series may begin or end anywhere in a run.
    if ((*this)[k].size() == 1 || (*this)[k].begin == 0 || (*this)[k].end == quaternions_.size())
      continue;
    shortest = std::min(shortest, (*this)[k].size());
    longest = std::max(longest, (*this)[k].size());
  }
  if (resting < 2 || longest <= shortest + shortest / 4 + 1) return 0.0;
  double found = 0.0;
  for (int k = first_; k < last_; ++k) {
    if ((*this)[k].size() == 1) continue;
    const double size = change(k);
    for (int other = first_; other < last_ && size <= coarsest; ++other) {
      if (other != k && change(other) <= same * size && size <= same * change(other))
        found = std::max(found, size);
    }
  }
  return found;
}

}  // namespace attitude::detail
