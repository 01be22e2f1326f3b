#include "report/thinning.hpp"

#include <algorithm>
#include <cmath>

#include "core/parallel.hpp"
#include "core/watch.hpp"
#include "report/shortening.hpp"

namespace attitude::pipeline {
namespace {

// A point takes up to 105 bytes, so this many keep a page under 3 MB.
constexpr std::size_t most_points = 22'500;
// Each gives at most 17 points, which leaves room for those at the linked places.
constexpr std::size_t thinning_runs = 1100;
// The samples that are kept on each side of the worst places, and of a spike or jump in the table.
constexpr std::size_t samples_beside_worst = 30;
constexpr std::size_t samples_beside_glitch = 2;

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

  std::vector<PlotPoint> points_at(std::span<const double> times,
                                   std::span<const float> errors) const {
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
           offset.z(), errors[i]}};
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

// Marks the samples that a zoom to one of the page's places must find. In a slew, for example, a
// spike is no extreme.
std::vector<bool> samples_at_places(const PageFacts& facts, std::span<const double> times) {
  std::vector<bool> wanted(times.size());
  const auto keep = [&](const TimeSpan& span, std::size_t beside) {
    for (const double time : {span.start, span.stop}) {
      const std::size_t at = std::ranges::lower_bound(times, time) - times.begin();
      for (std::size_t i = at - std::min(at, beside); i <= at + beside && i < times.size(); ++i)
        wanted[i] = true;
    }
  };
  for (const Incidents* incidents : {&facts.glitches, &facts.disagreements}) {
    for (const auto& worst : incidents->worst) keep(worst.second.span, samples_beside_worst);
  }
  if (facts.steps.worst_error) keep(facts.steps.worst_error->span, samples_beside_worst);
  for (std::size_t i = 0; i < std::min(facts.gaps.size(), most_rows_listed); ++i)
    keep(facts.gaps[i], i == 0 ? samples_beside_worst : 0);
  for (const Incident& glitch : facts.glitches.largest) keep(glitch.span, samples_beside_glitch);
  for (const Incident& disagreement : facts.disagreements.largest) keep(disagreement.span, 0);
  for (const Segment* pointing : facts.pointings) keep(pointing->span, 0);
  for (const auto& flagged : facts.steps.flagged) {
    if (const auto span = facts.steps.longest(flagged.first)) keep(*span, samples_beside_glitch);
  }
  return wanted;
}

}  // namespace

PlotPoints thin_for_plots(const PageFacts& facts) {
  const TimeSpan& extent = facts.time.extent();
  const auto all = facts.track.series().times();
  const std::size_t first = std::ranges::lower_bound(all, extent.start) - all.begin();
  const std::size_t count = std::ranges::lower_bound(all, extent.stop) - all.begin() - first;
  const PointMaker maker(facts.track, extent, facts.segments);
  PlotPoints plot{.samples = count, .by_pointing = maker.by_pointing()};
  if (count == 0) return plot;
  const auto times = all.subspan(first, count);
  const auto errors = std::span(facts.steps.errors).subspan(first - facts.steps.first_sample);
  const detail::Stage stage("plotting");
  if (count <= most_points) {
    plot.shown = maker.points_at(times, errors);
    return plot;
  }
  plot.run = (count - 1) / thinning_runs + 1;
  const std::vector<bool> wanted = samples_at_places(facts, times);
  std::vector<std::vector<PlotPoint>> chosen((count - 1) / plot.run + 1);
  const int threads = facts.track.options().threads;
  detail::for_each_chunk(count, plot.run, threads, [&](const detail::Chunk& chunk) {
    detail::report_progress(chunk.begin, count);
    const auto points =
        maker.points_at(times.subspan(chunk.begin, chunk.size()), errors.subspan(chunk.begin));
    std::vector<bool> kept(points.size());
    kept.back() = true;
    if (chunk.begin == 0) kept.front() = true;
    mark_extremes(points, kept);
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (kept[i] || wanted[chunk.begin + i]) chosen[chunk.begin / plot.run].push_back(points[i]);
    }
  });
  for (const auto& points : chosen)
    plot.shown.insert(plot.shown.end(), points.begin(), points.end());
  return plot;
}

}  // namespace attitude::pipeline
