// Whether slerp is estimated to be much worse than the adaptive method on a track.
#include <algorithm>
#include <vector>

#include "attitude/series/track.hpp"
#include "series/error_estimate.hpp"
#include "series/pages.hpp"

namespace attitude {

std::optional<SlerpLoss> Track::slerp_loss() const {
  // They take a millisecond or two, and put 20 steps above the highest percentile.
  constexpr std::size_t most_steps = 2000;
  // The estimates themselves are good to a factor of about 2.
  constexpr double least_ratio = 3.0;
  // A smaller gain is lost in the noise of a good star tracker.
  constexpr double least_gain_arcsec = 1.0;
  constexpr double midway = 0.25;  // u (1 - u)

  const detail::TrackData& track = *data_;
  if (track.pages) return detail::typical_slerp_loss(*track.pages);
  const std::size_t steps = track.steps.size() - 1;
  const std::size_t wanted = std::min(steps, most_steps);
  std::vector<double> slerp;
  std::vector<double> adaptive;
  slerp.reserve(wanted);
  adaptive.reserve(wanted);
  for (std::size_t k = 0; k < wanted; ++k) {
    // One step from each of `wanted` equal parts. Its place in the part varies, because a fixed
    // stride could meet only the short steps of a repeating pattern.
    const std::size_t first = k * steps / wanted;
    const std::size_t i = first + k % ((k + 1) * steps / wanted - first);
    if (!detail::is_smooth(track, i) || (track.steps[i].flags & detail::faulty_samples) != 0)
      continue;
    slerp.push_back(detail::step_error(track, {i}, Method::slerp).at(midway));
    adaptive.push_back(detail::step_error(track, {i}, Method::adaptive).at(midway));
  }
  if (slerp.empty()) return std::nullopt;
  std::sort(slerp.begin(), slerp.end());
  std::sort(adaptive.begin(), adaptive.end());
  for (const int percentile : {90, 50, 99}) {
    const std::size_t rank = (slerp.size() - 1) * percentile / 100;
    if (slerp[rank] >= least_ratio * adaptive[rank] &&
        slerp[rank] - adaptive[rank] >= least_gain_arcsec)
      return SlerpLoss{percentile, slerp[rank], adaptive[rank]};
  }
  return std::nullopt;
}

}  // namespace attitude
