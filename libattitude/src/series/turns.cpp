#include "series/turns.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "core/memory.hpp"
#include "core/watch.hpp"
#include "series/given_rates.hpp"
#include "series/rows.hpp"

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

// An arc is half a rotation vector.
constexpr double half_turn_arc = std::numbers::pi / 2.0;
constexpr double quarter_turn_arc = std::numbers::pi / 4.0;
// A rate that leaves less than this of a step unexplained is taken to be that step's.
constexpr double explained_arc = quarter_turn_arc / 2.0;
// A spacecraft that turns less than 5 degrees in a step is as good as at rest.
constexpr double resting_arc = Angle::from_degrees(2.5).radians();

constexpr Flags hides_motion =
    flag::in_gap | flag::bridged | flag::spike | flag::jump | flag::stuck;

// Follows the rate from step to step, forwards or backwards in time, and flags the steps that it
// would turn more than half a turn in.
class TurnFollower {
 public:
  TurnFollower(const Series& series, Steps& steps, int direction)
      : series_(series), times_(series.times()), steps_(steps), direction_(direction) {}

  std::optional<LostTurn> follow() {
    const std::size_t count = times_.size() - 1;
    for (std::size_t k = 0; k < count; ++k) take(direction_ > 0 ? k : count - 1 - k);
    return lost_;
  }

 private:
  double length(std::size_t i) const { return times_[i + 1] - times_[i]; }

  // Whether the samples at the ends of step i say how fast it turned, but for whole turns.
  bool shows_motion(std::size_t i) const {
    return i < times_.size() - 1 && (steps_[i].flags & hides_motion) == 0;
  }

  void take(std::size_t i) {
    check_in_at(i);
    Step& step = steps_[i];
    if (const auto spin = arc_from_rates(series_, i)) {  // Its rates have decided.
      if (shows_motion(i) && (step.flags & flag::ambiguous_turn) == 0)
        trust(i, step.wound ? *spin : step.arc);
      return;
    }
    const Vector3d expected = rate_ * length(i);
    bool is_doubtful = expected.squaredNorm() > half_turn_arc * half_turn_arc;
    if (shows_motion(i) && expected.squaredNorm() > quarter_turn_arc * quarter_turn_arc) {
      // The turn that is nearest to the expected one, of all that join the two samples.
      const Vector3d rest =
          arc_besides(series_.quaternions()[i], series_.quaternions()[i + 1], expected);
      const Vector3d turn = expected + rest;
      const bool is_further = (turn - step.arc).norm() > half_turn_arc;
      if (rest.norm() < explained_arc && (is_doubtful || !is_further || spins_up_at(i))) {
        is_doubtful = is_doubtful || is_further;
        if (is_doubtful) rate_ = turn / length(i);
      }
    }
    if (is_doubtful && step.flags != flag::in_gap) step.flags |= flag::ambiguous_turn;
    if (!is_doubtful && shows_motion(i)) {
      trust(i, step.arc);
    } else if (++doubtful_steps_ >= turn_memory_steps) {
      const Angle rate = Angle::from_radians(2.0 * rate_.norm());
      if (is_doubtful && is_counted(series_.window(), times_[i]) && (!lost_ || rate > lost_->rate))
        lost_ = {times_[i], rate};
      rate_.setZero();
    }
  }

  // The rate of a step between two close samples is mostly noise, so that of an earlier one stands.
  void trust(std::size_t i, const Vector3d& arc) {
    doubtful_steps_ = 0;
    constexpr std::size_t most_close_samples = 3;
    constexpr double beyond_noise = Angle::from_degrees(0.05).radians();
    const std::size_t next = i + direction_;
    if (next < times_.size() - 1 && 4.0 * length(i) < length(next) && arc.norm() < beyond_noise)
      return;
    if (4.0 * length(i) < trusted_length_ && close_samples_++ < most_close_samples) return;
    close_samples_ = 0;
    trusted_length_ = length(i);
    rate_ = arc / length(i);
  }

  // Step i seems to reverse a turn of nearly 180 degrees. The rate has then passed half a turn a
  // step, if it was steady before, and the steps on one side are wrong. Those are the later ones,
  // unless only they come to rest.
  bool spins_up_at(std::size_t i) const {
    for (std::size_t k = i - direction_, seen = 0; seen < 3; k -= direction_, ++seen) {
      if (!shows_motion(k) || (steps_[k].arc - rate_ * length(k)).norm() > explained_arc)
        return false;
    }
    const bool is_spin_down = comes_to_rest(i, 1) && !comes_to_rest(i, -1);
    return is_spin_down == (direction_ < 0);
  }

  bool comes_to_rest(std::size_t i, int direction) const {
    for (std::size_t seen = 0; seen < turn_memory_steps && i < times_.size() - 1;
         i += direction, ++seen) {
      if (shows_motion(i) && steps_[i].arc.norm() < resting_arc) return true;
    }
    return false;
  }

  const Series& series_;
  std::span<const double> times_;
  Steps& steps_;
  int direction_;
  Vector3d rate_ = Vector3d::Zero();  // Arc a second.
  double trusted_length_ = 0.0;
  std::size_t close_samples_ = 0;
  std::size_t doubtful_steps_ = 0;
  std::optional<LostTurn> lost_;
};

// A turn that differs by over a quarter turn from the steps on both sides follows no motion that
// the samples resolve.
void flag_erratic_steps(const Series& series, Steps& steps) {
  const auto times = series.times();
  const auto differs = [&](std::size_t i, std::size_t other) {
    const double ratio = (times[i + 1] - times[i]) / (times[other + 1] - times[other]);
    return (steps[other].flags & flag::in_gap) == 0 && ratio < 4.0 &&
           (steps[i].arc - ratio * steps[other].arc).norm() > quarter_turn_arc;
  };
  constexpr Flags explained = flag::in_gap | flag::spike | flag::jump | flag::stuck;
  for (std::size_t i = 1; i + 2 < times.size(); ++i) {
    if ((steps[i].flags & explained) == 0 && differs(i, i - 1) && differs(i, i + 1) &&
        !arc_from_rates(series, i))
      steps[i].flags |= flag::ambiguous_turn;
  }
}

// After a turn of more than 180 degrees, the sign that continues the motion is the further one.
void follow_signs(const Series& series, const Steps& steps, std::span<Quaternion> quaternions) {
  for (std::size_t i = 0; i + 1 < quaternions.size(); ++i) {
    check_in_at(i);
    if (steps[i].flags == flag::in_gap) continue;
    Quaternion end = quaternions[i] * turn_of(steps[i].arc);
    if (steps[i].wound) end = end * turn_of(arc_from_rates(series, i).value());
    if (end.dot(quaternions[i + 1]) < 0.0) quaternions[i + 1] = -quaternions[i + 1];
  }
}

}  // namespace

std::optional<Angle> follow_given_rates(const Series& series, Steps& steps,
                                        std::span<Quaternion> quaternions) {
  bool has_wound = false;
  std::optional<Angle> fastest;
  for (std::size_t i = 0; i + 1 < series.rates().size(); ++i) {
    check_in_at(i);
    Step& step = steps[i];
    const auto spin = arc_from_rates(series, i);
    if (step.flags == flag::in_gap || !spin || (*spin - step.arc).norm() < quarter_turn_arc)
      continue;
    const Eigen::Vector3d rest = arc_besides(quaternions[i], quaternions[i + 1], *spin);
    if (rest.norm() < explained_arc) {
      step = {rest, step.flags, true};
      has_wound = true;
      if (!is_counted(series.window(), series.times()[i])) continue;
      const double length = series.times()[i + 1] - series.times()[i];
      fastest = std::max(fastest.value_or(Angle()),
                         Angle::from_radians(2.0 * (spin->norm() + rest.norm()) / length));
    } else if (spin->norm() > quarter_turn_arc) {
      step.flags |= flag::ambiguous_turn;
    }
  }
  if (has_wound) follow_signs(series, steps, quaternions);
  return fastest;
}

bool needs_turn_memory(const Pace& pace) { return pace.fastest * pace.longest > quarter_turn_arc; }

std::optional<LostTurn> flag_ambiguous_turns(const Series& series, Steps& steps,
                                             std::optional<Angle> fastest_turn, Pace& pace) {
  const auto times = series.times();
  const double stated = fastest_turn ? fastest_turn->radians() / 2.0 : 0.0;
  double shortest = HUGE_VAL;
  double longest = 0.0;
  double widest = 0.0;  // These two are squares of an arc.
  double widest_of_all = 0.0;
  for (std::size_t i = 0; i + 1 < times.size(); ++i) {
    Step& step = steps[i];
    fetch_ahead(&step);
    if (step.flags == flag::in_gap) continue;
    const double length = times[i + 1] - times[i];
    longest = std::max(longest, length);
    if ((step.flags & hides_motion) == 0) {
      shortest = std::min(shortest, length);
      widest = std::max(widest, step.wound ? HUGE_VAL : step.arc.squaredNorm());
    }
    widest_of_all = std::max(widest_of_all, step.arc.squaredNorm());
    if (stated * length > half_turn_arc && !arc_from_rates(series, i))
      step.flags |= flag::ambiguous_turn;
  }
  pace = {std::sqrt(widest) / shortest, longest};
  // A step is compared with others of down to a quarter of its length.
  if (5.0 * std::sqrt(widest_of_all) > quarter_turn_arc) flag_erratic_steps(series, steps);
  // In most series no step's rate comes near a quarter turn in any other.
  if (!needs_turn_memory(pace)) return std::nullopt;
  const auto forwards = TurnFollower(series, steps, 1).follow();
  const auto backwards = TurnFollower(series, steps, -1).follow();
  const auto lost =
      !backwards || (forwards && forwards->rate >= backwards->rate) ? forwards : backwards;
  return lost && fastest_turn >= lost->rate ? std::nullopt : lost;
}

}  // namespace attitude::detail
