#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "aspect/scene.hpp"
#include "attitude/aspect/correction.hpp"
#include "attitude/core/error.hpp"
#include "attitude/series/compose.hpp"
#include "core/text.hpp"
#include "estimate/algebra.hpp"
#include "series/gaps.hpp"
#include "series/track_changes.hpp"

namespace attitude {
namespace {

constexpr std::array<std::string_view, 2> offset_axes_names = {"body", "sky"};

void check_offsets(const Offsets& offsets) {
  if (offsets.times.empty() || offsets.arcsec.size() != offsets.times.size())
    throw UsageError(
        fmt::format("there are {} offsets for {} times; give one for each, and at least one",
                    offsets.arcsec.size(), offsets.times.size()));
  // Beyond this it is no correction, and its sampling could lose a turn.
  constexpr double most_arcsec = 20.0 * 3600.0;
  for (std::size_t i = 0; i < offsets.times.size(); ++i) {
    if (!std::isfinite(offsets.times[i]) || (i > 0 && offsets.times[i] <= offsets.times[i - 1]))
      throw UsageError(
          fmt::format("the time of offset {} is {} s; the times must be finite, in order and apart",
                      i + 1, offsets.times[i]));
    if (!(offsets.arcsec[i].norm() <= most_arcsec))
      throw UsageError(fmt::format(
          "the offset at {} s is {}; it must be finite and at most 20 degrees. Check its unit",
          offsets.times[i], detail::size_text(offsets.arcsec[i].norm())));
  }
}

// The rotation vector on the sky's axes.
Eigen::Vector3d turn_on_sky(const Eigen::Vector3d& offset, const Eigen::Vector3d& boresight) {
  const double ra = std::atan2(boresight.y(), boresight.x());
  const Eigen::Vector3d east(-std::sin(ra), std::cos(ra), 0.0);
  return offset.x() * boresight.cross(east) - offset.y() * east - offset.z() * boresight;
}

}  // namespace

std::string_view to_string(OffsetAxes axes) { return offset_axes_names.at(static_cast<int>(axes)); }

OffsetAxes parse_offset_axes(std::string_view text) {
  return detail::parse_enum<OffsetAxes>(text, offset_axes_names, "a set of axes for offsets");
}

Eigen::Vector3d Offsets::at(double time) const {
  const auto next = static_cast<std::size_t>(std::ranges::upper_bound(times, time) - times.begin());
  if (next == 0 || next == times.size()) return arcsec.at(next == 0 ? 0 : next - 1);
  return arcsec[next - 1] + (time - times[next - 1]) / (times[next] - times[next - 1]) *
                                (arcsec[next] - arcsec[next - 1]);
}

std::vector<TimeSpan> Offsets::measured_spans() const {
  if (!measured.empty() || times.empty()) return unite(measured);
  if (times.size() == 1) return {{-HUGE_VAL, HUGE_VAL}};
  std::vector<TimeSpan> spans = {{times.front(), times.back()}};
  for (const std::size_t step : detail::find_gaps(times, {}, {}).open) {
    spans.back().stop = times[step];
    spans.push_back({times[step + 1], times.back()});
  }
  return spans;
}

Track with_offsets(const Track& track, const Offsets& offsets) {
  check_offsets(offsets);
  const std::span<const TimeSpan> spans = track.spans();
  if (offsets.times.size() > 1 &&
      (offsets.times.back() < spans.front().start || offsets.times.front() > spans.back().stop)) {
    throw InputError(fmt::format(
        "the offsets are of another time: they run from {} to {} s, and the attitude from {} to {} "
        "s.\nCheck the clocks of both.",
        offsets.times.front(), offsets.times.back(), spans.front().start, spans.back().stop));
  }
  const QuantityInputs none;
  const auto turn = [&](std::span<const double> times, std::span<Quaternion> found) {
    const bool is_of_body = offsets.axes == OffsetAxes::body;
    const std::vector<Quaternion> attitudes =
        is_of_body ? track.quaternions(times) : std::vector<Quaternion>();
    const detail::Vectors boresights =
        is_of_body ? detail::Vectors() : detail::Scene{track, none, times}.boresights();
    for (std::size_t i = 0; i < times.size(); ++i) {
      const Eigen::Vector3d offset = offsets.at(times[i]) / arcsec_per_radian;
      found[i] = detail::rotation_of_vector(
          is_of_body ? Eigen::Vector3d(detail::axes_of(attitudes[i]) * offset)
                     : turn_on_sky(offset, boresights[i]));
    }
  };
  const auto flags = [measured = offsets.measured_spans()](double time) {
    const auto span = std::ranges::lower_bound(measured, time, {}, &TimeSpan::stop);
    return span != measured.end() && span->start <= time ? 0 : flag::offset_assumed;
  };
  return detail::in_moving_frame(
      track,
      {track.series().frame(), {spans.begin(), spans.end()}, turn, 0.0, offsets.times, flags},
      usual_sampling_tolerance);
}

}  // namespace attitude
