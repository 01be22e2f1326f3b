#include "series/piece.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "series/given_rates.hpp"
#include "series/neighbourhood.hpp"

namespace attitude::detail {
namespace {

constexpr double not_known = std::numeric_limits<double>::quiet_NaN();

}  // namespace

PieceFinder::PieceFinder(const TrackData& track, bool with_errors)
    : track_(track),
      times_(track.series.times()),
      with_errors_(with_errors),
      batch_(track, with_errors) {
  piece_.arc.fill(Eigen::Vector3d::Zero());
}

bool PieceFinder::is_answered(std::size_t step) const {
  return step < track_.steps.size() && (track_.steps[step].flags & flag::no_answer) == 0;
}

// The step that gives a sample its rate: the one after it, unless only that has faulty samples.
std::size_t PieceFinder::step_at_sample(std::size_t sample) const {
  if (!is_answered(sample - 1)) return is_answered(sample) ? sample : Piece::no_step;
  const auto is_faulty = [&](std::size_t i) {
    return (track_.steps[i].flags & faulty_samples) != 0;
  };
  const bool looks_back = !is_answered(sample) || (is_faulty(sample) && !is_faulty(sample - 1) &&
                                                   is_smooth(track_, sample - 1));
  return looks_back ? sample - 1 : sample;
}

double PieceFinder::carried_error(std::size_t sample) const {
  const auto errors = track_.series.errors();
  return errors.empty() ? 0.0 : errors[sample];
}

void PieceFinder::move_to(double time, std::span<const double> later) {
  if (sample_ + 2 < times_.size() && time >= times_[sample_ + 1] && time < times_[sample_ + 2]) {
    ++sample_;
  } else if (time >= times_.front() && time <= times_.back()) {
    sample_ = track_.index.find(time);
  } else {
    leave_samples(time);
    return;
  }
  if (time == times_[sample_]) {
    hold(sample_);
  } else if (is_answered(sample_)) {
    interpolate(time, later);
  } else {
    leave_samples(time);
  }
}

// The sample itself, for its own time only.
void PieceFinder::hold(std::size_t sample) {
  piece_.after = piece_.before = piece_.origin = times_[sample];
  piece_.per_second = 0.0;
  piece_.base = track_.series.quaternions()[sample];
  piece_.arc.fill(Eigen::Vector3d::Zero());
  piece_.error = {carried_error(sample)};
  piece_.flags = track_.series.flags()[sample];
  piece_.step = step_at_sample(sample);
}

void PieceFinder::interpolate(double time, std::span<const double> later) {
  const std::size_t i = sample_;
  const Method method = track_.method;
  const Step& step = track_.steps[i];
  piece_.after = piece_.origin = times_[i];
  piece_.before = times_[i + 1];
  piece_.per_second = 1.0 / (times_[i + 1] - times_[i]);
  piece_.base = track_.series.quaternions()[i];
  piece_.flags = step.flags;
  piece_.step = i;
  const bool is_in_batch = (with_errors_ || method == Method::adaptive) && batch_.move_to(i, later);
  if (method == Method::slerp) {
    piece_.arc[0] = step.arc;
  } else if (method == Method::adaptive && is_in_batch) {
    piece_.arc = bent_curve(step.arc, batch_.bend());
  } else if (method != Method::nearest) {
    piece_.arc = curve_of(track_, {i});
  }
  if (with_errors_) {
    piece_.error = {.carried = std::max(carried_error(i), carried_error(i + 1)),
                    .of_step = is_in_batch ? batch_.error() : step_error(track_, {i}, method)};
  }
  if (method != Method::nearest) {
    if (step.wound) wind(time);
    return;
  }

  piece_.arc[0].setZero();
  if (with_errors_)
    piece_.error.turn = mean_rate(track_, i).norm() / piece_.per_second * arcsec_per_radian;
  const double middle = times_[i] + (times_[i + 1] - times_[i]) / 2.0;
  if (time <= middle) {
    piece_.before = middle;
  } else {
    piece_.after = middle;
    piece_.origin = times_[i + 1];
    piece_.per_second = -piece_.per_second;
    piece_.base = track_.series.quaternions()[i + 1];
  }
}

// A wound step is a product of two exponentials. The first goes into the base, for this time alone.
void PieceFinder::wind(double time) {
  const double u = (time - piece_.origin) * piece_.per_second;
  const auto curve = curve_of(track_, {sample_});
  piece_.base = piece_.base * turn_of(u * (curve[0] + u * (curve[1] + u * curve[2])));
  piece_.arc = {spin_of(track_, sample_), Eigen::Vector3d::Zero(), Eigen::Vector3d::Zero()};
  piece_.after = piece_.before = time;
}

// For a time in a gap, beyond the samples, or not finite.
void PieceFinder::leave_samples(double time) {
  if (!std::isfinite(time)) {
    refuse(flag::bad_time);
    return;
  }
  const auto& spans = track_.spans;
  const auto span = std::partition_point(spans.begin(), spans.end(),
                                         [time](const TimeSpan& s) { return s.stop < time; });
  const bool inside = time > times_.front() && time < times_.back();
  if (span == spans.end() || time < span->start) {
    refuse(inside ? flag::in_gap : flag::out_of_range);
    // Far beyond any clock, so that infinite times stay outside the piece.
    piece_.after = span == spans.begin() ? -1e300 : (span - 1)->stop;
    piece_.before = span == spans.end() ? 1e300 : span->start;
    return;
  }
  if (!inside) sample_ = time < times_.front() ? 0 : times_.size() - 1;
  // A span that has been cut may start after the sample that it goes on from.
  const bool goes_on =
      !inside || span->start <= times_[sample_] ||
      span->stop <= times_[sample_] + (times_[sample_ + 1] - times_[sample_]) / 2.0;
  if (time > times_[sample_] && goes_on) {
    extrapolate(sample_, 1.0);
    piece_.before = span->stop;
  } else {
    extrapolate(inside ? sample_ + 1 : 0, -1.0);
    piece_.after = span->start;
  }
}

// Forwards (1) from the last sample of a span, or backwards (-1) from the first.
void PieceFinder::extrapolate(std::size_t sample, double direction) {
  hold(sample);
  piece_.flags |= flag::extrapolated;
  const std::size_t outermost = piece_.step;
  if (outermost == Piece::no_step) {
    piece_.error.carried = not_known;  // A lone sample has no rate: it is held.
    return;
  }
  // Very short steps at the end of a span are passed over, for the first step of ordinary length.
  if (const auto run = close_run_at(track_, outermost))
    piece_.step = run->has_step_before ? run->first - 1 : run->last + 1;
  const std::size_t i = piece_.step;
  const Eigen::Vector3d arc = track_.steps[i].arc + spin_of(track_, i);
  piece_.flags |= track_.steps[outermost].flags | track_.steps[i].flags;
  piece_.per_second = direction / (times_[i + 1] - times_[i]);
  piece_.error.side = 1.0;
  if (with_errors_) piece_.error.of_step = step_error(track_, {i, outermost}, Method::slerp);
  if (track_.method == Method::nearest) {
    piece_.error.turn = 2.0 * arc.norm() * arcsec_per_radian;
  } else {
    piece_.arc[0] = direction * arc;
  }
}

void PieceFinder::refuse(Flags why) {
  piece_.after = piece_.before = piece_.origin = piece_.per_second = 0.0;
  piece_.base = Quaternion::from_xyzw(not_known, not_known, not_known, not_known);
  piece_.arc.fill(Eigen::Vector3d::Zero());
  piece_.error = {not_known};
  piece_.flags = why;
  piece_.step = Piece::no_step;
}

Eigen::Vector3d PieceFinder::angular_velocity(double time) {
  const std::size_t i = piece_.step;
  if (i == Piece::no_step) return Eigen::Vector3d::Constant(not_known);
  if (time < times_[i] || time > times_[i + 1]) return mean_rate(track_, i);
  if (!rates_ || rates_->step() != i) {
    const bool holds_curve = piece_.after < piece_.before;
    rates_.emplace(track_, i, holds_curve ? &piece_.arc : nullptr);
  }
  return rates_->at(time);
}

}  // namespace attitude::detail
