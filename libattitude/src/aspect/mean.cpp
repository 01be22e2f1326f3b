#include "attitude/aspect/mean.hpp"

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>

#include "aspect/frames.hpp"
#include "aspect/mean_attitude.hpp"
#include "aspect/slices.hpp"
#include "attitude/core/vectors.hpp"
#include "series/given_rates.hpp"

namespace attitude {
namespace {

using detail::Slice;
using Eigen::Matrix3d;
using Eigen::Vector3d;
using Spans = std::span<const TimeSpan>;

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

Matrix3d integral_of(std::span<const Quaternion> frames, std::span<const double> seconds) {
  Matrix3d sum = Matrix3d::Zero();
  for (std::size_t i = 0; i < frames.size(); ++i) sum += seconds[i] * detail::matrix_of(frames[i]);
  return sum;
}

Rotation alignment_at(const Track& track, double time) {
  return track.has_pointings() ? track.body_from_instrument(time) : Rotation();
}

FirstMoments first_moments(const Track& track, Spans spans, double exposure) {
  const bool is_fixed = detail::has_fixed_alignment(track);
  FirstMoments total;
  detail::for_each_slice_block(
      track, spans, {},
      [&](std::span<const Slice> slices) {
        detail::Nodes nodes;
        for (const Slice& slice : slices) nodes.add(slice, detail::rule_for(slice));
        std::vector<Flags> flags(nodes.times.size());
        const auto attitudes = detail::attitudes_at(track, nodes.times, {.flags = flags});
        FirstMoments block{integral_of(attitudes, nodes.seconds)};
        if (!is_fixed) {
          block.instrument =
              integral_of(detail::instrument_frames(track, nodes.times, attitudes), nodes.seconds);
        }
        for (const Flags bits : flags) block.flags |= bits;
        return block;
      },
      [&](const FirstMoments& block) {
        total.body += block.body / exposure;
        total.instrument += block.instrument / exposure;
        total.flags |= block.flags;
      });
  if (is_fixed) total.instrument = total.body * alignment_at(track, spans[0].start).as_matrix();
  return total;
}

// A straight line through weighted points. It holds sums about the means, so that nothing cancels.
class LineFit {
 public:
  LineFit() = default;
  LineFit(std::span<const double> times, std::span<const Vector3d> values,
          std::span<const double> weights, double origin) {
    for (std::size_t i = 0; i < times.size(); ++i) {
      weight_ += weights[i];
      time_ += weights[i] * (times[i] - origin);
      value_ += weights[i] * values[i];
    }
    if (weight_ == 0.0) return;
    time_ /= weight_;
    value_ /= weight_;
    for (std::size_t i = 0; i < times.size(); ++i)
      add_deviation(times[i] - origin - time_, values[i] - value_, weights[i]);
  }

  // The pairwise update of Chan, Golub and LeVeque (1983, Am. Stat. 37, 242; from memory).
  void add(const LineFit& other) {
    if (other.weight_ == 0.0) return;
    const double share = other.weight_ / (weight_ + other.weight_);
    const double later = other.time_ - time_;
    const Vector3d higher = other.value_ - value_;
    add_deviation(later, higher, weight_ * share);
    tt_ += other.tt_;
    tv_ += other.tv_;
    vv_ += other.vv_;
    weight_ += other.weight_;
    time_ += share * later;
    value_ += share * higher;
  }

  const Vector3d& mean() const { return value_; }
  Vector3d slope() const { return tv_ / tt_; }
  Vector3d residual_variance() const {
    return ((vv_ - tv_.cwiseProduct(slope())) / weight_).cwiseMax(0.0);
  }

 private:
  void add_deviation(double later, const Vector3d& higher, double weight) {
    tt_ += weight * later * later;
    tv_ += weight * later * higher;
    vv_ += weight * higher.cwiseAbs2();
  }

  double weight_ = 0.0;
  double time_ = 0.0;
  double tt_ = 0.0;
  Vector3d value_ = Vector3d::Zero();
  Vector3d tv_ = Vector3d::Zero();
  Vector3d vv_ = Vector3d::Zero();
};

double variance_of_time(Spans spans, double exposure) {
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

struct Spread {
  LineFit turns;    // Of the body from its mean.
  LineFit offsets;  // Of the boresight from its mean.
  double worst_chord = 0.0;
};

// Narrow slices are taken at their ends, which are the samples: between them, interpolation would
// smooth the jitter away. Wide ones are integrated, and their ends have no weight.
detail::Nodes nodes_for_spread(const Track& track, std::span<const Slice> slices,
                               const Quaternion& mean) {
  std::vector<double> ends;
  for (const Slice& slice : slices) {
    if (!slice.is_narrow()) ends.insert(ends.end(), {slice.span.start, slice.span.stop});
  }
  const std::vector<Quaternion> at_ends = detail::attitudes_at(track, ends);
  auto end = at_ends.begin();
  detail::Nodes nodes;
  for (const Slice& slice : slices) {
    const double weight = slice.is_narrow() ? slice.span.duration() / 2.0 : 0.0;
    if (nodes.times.empty() || nodes.times.back() != slice.span.start)
      nodes.add(slice.span.start, 0.0);
    nodes.seconds.back() += weight;
    if (!slice.is_narrow()) {
      // Half a turn from the mean, where the quaternions' product passes 0, the rotation vector
      // jumps to its opposite. No rule integrates across a jump, so the slice is cut there.
      const double before = mean.dot(end[0]);
      const double after = end[0].dot(end[1]) < 0.0 ? -mean.dot(end[1]) : mean.dot(end[1]);
      end += 2;
      const double cut = slice.at(before * after < 0.0 ? before / (before - after) : 1.0);
      nodes.add({{slice.span.start, cut}}, detail::gauss_four);
      if (cut < slice.span.stop) {
        nodes.add(cut, 0.0);
        nodes.add({{cut, slice.span.stop}}, detail::gauss_four);
      }
    }
    nodes.add(slice.span.stop, weight);
  }
  return nodes;
}

// The boresight can be furthest from its mean between the nodes of a wide slice. The squared chord
// is smooth there, so a parabola says when to look.
double worst_chord_of(const Track& track, const detail::Nodes& nodes,
                      std::span<const double> squared_chords, const Vector3d& boresight) {
  double worst = std::ranges::max(squared_chords);
  std::vector<double> times;
  const auto point = [&](std::size_t i) {
    return detail::TimedValue{nodes.times[i], squared_chords[i]};
  };
  for (std::size_t i = 1; i + 1 < squared_chords.size(); ++i) {
    if (nodes.is_inner[i] == 0) continue;
    const auto peak = detail::peak_among(point(i - 1), point(i), point(i + 1));
    if (peak && peak->value > worst) times.push_back(peak->time);
  }
  for (const Quaternion& frame :
       detail::instrument_frames(track, times, detail::attitudes_at(track, times)))
    worst = std::fmax(worst, (detail::boresight_of(frame) - boresight).squaredNorm());
  return std::sqrt(worst);
}

double angle_of_chord(double chord) { return 2.0 * std::asin(std::min(chord / 2.0, 1.0)); }

Spread spread_in(const Track& track, std::span<const Slice> slices, const Quaternion& body,
                 const Vector3d& boresight, double origin) {
  const detail::Nodes nodes = nodes_for_spread(track, slices, body);
  const auto attitudes = detail::attitudes_at(track, nodes.times);
  const auto frames = detail::instrument_frames(track, nodes.times, attitudes);
  std::vector<Vector3d> turns(frames.size(), Vector3d::Zero());
  std::vector<Vector3d> offsets = turns;
  std::vector<double> squared_chords(frames.size());
  for (std::size_t i = 0; i < frames.size(); ++i) {
    const Vector3d seen = detail::boresight_of(frames[i]);
    squared_chords[i] = (seen - boresight).squaredNorm();
    if (nodes.seconds[i] == 0.0) continue;
    turns[i] = 2.0 * detail::arc_between(body, attitudes[i]);
    const double angle = angle_of_chord(std::sqrt(squared_chords[i]));
    const Vector3d across = boresight.cross(seen);
    const double sine = across.norm();
    offsets[i] = sine > 0.0 ? Vector3d(angle / sine * across) : Vector3d(angle * boresight);
  }
  return {LineFit(nodes.times, turns, nodes.seconds, origin),
          LineFit(nodes.times, offsets, nodes.seconds, origin),
          worst_chord_of(track, nodes, squared_chords, boresight)};
}

// The drift's share is integrated exactly.
void measure_spread(const Track& track, Spans spans, const Rotation& body, const Rotation& frame,
                    MeanPointing& mean) {
  LineFit turns;
  LineFit offsets;
  const Vector3d boresight = frame.frame_axis(Axis::z);
  double worst_chord = 0.0;
  detail::for_each_slice_block(
      track, spans, {},
      [&](std::span<const Slice> slices) {
        return spread_in(track, slices, body.as_quaternion(), boresight, spans[0].start);
      },
      [&](const Spread& block) {
        turns.add(block.turns);
        offsets.add(block.offsets);
        worst_chord = std::max(worst_chord, block.worst_chord);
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
  mean.offset_worst_arcsec = angle_of_chord(worst_chord) * arcsec_per_radian;
}

}  // namespace

std::optional<Rotation> detail::mean_instrument_frame(const Track& track,
                                                      std::span<const TimeSpan> parts) {
  return frame_of_mean(first_moments(track, parts, total_duration(parts)).instrument);
}

MeanPointing mean_pointing(const Track& track, std::span<const TimeSpan> spans) {
  const detail::Stage stage("averaging");
  const std::vector<TimeSpan> parts = detail::exposed_parts(track, spans);
  const double unknown = std::nan("");
  const Vector3d unknowns = Vector3d::Constant(unknown);
  MeanPointing mean{
      total_duration(parts), 0, {}, {}, unknowns, unknowns, unknowns, unknown, unknown};
  const FirstMoments moments = first_moments(track, parts, mean.exposure);
  mean.flags = moments.flags;
  const Rotation alignment = alignment_at(track, parts[0].start);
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

}  // namespace attitude
