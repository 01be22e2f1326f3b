#include <algorithm>
#include <numbers>

#include "aspect/rates.hpp"
#include "aspect/spin_axes.hpp"
#include "aspect/steadiness.hpp"
#include "attitude/aspect/mean.hpp"
#include "attitude/aspect/segments.hpp"

namespace attitude {
namespace {

// Whether the motion is a spin about one axis. It is not if the axis rests in several places, or if
// its slews pull the mean away from where it rests.
bool has_one_axis(const Track& track, std::span<const TimeSpan> parts, const SteadyOptions& options,
                  const detail::RateSums& sums) {
  if (!(sums.on_sky.norm() > std::numbers::pi)) return false;
  std::vector<detail::SpinStretch> stretches;
  const double duration = total_duration(parts);
  double outside = duration;
  for (const TimeSpan& part : parts) {
    for (const detail::SpinStretch& stretch : detail::spin_stretches(track, part, options)) {
      stretches.push_back(stretch);
      outside -= stretch.span.duration();
    }
  }
  // Noise lengthens the path from sample to sample, but not the averages that found the stretches.
  if (!detail::is_spin(sums.on_sky.norm(), sums.path) &&
      duration - outside < detail::least_spin_share * duration)
    return false;
  if (stretches.empty()) return true;
  const detail::SpinStretch longest = *std::ranges::max_element(
      stretches, {}, [](const detail::SpinStretch& one) { return one.span.duration(); });
  if (outside > longest.smoothing) stretches.push_back({.axis = sums.on_sky.normalized()});
  return std::ranges::all_of(stretches,
                             [&longest](const auto& one) { return longest.shares_axis_with(one); });
}

}  // namespace

std::optional<Spin> find_spin(const Track& track, std::span<const TimeSpan> spans) {
  return find_spin(track, spans, SteadyOptions());
}

std::optional<Spin> find_spin(const Track& track, std::span<const TimeSpan> spans,
                              const SteadyOptions& options) {
  detail::check_steady_options(options);
  const detail::Stage stage("finding the spin");
  const std::vector<TimeSpan> parts = detail::exposed_parts(track, spans);
  const detail::RateSums sums = detail::sum_rates(track, parts);
  if (!has_one_axis(track, parts, options, sums)) return std::nullopt;
  return detail::mean_spin(track, parts, sums);
}

}  // namespace attitude
