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
    : track_(track), times_(track.series.times()), with_errors_(with_errors) {
  piece_.arc.fill(Eigen::Vector3d::Zero());
}

bool PieceFinder::is_answered(std::size_t step) const {
  return step < track_.steps.size() && (track_.steps[step].flags & flag::no_answer) == 0;
}

double PieceFinder::carried_error(std::size_t sample) const {
  const auto errors = track_.series.errors();
  return errors.empty() ? 0.0 : errors[sample];
}

void PieceFinder::move_to(double time) {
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
    interpolate(time);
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
  piece_.error = {carried_error(sample), 0.0, 0.0};
  piece_.flags = track_.series.flags()[sample];
  piece_.step = is_answered(sample) ? sample : sample - 1;
  if (!is_answered(piece_.step)) piece_.step = Piece::no_step;
}

void PieceFinder::interpolate(double time) {
  const std::size_t i = sample_;
  const Method method = track_.method;
  const Step& step = track_.steps[i];
  piece_.after = piece_.origin = times_[i];
  piece_.before = times_[i + 1];
  piece_.per_second = 1.0 / (times_[i + 1] - times_[i]);
  piece_.base = track_.series.quaternions()[i];
  piece_.flags = step.flags;
  piece_.step = i;
  if (method == Method::slerp) {
    piece_.arc[0] = step.arc;
  } else if (method != Method::nearest) {
    piece_.arc = curve_of(track_, i);
  }
  if (with_errors_) {
    const double scale = curve_error_scale(track_, i);
    piece_.error = {std::max(carried_error(i), carried_error(i + 1)), scale, -scale};
  }
  if (method != Method::nearest) {
    if (step.wound) wind(time);
    return;
  }

  piece_.arc[0].setZero();
  if (with_errors_)
    piece_.error[1] += mean_rate(track_, i).norm() / piece_.per_second * arcsec_per_radian;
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
  const auto curve = curve_of(track_, sample_);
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
  if (time > times_[sample_] && span->start <= times_[sample_]) {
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
  const std::size_t i = piece_.step;
  if (i == Piece::no_step) {
    piece_.error[0] = not_known;  // A lone sample has no rate: it is held.
    return;
  }
  const Eigen::Vector3d arc = track_.steps[i].arc + spin_of(track_, i);
  piece_.flags |= track_.steps[i].flags;
  piece_.per_second = direction / (times_[i + 1] - times_[i]);
  if (with_errors_) piece_.error[1] = piece_.error[2] = slerp_error_scale(track_, i);
  if (track_.method == Method::nearest) {
    piece_.error[1] += 2.0 * arc.norm() * arcsec_per_radian;
  } else {
    piece_.arc[0] = direction * arc;
  }
}

void PieceFinder::refuse(Flags why) {
  piece_.after = piece_.before = piece_.origin = piece_.per_second = 0.0;
  piece_.base = Quaternion::from_xyzw(not_known, not_known, not_known, not_known);
  piece_.arc.fill(Eigen::Vector3d::Zero());
  piece_.error = {not_known, 0.0, 0.0};
  piece_.flags = why;
  piece_.step = Piece::no_step;
}

Eigen::Vector3d PieceFinder::angular_velocity(double time) const {
  const std::size_t i = piece_.step;
  if (i == Piece::no_step) return Eigen::Vector3d::Constant(not_known);
  const bool is_steady = track_.method == Method::nearest ||
                         (track_.method == Method::slerp && !track_.steps[i].wound);
  if (is_steady || time < times_[i] || time > times_[i + 1]) return mean_rate(track_, i);
  const double length = times_[i + 1] - times_[i];
  const double u = (time - times_[i]) / length;
  const bool holds_curve = piece_.after < piece_.before;
  Eigen::Vector3d rate = rate_on_curve(holds_curve ? piece_.arc : curve_of(track_, i), u, length);
  if (!track_.steps[i].wound) return rate;
  const Eigen::Vector3d spin = spin_of(track_, i);
  return Rotation::from_quaternion(turn_of(-u * spin)).apply(rate) + spin * (2.0 / length);
}

}  // namespace attitude::detail
