#include "aspect/pointing_errors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "aspect/frames.hpp"
#include "aspect/scene.hpp"
#include "aspect/slices.hpp"
#include "attitude/aspect/mean.hpp"
#include "attitude/core/error.hpp"
#include "core/statistics.hpp"
#include "estimate/algebra.hpp"
#include "series/track_changes.hpp"

namespace attitude::detail {
namespace {

using Eigen::Vector3d;

std::span<const double> samples_within(const Track& track, const TimeSpan& span) {
  const std::span<const double> all = track.series().times();
  return {std::ranges::lower_bound(all, span.start), std::ranges::upper_bound(all, span.stop)};
}

// The mean of the steps that are near the median, which the jitter of the time stamps does not
// bias.
double usual_sample_step(const Track& track, std::span<const TimeSpan> spans) {
  std::vector<double> steps;
  for (const TimeSpan& span : spans) {
    const std::span<const double> times = samples_within(track, span);
    for (std::size_t i = 1; i < times.size(); ++i) steps.push_back(times[i] - times[i - 1]);
  }
  if (steps.empty())
    throw UsageError(
        "no two samples follow each other in the time that was chosen; choose a longer one");
  const double median = median_of(steps);
  std::erase_if(steps, [median](double one) { return std::abs(one - median) > median / 4.0; });
  double excess = 0.0;
  for (const double one : steps) excess += one - median;
  return median + excess / static_cast<double>(steps.size());
}

// Interpolation would smooth the noise, so with `snaps` each time moves to a sample that is near.
std::vector<double> even_times(std::span<const double> samples, const TimeSpan& span, double step,
                               bool snaps) {
  const double start = samples.empty() ? span.start : samples.front();
  std::vector<double> times(
      static_cast<std::size_t>((span.stop - start) / step + (snaps ? 1.25 : 1.000001)));
  std::size_t near = 0;
  for (std::size_t i = 0; i < times.size(); ++i) {
    const double time = start + static_cast<double>(i) * step;
    times[i] = std::min(time, span.stop);
    if (!snaps || samples.empty()) continue;
    while (near + 1 < samples.size() && samples[near + 1] - time < time - samples[near]) ++near;
    if (std::abs(samples[near] - time) <= step / 2.0) times[i] = samples[near];
  }
  return times;
}

Vector3d least_turn(const Vector3d& from, const Vector3d& to) {
  const Vector3d axis = from.cross(to);
  return radians_between(from, to) * (axis.isZero(0.0) ? from.unitOrthogonal() : axis.normalized());
}

// The turn that moves the boresight, plus the turn about it.
Vector3d swing_and_twist(const Quaternion& turn, const Vector3d& boresight) {
  const double along = Vector3d(turn.x(), turn.y(), turn.z()).dot(boresight);
  return least_turn(boresight, axes_of(turn) * boresight) +
         std::remainder(2.0 * std::atan2(along, turn.w()), 2.0 * std::numbers::pi) * boresight;
}

Track commanded_on_clock(const Track& track, const Track& commanded) {
  if (!(Frame(track.series().frame()) == Frame(commanded.series().frame()))) {
    throw ConventionError(
        fmt::format("the attitude is given against {}, but the commanded one against {}.\nGive "
                    "both against one, with --output-frame.",
                    track.series().frame(), commanded.series().frame()));
  }
  const std::optional<Clock>& clock = track.series().clock();
  return clock && commanded.series().clock() ? on_clock(commanded, *clock) : commanded;
}

// What the attitude should be.
class WantedAttitude {
 public:
  // Cuts the spans to the time for which that is known.
  WantedAttitude(const Track& track, const StabilityOptions& options, std::vector<TimeSpan>& spans)
      : track_(track), inputs_{options.target} {
    if (options.target && options.commanded)
      throw UsageError("the errors are against a target or a commanded attitude, not both");
    if (options.target) track.require_pointings();
    if (options.target && options.target->needs_orbit(track))
      spans = exposed_parts(track, intersect(spans, track.orbit().spans()));
    if (options.commanded) {
      commanded_ = commanded_on_clock(track, *options.commanded);
      spans = intersect(spans, commanded_->spans());
      if (total_duration(spans) == 0.0)
        throw InputError(
            "the commanded attitude has no time in common with the attitude.\nCheck the clocks of "
            "both.");
    } else if (!options.target || options.target->place()) {
      const std::optional<Rotation> mean = mean_pointing(track, spans).sky_from_body;
      if (!mean)
        throw UsageError(
            "the boresight goes round the sky, and has no mean; choose a steady time, or give a "
            "commanded attitude");
      mean_ = mean->as_quaternion();
    }
  }

  std::string describe() const {
    return commanded_       ? "the commanded attitude"
           : inputs_.target ? inputs_.target->describe()
                            : "the mean attitude";
  }

  void fill_errors(std::span<const double> times, const std::optional<Vector3d>& boresight,
                   std::span<Vector3d> arcsec) const {
    const std::vector<Quaternion> attitudes = attitudes_at(track_, times);
    const std::vector<Quaternion> commanded =
        commanded_ ? attitudes_at(*commanded_, times) : std::vector<Quaternion>();
    const Scene scene{track_, inputs_, times};
    const Vectors targets = inputs_.target ? scene.targets() : Vectors();
    const Vectors seen = inputs_.target ? scene.boresights() : Vectors();
    for (std::size_t i = 0; i < times.size(); ++i) {
      const Quaternion body_from_sky =
          (commanded_ ? commanded[i] : mean_.value_or(attitudes[i])).conjugate();
      const Quaternion turn = body_from_sky * attitudes[i];
      Vector3d error = boresight ? swing_and_twist(turn, *boresight) : radians_of(turn);
      if (boresight && inputs_.target) {
        Vector3d swing = axes_of(body_from_sky) * least_turn(targets[i], seen[i]);
        swing = swing.norm() * (swing - swing.dot(*boresight) * *boresight).normalized();
        error = swing + error.dot(*boresight) * *boresight;
      }
      arcsec[i] = error * arcsec_per_radian;
    }
  }

 private:
  const Track& track_;
  QuantityInputs inputs_;
  std::optional<Track> commanded_;
  std::optional<Quaternion> mean_;
};

}  // namespace

PointingErrors::PointingErrors(const Track& track, std::span<const TimeSpan> wanted,
                               const StabilityOptions& options)
    : spans(exposed_parts(track, wanted)) {
  const WantedAttitude attitude(track, options, spans);
  reference = attitude.describe();
  step = options.step ? *options.step : usual_sample_step(track, spans);
  constexpr double most_errors = 1e8;
  if (total_duration(spans) / step > most_errors)
    throw UsageError(fmt::format(
        "a step of {:g} s gives over {:g} errors; choose a longer step, or a shorter time", step,
        most_errors));
  if (track.options().instrument)
    boresight = track.body_from_instrument(spans[0].start).apply(Vector3d::UnitZ());
  arcsec.reserve(static_cast<std::size_t>(total_duration(spans) / step) + 2 * spans.size());
  runs.reserve(spans.size());
  for (const TimeSpan& span : spans) {
    const std::vector<double> times =
        even_times(samples_within(track, span), span, step, !options.step);
    const std::size_t first = arcsec.size();
    arcsec.resize(first + times.size());
    runs.push_back({first, arcsec.size()});
    constexpr std::size_t block = 16384;
    for_each_chunk(times.size(), block, track.options().threads, [&](const Chunk& chunk) {
      attitude.fill_errors(std::span(times).subspan(chunk.begin, chunk.size()), boresight,
                           std::span(arcsec).subspan(first + chunk.begin));
    });
  }
  if (!std::ranges::all_of(arcsec, [](const Vector3d& error) { return error.allFinite(); }))
    throw InputError(fmt::format(
        "the direction of {} is not known at all these times.\nCheck the attitude's clock.",
        reference));
}

}  // namespace attitude::detail
