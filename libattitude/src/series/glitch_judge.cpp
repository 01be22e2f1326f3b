#include "series/glitch_judge.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "attitude/core/rotation.hpp"
#include "series/given_rates.hpp"
#include "series/runs.hpp"

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

// An excursion leaves the path and comes back, which is twice the evidence of a jump.
constexpr double spike_over_noise = 4.0;
constexpr double jump_over_noise = 7.0;
// A glitch is this many times larger than what a change of the motion could explain.
constexpr double over_doubt = 3.0;

// With samples on one side only, a large change may be a slew that starts or ends. It is not if it
// needs an acceleration, in rad/s^2, or a turn at a rate, in rad/s, that hardly any spacecraft's
// slew has.
constexpr double implausible_acceleration = Angle::from_degrees(0.05).radians();
constexpr double implausible_rate = Angle::from_degrees(1.0).radians();
constexpr double implausible_turn = Angle::from_degrees(30.0).radians();

bool is_implausible(double size, double step) {
  return (size > implausible_turn && size > implausible_rate * step) ||
         2.0 * size > implausible_acceleration * step * step;
}

Vector3d turn_between(const Quaternion& from, const Quaternion& to) {
  return 2.0 * arc_between(from, to);
}

}  // namespace

Flank GlitchJudge::flank(std::size_t anchor, bool is_after) const {
  const std::vector<double>& times = rows_.times;
  const std::size_t to_gap = is_after ? last_ - anchor : anchor - first_;
  const std::size_t rows =
      to_gap <= flank_gap_reach
          ? to_gap
          : std::min(flank_reach, is_after ? times.size() - 1 - anchor : anchor);
  // The step that is judged may be the short one between two close samples. The second longest of
  // the steps around it is then the cadence.
  const std::size_t step = is_after ? anchor - 1 : anchor;
  std::array<double, 2> longest{};
  for (std::size_t k = step - std::min<std::size_t>(step - first_, 3);
       k < std::min(step + 4, last_); ++k) {
    longest[1] = std::max(longest[1], times[k + 1] - times[k]);
    if (longest[1] > longest[0]) std::swap(longest[0], longest[1]);
  }
  const double length = times[step + 1] - times[step];
  return {times, rows_.quaternions, anchor, is_after ? anchor + rows : anchor - rows,
          length < longest[1] / 3.0 ? longest[1] : length};
}

// How far a step is from the nearest of the ways to continue the flank beside it, in radians.
double GlitchJudge::miss(const Flank& side, std::size_t step) const {
  if (side.is_empty()) return HUGE_VAL;
  const double length = rows_.times[step + 1] - rows_.times[step];
  const Vector3d turn = turn_between(rows_.quaternions[step], rows_.quaternions[step + 1]);
  // A flank beside a long pause has one sample from each packet, which may alias a fast spin. The
  // rate within the packet then explains the turn.
  constexpr double quarter_turn = std::numbers::pi / 2.0;
  if (turn.norm() > quarter_turn &&
      (turn - side.first_rate() * length).norm() < 0.01 * turn.norm() && side.is_aliased())
    return 0.0;
  double least = HUGE_VAL;
  for (const Flank::Model& model : Flank::models) {
    const Vector3d rate = side.rate(model).at(rows_.times[step] + length / 2.0);
    least = std::min(least, (turn - rate * length).norm());
  }
  return least;
}

// Too few samples cannot show what is usual.
double GlitchJudge::noise_between(const Flank& before, const Flank& after) const {
  if (before.evidence() + after.evidence() < Flank::noise_samples) return HUGE_VAL;
  return std::max(before.noise(), after.noise());
}

// Rounded values that rest have no noise to measure, but their resolution acts as one.
bool GlitchJudge::stands_out(double size, double noise, double over_noise, std::size_t row) const {
  constexpr double noise_of_rounding = 0.6;
  return size > least_ && size > over_noise * noise &&
         size > over_noise * noise_of_rounding * RunsAround(rows_.quaternions, row).resolution();
}

// Follows the motion from row `from` to row `to`, passing gradually from one curve to the other.
GlitchJudge::Crossing GlitchJudge::cross(const RateCurve& before, const RateCurve& after,
                                         std::size_t from, std::size_t to) const {
  const std::vector<double>& times = rows_.times;
  const double duration = times[to] - times[from];
  Crossing crossing;
  crossing.offsets[0].setZero();
  Quaternion path = rows_.quaternions[from];
  for (std::size_t i = from; i < to; ++i) {
    const double length = times[i + 1] - times[i];
    const double middle = times[i] + length / 2.0;
    const double part = (middle - times[from]) / duration;
    path =
        path * turn_of(((1.0 - part) * before.at(middle) + part * after.at(middle)) * length / 2.0);
    crossing.offsets[i + 1 - from] = turn_between(path, rows_.quaternions[i + 1]);
  }
  crossing.closure = crossing.offsets[to - from].norm();
  for (const double time : {times[from], times[to]})
    crossing.mismatch = std::max(crossing.mismatch, (before.at(time) - after.at(time)).norm());
  return crossing;
}

// The rows between `from` and `to`, if those two are good and the others leave the path.
std::optional<GlitchJudge::Excursion> GlitchJudge::excursion_between(const Flank& before,
                                                                     std::size_t from,
                                                                     std::size_t to) const {
  const Flank after = flank(to, true);
  const double noise = noise_between(before, after);
  const double edge = std::min(miss(before, from), miss(after, to - 1));
  if (!stands_out(edge, noise, spike_over_noise, from)) return std::nullopt;
  const double duration = rows_.times[to] - rows_.times[from];
  Crossing best;
  double doubt = HUGE_VAL;
  for (const Flank::Model& model : Flank::models) {
    const RateCurve early = (before.is_empty() ? after : before).rate(model);
    const RateCurve late = (after.is_empty() ? before : after).rate(model);
    Crossing crossing = cross(early, late, from, to);
    // With one flank, nothing checks the change of rate that it predicts.
    if (before.is_empty() || after.is_empty()) {
      const RateCurve curved = (before.is_empty() ? after : before).rate(Flank::models[1]);
      crossing.mismatch =
          std::max((early.at(rows_.times[to]) - early.at(rows_.times[from])).norm(),
                   curved.terms[1].norm() * duration / static_cast<double>(to - from));
    }
    // A sudden change of rate midway leaves the path by a quarter of it times the duration. A long
    // baseline must not hide that the steps beside the excursion swing too.
    const double its_doubt = crossing.closure + crossing.mismatch * duration / 4.0 +
                             std::max(before.misfit(early), after.misfit(late));
    if (its_doubt >= doubt) continue;
    doubt = its_doubt;
    best = crossing;
  }
  if (std::isinf(doubt)) return std::nullopt;
  double largest = 0.0;
  double sharpest = 0.0;
  for (std::size_t k = 1; k <= to - from; ++k) {
    largest = std::max(largest, best.offsets[k].norm());
    sharpest = std::max(
        sharpest,
        turn_between(turn_of(best.offsets[k - 1] / 2.0), turn_of(best.offsets[k] / 2.0)).norm());
  }
  // A true swing out and back takes several steps to reach its height.
  constexpr double abrupt = 0.7;
  if (largest <= least_ || sharpest < abrupt * largest) return std::nullopt;
  // Either the whole is too far from the path, or both its edges are too steep for any motion
  // between the two rates.
  const double edge_step =
      std::max(rows_.times[from + 1] - rows_.times[from], rows_.times[to] - rows_.times[to - 1]);
  if (largest <= over_doubt * doubt &&
      std::min(edge, largest) <=
          over_doubt * (doubt + best.mismatch * (edge_step - duration / 4.0)))
    return std::nullopt;
  // Samples that are not all off alike may be those of a true swing that rings faster than they
  // are taken.
  double unlike = 0.0;
  for (std::size_t k = 2; k < to - from; ++k)
    unlike = std::max(unlike, std::abs(best.offsets[k].norm() - best.offsets[1].norm()));
  const bool is_out_of_proportion =
      edge > jump_over_noise * jump_over_noise * noise && 2.0 * over_doubt * edge > largest;
  if (over_doubt * unlike > largest && !is_out_of_proportion && !is_implausible(edge, edge_step))
    return std::nullopt;
  const double on_path = std::max(least_, 2.0 * noise);
  Excursion found{.doubt = doubt, .is_whole = best.closure <= on_path};
  for (std::size_t i = from + 1; i < to; ++i) {
    const double offset = best.offsets[i - from].norm();
    const bool is_edge = i == from + 1 || i + 1 == to;
    if (offset > (is_edge ? on_path : std::max(on_path, std::min(doubt, largest / over_doubt))))
      found.rows.push_back({i, flag::spike, offset * arcsec_per_radian});
  }
  return found;
}

// How much further the step turns than the motion on both sides leads one to expect.
std::optional<double> GlitchJudge::jump_after(const Flank& before, std::size_t from) const {
  const Flank after = flank(from + 1, true);
  if (before.is_empty() || after.is_empty()) return std::nullopt;
  const double noise = noise_between(before, after);
  const double size = std::min(miss(before, from), miss(after, from));
  if (!stands_out(size, noise, jump_over_noise, from)) {
    // More bad samples than an excursion may have leave no motion to resume. Where they start or
    // end, a quiet flank meets one that is as wild as the step itself.
    const bool is_quiet_before = before.noise() < after.noise();
    const Flank& quiet = is_quiet_before ? before : after;
    const double wild = (is_quiet_before ? after : before).noise();
    const double from_quiet = miss(quiet, from);
    if (quiet.evidence() < Flank::noise_samples || wild < implausible_turn ||
        over_doubt * quiet.swing() > from_quiet ||
        !stands_out(from_quiet, quiet.noise(), jump_over_noise * jump_over_noise, from))
      return std::nullopt;
    return std::min(from_quiet, std::numbers::pi);
  }
  const double length = rows_.times[from + 1] - rows_.times[from];
  Crossing best{.mismatch = HUGE_VAL};
  // Where a slew turns from speeding up to slowing down, the rates on both sides agree but their
  // accelerations do not.
  double change_of_acceleration = HUGE_VAL;
  for (const Flank::Model& model : Flank::models) {
    const RateCurve early = before.rate(model);
    const RateCurve late = after.rate(model);
    // A long baseline would hide that the steps beside it swing as much.
    if (model.steps_in_baseline == 1) {
      const Crossing crossing = cross(early, late, from, from + 1);
      if (crossing.mismatch < best.mismatch) best = crossing;
    }
    if (model.terms == 2)
      change_of_acceleration =
          std::min(change_of_acceleration, (early.terms[1] - late.terms[1]).norm());
  }
  const double doubt = (best.mismatch + change_of_acceleration * length / 4.0) * length;
  if (!(std::min(size, best.closure) > std::max(over_doubt * doubt, least_))) return std::nullopt;
  return best.closure;
}

// A motion that curves cannot be followed across many samples. But if a jump is soon undone by
// another, the rows between the two are an excursion all the same.
bool GlitchJudge::find_return(std::size_t from, double size, std::vector<Glitch>& found) const {
  const auto jump_of = [this](std::size_t step) {
    const RateCurve rate = flank(step, false).rate(Flank::models[1]);
    const Vector3d in_body = cross(rate, rate, step, step + 1).offsets[1];
    return std::pair(in_body,
                     Rotation::from_quaternion(rows_.quaternions[step + 1]).apply(in_body));
  };
  for (std::size_t back = from + 2; back < last_ && back <= from + longest_excursion; ++back) {
    if (std::min(miss(flank(back, false), back), miss(flank(back + 1, true), back)) < size / 2.0)
      continue;
    // An offset may be fixed in the body or on the sky.
    const auto [out_in_body, out_on_sky] = jump_of(from);
    const auto [back_in_body, back_on_sky] = jump_of(back);
    if (std::min((out_in_body + back_in_body).norm(), (out_on_sky + back_on_sky).norm()) >
        size / over_doubt)
      return false;
    for (std::size_t i = from + 1; i <= back; ++i)
      found.push_back({i, flag::spike, size * arcsec_per_radian});
    return true;
  }
  return false;
}

// The rows beyond `anchor` up to `end`, where the span starts or stops, if they leave the path of
// the flank on the anchor's other side in a way that no slew does.
bool GlitchJudge::find_open_excursion(const Flank& side, std::size_t anchor, std::size_t end,
                                      std::vector<Glitch>& found) const {
  const bool is_forward = end > anchor;
  const std::size_t count = is_forward ? end - anchor : anchor - end;
  const auto row = [&](std::size_t k) { return is_forward ? anchor + k : anchor - k; };
  const auto since = [&](std::size_t k) { return rows_.times[row(k)] - rows_.times[row(k - 1)]; };
  // The rows that stay must be the greater part of the span.
  if (count > longest_excursion_at_end || last_ - first_ < 2 * count ||
      side.evidence() < Flank::noise_samples)
    return false;
  const double size = miss(side, std::min(anchor, row(1)));
  if (!stands_out(size, side.noise(), jump_over_noise, anchor)) return false;

  // What each step has beyond the flank's motion, as a rate.
  const RateCurve rate = side.rate(Flank::models[1]);
  const auto excess = [&](std::size_t k) -> Vector3d {
    return turn_between(rows_.quaternions[row(k - 1)], rows_.quaternions[row(k)]) / since(k) -
           rate.at(rows_.times[row(k)] - since(k) / 2.0);
  };
  // The first step must be abrupt: the later ones fall back to the flank's motion, or turn away
  // by over 30 degrees without going much further. A slew goes on as it began, and grows.
  const Vector3d first = excess(1);
  constexpr double same_direction = 0.866;
  std::size_t later_steps = 0;
  bool resumes = true;
  bool goes_on = true;
  bool grows = false;
  for (std::size_t k = 2; k <= count; ++k) {
    if (since(k) / since(1) < 0.01) continue;  // The rate between two close samples is noise.
    const Vector3d later = excess(k);
    const double turn = later.norm() * std::abs(since(k));
    const double along = later.dot(first.normalized());
    resumes = resumes && turn < size / over_doubt;
    grows = grows || turn > 2.0 * over_doubt * size;
    if (++later_steps <= 2)
      goes_on =
          goes_on && along > same_direction * later.norm() && along > first.norm() / over_doubt;
  }
  if (later_steps == 0) resumes = goes_on = false;
  // The first step of a slew may be too small to show its direction.
  if (count > 2 && excess(2).norm() > first.norm() && excess(3).norm() > excess(2).norm())
    goes_on = goes_on || excess(2).normalized().dot(excess(3).normalized()) > same_direction;
  // A turn of degrees in a long step may be a whole slew.
  constexpr double largest_offset = Angle::from_degrees(5.0).radians();
  const bool is_abrupt =
      resumes ? (size > 2.0 * jump_over_noise * side.noise() && size < largest_offset) ||
                    is_implausible(size, std::abs(since(1)))
              : !goes_on && !grows && is_implausible(size, std::abs(since(1)));
  if (!is_abrupt) return false;
  Quaternion path = rows_.quaternions[anchor];
  const RateCurve steady = side.rate(Flank::models[3]);
  for (std::size_t k = 1; k <= count; ++k) {
    path = path * turn_of(steady.at(0.0) * since(k) / 2.0);
    const double offset = turn_between(path, rows_.quaternions[row(k)]).norm();
    found.push_back({row(k), flag::spike, offset * arcsec_per_radian});
  }
  return true;
}

void GlitchJudge::judge_step_after(std::size_t from, std::vector<Glitch>& found) const {
  const Flank before = flank(from, false);
  if (!stands_out(miss(before, from), before.noise(), spike_over_noise, from)) {
    if (before.noise() < implausible_turn) return;
  } else {
    // Stuck rows leave the path too, but have their flag already.
    const auto is_stuck = [this](std::size_t i) { return (rows_.flags[i] & flag::stuck) != 0; };
    if (is_stuck(from) && repeats(rows_.quaternions[from], rows_.quaternions[from + 1])) return;
    // A bad row that happens to lie near the path can pass for the end, so the search goes on a
    // little.
    std::optional<Excursion> best;
    const std::size_t furthest = std::min(last_, from + longest_excursion + 1);
    for (std::size_t to = from + 2, until = furthest; to <= until; ++to) {
      std::optional<Excursion> other = excursion_between(before, from, to);
      if (!other || (best && other->doubt >= best->doubt / 2.0)) continue;
      best = std::move(other);
      until = best->is_whole ? to : std::min(furthest, to + 2);
    }
    if (best) found.insert(found.end(), best->rows.begin(), best->rows.end());
    const bool may_go_on =
        !best || (!best->is_whole && best->doubt > Angle::from_degrees(1.0).radians());
    if ((may_go_on && find_open_excursion(before, from, last_, found)) || best) return;
  }
  if (const auto size = jump_after(before, from); size && !find_return(from, *size, found))
    found.push_back({from + 1, flag::jump, *size * arcsec_per_radian});
}

void GlitchJudge::judge_start(std::size_t to, std::vector<Glitch>& found) const {
  find_open_excursion(flank(to, true), to, first_, found);
}

}  // namespace attitude::detail
