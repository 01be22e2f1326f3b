#include "report/thinning.hpp"

#include <algorithm>
#include <cmath>

#include "core/parallel.hpp"
#include "core/watch.hpp"

namespace attitude::pipeline {
namespace {

// With 15 points from each, at about 90 bytes a point, a page stays near 2 MB.
constexpr std::size_t thinning_runs = 1500;
constexpr std::size_t most_points = 15 * thinning_runs;
constexpr std::size_t most_glitches_shown = 500;

class PointMaker {
 public:
  PointMaker(const Track& track, const TimeSpan& window, std::span<const Segment> segments)
      : track_(track) {
    for (const Segment& segment : segments) {
      if (segment.motion == Motion::steady && segment.mean.sky_from_body)
        references_.emplace_back(segment.span, *segment.mean.sky_from_body);
    }
    by_pointing_ = !references_.empty();
    if (segments.empty()) return;
    // One segment with all the window's exposure has its mean already.
    const bool is_one = segments.size() == 1 && track.options().extrapolate == 0.0;
    const MeanPointing mean = is_one ? segments[0].mean : mean_pointing(track, {&window, 1});
    if (!by_pointing_ && mean.sky_from_body) references_.emplace_back(window, *mean.sky_from_body);
    if (mean.pointing && mean.scatter_arcsec.norm() < 30.0 * 3600.0) {
      middle_ra_ = mean.pointing->ra.degrees();
      middle_roll_ = mean.pointing->roll.degrees();
    }
  }

  bool by_pointing() const { return by_pointing_; }

  std::vector<PlotPoint> points_at(std::span<const double> times) const {
    const std::size_t count = times.size();
    std::vector<double> quaternions(4 * count);
    std::vector<double> rates(3 * count);
    track_.evaluate(times, {.quaternions = quaternions, .angular_velocities = rates});
    const std::vector<double> unknown(count, std::nan(""));
    const Pointings angles =
        track_.has_pointings() ? track_.pointing(times) : Pointings{unknown, unknown, unknown};
    auto reference = std::ranges::partition_point(
        references_, [&](const auto& one) { return one.first.stop < times[0]; });
    const auto near = [](double degrees, double middle) {
      return degrees - 360.0 * std::floor((degrees - middle) / 360.0 + 0.5);
    };
    std::vector<PlotPoint> points(count);
    for (std::size_t i = 0; i < count; ++i) {
      while (reference != references_.end() && reference->first.stop < times[i]) ++reference;
      Eigen::Vector3d offset = Eigen::Vector3d::Constant(std::nan(""));
      if (reference != references_.end() && reference->first.start <= times[i]) {
        const double* const q = &quaternions[4 * i];
        const Quaternion turn = reference->second.as_quaternion().conjugate() *
                                Quaternion::from_xyzw(q[0], q[1], q[2], q[3]);
        offset = Rotation::from_quaternion(turn).as_rotation_vector() * arcsec_per_radian;
      }
      points[i] = {
          times[i],
          {near(angles.ra[i], middle_ra_), angles.dec[i], near(angles.roll[i], middle_roll_),
           Eigen::Vector3d(&rates[3 * i]).norm() * arcsec_per_radian, offset.x(), offset.y(),
           offset.z()}};
    }
    return points;
  }

 private:
  const Track& track_;
  std::vector<std::pair<TimeSpan, Rotation>> references_;
  bool by_pointing_ = false;
  double middle_ra_ = 180.0;
  double middle_roll_ = 180.0;
};

void mark_extremes(const std::vector<PlotPoint>& points, std::vector<bool>& kept) {
  for (std::size_t k = 0; k < std::tuple_size_v<decltype(PlotPoint::values)>; ++k) {
    for (const double sign : {1.0, -1.0}) {
      std::size_t best = 0;
      double greatest = -HUGE_VAL;
      for (std::size_t i = 0; i < points.size(); ++i) {
        if (!(sign * points[i].values[k] > greatest)) continue;
        greatest = sign * points[i].values[k];
        best = i;
      }
      kept[best] = true;
    }
  }
}

}  // namespace

PlotPoints thin_for_plots(const Track& track, const TimeSpan& window,
                          std::span<const Segment> segments) {
  const auto all = track.series().times();
  const std::size_t first = std::ranges::lower_bound(all, window.start) - all.begin();
  const std::size_t count = std::ranges::lower_bound(all, window.stop) - all.begin() - first;
  const PointMaker maker(track, window, segments);
  PlotPoints plot{.samples = count, .by_pointing = maker.by_pointing()};
  const std::size_t run = count <= most_points ? count : (count - 1) / thinning_runs + 1;
  if (count == 0) return plot;
  const auto is_glitch = [&track](std::size_t sample) {
    return (track.series().flags()[sample] & (flag::spike | flag::jump)) != 0;
  };
  std::size_t glitches_end = first;  // The glitches before this sample are shown.
  for (std::size_t shown = 0; glitches_end < first + count && shown < most_glitches_shown;)
    shown += is_glitch(glitches_end++) ? 1 : 0;
  const detail::Stage stage("plotting");
  std::vector<std::vector<PlotPoint>> chosen((count - 1) / run + 1);
  detail::for_each_chunk(count, run, track.options().threads, [&](const detail::Chunk& chunk) {
    detail::report_progress(chunk.begin, count);
    const std::size_t begin = first + chunk.begin;
    const auto points = maker.points_at(all.subspan(begin, chunk.size()));
    std::vector<bool> kept(points.size(), count <= most_points);
    kept.back() = true;
    if (begin == first) kept.front() = true;
    mark_extremes(points, kept);
    // In a slew a glitch is no extreme, so it is kept with its neighbours.
    for (std::size_t i = 0; i < points.size() && begin + i < glitches_end; ++i) {
      if (is_glitch(begin + i))
        kept[i] = kept[i > 0 ? i - 1 : i] = kept[std::min(i + 1, points.size() - 1)] = true;
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (kept[i]) chosen[chunk.begin / run].push_back(points[i]);
    }
  });
  for (const auto& points : chosen)
    plot.shown.insert(plot.shown.end(), points.begin(), points.end());
  return plot;
}

}  // namespace attitude::pipeline
