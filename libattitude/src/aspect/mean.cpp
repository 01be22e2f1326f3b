#include "attitude/aspect/mean.hpp"

#include <Eigen/Geometry>
#include <cmath>
#include <numbers>

#include "aspect/frames.hpp"
#include "aspect/slices.hpp"
#include "attitude/core/vectors.hpp"
#include "series/given_rates.hpp"

namespace attitude {
namespace {

using Eigen::Matrix3d;
using Eigen::Vector3d;
using Slices = std::span<const TimeSpan>;

Matrix3d matrix_of(const Quaternion& q) {
  return Eigen::Quaterniond(q.w(), q.x(), q.y(), q.z()).toRotationMatrix();
}

// Gauss's two points, which are exact for a cubic.
std::vector<double> gauss_times(Slices slices) {
  constexpr double apart = 0.5 * std::numbers::inv_sqrt3;
  return detail::times_in_slices(slices, {0.5 - apart, 0.5 + apart});
}

std::vector<Quaternion> attitudes_at(const Track& track, std::span<const double> times,
                                     TrackOutput more) {
  std::vector<Quaternion> attitudes(times.size());
  more.quaternions = {reinterpret_cast<double*>(attitudes.data()), 4 * times.size()};
  track.evaluate(times, more, 1);
  return attitudes;
}

// The frame with the +Z of a mean matrix, and then as near to its +X and +Y as can be.
std::optional<Rotation> frame_of_mean(const Matrix3d& mean) {
  if (!(mean.col(2).norm() > 1e-6)) return std::nullopt;
  const Rotation basis = basis_from_direction(mean.col(2));
  const Matrix3d m = basis.as_matrix().transpose() * mean;
  return basis *
         Rotation::about_z(Angle::from_radians(std::atan2(m(1, 0) - m(0, 1), m(0, 0) + m(1, 1))));
}

struct FirstMoments {
  Matrix3d body = Matrix3d::Zero();
  Matrix3d instrument = Matrix3d::Zero();
  Flags flags = 0;
};

FirstMoments first_moments(const Track& track, Slices spans, double exposure) {
  FirstMoments total;
  detail::for_each_slice_block(track, spans, {}, [&](Slices slices) {
    const std::vector<double> times = gauss_times(slices);
    std::vector<Flags> flags(times.size());
    const auto attitudes = attitudes_at(track, times, {.flags = flags});
    const auto frames = detail::instrument_frames(track, times, attitudes);
    FirstMoments block;  // Summed apart, so that rounding does not pile up.
    for (std::size_t i = 0; i < times.size(); ++i) {
      const double weight = slices[i / 2].duration() / (2.0 * exposure);
      block.body += weight * matrix_of(attitudes[i]);
      block.instrument += weight * matrix_of(frames[i]);
      total.flags |= flags[i];
    }
    total.body += block.body;
    total.instrument += block.instrument;
  });
  return total;
}

// A straight line through weighted points, updated one point at a time so that nothing cancels.
class LineFit {
 public:
  void add(double time, const Vector3d& value, double weight) {
    const double share = weight / (weight_ + weight);
    const double later = time - time_;
    const Vector3d higher = value - value_;
    const double leverage = weight_ * share;
    weight_ += weight;
    time_ += share * later;
    value_ += share * higher;
    tt_ += leverage * later * later;
    tv_ += leverage * later * higher;
    vv_ += leverage * higher.cwiseAbs2();
  }
  const Vector3d& mean() const { return value_; }
  Vector3d slope() const { return tv_ / tt_; }
  Vector3d residual_variance() const {
    return ((vv_ - tv_.cwiseProduct(slope())) / weight_).cwiseMax(0.0);
  }

 private:
  double weight_ = 0.0;
  double time_ = 0.0;
  double tt_ = 0.0;
  Vector3d value_ = Vector3d::Zero();
  Vector3d tv_ = Vector3d::Zero();
  Vector3d vv_ = Vector3d::Zero();
};

double variance_of_time(Slices spans, double exposure) {
  const auto middle = [&](const TimeSpan& s) {
    return s.start - spans[0].start + s.duration() / 2;
  };
  double mean = 0.0;
  for (const TimeSpan& span : spans) mean += span.duration() * middle(span) / exposure;
  double sum = 0.0;
  for (const TimeSpan& span : spans) {
    sum += span.duration() * (std::pow(middle(span) - mean, 2) + std::pow(span.duration(), 2) / 12);
  }
  return sum / exposure;
}

// At the ends of the slices, which are the samples: between them, interpolation would smooth the
// jitter away. The drift's share is integrated exactly.
void measure_spread(const Track& track, Slices spans, const Rotation& body, const Rotation& frame,
                    MeanPointing& mean) {
  LineFit turns;
  LineFit offsets;
  const Vector3d boresight = frame.frame_axis(Axis::z);
  double worst_chord = 0.0;
  detail::for_each_slice_block(track, spans, {}, [&](Slices slices) {
    const std::vector<double> times = detail::times_in_slices(slices, {0.0, 1.0});
    const auto attitudes = attitudes_at(track, times, {});
    const auto frames = detail::instrument_frames(track, times, attitudes);
    for (std::size_t i = 0; i < times.size(); ++i) {
      const double time = times[i] - spans[0].start;
      const double weight = slices[i / 2].duration();
      turns.add(time, 2.0 * detail::arc_between(body.as_quaternion(), attitudes[i]), weight);
      const Vector3d seen = detail::boresight_of(frames[i]);
      const double chord = (seen - boresight).norm();
      const double angle = 2.0 * std::asin(std::min(chord / 2.0, 1.0));
      const Vector3d across = boresight.cross(seen);
      offsets.add(time, angle * (across.isZero(0.0) ? boresight : across.normalized()), weight);
      worst_chord = std::max(worst_chord, chord);
    }
  });
  const double spread_of_time = variance_of_time(spans, mean.exposure);
  const auto mean_squares = [spread_of_time](const LineFit& fit) -> Vector3d {
    return fit.mean().cwiseAbs2() + fit.slope().cwiseAbs2() * spread_of_time +
           fit.residual_variance();
  };
  mean.scatter_arcsec = mean_squares(turns).cwiseSqrt() * arcsec_per_radian;
  mean.drift_arcsec_per_s = turns.slope() * arcsec_per_radian;
  mean.jitter_arcsec = turns.residual_variance().cwiseSqrt() * arcsec_per_radian;
  mean.offset_rms_arcsec = std::sqrt(mean_squares(offsets).sum()) * arcsec_per_radian;
  mean.offset_worst_arcsec = 2.0 * std::asin(std::min(worst_chord / 2.0, 1.0)) * arcsec_per_radian;
}

// Calls `visit` with the angular velocity in the body frame and in the sky's, and its seconds.
template <class Visit>
void for_each_rate(const Track& track, Slices spans, const Visit& visit) {
  detail::for_each_slice_block(track, spans, {10.0_deg, 36}, [&](Slices slices) {
    const std::vector<double> times = gauss_times(slices);
    std::vector<double> rates(3 * times.size());
    const auto attitudes = attitudes_at(track, times, {.angular_velocities = rates});
    for (std::size_t i = 0; i < times.size(); ++i) {
      const Vector3d rate(&rates[3 * i]);
      if (rate.allFinite())
        visit(rate, matrix_of(attitudes[i]) * rate, slices[i / 2].duration() / 2.0);
    }
  });
}

}  // namespace

MeanPointing mean_pointing(const Track& track, std::span<const TimeSpan> spans) {
  const std::vector<TimeSpan> parts = detail::exposed_parts(track, spans);
  const double unknown = std::nan("");
  const Vector3d unknowns = Vector3d::Constant(unknown);
  MeanPointing mean{
      total_duration(parts), 0, {}, {}, unknowns, unknowns, unknowns, unknown, unknown};
  const FirstMoments moments = first_moments(track, parts, mean.exposure);
  mean.flags = moments.flags;
  const Rotation alignment =
      track.has_pointings() ? track.body_from_instrument(parts[0].start) : Rotation();
  const auto frame = frame_of_mean(moments.instrument);
  const auto aligned = frame_of_mean(moments.body * alignment.as_matrix());
  if (!frame || !aligned) return mean;
  const Rotation body = *aligned * alignment.inverse();
  const Quaternion& q = body.as_quaternion();
  mean.sky_from_body = Rotation::from_quaternion(q.w() < 0.0 ? -q : q);
  if (const TrackOptions& options = track.options(); track.has_pointings()) {
    const Instrument angles({}, options.instrument->roll_sense(),
                            options.instrument->roll_offset());
    mean.pointing = angles.pointing(coordinates_from_icrs(options.coordinates) * *frame);
  }
  measure_spread(track, parts, body, *frame, mean);
  return mean;
}

std::optional<Spin> find_spin(const Track& track, std::span<const TimeSpan> spans) {
  const std::vector<TimeSpan> parts = detail::exposed_parts(track, spans);
  Vector3d in_body = Vector3d::Zero();
  Vector3d on_sky = Vector3d::Zero();
  double path = 0.0;
  double seconds = 0.0;
  for_each_rate(track, parts, [&](const Vector3d& body, const Vector3d& sky, double weight) {
    in_body += weight * body;
    on_sky += weight * sky;
    path += weight * body.norm();
    seconds += weight;
  });
  if (!(on_sky.norm() > std::numbers::pi && on_sky.norm() >= 0.9 * path)) return std::nullopt;
  const Vector3d axis = on_sky.normalized();
  double squares = 0.0;
  for_each_rate(track, parts, [&](const Vector3d& /*body*/, const Vector3d& sky, double weight) {
    squares += weight * std::pow(std::atan2(sky.cross(axis).norm(), sky.dot(axis)), 2);
  });
  const Coordinates system =
      track.has_pointings() ? track.options().coordinates : Coordinates::icrs;
  return Spin{Direction::from_vector(coordinates_from_icrs(system).apply(axis)),
              in_body.normalized(), Angle::from_radians(on_sky.norm() / seconds),
              Angle::from_radians(std::sqrt(squares / seconds))};
}

}  // namespace attitude
