// The product of two tracks, the inverse of one, and one in a moving frame, as samples that slerp
// follows.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "attitude/core/error.hpp"
#include "attitude/series/compose.hpp"
#include "core/watch.hpp"
#include "series/pages.hpp"
#include "series/rows.hpp"
#include "series/sampling.hpp"
#include "series/track_changes.hpp"

namespace attitude {
namespace {

// Far below this, the rounding of a quaternion is taken for a curve, and is divided without end.
constexpr double least_tolerance_arcsec = 1e-6;
// Half of what sample_to_tolerance allows, as the rate is looked at only midway in a step.
constexpr double most_radians_between_knots = std::numbers::pi / 4.0;
// These say what became of a track's angles, and the result finds them for its own.
constexpr Flags flags_of_angles = flag::near_pole | flag::no_sky | flag::no_orbit;

// Samples that are this far apart are not taken for a repeated time.
double least_step_at(double time) { return 2.0 * detail::time_rounding(time); }

std::vector<double> middles_of(std::span<const double> times) {
  std::vector<double> middles(times.size() - 1);
  for (std::size_t i = 0; i < middles.size(); ++i)
    middles[i] = times[i] + (times[i + 1] - times[i]) / 2.0;
  return middles;
}

// The tracks that a result is made from, all on one clock.
class Factors {
 public:
  // A frame that moves is a further factor, which has an answer only within its spans.
  explicit Factors(std::vector<Track> tracks, const detail::FrameTurn* turn = nullptr)
      : tracks_(std::move(tracks)), turn_(turn) {}

  // Where all have an answer. The left one's realignments need gaps, which are the least possible,
  // and so do two spans that meet, as extrapolations from both sides of a gap may.
  std::vector<TimeSpan> spans() const {
    const std::vector<TimeSpan> common = intersect(
        tracks_.front().spans(), turn_ != nullptr ? turn_->spans : tracks_.back().spans());
    const std::vector<Realignment>& changes = tracks_.front().options().realignments;
    std::vector<TimeSpan> spans;
    const auto add = [&spans](double start, double stop) {
      if (!spans.empty()) start = std::max(start, spans.back().stop + least_step_at(start));
      if (start <= stop)
        spans.push_back({start, stop - start < least_step_at(stop) ? start : stop});
    };
    auto change = changes.begin();
    for (TimeSpan span : common) {
      for (; change != changes.end() && change->time <= span.stop; ++change) {
        if (change->time <= span.start) continue;
        add(span.start, change->time - 2.0 * least_step_at(change->time));
        span.start = change->time;
      }
      add(span.start, span.stop);
    }
    return spans;
  }

  // The times in a span that sample_to_tolerance needs.
  std::vector<double> knots(const TimeSpan& span) const {
    std::vector<double> corners;
    for (const Track& track : tracks_) add_corners(track, span, corners);
    if (turn_ != nullptr)
      corners.insert(corners.end(), std::ranges::lower_bound(turn_->corners, span.start),
                     std::ranges::upper_bound(turn_->corners, span.stop));
    std::ranges::sort(corners);
    std::vector<double> times = {span.start};
    for (const double time : corners) {
      if (std::min(time - times.back(), span.stop - time) >= least_step_at(time))
        times.push_back(time);
    }
    if (span.stop > span.start) times.push_back(span.stop);
    return with_flags_inside(with_short_turns(times));
  }

  std::vector<Flags> flags(std::span<const double> times) const {
    std::vector<Flags> all(times.size());
    std::vector<Flags> own(times.size());
    for (const Track& track : tracks_) {
      track.evaluate(times, {.flags = own});
      for (std::size_t i = 0; i < all.size(); ++i) all[i] |= own[i] & ~flags_of_angles;
    }
    for (std::size_t i = 0; turn_ != nullptr && turn_->flags && i < all.size(); ++i)
      all[i] |= turn_->flags(times[i]);
    return all;
  }

  void add_errors(std::span<const double> times, std::span<float> sums) const {
    std::vector<float> own(times.size());
    for (const Track& track : tracks_) {
      track.evaluate(times, {.errors = own});
      for (std::size_t i = 0; i < own.size(); ++i) sums[i] += own[i];
    }
  }

 private:
  // Where the track's motion is not smooth: at its samples, and where Method::nearest goes from one
  // to the next.
  static void add_corners(const Track& track, const TimeSpan& span, std::vector<double>& corners) {
    const auto times = track.series().times();
    const auto first = std::ranges::lower_bound(times, span.start);
    const auto end = std::ranges::upper_bound(times, span.stop);
    corners.insert(corners.end(), first, end);
    if (track.options().method != Method::nearest) return;
    for (const double middle : middles_of(
             {first == times.begin() ? first : first - 1, end == times.end() ? end : end + 1}))
      corners.insert(corners.end(), {middle, middle + 2.0 * least_step_at(middle)});
  }

  std::vector<double> with_short_turns(std::span<const double> times) const {
    const std::vector<double> middles = middles_of(times);
    std::vector<double> speeds(middles.size(),
                               turn_ != nullptr ? turn_->most_radians_per_second : 0.0);
    std::vector<double> rates(3 * middles.size());
    for (const Track& track : tracks_) {
      if (track.options().method == Method::nearest) continue;  // It rests between its corners.
      track.evaluate(middles, {.angular_velocities = rates});
      for (std::size_t i = 0; i < speeds.size(); ++i) {
        const double speed = Eigen::Vector3d(&rates[3 * i]).norm();
        if (std::isfinite(speed)) speeds[i] += speed;  // A lone sample is held, and has no rate.
      }
    }
    std::vector<double> knots = {times.front()};
    for (std::size_t i = 0; i < speeds.size(); ++i) {
      detail::check_in_at(i);
      const double length = times[i + 1] - times[i];
      const double pieces = std::min(std::ceil(speeds[i] * length / most_radians_between_knots),
                                     std::floor(length / (2.0 * least_step_at(times[i]))));
      if (pieces + static_cast<double>(knots.size()) > detail::most_made_samples) {
        throw InputError(fmt::format(
            "following this attitude's turns takes over {} samples; choose a shorter time",
            detail::most_made_samples));
      }
      for (std::size_t k = 1; static_cast<double>(k) < pieces; ++k)
        knots.push_back(times[i] + length * static_cast<double>(k) / pieces);
      knots.push_back(times[i + 1]);
    }
    return knots;
  }

  // A step has the flags of its two samples. One that has others too, such as flag::bridged, gets a
  // sample in its middle to carry them, so that they do not spread to the steps beside it.
  std::vector<double> with_flags_inside(std::span<const double> times) const {
    const std::vector<double> middles = middles_of(times);
    const std::vector<Flags> at_ends = flags(times);
    const std::vector<Flags> inside = flags(middles);
    std::vector<double> knots = {times.front()};
    for (std::size_t i = 0; i < middles.size(); ++i) {
      if ((inside[i] & ~(at_ends[i] | at_ends[i + 1])) != 0 &&
          middles[i] - times[i] >= least_step_at(middles[i]))
        knots.push_back(middles[i]);
      knots.push_back(times[i + 1]);
    }
    return knots;
  }

  std::vector<Track> tracks_;
  const detail::FrameTurn* turn_;
};

// So far the samples carry the error of the sampling. The factors' errors are largest between their
// own samples, where the result may have none. It then estimates an error for that step by itself,
// and its samples carry only what that falls short by.
void carry_errors(const Factors& factors, const Track& result) {
  std::vector<float>& carried = detail::TrackAccess::errors(result);
  const auto times = result.series().times();
  const std::vector<double> middles = middles_of(times);
  std::vector<float> wanted(middles.size());
  std::vector<float> estimated(middles.size());
  factors.add_errors(middles, wanted);
  result.evaluate(middles, {.errors = estimated});
  for (std::size_t i = 0; i < middles.size(); ++i) {
    const float of_sampling = std::max(carried[i], carried[i + 1]);
    wanted[i] += of_sampling - (estimated[i] - of_sampling);  // NaN in a gap.
  }
  factors.add_errors(times, carried);
  for (std::size_t i = 0; i < middles.size(); ++i) {
    if (wanted[i] > std::max(carried[i], carried[i + 1])) carried[i] = carried[i + 1] = wanted[i];
  }
}

// `rows` has the result's clock, frame and facts. Its angles are those of `left`.
Track sampled_track(const Track& left, const Factors& factors, const detail::AttitudeAt& attitude,
                    Angle tolerance, Telemetry rows) {
  const double arcsec = tolerance.arcsec();
  // The margin is for the rounding of the conversion to radians and back.
  if (!(arcsec >= 0.999 * least_tolerance_arcsec) || !std::isfinite(arcsec)) {
    throw UsageError(fmt::format("the tolerance is {:g} arcsec; it must be finite and at least {}",
                                 arcsec, least_tolerance_arcsec));
  }
  rows.unbroken = factors.spans();
  detail::MadeSamples made;
  for (const TimeSpan& span : rows.unbroken)
    detail::sample_to_tolerance(factors.knots(span), attitude, arcsec, made);
  // Spans that differ by little more than rounding must not be taken for one.
  for (std::size_t i = 1; i < rows.unbroken.size(); ++i)
    rows.breaks.push_back({rows.unbroken[i - 1].stop, rows.unbroken[i].start});
  rows.flags = factors.flags(made.times);
  rows.times = std::move(made.times);
  rows.quaternions = std::move(made.quaternions);
  rows.errors = std::move(made.errors);
  rows.is_prepared = true;

  // What these options did to the factors is in the samples now.
  TrackOptions options = left.options();
  options.method = Method::slerp;
  options.max_gap.reset();
  options.extrapolate = 0.0;
  options.fastest_turn.reset();
  Track result(clean(std::move(rows), {.threads = options.threads}), options);
  carry_errors(factors, result);
  return result;
}

void check_chain(const Series& left, const Series& right) {
  const std::string& body = left.facts().body;
  if (body.empty() || right.frame() == unnamed_frame || Frame(body) == Frame(right.frame())) return;
  throw ConventionError(fmt::format(
      "the left track is the attitude of {0}, but the right one is given against {1}. Check their "
      "order; if these are two names for one frame, give the right one the frame {0}.",
      body, right.frame()));
}

}  // namespace

Track compose(const Track& sky_from_bus, const Track& bus_from_gimbal, Angle tolerance) {
  const Series& bus = sky_from_bus.series();
  check_chain(bus, bus_from_gimbal.series());
  const std::optional<Clock>& right_clock = bus_from_gimbal.series().clock();
  const std::optional<Clock>& clock = bus.clock() ? bus.clock() : right_clock;
  const Track gimbal =
      clock && right_clock ? detail::on_clock(bus_from_gimbal, *clock) : bus_from_gimbal;
  if (intersect(sky_from_bus.spans(), gimbal.spans()).empty()) {
    throw InputError(fmt::format(
        "the tracks have no time in common: on the left one's clock, it runs from {} to {} s and "
        "the right one from {} to {} s",
        sky_from_bus.spans().front().start, sky_from_bus.spans().back().stop,
        gimbal.spans().front().start, gimbal.spans().back().stop));
  }
  Telemetry rows{.clock = clock, .frame = bus.frame(), .facts = bus.facts()};
  rows.facts.body = gimbal.series().facts().body;
  const auto product = [&](std::span<const double> times, std::span<Quaternion> found) {
    const std::vector<Quaternion> left = sky_from_bus.quaternions(times);
    const std::vector<Quaternion> right = gimbal.quaternions(times);
    for (std::size_t i = 0; i < found.size(); ++i) found[i] = left[i] * right[i];
  };
  return sampled_track(sky_from_bus, Factors({sky_from_bus, gimbal}), product, tolerance,
                       std::move(rows));
}

Track detail::in_moving_frame(const Track& track, const FrameTurn& turn, Angle tolerance) {
  const Series& series = track.series();
  const auto turned = [&](std::span<const double> times, std::span<Quaternion> found) {
    turn.new_from_old(times, found);
    const std::vector<Quaternion> own = track.quaternions(times);
    for (std::size_t i = 0; i < found.size(); ++i) found[i] = found[i] * own[i];
  };
  Track result =
      sampled_track(track, Factors({track}, &turn), turned, tolerance,
                    {.clock = series.clock(), .frame = turn.frame, .facts = series.facts()});
  TrackAccess::report(result) = series.report();
  if (series.window() && TrackAccess::data(track).cut)
    TrackAccess::cut_to(result, *series.window());
  return result;
}

Track inverse(const Track& sky_from_body, Angle tolerance) {
  const Series& series = sky_from_body.series();
  const std::string& body = series.facts().body;
  Telemetry rows{.clock = series.clock(),
                 .frame = frame_name(body.empty() ? unnamed_frame : std::string_view(body)),
                 .facts = series.facts()};
  rows.facts.body = series.frame() == unnamed_frame ? "" : series.frame();
  const auto inverted = [&](std::span<const double> times, std::span<Quaternion> found) {
    const std::vector<Quaternion> own = sky_from_body.quaternions(times);
    for (std::size_t i = 0; i < found.size(); ++i) found[i] = own[i].conjugate();
  };
  return sampled_track(sky_from_body, Factors({sky_from_body}), inverted, tolerance,
                       std::move(rows));
}

}  // namespace attitude
